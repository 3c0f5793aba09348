package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Accounts;
import eddyline.lab.Child;
import eddyline.lab.Lab;
import eddyline.lab.Phase;
import eddyline.lab.Postgres;
import eddyline.lab.Settings;
import eddyline.model.CaseDocument;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Kills a server while it is saving and solving, and starts it again. */
class CrashTest {
    /** Several seconds' work, so that it is under way and has been checkpointed when the server dies. */
    private static final String LONG_RUN = Samples.cavity(32, "time: {end: 20, step: 0.002}");

    @ParameterizedTest
    @ValueSource(strings = {"H2", "PostgreSQL"})
    void nothingThatWasAcknowledgedIsLostAndTheRunEndsBitForBit(String database, @TempDir Path data) throws Exception {
        Map<String, String> environment = Map.of(
                "EDDYLINE_DATABASE",
                database.equals("H2") ? "" : Postgres.newDatabase(),
                "EDDYLINE_CHECKPOINT_SECONDS",
                "0");
        String token = Accounts.tokenFor("script", Settings.read(data, environment));
        AtomicInteger savedEdits = new AtomicInteger();
        List<String> acceptedRuns = new CopyOnWriteArrayList<>();
        String cookie;
        String longRun;
        try (Child server = Child.of(environment, "serve", "--port", "0", "--data", data.toString());
                ExecutorService users = Executors.newVirtualThreadPerTaskExecutor()) {
            Client script = Client.script(server.address(), token);
            Client browser = Client.visitor(server.address());
            cookie = browser.cookie();
            PageRobot page = new PageRobot(browser, "");
            page.click("YAML");
            longRun = script.start(LONG_RUN);
            script.awaitRun(longRun, run -> run.get("time").asDouble(0) > 6);
            script.send("POST", "api/runs/" + longRun + "/pause", "");

            // Both go on until the server is gone, so it dies in the middle of some write.
            var _ = users.submit(() -> keepEditing(page, savedEdits));
            var _ = users.submit(() -> IntStream.range(0, 10_000).forEach(_ -> acceptedRuns.add(started(script))));
            await().atMost(Duration.ofMinutes(1)).until(() -> savedEdits.get() >= 2);
            assertThat(Client.json(script.send("POST", "api/runs/" + longRun + "/resume", ""))
                            .get("status")
                            .asString())
                    .matches("running|queued");
            int seen = savedEdits.get();
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> savedEdits.get() > seen);
            assertThat(script.run(longRun).get("status").asString()).isEqualTo("running");
            server.kill();
            users.shutdownNow();
        }

        try (Lab lab = new Lab(Settings.read(data, environment), Samples.ROD)) {
            String script = lab.accounts().byToken(token).orElseThrow().id();
            assertThat(summaryOf(lab, script, longRun).get("steps").asLong())
                    .as("steps kept")
                    .isPositive();
            CaseDocument document = lab.session(
                            lab.accounts().byCookie(cookie).orElseThrow().id())
                    .editor()
                    .draft()
                    .document();
            assertThat(document.parameters().get("edit")).isGreaterThanOrEqualTo(savedEdits.get());
            assertThat(acceptedRuns)
                    .isNotEmpty()
                    .allSatisfy(id -> assertThat(
                                    endOf(lab, script, id).get("status").asString())
                            .isEqualTo("converged"));

            JsonNode resumed = endOf(lab, script, longRun);
            JsonNode uninterrupted = endOf(lab, script, lab.scripts().start(script, CaseDocument.parse(LONG_RUN)));
            assertThat(resumed.get("status").asString()).isEqualTo("finished");
            assertThat(resumed.get("measures")).isEqualTo(uninterrupted.get("measures"));
            assertThat(fieldOf(lab, script, longRun))
                    .isEqualTo(fieldOf(
                            lab,
                            script,
                            lab.shelf(lab.session(script))
                                    .scriptRuns()
                                    .getFirst()
                                    .id()));
        }
    }

    private static void keepEditing(PageRobot page, AtomicInteger saved) {
        String text = page.yaml();
        for (int edit = 1; edit < 1000; edit++) {
            String next = Samples.ROD + "parameters: {edit: " + edit + "}\n";
            page.typeYaml(text, next);
            text = next;
            page.awaitText("Saved");
            saved.set(edit);
        }
    }

    private static String started(Client script) {
        LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        return script.start(Samples.ROD);
    }

    private static JsonNode summaryOf(Lab lab, String user, String run) {
        return JsonMapper.shared()
                .readTree(lab.scripts().report(user, run).orElseThrow().summary());
    }

    private static JsonNode endOf(Lab lab, String user, String run) {
        await().atMost(Duration.ofMinutes(2))
                .pollDelay(Duration.ZERO)
                .until(() -> lab.scripts().report(user, run).orElseThrow().phase() == Phase.ENDED);
        return summaryOf(lab, user, run);
    }

    private static double[] fieldOf(Lab lab, String user, String run) {
        return lab.sharing()
                .openRun(user, run)
                .orElseThrow()
                .state()
                .result()
                .snapshot()
                .cellValues("u");
    }
}
