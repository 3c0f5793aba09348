package eddyline.lab.session;

import eddyline.lab.schedule.Subscriber;
import java.time.Duration;

/** A read-only view of a case and its run. */
public interface WatchedCase {
    SolverSession.State state();

    /** Runs the action after changes, with at least the interval between calls, until the subscriber is closed. */
    Subscriber subscribe(Duration minInterval, Runnable action);
}
