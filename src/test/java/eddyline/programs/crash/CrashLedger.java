package eddyline.programs.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.CaseDocument;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.web.Client;
import eddyline.web.PageRobot;
import eddyline.web.Samples;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;

/** What a server has acknowledged, and how a user would find each thing again. */
final class CrashLedger {
    /** Its lid never settles, so that no two steps are alike. */
    static final String LONG_RUN = Samples.cavity(48, "time: {end: 1e6}").replace("[1, 0]", "[sin(t), 0]");

    /** The check is given the server's address, and throws if the thing is not there whole. */
    private record Entry(String kind, String name, Consumer<String> check) {}

    private final List<Entry> entries = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private int checked;

    private final Map<String, JsonNode> results = new ConcurrentHashMap<>();

    /** Runs whose summary has outlasted a kill to the microsecond, and so was stored rather than solved again. */
    private final Set<String> stored = ConcurrentHashMap.newKeySet();

    private final AtomicInteger edits = new AtomicInteger();
    private volatile Map<String, String> typistCookies = Map.of();
    private volatile int lastEdit;

    private String longRunToken = "";
    private String longRun = "";
    private long longRunSteps;

    static String titleOf(int hot) {
        return "Rod at " + hot + " degrees";
    }

    static String rod(int hot) {
        return Samples.ROD.replace("A private rod", titleOf(hot)).replace("value: 100", "value: hot")
                + "parameters: {hot: " + hot + "}\n";
    }

    void fault(String what) {
        faults.add(what);
    }

    List<String> faults() {
        return faults;
    }

    Client typistAt(String address) {
        return typistCookies.isEmpty() ? Client.visitor(address) : returning(address, typistCookies);
    }

    private static Client returning(String address, Map<String, String> cookies) {
        Client browser = new Client(address);
        browser.cookies.putAll(cookies);
        assertThat(browser.page("").statusCode()).isEqualTo(200);
        return browser;
    }

    private static double hotEndOfOpenCase(Client browser) {
        try (PageRobot page = new PageRobot(browser, "")) {
            page.click("YAML");
            return CaseDocument.parse(page.yaml()).parameters().getOrDefault("hot", 0.0);
        }
    }

    void noteEdit(Client browser, int hot) {
        typistCookies = Map.copyOf(browser.cookies);
        lastEdit = hot;
        edits.incrementAndGet();
    }

    void noteCase(Client browser, int hot) {
        Map<String, String> cookies = Map.copyOf(browser.cookies);
        entries.add(new Entry(
                "case",
                titleOf(hot),
                address -> assertThat(hotEndOfOpenCase(returning(address, cookies)))
                        .isEqualTo(hot)));
    }

    void noteLink(String id, int hot) {
        entries.add(new Entry("link", id, address -> {
            HttpResponse<String> answer = new Client(address).send("GET", "embed/" + id + "/scene", "");
            assertThat(answer.statusCode()).isEqualTo(200);
            JsonNode scene = Client.json(answer);
            assertThat(scene.get("title").asString()).isEqualTo(titleOf(hot));
            String middle = scene.get("caption").asString().replaceAll(".*middle = |[^0-9.]", "");
            assertThat(Double.parseDouble(middle)).isCloseTo(hot / 2.0, withinPercentage(0.1));
        }));
    }

    /** An unknown token would get 401. */
    void noteToken(String token) {
        entries.add(new Entry(
                "token",
                token,
                address -> assertThat(Client.script(address, token)
                                .send("GET", "api/runs/" + longRun, "")
                                .statusCode())
                        .isEqualTo(404)));
    }

    void noteRun(String token, String id, int hot) {
        entries.add(new Entry("run", id, address -> checkRun(Client.script(address, token), id, hot)));
    }

    void noteResult(String id, JsonNode summary) {
        results.put(id, summary);
    }

    private void checkRun(Client script, String id, int hot) {
        JsonNode summary = script.run(id);
        if (summary.equals(results.get(id))) {
            stored.add(id);
        } else {
            assertThat(stored.contains(id)).as("its stored result has changed").isFalse();
            summary = script.awaitEnd(id);
            results.put(id, summary);
        }
        assertThat(summary.get("status").asString()).isEqualTo("converged");
        assertThat(summary.at("/measures/middle").asDouble()).isCloseTo(hot / 2.0, withinPercentage(1e-4));
    }

    void noteLongRun(String token, String id) {
        longRunToken = token;
        longRun = id;
    }

    /** What was acknowledged since the last check. */
    void checkLatest(String address) {
        if (longRun.isEmpty()) {
            return;
        }
        check(new Entry("long run", longRun, this::checkLongRun), address);
        // A later edit may have been stored without the page hearing of it.
        check(
                new Entry(
                        "edit",
                        titleOf(lastEdit),
                        _ -> assertThat(hotEndOfOpenCase(typistAt(address))).isGreaterThanOrEqualTo(lastEdit)),
                address);
        while (checked < entries.size()) {
            check(entries.get(checked++), address);
        }
    }

    /** Everything, since a kill could also take what had outlasted the ones before. */
    void checkAll(String address) {
        checked = 0;
        checkLatest(address);
        check(new Entry("long run", longRun, this::compareLongRun), address);
    }

    private void check(Entry entry, String address) {
        try {
            entry.check().accept(address);
        } catch (UncheckedIOException unanswered) {
            // A server that is gone shows nothing of what it has kept.
            throw unanswered;
        } catch (RuntimeException | AssertionError missing) {
            fault("Lost: " + entry.kind() + " " + entry.name() + ": " + missing);
        }
    }

    private void checkLongRun(String address) {
        JsonNode run = Client.script(address, longRunToken).run(longRun);
        assertThat(run.get("status").asString()).isIn("queued", "running");
        longRunSteps = run.get("steps").asLong();
        assertThat(longRunSteps).as("the steps that it resumed with").isPositive();
        assertThat(run.get("changed_in_mid_run").asBoolean())
                .as("it went on without its checkpoint")
                .isFalse();
    }

    /** After all its resumptions, it must have the very bits of a run that was never interrupted. */
    private void compareLongRun(String address) {
        Client script = Client.script(address, longRunToken);
        JsonNode run = script.awaitRun(longRun, now -> now.get("steps").asLong() > longRunSteps);
        assertThat(script.send("DELETE", "api/runs/" + longRun, "").statusCode())
                .isEqualTo(200);
        Simulation uninterrupted =
                Simulations.start(CaseDocument.parse(LONG_RUN).toCase());
        LongStream.range(0, run.get("steps").asLong()).forEach(_ -> uninterrupted.step());
        assertThat(uninterrupted.summary().measures())
                .isNotEmpty()
                .allSatisfy((name, value) ->
                        assertThat(run.get("measures").get(name).asDouble()).isEqualTo(value));
    }

    private long count(String kind) {
        return entries.stream().filter(entry -> entry.kind().equals(kind)).count();
    }

    @Override
    public String toString() {
        return "%d edits, %d new cases, %d links, %d tokens, %d runs (%d seen stored); the long run at step %d"
                .formatted(
                        edits.get(),
                        count("case"),
                        count("link"),
                        count("token"),
                        count("run"),
                        stored.size(),
                        longRunSteps);
    }
}
