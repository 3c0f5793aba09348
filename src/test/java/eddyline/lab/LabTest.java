package eddyline.lab;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.result.Status;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LabTest extends LabFixture {
    @Test
    void aShortRunEndsWhileLongOnesFillEveryCore() {
        for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors(); i++) {
            sessionWith("busy" + i, ENDLESS).play();
        }
        SolverSession newcomer = lab.session("newcomer");

        newcomer.play();

        assertThat(awaitEnd(newcomer).result().summary().status()).isEqualTo(Status.CONVERGED);
        assertThat(lab.session("busy0").state().phase()).isEqualTo(Phase.RUNNING);
    }

    @Test
    void anAbandonedSessionLosesItsRunButNotItsCase() {
        reopenWith(new Quota(AMPLE.cells(), AMPLE.replayBytes(), AMPLE.totalBytes(), Duration.ZERO));
        SolverSession abandoned = sessionWith("away", ENDLESS);
        SolverSession watched = sessionWith("here", ENDLESS);
        abandoned.play();
        watched.play();

        try (Follower _ = watched.follow(Duration.ofSeconds(1), () -> {})) {
            lab.unloadAbandoned();
        }

        assertThat(lab.session("here")).isSameAs(watched);
        assertThat(watched.state().phase()).isEqualTo(Phase.RUNNING);
        assertThat(abandoned.state().phase()).isEqualTo(Phase.READY);
        assertThat(lab.session("away")).isNotSameAs(abandoned);
        assertThat(lab.session("away").editor().draft().document().text()).isEqualTo(ENDLESS);
    }

    @Test
    void whenMemoryIsShortAnUnwatchedRunGivesWayAndAWatchedOneDoesNot() {
        long oneRun = AMPLE.replayBytes() * 3 / 2;
        reopenWith(new Quota(AMPLE.cells(), AMPLE.replayBytes(), oneRun, AMPLE.abandonedAfter()));
        SolverSession first = sessionWith("first", ENDLESS);
        SolverSession second = sessionWith("second", ENDLESS);
        first.play();

        try (Follower _ = first.follow(Duration.ofSeconds(1), () -> {})) {
            second.play();
            assertThat(second.state().failures().getFirst().cause()).contains("no memory");
            assertThat(first.state().phase()).isEqualTo(Phase.RUNNING);
        }
        second.play();

        assertThat(second.state().phase()).isEqualTo(Phase.RUNNING);
        assertThat(second.state().failures()).isEmpty();
        assertThat(first.state().phase()).isEqualTo(Phase.READY);
    }
}
