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

    void start(Duration rest, Runnable action) {
        Thread.ofVirtual().name("follower").start(() -> {
            try {
                long rested = System.nanoTime();
                for (changes.acquire(); !closed; changes.acquire()) {
                    // Resting only when there is more to do spares a timer for each change that comes late enough.
                    TimeUnit.NANOSECONDS.sleep(rested - System.nanoTime());
                    changes.drainPermits();
                    if (!closed) {
                        action.run();
                    }
                    rested = System.nanoTime() + rest.toNanos();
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
