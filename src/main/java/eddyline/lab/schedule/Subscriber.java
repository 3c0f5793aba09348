package eddyline.lab.schedule;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Acts on a session's changes from a thread of its own. Changes that come while it is busy merge into one, so however
 * slow the action is, the solver never waits for it and nothing piles up.
 */
public final class Subscriber implements AutoCloseable {
    private final Semaphore changes = new Semaphore(0);
    private final Consumer<Subscriber> onClose;
    private volatile boolean closed;

    Subscriber(Consumer<Subscriber> onClose) {
        this.onClose = onClose;
    }

    void start(Duration minInterval, Runnable action) {
        Thread.ofVirtual().name("subscriber").start(() -> {
            try {
                long nextAllowed = System.nanoTime();
                for (changes.acquire(); !closed; changes.acquire()) {
                    // Sleeping only once a change has come saves a timer whenever the interval has already passed.
                    TimeUnit.NANOSECONDS.sleep(nextAllowed - System.nanoTime());
                    changes.drainPermits();
                    if (!closed) {
                        action.run();
                    }
                    nextAllowed = System.nanoTime() + minInterval.toNanos();
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            } finally {
                onClose.accept(this);
            }
        });
    }

    /** Has the action run once more. */
    public void wake() {
        if (changes.availablePermits() == 0) {
            changes.release();
        }
    }

    @Override
    public void close() {
        closed = true;
        onClose.accept(this);
        changes.release();
    }
}
