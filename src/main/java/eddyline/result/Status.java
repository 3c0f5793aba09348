package eddyline.result;

import eddyline.model.Keywords;

/** Whether a simulation is still running, or how it ended. */
public enum Status {
    RUNNING,
    CONVERGED,
    /** Reached the end time. */
    FINISHED,
    NOT_CONVERGED,
    DIVERGED;

    /** The name in a summary, such as {@code not-converged}. */
    public String key() {
        return Keywords.key(this);
    }

    public boolean isSuccess() {
        return this == CONVERGED || this == FINISHED;
    }
}
