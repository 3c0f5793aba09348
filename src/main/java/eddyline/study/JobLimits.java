package eddyline.study;

import eddyline.model.Case;
import eddyline.solver.MemoryLimit;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.util.function.Consumer;

/**
 * The resources that a job may use.
 *
 * @param cells in any one mesh
 * @param runs in a sweep
 * @param keepsFields whether a sweep holds on to the fields of every run, for pictures
 * @param admission is shown each case before memory is taken for it, and may throw a {@link CaseException}
 * @param memory for each simulation
 */
public record JobLimits(int cells, int runs, boolean keepsFields, Consumer<Case> admission, MemoryLimit memory) {
    /** For a job that has the heap to itself. */
    public JobLimits(int cells, int runs, boolean keepsFields, Consumer<Case> admission) {
        this(cells, runs, keepsFields, admission, MemoryLimit.ofHeap());
    }

    Simulation start(Case spec) {
        admission.accept(spec);
        return Simulations.start(spec, memory);
    }
}
