package eddyline.solver;

import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Summary;

/** A case being solved. It owns no thread, and one thread at a time may use it. */
public interface Simulation {
    /** Takes one iteration or time step, unless the run has ended. Failure shows in the status, not as an exception. */
    void step();

    Status status();

    /** Costs about one pass over the cells. */
    Progress progress();

    /** A copy of the present fields; after divergence, of the last finite ones. */
    Snapshot snapshot();

    /** Evaluates the measures, which may cost as much as several steps. */
    Summary summary();
}
