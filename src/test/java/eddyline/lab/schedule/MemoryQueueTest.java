package eddyline.lab.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryQueueTest {
    private final MemoryAdmission admission = new MemoryAdmission(100, 10, 2);

    /** A running run, which does as it is told only when the test lets it. */
    private final class Guest implements MemoryAdmission.Guest {
        private final long bytes;
        private final boolean isWatched;
        private boolean mustGiveWay;

        Guest(long bytes, boolean isWatched) {
            this.bytes = bytes;
            this.isWatched = isWatched;
            admission.admit(this, bytes);
        }

        boolean isSeated() {
            return admission.placeOf(this) == 0;
        }

        void obey() {
            if (mustGiveWay) {
                mustGiveWay = false;
                admission.leave(this);
                admission.admit(this, bytes);
            }
        }

        @Override
        public String owner() {
            return "anyone";
        }

        @Override
        public boolean isFromScript() {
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
        public void giveWay() {
            mustGiveWay = true;
        }
    }

    @Test
    void smallRunsPassALargeOneOnlyUntilThoseBeforeItHaveEnded() {
        Guest first = new Guest(40, false);
        Guest large = new Guest(90, false);
        List<Guest> small = List.of(new Guest(20, false), new Guest(20, false));
        small.forEach(Guest::obey);
        assertThat(small).allMatch(Guest::isSeated);
        assertThat(first.mustGiveWay).isFalse();

        admission.leave(first);
        small.forEach(Guest::obey);
        assertThat(large.isSeated()).isTrue();
        assertThat(large.mustGiveWay).isFalse();

        admission.leave(large);
        assertThat(small).allMatch(Guest::isSeated);
    }

    @Test
    void thoseWhoGiveWayOneByOneDoNotTakeTheirSeatsBack() {
        List<Guest> unwatched = List.of(new Guest(40, false), new Guest(40, false));
        Guest watched = new Guest(90, true);

        unwatched.forEach(Guest::obey);

        assertThat(watched.isSeated()).isTrue();
    }

    @Test
    void aRunThatNeedsTheWholeRoomGetsItDespiteIdleResults() {
        admission.review(30);
        Guest first = new Guest(10, false);
        Guest large = new Guest(90, false);
        Guest small = new Guest(10, false);

        admission.leave(first);
        small.obey();

        assertThat(large.isSeated()).isTrue();
    }
}
