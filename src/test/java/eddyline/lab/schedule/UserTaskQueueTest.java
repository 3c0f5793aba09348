package eddyline.lab.schedule;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.lab.database.OverLimit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UserTaskQueueTest {
    @Test
    void downloadsThatAreNotFetchedTakeOnlyTheirUsersPlaces() {
        try (Scheduler scheduler = new Scheduler(1)) {
            UserTaskQueue slow = new UserTaskQueue("slow", scheduler);
            List<UserTaskQueue.Download> unfetched =
                    Stream.generate(slow::beginDownload).limit(16).toList();

            assertThatThrownBy(slow::beginDownload).isInstanceOf(OverLimit.class);
            assertThatNoException().isThrownBy(new UserTaskQueue("other", scheduler)::beginDownload);
            unfetched.getFirst().close();
            assertThatNoException().isThrownBy(slow::beginDownload);
        }
    }
}
