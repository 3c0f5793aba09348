package eddyline.lab.schedule;

import eddyline.lab.database.OverLimit;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;

/** A user's work that cannot be cut into slices, such as exports. It is done in order, and charged to their share. */
public final class UserTaskQueue {
    /** Each has a thread of the web server waiting for it. */
    private static final int MOST_WAITING = 8;

    /** Each keeps a temporary file until its browser has taken all of it, however slowly. */
    private static final int MOST_DOWNLOADS = 16;

    /** A permit for one download, released on closing. */
    public interface Download extends AutoCloseable {
        @Override
        void close();
    }

    private final Semaphore downloads = new Semaphore(MOST_DOWNLOADS);
    private final BlockingQueue<Runnable> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    private final Scheduler.Job job;

    public UserTaskQueue(String user, Scheduler scheduler) {
        job = scheduler.unslicedJob(user, this::doNext);
    }

    /** Throws an {@link OverLimit} if too much is waiting. */
    public <T> Future<T> submit(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        if (!waiting.offer(task)) {
            throw OverLimit.temporary("Several of your files are still being made.", "Try again when they have come.");
        }
        job.wake(0);
        return task;
    }

    /** Throws an {@link OverLimit} if too many are under way. */
    public Download beginDownload() {
        if (!downloads.tryAcquire()) {
            throw OverLimit.temporary(
                    "Several of your files are still on their way.", "Try again when they have come.");
        }
        return downloads::release;
    }

    private void doNext() {
        Optional.ofNullable(waiting.poll()).ifPresent(Runnable::run);
        if (!waiting.isEmpty()) {
            job.wake(0);
        }
    }
}
