package eddyline.lab.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import eddyline.lab.LabFixture;
import eddyline.lab.config.RunLimits;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.lab.run.CaseChecks;
import eddyline.lab.schedule.Scheduler;
import eddyline.lab.schedule.Subscriber;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

public class CaseChecksTest extends LabFixture {
    /** A long formula, in every cell and at many times: checking it takes minutes. */
    public static final String SLOW_TO_CHECK = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 500, y: 500}
            boundaries: [{at: left, T: {value: 1}}]
            time: {end: 1}
            scalars: {T: {conductivity: 1, source: %s}}
            """.formatted(
            IntStream.range(0, 200).mapToObj(k -> "erf(" + k + "*x*y+t)").collect(Collectors.joining("+")));

    @BeforeEach
    void allowLargeMeshes() {
        reopenWith(Setting.CELLS, 300_000);
    }

    public static void awaitChecksUnderWay(long count) {
        await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> Thread.getAllStackTraces().values().stream()
                                .filter(stack -> Arrays.stream(stack)
                                        .anyMatch(frame ->
                                                frame.getClassName().equals("eddyline.lab.run.CaseChecks$Check")))
                                .count(),
                        found -> found == count);
    }

    @Test
    void aCheckEndsWhenItsTextIsSuperseded() {
        SolverSession session = sessionOf("a");
        try (Subscriber _ = session.subscribe(Duration.ofSeconds(1), () -> {})) {
            session.editor().open(CaseDocument.parse(SLOW_TO_CHECK));
            awaitChecksUnderWay(1);

            session.editor()
                    .edit(null, _ -> CaseDocument.parse(ROD.replace("conductivity: 1", "conductivity: x - 0.5")));

            awaitValue(() -> session.editor().draft().problems(), problems -> !problems.isEmpty());
            awaitChecksUnderWay(0);
        }
    }

    @Test
    void aCheckEndsWhenThePageIsClosedAndBeginsAgainWhenItIsOpened() {
        SolverSession session = sessionOf("a");
        try (Subscriber _ = session.subscribe(Duration.ofSeconds(1), () -> {})) {
            session.editor().open(CaseDocument.parse(SLOW_TO_CHECK));
            awaitChecksUnderWay(1);
        }
        awaitChecksUnderWay(0);

        try (Subscriber _ = session.subscribe(Duration.ofSeconds(1), () -> {})) {
            awaitChecksUnderWay(1);
        }
    }

    @Test
    void anotherUserIsServedDuringAScriptsCheckWhichEndsWithItsClient() {
        AtomicBoolean hasGone = new AtomicBoolean();
        String user = user("a");
        CompletableFuture<String> posted = CompletableFuture.supplyAsync(
                () -> lab.apiRuns().start(user, CaseDocument.parse(SLOW_TO_CHECK), hasGone::get),
                Thread.ofPlatform()::start);
        awaitChecksUnderWay(1);
        String small = lab.apiRuns().start(user("b"), CaseDocument.parse(ROD));
        awaitValue(() -> lab.apiRuns().report(user("b"), small).orElseThrow().phase(), Phase.ENDED::equals);
        assertThat(posted).isNotDone();

        hasGone.set(true);

        assertThatThrownBy(posted::join).hasCauseInstanceOf(CancellationException.class);
        awaitChecksUnderWay(0);
        assertThat(lab.overview().runs()).hasSizeLessThan(2);
    }

    @Test
    void usersTakeTurnsAtLargeChecksAndOneThatIsWithdrawnIsSkipped() {
        Case rod = CaseDocument.parse(ROD).toCase();
        // Only one at a time fits.
        set(Setting.MEMORY_MB, 2.0 * new RunLimits(settings()).bytesFor(rod) / (1 << 20));
        List<String> checked = new CopyOnWriteArrayList<>();
        try (Scheduler scheduler = new Scheduler(1)) {
            CaseChecks checks = new CaseChecks(new RunLimits(settings()), scheduler);
            synchronized (scheduler) {
                for (String user : List.of("greedy", "greedy", "greedy", "gone", "modest")) {
                    CompletableFuture<Draft.Findings> check = checks.submit(user, rod, false);
                    var _ = check.thenRun(() -> checked.add(user));
                    if (user.equals("gone")) {
                        check.cancel(false);
                    }
                }
            }

            assertThat(awaitValue(() -> checked, all -> all.size() == 4))
                    .containsExactly("greedy", "modest", "greedy", "greedy");
        }
    }
}
