package eddyline.lab.schedule;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** The subscribers to a session, run or link, and how long there have been none. */
public final class Subscribers {
    private final Set<Subscriber> active = new CopyOnWriteArraySet<>();
    private volatile long lastSeenNanos = System.nanoTime();
    private volatile boolean isUnloaded;

    /** Runs the action after changes, with at least the interval between calls, until the subscriber is closed. */
    public Subscriber subscribe(Duration minInterval, Runnable action) {
        Subscriber subscriber = new Subscriber(closed -> {
            touch();
            active.remove(closed);
        });
        active.add(subscriber);
        subscriber.start(minInterval, action);
        return subscriber;
    }

    public void notifyChanged() {
        active.forEach(Subscriber::wake);
    }

    public void touch() {
        lastSeenNanos = System.nanoTime();
    }

    public int size() {
        return active.size();
    }

    public boolean hasBeenEmptyFor(Duration time) {
        return active.isEmpty() && System.nanoTime() - lastSeenNanos >= time.toNanos();
    }

    /** Records that the source has been unloaded, and will send no more changes. */
    public void markUnloaded() {
        isUnloaded = true;
    }

    public boolean isUnloaded() {
        return isUnloaded;
    }
}
