package eddyline.lab.schedule;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** Those who follow something, and how long it is since anyone did. */
public final class Subscribers {
    private final Set<Subscriber> followers = new CopyOnWriteArraySet<>();
    private volatile long lastSeenNanos = System.nanoTime();
    private volatile boolean isDismissed;

    /** Runs the action after changes, resting in between, until the follower is closed. */
    public Subscriber follow(Duration rest, Runnable action) {
        Subscriber follower = new Subscriber(closed -> {
            touch();
            followers.remove(closed);
        });
        followers.add(follower);
        follower.start(rest, action);
        return follower;
    }

    public void announce() {
        followers.forEach(Subscriber::wake);
    }

    public void touch() {
        lastSeenNanos = System.nanoTime();
    }

    public int size() {
        return followers.size();
    }

    public boolean hasBeenGoneFor(Duration time) {
        return followers.isEmpty() && System.nanoTime() - lastSeenNanos >= time.toNanos();
    }

    /** What it followed has been unloaded, and will announce nothing more. */
    public void dismiss() {
        isDismissed = true;
    }

    public boolean isDismissed() {
        return isDismissed;
    }
}
