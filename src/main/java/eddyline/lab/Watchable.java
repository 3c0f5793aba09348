package eddyline.lab;

import java.time.Duration;

/** A case and its run, as far as someone who may only look needs them. */
public interface Watchable {
    SolverSession.State state();

    /** Runs the action after changes, resting in between, until the follower is closed. */
    Follower follow(Duration rest, Runnable action);
}
