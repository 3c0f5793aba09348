package eddyline.solver.segregated;

import eddyline.result.Archive;
import eddyline.solver.fv.NodeRef;
import java.util.Map;

/** One round of an algorithm that couples pressure and velocity, towards a steady state or the end of a time step. */
public interface FlowIteration {
    /** Starts from the rates as last evaluated, and may leave them out of date. */
    void iterate(double time);

    /** Adds the scaled residuals as last evaluated to the map, and returns the worst, maxima included. */
    double measure(double time, Map<String, Double> residuals);

    /** Where the residual was largest when last measured. */
    NodeRef worstNode();

    /** Called when the values or the equations were changed from outside, as at a new time step. */
    default void restart(double tolerance) {}

    /** At the end of a time step: makes the velocity conserve mass to the solver's tolerance. */
    default void finishStep() {}

    /** Whether the scalars that act on the flow are solved within {@link #iterate}. */
    default boolean includesScalars() {
        return false;
    }

    /** Whether one round is all that a time step gets. */
    default boolean isSinglePass() {
        return false;
    }

    /** Whether it keeps a factorisation over several rounds, and so can be saved only when that is about to be renewed. */
    default boolean reusesFactors() {
        return false;
    }

    /** Whether the next round makes new factors. */
    default boolean willFactorise() {
        return false;
    }

    default void markFactorsStale() {}

    /** How many rounds may pass without progress before a steady run is given up. */
    int stallLimit();

    /** Saves or restores the state of a steady iteration, apart from its linear solvers. */
    default void saveOrLoad(Archive archive) {}
}
