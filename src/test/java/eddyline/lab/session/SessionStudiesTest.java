package eddyline.lab.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.lab.LabFixture;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Phase;
import eddyline.model.CaseDocument;
import eddyline.study.Comparison;
import eddyline.study.StabilityAdvice;
import eddyline.study.StudyRequest;
import eddyline.study.Trial;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class SessionStudiesTest extends LabFixture {
    private static SessionStudies.State awaitShown(SessionStudies studies, Predicate<SessionStudies.State> condition) {
        return awaitValue(() -> studies.shown().orElseThrow(), condition);
    }

    static SessionStudies.State finish(SessionStudies studies, String request) {
        studies.show(StudyRequest.parse(request));
        return awaitShown(studies, state -> !state.phase().isUnderWay());
    }

    @Test
    void finishedWorkStaysWithItsCaseAndItsUser() {
        SolverSession session = sessionWith("ann", ROD);
        SessionStudies.State done = finish(session.studies(), "vary hot=10,20");
        assertThat(((Comparison) done.findings()).trials().getLast().value("middle"))
                .isCloseTo(10, within(1e-9));
        session.studies().hide();
        assertThat(finish(session.studies(), "vary hot=10,20")).isSameAs(done);
        assertThat(sessionOf("bob").studies().latest(StudyRequest.Compare.class))
                .isEmpty();

        session.editor().open(CaseDocument.parse(ENDLESS));
        assertThat(session.studies().shown()).isEmpty();
        assertThat(session.studies().latest(StudyRequest.Compare.class)).isEmpty();
    }

    @Test
    void cancellingKeepsTheRunsThatEndedAndFreesTheMemory() {
        SessionStudies studies = sessionWith("ann", ENDLESS).studies();
        studies.show(StudyRequest.parse("vary time.end=0.01,1e5"));
        awaitShown(studies, state -> state.doing().startsWith("Run 2 of 2"));
        long running = studies.bytesHeld();
        studies.cancel();
        SessionStudies.State cancelled = studies.shown().orElseThrow();
        assertThat(cancelled.phase()).isEqualTo(Phase.STOPPED);
        assertThat(((Comparison) cancelled.findings()).trials()).hasSize(1);
        assertThat(studies.bytesHeld()).isLessThan(running / 10);
    }

    @Test
    void theAdviserFollowsEditsWhileAStudyGoesOnOutOfSight() {
        SolverSession session = sessionWith("ann", ENDLESS);
        session.studies().show(StudyRequest.parse("grid"));
        double limit = ((StabilityAdvice) finish(session.studies(), "stability").findings()).largestStep();
        session.editor().edit(null, document -> document.set("mesh.x", "40"));
        SessionStudies.State after =
                awaitShown(session.studies(), state -> !state.phase().isUnderWay());
        assertThat(((StabilityAdvice) after.findings()).largestStep()).isCloseTo(limit / 4, withinPercentage(0.01));
        assertThat(session.studies()
                        .latest(StudyRequest.Study.class)
                        .orElseThrow()
                        .phase())
                .isEqualTo(Phase.RUNNING);
    }

    @Test
    void theLimitsOnCellsAndMemoryHold() {
        set(Setting.CELLS, 1000);
        reopenWith(Setting.MEMORY_MB, 0.1);
        SessionStudies studies = sessionWith("ann", ROD).studies();
        assertThat(finish(studies, "vary mesh.x=10,2000").failure().cause()).contains("the limit is 1,000");
        Comparison found = (Comparison) finish(studies, "vary mesh.x=10,900").findings();
        assertThat(found.trials()).extracting(Trial::status).containsExactly("converged", "refused");
    }
}
