package eddyline.study;

import org.jspecify.annotations.Nullable;

/** One or more runs that answer one question. Like a simulation it owns no thread, and one thread at a time may use it. */
public sealed interface Job permits ConvergenceStudy, Replay, Sweep {
    /**
     * Sets up a run, or takes one of its steps. A run that fails is a finding and not an exception.
     *
     * @throws CaseException if it turns out that the job as a whole cannot be done
     */
    void step();

    boolean isDone();

    /** One line of progress for the user. Costs about one pass over the cells. */
    String progressText();

    /** Roughly how much is done, from 0 to 1. It falls back when a study decides to refine again. */
    double fraction();

    /** The results so far, if any. They are immutable, and any thread may read them. */
    @Nullable
    Findings findings();
}
