package eddyline.lab;

import static org.awaitility.Awaitility.await;

import eddyline.model.CaseDocument;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A lab on a temporary folder, whose first case is a rod with the exact solution T = hot·(1 − x). */
abstract class LabFixture {
    static final String ROD = """
            parameters: {hot: 100}  # at the left end
            domain: {x: [0, 1]}
            mesh: {x: 20}
            scalars:
              T: {conductivity: 1}
            boundaries:
              - {at: left, T: {value: hot}}
              - {at: right, T: {value: 0}}
            measures:
              middle: {value: T, at: 0.5}
            """;

    /** Far too many steps to end by itself. */
    static final String ENDLESS = ROD + "time: {end: 1e5, step: 1e-4, scheme: euler}\n";

    static final Quota AMPLE = new Quota(10_000, 1 << 20, 1 << 30, Duration.ofHours(1));

    @TempDir
    Path data;

    Lab lab;

    @BeforeEach
    void openLab() {
        lab = new Lab(data, AMPLE, ROD);
    }

    @AfterEach
    void closeLab() {
        lab.close();
    }

    void reopenWith(Quota quota) {
        lab.close();
        lab = new Lab(data, quota, ROD);
    }

    SolverSession sessionWith(String user, String text) {
        SolverSession session = lab.session(user);
        session.editor().open(CaseDocument.parse(text));
        session.setPace(Pace.FULL);
        return session;
    }

    static SolverSession.State awaitState(SolverSession session, Predicate<SolverSession.State> condition) {
        return await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(5))
                .until(session::state, condition);
    }

    static SolverSession.State awaitEnd(SolverSession session) {
        return awaitState(session, state -> !state.phase().isUnderWay());
    }

    static SolverSession.State awaitSteps(SolverSession session, long steps) {
        return awaitState(
                session, state -> state.result() != null && state.result().steps() >= steps);
    }
}
