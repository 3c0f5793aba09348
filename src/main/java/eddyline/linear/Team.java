package eddyline.linear;

import java.util.concurrent.ForkJoinTask;

/**
 * Shares loops among the threads that the caller has been allowed. A simulation owns no thread, so the others are
 * borrowed from the common pool for the length of one loop. The parts of a loop must not depend on where it is split:
 * that is what keeps results the same on any number of threads.
 */
public final class Team {
    /** Fewer elements than this take less time than waking a thread. */
    private static final long LEAST_SHARED_WORK = 40_000;

    private static final ScopedValue<Integer> THREADS = ScopedValue.newInstance();

    /** A stretch of a loop. Stretches that run at the same time have different workers, numbered from 0. */
    public interface Stretch {
        void run(int worker, int from, int to);
    }

    private Team() {}

    /** Runs a task whose loops may use up to a number of threads. */
    public static void run(int threads, Runnable task) {
        if (threads <= 1) {
            task.run();
        } else {
            ScopedValue.where(THREADS, threads).run(task);
        }
    }

    /** The most workers that a loop will have, for sizing workspaces. */
    public static int size() {
        return THREADS.orElse(1);
    }

    /** Runs a loop from 0 to {@code count}, each turn of which touches about {@code weight} elements. */
    public static void share(int count, int weight, Stretch stretch) {
        long worthwhile = (long) count * weight / LEAST_SHARED_WORK;
        int workers = worthwhile < 2 ? 1 : (int) Math.min(Math.min(size(), count), worthwhile);
        if (workers == 1) {
            stretch.run(0, 0, count);
            return;
        }
        ForkJoinTask<?>[] others = new ForkJoinTask<?>[workers - 1];
        for (int other = 0; other < others.length; other++) {
            int worker = other + 1;
            others[other] = ForkJoinTask.adapt(() ->
                            stretch.run(worker, boundary(count, worker, workers), boundary(count, worker + 1, workers)))
                    .fork();
        }
        stretch.run(0, 0, boundary(count, 1, workers));
        for (ForkJoinTask<?> other : others) {
            other.join();
        }
    }

    private static int boundary(int count, int worker, int workers) {
        return (int) ((long) count * worker / workers);
    }
}
