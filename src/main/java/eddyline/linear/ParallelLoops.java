package eddyline.linear;

import eddyline.concurrent.Preemption;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Parallel loops, on as many threads as the caller has been allowed. A simulation owns no thread, so the extra ones are
 * borrowed for one task only. A loop's result must not depend on where it is split into chunks: that keeps results the
 * same on any number of threads. A nested loop runs serially.
 */
public final class ParallelLoops {
    /** In elements touched. Less work than this takes less time than handing it to another core. */
    private static final long LEAST_CHUNK_WORK = 20_000;

    /** Cores seldom run at the same speed. With several chunks each, a fast worker can steal from a slow one. */
    private static final int MOST_CHUNKS_PER_WORKER = 16;

    private static final ScopedValue<WorkerThreads> CURRENT = ScopedValue.newInstance();
    private static final WorkerThreads SINGLE_THREAD = new WorkerThreads(1);

    /** The body of a loop, for one range of indices. Concurrent chunks have different workers, numbered from 0. */
    public interface Chunk {
        void run(int worker, int from, int to);
    }

    private ParallelLoops() {}

    /** Runs a task whose loops may use up to a number of threads. */
    public static void run(int threads, Runnable task) {
        if (threads <= 1) {
            task.run();
            return;
        }
        try (WorkerThreads pool = new WorkerThreads(threads)) {
            ScopedValue.where(CURRENT, pool).run(task);
        }
    }

    /** As {@link #run}, for a task that returns a value. */
    public static <T> T call(int threads, Supplier<T> task) {
        try (WorkerThreads pool = new WorkerThreads(Math.max(1, threads))) {
            return ScopedValue.where(CURRENT, pool).call(task::get);
        }
    }

    /** The most workers that a loop will have, for sizing workspaces. */
    public static int size() {
        return CURRENT.orElse(SINGLE_THREAD).size;
    }

    /** Runs a loop from 0 to {@code count} in parallel. Each iteration touches about {@code weight} elements. */
    public static void share(int count, int weight, Chunk chunk) {
        if (usefulChunks(count, weight) > 0) {
            Preemption.point();
        }
        int workers = workers(count, weight);
        if (workers == 1) {
            chunk.run(0, 0, count);
        } else {
            CURRENT.get()
                    .share(
                            count,
                            workers,
                            Math.clamp(usefulChunks(count, weight) / workers, 1, MOST_CHUNKS_PER_WORKER),
                            chunk);
        }
    }

    /** Runs a few independent tasks, numbered from 0, each of which touches about {@code weight} elements. */
    public static void each(int tasks, int weight, IntConsumer task) {
        share(tasks, weight, (_, from, to) -> {
            for (int k = from; k < to; k++) {
                task.accept(k);
            }
        });
    }

    /** As {@link #each}, for tasks that each return a value. */
    public static <T> List<T> make(int tasks, int weight, IntFunction<T> maker) {
        AtomicReferenceArray<T> made = new AtomicReferenceArray<>(tasks);
        each(tasks, weight, k -> made.set(k, maker.apply(k)));
        return IntStream.range(0, tasks).mapToObj(made::get).toList();
    }

    /** How many workers {@link #share} would use for such a loop now. */
    public static int workers(int count, int weight) {
        long usefulChunks = usefulChunks(count, weight);
        if (usefulChunks < 2) {
            return 1;
        }
        WorkerThreads pool = CURRENT.orElse(SINGLE_THREAD);
        return pool.isBusy() ? 1 : (int) Math.min(pool.size, usefulChunks);
    }

    /** The largest number of chunks that a loop is worth splitting into. */
    private static long usefulChunks(int count, int weight) {
        return Math.min(count, (long) count * weight / LEAST_CHUNK_WORK);
    }

    /** The first index of a part, when {@code count} indices are split into nearly equal parts. */
    public static int boundary(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }
}
