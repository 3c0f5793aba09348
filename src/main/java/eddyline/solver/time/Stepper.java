package eddyline.solver.time;

import eddyline.result.Archive;
import eddyline.scheme.TimeScheme;
import eddyline.solver.system.EquationSet;

/** A time scheme, applied to all the equations of a case. */
public interface Stepper {
    static Stepper of(EquationSet equationSet) {
        if (equationSet.numerics.isExplicit()) {
            return new ExplicitStepper(equationSet);
        }
        return equationSet.numerics.timeScheme == TimeScheme.ADI
                ? new AdiStepper(equationSet)
                : new ImplicitStepper(equationSet);
    }

    /**
     * Advances from the rates as last evaluated, and leaves them evaluated at the end of the step.
     *
     * @param clockRuns false when marching to a steady state, whose formulas all see the same time
     */
    void step(double time, double step, boolean clockRuns);

    /** Saves or restores what the scheme remembers of earlier steps. */
    default void saveOrLoad(Archive archive) {}

    /** Starts its solvers afresh from the rates as last evaluated; see {@code Checkpoints}. */
    default void resetSolvers() {}

    /** Forgets the earlier steps and its solvers' state, after a step that has been undone. */
    void restart();

    /** Whether the last step was hard to solve, so that a shorter one would serve better. */
    default boolean convergedSlowly() {
        return false;
    }
}
