package eddyline.lab;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.store.OverLimit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacklogTest {
    @Test
    void downloadsThatAreNotFetchedTakeOnlyTheirUsersPlaces() {
        try (Scheduler scheduler = new Scheduler(1)) {
            Backlog slow = new Backlog("slow", scheduler);
            List<Backlog.Download> unfetched =
                    Stream.generate(slow::beginDownload).limit(16).toList();

            assertThatThrownBy(slow::beginDownload).isInstanceOf(OverLimit.class);
            assertThatNoException().isThrownBy(new Backlog("other", scheduler)::beginDownload);
            unfetched.getFirst().close();
            assertThatNoException().isThrownBy(slow::beginDownload);
        }
    }
}
