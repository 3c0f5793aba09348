package eddyline.lab.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import eddyline.concurrent.Cancelled;
import eddyline.concurrent.Preemption;
import eddyline.lab.Lab;
import eddyline.lab.LabFixture;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.session.SolverSession;
import eddyline.model.CaseDocument;
import eddyline.solver.FaultCases;
import eddyline.study.StudyRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A step that takes many seconds holds up nobody: neither other users, nor its own user's orders. */
public class LongStepTest extends LabFixture {
    private static final String SLOW = FaultCases.text("slow-uncancellable-step");

    /** Its steps take some tenths of a second. */
    private static final String SLOWISH = SLOW.replace("270", "44").replace("end: 100", "end: 20")
            + "measures: {middle: {value: T, at: [0.5, 0.5]}}\n";

    private static final long IDLE_CPU_NANOS = 3_000_000;

    @BeforeEach
    void allowLargeMeshes() {
        reopenWith(Setting.CELLS, 100_000);
    }

    private static Stream<List<StackTraceElement>> sweeping() {
        return Thread.getAllStackTraces().values().stream()
                .map(Arrays::asList)
                .filter(stack -> has(stack, "StationarySolver"));
    }

    private static boolean has(List<StackTraceElement> stack, String name) {
        return stack.stream().anyMatch(frame -> frame.getClassName().endsWith(name));
    }

    public static void awaitStepsUnderWay(long count) {
        await().atMost(Duration.ofMinutes(1)).until(() -> sweeping().count() == count);
    }

    private void assertSmallCaseIsServed() {
        String id = lab.apiRuns().start(user("modest"), CaseDocument.parse(ROD));
        awaitValue(() -> lab.apiRuns().report(user("modest"), id).orElseThrow().phase(), Phase.ENDED::equals);
    }

    @Test
    void aSmallCaseIsServedDuringEightLongStepsAndCancellingEndsThemAll() {
        List<SolverSession> slow = IntStream.range(0, 8)
                .mapToObj(k -> sessionWith("slow " + k, SLOW))
                .toList();
        slow.forEach(SolverSession::play);
        awaitStepsUnderWay(8);

        assertSmallCaseIsServed();
        assertThat(sweeping()).hasSize(8);
        slow.forEach(SolverSession::stop);

        awaitStepsUnderWay(0);
        assertThat(slow).allSatisfy(session -> {
            assertThat(session.state().phase()).isEqualTo(Phase.STOPPED);
            assertThat(session.state().result()).as("no step was finished").isNull();
            assertThat(session.state().failures()).isEmpty();
        });
    }

    @Test
    void anEditTakesThePlaceOfALongStep() {
        SolverSession session = sessionWith("a", SLOW);
        session.play();
        awaitStepsUnderWay(1);

        session.editor().edit(null, _ -> CaseDocument.parse(SLOW.replace("jacobi", "auto")));

        RunResult result = awaitEnd(session).result();
        assertThat(result.steps()).isEqualTo(10);
        assertThat(result.changedInMidRun()).as("no step of Jacobi's counted").isFalse();
    }

    @Test
    void aRunThatIsPausedOrShutDownInMidStepEndsOnTheSameBits() {
        SolverSession session = sessionWith("a", SLOWISH);
        session.play();
        awaitStepsUnderWay(1);
        session.pause();
        session.play();
        awaitSteps(session, 1);

        reopen();

        RunResult result = awaitEnd(sessionOf("a")).result();
        assertThat(result.changedInMidRun()).isFalse();
        assertThat(result.snapshot().cellValues("T"))
                .isEqualTo(solvedAlone(SLOWISH).snapshot().cellValues("T"));
    }

    @Test
    void aPauseHoldsALongStepWhereItIs() {
        SolverSession session = sessionWith("a", SLOW);
        session.play();
        awaitStepsUnderWay(1);
        ManagedRun run = session.run().orElseThrow();
        Callable<Long> cpu = () -> run.data().cpuNanos();

        session.pause();

        AtomicLong last = new AtomicLong();
        await().atMost(Duration.ofMinutes(1))
                .during(Duration.ofMillis(300))
                .until(cpu, now -> now - last.getAndSet(now) < IDLE_CPU_NANOS);
        assertThat(sweeping()).hasSize(1);
        session.play();
        awaitValue(cpu, now -> now > last.get() + 100 * IDLE_CPU_NANOS);
    }

    @Test
    void closingTheLabEndsALongStepAndStoresNothingOfIt() {
        sessionWith("a", SLOW).play();
        awaitStepsUnderWay(1);

        lab.close();

        awaitStepsUnderWay(0);
        lab = new Lab(settings(), ROD);
        assertThat(sessionOf("a").state().phase()).isEqualTo(Phase.RUNNING);
        assertThat(sessionOf("a").state().result()).isNull();
    }

    @Test
    void theLimitOnProcessorTimeHoldsWithinAStep() {
        reopenWith(Setting.RUN_MINUTES, 0.01);
        SolverSession session = sessionWith("a", SLOW);
        session.play();

        SolverSession.State end = awaitEnd(session);

        assertThat(end.failures().getFirst().cause()).contains("processor time");
        assertThat(end.result()).isNull();
    }

    @Test
    void aStudyIsCancelledInMidStep() {
        SolverSession session = sessionWith("a", SLOW + "measures: {mean: {mean: T}}\n");
        session.studies().show(StudyRequest.parse("step"));
        awaitStepsUnderWay(1);
        assertSmallCaseIsServed();

        session.studies().cancel();

        awaitStepsUnderWay(0);
        assertThat(session.studies().shown().orElseThrow().failure()).isNull();
    }

    @Test
    void aSliceThatIsHeldGetsNowhereWhileOthersDoAndThenGoesOn() {
        AtomicInteger points = new AtomicInteger();
        AtomicInteger asked = new AtomicInteger();
        AtomicBoolean isHeld = new AtomicBoolean(true);
        try (Scheduler scheduler = new Scheduler(1)) {
            scheduler
                    .job("a", _ -> spin(points), () -> {
                        asked.incrementAndGet();
                        return isHeld.get() ? Scheduler.Verdict.HOLD : Scheduler.Verdict.CONTINUE;
                    })
                    .wake(0);
            awaitValue(asked::get, count -> count > 0);
            int reached = points.get();
            awaitValue(asked::get, count -> count > 3);
            assertThat(points).hasValue(reached);

            isHeld.set(false);

            awaitValue(points::get, count -> count != reached);
        }
    }

    @Test
    void endlessSlicesOutnumberingTheThreadsAllTakeTurns() {
        List<AtomicInteger> points =
                Stream.generate(AtomicInteger::new).limit(10).toList();
        AtomicBoolean isServed = new AtomicBoolean();
        try (Scheduler scheduler = new Scheduler(1)) {
            points.forEach(own -> scheduler.job("greedy", _ -> spin(own)).wake(0));
            points.forEach(own -> awaitValue(own::get, count -> count != 0));
            scheduler.job("modest", _ -> isServed.set(true)).wake(0);
            awaitValue(isServed::get, served -> served);

            points.forEach(own -> own.set(0));
            points.forEach(own -> awaitValue(own::get, count -> count != 0));
        }
    }

    /** Until it is {@link Cancelled}. */
    private static void spin(AtomicInteger points) {
        while (true) {
            points.incrementAndGet();
            Preemption.point();
        }
    }
}
