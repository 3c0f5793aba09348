package eddyline.lab;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** Those who follow something, and how long it is since anyone did. */
final class Audience {
    private final Set<Follower> followers = new CopyOnWriteArraySet<>();
    private volatile long lastSeenNanos = System.nanoTime();
    private volatile boolean isDismissed;

    /** Runs the action after changes, resting in between, until the follower is closed. */
    Follower follow(Duration rest, Runnable action) {
        Follower follower = new Follower(closed -> {
            touch();
            followers.remove(closed);
        });
        followers.add(follower);
        follower.start(rest, action);
        return follower;
    }

    void announce() {
        followers.forEach(Follower::wake);
    }

    void touch() {
        lastSeenNanos = System.nanoTime();
    }

    int size() {
        return followers.size();
    }

    boolean hasBeenGoneFor(Duration time) {
        return followers.isEmpty() && System.nanoTime() - lastSeenNanos >= time.toNanos();
    }

    /** What it followed has been unloaded, and will announce nothing more. */
    void dismiss() {
        isDismissed = true;
    }

    boolean isDismissed() {
        return isDismissed;
    }
}
