package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.lab.Child;
import eddyline.lab.Lab;
import eddyline.lab.Postgres;
import eddyline.lab.account.Accounts;
import eddyline.lab.config.Settings;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.share.SharedView;
import eddyline.model.CaseDocument;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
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
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills a server while it is saving and solving, and starts it again. */
class CrashTest {
    /** Its lid never settles, so that no two steps are alike. */
    private static final String LONG_RUN =
            Samples.cavity(32, "time: {end: 1e6}").replace("[1, 0]", "[sin(t), 0]");

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "PostgreSQL"})
    void nothingThatWasAcknowledgedIsLostAndTheRunGoesOnBitForBit(String database, @TempDir Path data)
            throws Exception {
        Map<String, String> environment = Map.of(
                "EDDYLINE_DATABASE",
                database.equals("SQLite") ? "" : Postgres.newDatabase(),
                "EDDYLINE_CHECKPOINT_SECONDS",
                "0");
        String token = Accounts.tokenFor("script", Settings.read(data, environment));
        AtomicInteger savedEdits = new AtomicInteger();
        List<String> acceptedRuns = new CopyOnWriteArrayList<>();
        String cookie;
        String longRun;
        ExecutorService users = Executors.newVirtualThreadPerTaskExecutor();
        try (Child server = Child.of(environment, "serve", "--port", "0", "--data", data.toString())) {
            Client script = Client.script(server.address(), token);
            Client browser = Client.visitor(server.address());
            cookie = browser.cookie();
            PageRobot page = new PageRobot(browser, "");
            page.click("YAML");
            longRun = script.start(LONG_RUN);
            script.awaitRun(longRun, run -> run.get("seconds").asDouble() > 1);

            // Both go on until the server is gone, so it dies with writes under way, just after acknowledging one.
            var _ = users.submit(() -> keepEditing(page, savedEdits));
            var _ = users.submit(() -> IntStream.range(0, 10_000).forEach(_ -> acceptedRuns.add(started(script))));
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> savedEdits.get() >= 4 && !acceptedRuns.isEmpty());
            server.kill();
        } finally {
            users.shutdownNow();
        }

        try (Lab lab = new Lab(Settings.read(data, environment), Samples.ROD)) {
            String script = lab.accounts().byToken(token).orElseThrow().id();
            SharedView resumed = lab.sharing().openRun(script, longRun).orElseThrow();
            long kept = resumed.state().result().steps();
            assertThat(kept).isPositive();
            CaseDocument document = lab.session(
                            lab.accounts().byCookie(cookie).orElseThrow().id())
                    .editor()
                    .draft()
                    .document();
            assertThat(document.parameters().get("edit")).isGreaterThanOrEqualTo(savedEdits.get());
            assertThat(acceptedRuns)
                    .isNotEmpty()
                    .allSatisfy(id -> assertThat(summaryAtEnd(lab, script, id)).contains("\"converged\""));

            RunResult later = await().atMost(Duration.ofMinutes(1))
                    .until(() -> resumed.state().result(), result -> result.steps() > kept + 100);
            lab.apiRuns().setPhase(script, longRun, Phase.STOPPED);
            Simulation uninterrupted =
                    Simulations.start(CaseDocument.parse(LONG_RUN).toCase());
            LongStream.range(0, later.steps()).forEach(_ -> uninterrupted.step());
            assertThat(later.snapshot().cellValues("u"))
                    .isEqualTo(uninterrupted.snapshot().cellValues("u"));
            assertThat(later.changedInMidRun()).isFalse();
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

    private static String summaryAtEnd(Lab lab, String user, String run) {
        return await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .until(() -> lab.apiRuns().report(user, run).orElseThrow(), report -> report.phase() == Phase.ENDED)
                .summary();
    }
}
