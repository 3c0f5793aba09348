package eddyline.linear;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads behind a {@link Team}: its owner, and others borrowed from the common pool. Waking a thread takes as
 * long as a short loop, so a borrowed one stays awake for a while in case another loop follows. The owner takes over
 * any stretch that nobody has begun, so a busy pool or machine never holds it up.
 */
final class Crew implements AutoCloseable {
    /** In nanoseconds: how long a waiting thread keeps its core to itself, and how long it stays awake. */
    private static final long SPINNING = 20_000;

    private static final long AWAKE = 2_000_000;

    final int size;
    /** By worker: 1 while a thread is on its way or awake. */
    private final AtomicIntegerArray borrowed;

    private volatile @Nullable Loop current;
    private volatile boolean dismissed;

    Crew(int size) {
        this.size = size;
        borrowed = new AtomicIntegerArray(size);
    }

    boolean isBusy() {
        return current != null;
    }

    @Override
    public void close() {
        dismissed = true;
    }

    /** Returns once every stretch has ended, and throws what the first of those that failed threw. */
    void share(int count, int workers, Team.Stretch stretch) {
        Loop loop = new Loop(count, workers, stretch);
        current = loop;
        for (int other = 1; other < workers; other++) {
            int worker = other;
            if (borrowed.compareAndSet(worker, 0, 1)) {
                ForkJoinPool.commonPool().execute(() -> serve(worker));
            }
        }
        for (int worker = 0; worker < workers; worker++) {
            loop.attempt(worker);
        }
        long since = System.nanoTime();
        while (loop.unfinished.get() > 0) {
            if (!pause(since)) {
                LockSupport.parkNanos(SPINNING);
            }
        }
        current = null;
        loop.rethrow();
    }

    private void serve(int worker) {
        long since = System.nanoTime();
        do {
            Loop loop = current;
            if (loop != null && loop.attempt(worker)) {
                // The pool may have fewer threads than the loop has stretches.
                for (int other = loop.workers - 1; other > worker; other--) {
                    loop.attempt(other);
                }
                since = System.nanoTime();
            }
        } while (!dismissed && pause(since));
        borrowed.set(worker, 0);
    }

    /** False once the wait has been too long to stay awake for. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding is a courtesy here; nothing depends on it.
    private static boolean pause(long since) {
        long waited = System.nanoTime() - since;
        if (waited < SPINNING) {
            Thread.onSpinWait();
        } else {
            // Lets the compiler's threads, or the one waited for, have this core.
            Thread.yield();
        }
        return waited < AWAKE;
    }

    private static final class Loop {
        final int workers;
        final AtomicInteger unfinished;
        private final int count;
        private final Team.Stretch stretch;
        private final AtomicIntegerArray begun;
        private final @Nullable Throwable[] failures;

        Loop(int count, int workers, Team.Stretch stretch) {
            this.count = count;
            this.workers = workers;
            this.stretch = stretch;
            unfinished = new AtomicInteger(workers);
            begun = new AtomicIntegerArray(workers);
            failures = new Throwable[workers];
        }

        /** Runs a worker's stretch unless another thread has begun it. */
        boolean attempt(int worker) {
            if (worker >= workers || begun.get(worker) == 1 || !begun.compareAndSet(worker, 0, 1)) {
                return false;
            }
            try {
                stretch.run(worker, Team.boundary(count, worker, workers), Team.boundary(count, worker + 1, workers));
            } catch (RuntimeException | Error failure) {
                failures[worker] = failure;
            }
            unfinished.decrementAndGet();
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
