package eddyline.lab.session;

import eddyline.lab.schedule.Subscriber;
import java.time.Duration;

/** A case and its run, as far as someone who may only look needs them. */
public interface WatchedCase {
    SolverSession.State state();

    /** Runs the action after changes, resting in between, until the follower is closed. */
    Subscriber follow(Duration rest, Runnable action);
}
