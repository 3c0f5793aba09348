package eddyline.lab.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryQueueTest {
    private final MemoryAdmission admission = new MemoryAdmission(100, 10, 2);

    /** A running run, which does as it is told only when the test lets it. */
    private final class FakeRun implements MemoryAdmission.Run {
        private final long bytes;
        private final boolean isWatched;
        private boolean isEvicted;

        FakeRun(long bytes, boolean isWatched) {
            this.bytes = bytes;
            this.isWatched = isWatched;
            admission.admit(this, bytes);
        }

        boolean isAdmitted() {
            return admission.placeOf(this) == 0;
        }

        void obey() {
            if (isEvicted) {
                isEvicted = false;
                admission.release(this);
                admission.admit(this, bytes);
            }
        }

        @Override
        public String owner() {
            return "anyone";
        }

        @Override
        public boolean isFromApi() {
            return false;
        }

        @Override
        public boolean isWatched() {
            return isWatched;
        }

        @Override
        public boolean isBusy() {
            return true;
        }

        @Override
        public void wake() {}

        @Override
        public void evict() {
            isEvicted = true;
        }
    }

    @Test
    void smallRunsPassALargeOneOnlyUntilThoseBeforeItHaveEnded() {
        FakeRun first = new FakeRun(40, false);
        FakeRun large = new FakeRun(90, false);
        List<FakeRun> small = List.of(new FakeRun(20, false), new FakeRun(20, false));
        small.forEach(FakeRun::obey);
        assertThat(small).allMatch(FakeRun::isAdmitted);
        assertThat(first.isEvicted).isFalse();

        admission.release(first);
        small.forEach(FakeRun::obey);
        assertThat(large.isAdmitted()).isTrue();
        assertThat(large.isEvicted).isFalse();

        admission.release(large);
        assertThat(small).allMatch(FakeRun::isAdmitted);
    }

    @Test
    void runsEvictedOneByOneDoNotGetTheirMemoryBack() {
        List<FakeRun> unwatched = List.of(new FakeRun(40, false), new FakeRun(40, false));
        FakeRun watched = new FakeRun(90, true);

        unwatched.forEach(FakeRun::obey);

        assertThat(watched.isAdmitted()).isTrue();
    }

    @Test
    void aRunThatNeedsAllMemoryGetsItDespiteIdleResults() {
        admission.setBytesHeldElsewhere(30);
        FakeRun first = new FakeRun(10, false);
        FakeRun large = new FakeRun(90, false);
        FakeRun small = new FakeRun(10, false);

        admission.release(first);
        small.obey();

        assertThat(large.isAdmitted()).isTrue();
    }
}
