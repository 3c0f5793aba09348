package eddyline.lab.record;

/** What a session's solver is doing. */
public enum Phase {
    /** There is no run. */
    READY,
    RUNNING,
    PAUSED,
    /** Ended by the user, or by a fault. */
    STOPPED,
    /** Ended by itself; the summary says how. */
    ENDED;

    /** Whether the next Run carries on, rather than starting again. */
    public boolean isUnderWay() {
        return this == RUNNING || this == PAUSED;
    }
}
