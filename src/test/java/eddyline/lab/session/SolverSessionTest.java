package eddyline.lab.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.lab.LabFixture;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.PreviewFrames;
import eddyline.lab.record.RunResult;
import eddyline.lab.schedule.Subscriber;
import eddyline.model.CaseDocument;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class SolverSessionTest extends LabFixture {
    private static final String WARMING = ROD + "time: {end: 0.5, step: 1e-4, scheme: euler}\n";

    private static double measured(SolverSession.State state, int index) {
        return state.result()
                .valueOf(state.draft().drawn().measures().get(index))
                .orElseThrow();
    }

    @Test
    void steppingPausingAndResumingGiveTheAnswerOfAnUnwatchedRun() {
        Simulation plain = solvedAlone(WARMING);
        SolverSession session = sessionWith("a", WARMING);

        session.step();
        session.step();
        SolverSession.State stepped = awaitSteps(session, 2);
        assertThat(stepped.phase()).isEqualTo(Phase.PAUSED);
        assertThat(stepped.result().steps()).isEqualTo(2);
        session.play();

        RunResult result = awaitEnd(session).result();
        assertThat(result.summary().measures()).isEqualTo(plain.summary().measures());
        assertThat(result.snapshot().cellValues("T")).isEqualTo(plain.snapshot().cellValues("T"));
        assertThat(result.changedInMidRun()).isFalse();
    }

    @Test
    void stopKeepsTheResultAndTheNextRunStartsAgain() {
        SolverSession session = sessionWith("a", ENDLESS);
        session.play();
        awaitSteps(session, 100);

        session.stop();
        assertThat(session.state().phase()).isEqualTo(Phase.STOPPED);
        assertThat(session.state().result()).isNotNull();

        session.step();
        assertThat(awaitSteps(session, 1).result().steps()).isEqualTo(1);
    }

    @Test
    void anEditInMidRunContinuesFromThePresentFieldAndIsMarked() {
        SolverSession session = sessionWith("a", ENDLESS);
        session.play();
        double before = awaitSteps(session, 20_000).result().snapshot().time();

        session.editor().edit(null, document -> document.with("hot", "10"));

        RunResult first =
                awaitState(session, state -> state.result().changedInMidRun()).result();
        assertThat(first.snapshot().time()).isGreaterThanOrEqualTo(before);
        assertThat(awaitState(session, state -> Math.abs(measured(state, 0) - 5) < 1e-6)
                        .isStale())
                .isFalse();
    }

    @Test
    void aConvergedRunFollowsItsSliders() {
        SolverSession session = sessionWith("a", ROD);
        session.play();
        assertThat(measured(awaitEnd(session), 0)).isCloseTo(50, within(1e-4));

        session.editor().edit("slider", document -> document.with("hot", "40"));
        session.editor().edit("slider", document -> document.with("hot", "30"));

        assertThat(measured(awaitEnd(session), 0)).isCloseTo(15, within(1e-4));
    }

    @Test
    void aFinishedResultIsStaleWhileTheCaseDiffers() {
        SolverSession session = sessionWith("a", WARMING);
        session.play();
        awaitEnd(session);

        session.editor().edit(null, document -> document.with("hot", "1"));
        assertThat(session.state().isStale()).isTrue();
        session.editor().undo();
        assertThat(session.state().isStale()).isFalse();
    }

    @Test
    void newMeasuresReadTheResultAndAProbeItsPastWithoutDisturbingIt() {
        SolverSession session = sessionWith("a", WARMING);
        session.play();
        awaitEnd(session);

        session.editor()
                .edit(
                        null,
                        document -> document.set("measures.twin", "{value: T, at: 0.5}")
                                .set("measures.total", "{integral: T}")
                                .set("measures.heat", "{flux: T, boundary: left, times: 2}")
                                .set("measures.peak", "{max: T, over_time: max}"));

        SolverSession.State state = session.state();
        assertThat(state.isStale()).isFalse();
        assertThat(measured(state, 1)).isEqualTo(measured(state, 0));
        Map<String, Double> fromTheStart =
                Solved.run(state.draft().document().text()).summary().measures();
        assertThat(measured(state, 2)).isEqualTo(fromTheStart.get("total"));
        assertThat(measured(state, 3)).isEqualTo(fromTheStart.get("heat"));
        assertThat(state.result().valueOf(state.draft().drawn().measures().get(4)))
                .isEmpty();
        assertThat(state.history().measures(500).get("twin"))
                .extracting(Point::y)
                .hasSizeGreaterThan(50)
                .isSorted();
    }

    @Test
    void aMeasureOverTimeIsPlottedAsItsSignal() {
        SolverSession session = sessionOf("a");
        session.editor().open(CaseDocument.parse("""
                domain: {x: [0, 1]}
                mesh: {x: 10}
                scalars: {T: {conductivity: 1}}
                time: {end: 3, step: 0.01}
                measures:
                  beat: {value: sin(2*pi*t), at: 0.5, over_time: frequency, times: 10}
                  peak: {value: sin(2*pi*t), at: 0.5, over_time: max, times: 10}
                """));
        session.setPace(Pace.FULL);
        session.play();

        Map<String, List<Point>> lines = awaitEnd(session).history().measures(500);

        assertThat(lines.get("beat"))
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(Math.sin(2 * Math.PI * point.x()), within(1e-5)));
        assertThat(lines.get("peak"))
                .isNotEmpty()
                .allSatisfy(point ->
                        assertThat(point.y()).isCloseTo(10 * Math.sin(2 * Math.PI * point.x()), within(1e-4)));
    }

    @Test
    void aMeasureAddedInMidRunIsPlottedFromThenOn() {
        SolverSession session = sessionWith("a", ENDLESS);
        session.play();
        awaitSteps(session, 100);
        session.editor().edit(null, document -> document.set("measures.heat", "{flux: T, boundary: left}"));

        SolverSession.State state = awaitState(
                session,
                now -> now.history().measures(500).get("heat").size() > 2 && Math.abs(measured(now, 1) - 100) < 1e-6);
        assertThat(state.result().changedInMidRun()).isFalse();
    }

    @Test
    void aDivergedRunSaysWhyAndKeepsAFinitePicture() {
        SolverSession session = sessionWith("a", ROD + "time: {end: 100, step: 0.01, scheme: euler}\n");

        session.play();

        RunResult result = awaitEnd(session).result();
        assertThat(result.summary().status()).isEqualTo(Status.DIVERGED);
        assertThat(result.summary().failure()).isNotNull();
        assertThat(Arrays.stream(result.snapshot().cellValues("T"))).allMatch(Double::isFinite);
    }

    @Test
    void theReplayStoreStaysWithinItsBoundAndSpansTheRun() {
        // A quarter of the memory is for replay, which here is room for 40 instants.
        reopenWith(Setting.MEMORY_MB, 4 * 40 * 20.0 * Double.BYTES / (1 << 20));
        SolverSession session = sessionWith("a", WARMING);

        session.play();

        List<Snapshot> instants = awaitEnd(session).history().instants();
        assertThat(instants)
                .hasSizeBetween(20, 40)
                .extracting(Snapshot::time)
                .isSorted()
                .startsWith(0.0);
        assertThat(instants.getLast().time()).isGreaterThan(0.35);
    }

    @Test
    void thePaceFollowsTheFlowButNeitherHurriesNorDragsOutARun() {
        assertThat(Pace.WATCHABLE.nanosFor(1, 0)).isEqualTo(6e9);
        assertThat(Pace.WATCHABLE.nanosFor(1, 20)).isEqualTo(16e9);
        assertThat(Pace.WATCHABLE.nanosFor(1, 1e6)).isEqualTo(60e9);
        assertThat(Pace.FULL.nanosFor(1, 20)).isZero();
    }

    @Test
    void aPreviewIsTakenOnlyOnceOneHasBeenAskedFor() {
        Simulation cavity = Simulations.start(
                CaseDocument.parse("{domain: {x: [0, 1], y: [0, 1]}, mesh: {x: 4, y: 4}, flow: {viscosity: 1}}")
                        .toCase());
        PreviewFrames previewFrames = new PreviewFrames();

        previewFrames.updateIfWanted(cavity::glimpse);
        assertThat(previewFrames.of("omega")).isEmpty();
        previewFrames.updateIfWanted(cavity::glimpse);
        assertThat(previewFrames.of("omega").orElseThrow().fieldNames()).containsExactly("u", "v", "speed", "omega");
        assertThat(previewFrames.isResultWanted()).isFalse();

        assertThat(previewFrames.of("p")).isEmpty();
        assertThat(previewFrames.isResultWanted()).isTrue();
    }

    @Test
    void aStuckViewerDoesNotHoldUpTheRun() {
        SolverSession session = sessionWith("a", WARMING);
        Semaphore stuck = new Semaphore(0);

        try (Subscriber _ = session.subscribe(Duration.ZERO, stuck::acquireUninterruptibly)) {
            session.play();
            assertThat(awaitEnd(session).result().summary().status()).isEqualTo(Status.FINISHED);
        } finally {
            stuck.release();
        }
    }
}
