package eddyline.linear;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads behind {@link ParallelLoops}: the calling thread, and others borrowed from the common pool. Waking a
 * thread takes as long as a short loop, so a borrowed one busy-waits for a while in case another loop follows. An idle
 * worker steals chunks that have not been started, so a busy pool or machine never delays the caller.
 */
final class WorkerThreads implements AutoCloseable {
    /** How long a waiting thread spins before it starts to yield its core, and how long it waits before it sleeps. */
    private static final long SPIN_NANOS = 20_000;

    private static final long BUSY_WAIT_NANOS = 2_000_000;

    final int size;
    /** By worker: 1 while its thread is queued in the pool or running. */
    private final AtomicIntegerArray borrowed;

    private volatile @Nullable Loop current;
    private volatile boolean closed;

    WorkerThreads(int size) {
        this.size = size;
        borrowed = new AtomicIntegerArray(size);
    }

    boolean isBusy() {
        return current != null;
    }

    @Override
    public void close() {
        closed = true;
    }

    /** Returns once every chunk has ended. If any failed, throws the exception of the first of those. */
    void share(int count, int workers, int chunksEach, ParallelLoops.Chunk chunk) {
        Loop loop = new Loop(count, workers, chunksEach, chunk);
        current = loop;
        for (int other = 1; other < workers; other++) {
            int worker = other;
            if (borrowed.compareAndSet(worker, 0, 1)) {
                ForkJoinPool.commonPool().execute(() -> serve(worker));
            }
        }
        loop.workAs(0);
        long since = System.nanoTime();
        while (loop.unfinished.get() > 0) {
            if (!pause(since)) {
                LockSupport.parkNanos(SPIN_NANOS);
            }
        }
        current = null;
        loop.rethrow();
    }

    private void serve(int worker) {
        long since = System.nanoTime();
        do {
            Loop loop = current;
            if (loop != null && loop.workAs(worker)) {
                since = System.nanoTime();
            }
        } while (!closed && pause(since));
        borrowed.set(worker, 0);
    }

    /** Spins or yields once. Returns false when the thread has waited long enough to stop busy-waiting. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding only helps other threads; correctness does not depend on it.
    private static boolean pause(long since) {
        long waited = System.nanoTime() - since;
        if (waited < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            // Lets the JIT compiler's threads, or the thread being waited for, use this core.
            Thread.yield();
        }
        return waited < BUSY_WAIT_NANOS;
    }

    private static final class Loop {
        final AtomicInteger unfinished;
        private final int count;
        private final int workers;
        private final int chunksEach;
        private final ParallelLoops.Chunk chunk;
        private final AtomicIntegerArray begun;
        private final @Nullable Throwable[] failures;

        Loop(int count, int workers, int chunksEach, ParallelLoops.Chunk chunk) {
            this.count = count;
            this.workers = workers;
            this.chunksEach = chunksEach;
            this.chunk = chunk;
            unfinished = new AtomicInteger(workers * chunksEach);
            begun = new AtomicIntegerArray(workers * chunksEach);
            failures = new Throwable[begun.length()];
        }

        /**
         * Runs the worker's own chunks, whose data is likely to be in its cache, and then steals the others' unstarted
         * chunks, last first. Returns whether it ran any.
         */
        boolean workAs(int worker) {
            int done = 0;
            for (int turn = 0; turn < workers && worker < workers; turn++) {
                int first = (worker + turn) % workers * chunksEach;
                for (int k = 0; k < chunksEach; k++) {
                    done += tryRun(worker, first + (turn == 0 ? k : chunksEach - 1 - k)) ? 1 : 0;
                }
            }
            if (done > 0) {
                unfinished.addAndGet(-done);
            }
            return done > 0;
        }

        private boolean tryRun(int worker, int part) {
            if (begun.get(part) == 1 || !begun.compareAndSet(part, 0, 1)) {
                return false;
            }
            int parts = begun.length();
            try {
                chunk.run(
                        worker,
                        ParallelLoops.boundary(count, part, parts),
                        ParallelLoops.boundary(count, part + 1, parts));
            } catch (RuntimeException | Error failure) {
                failures[part] = failure;
            }
            return true;
        }

        void rethrow() {
            for (Throwable failure : failures) {
                if (failure instanceof RuntimeException exception) {
                    throw exception;
                }
                if (failure instanceof Error error) {
                    throw error;
                }
            }
        }
    }
}
