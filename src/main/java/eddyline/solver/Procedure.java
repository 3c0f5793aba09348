package eddyline.solver;

import eddyline.model.Problem;
import eddyline.result.Archive;
import eddyline.result.Balance;
import eddyline.result.Progress;
import eddyline.result.Status;
import eddyline.result.field.FieldSet;
import eddyline.solver.system.EquationSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The course of a run: iterations to a steady state, or steps to an end time. */
interface Procedure {
    /** Takes one iteration or step, and leaves the rates evaluated. */
    Status step();

    /** 0 in a steady run. */
    double time();

    Progress progress();

    /** Read from the solver's own arrays. */
    FieldSet fields();

    Map<String, Balance> balances();

    /** False while a coarser grid is being solved first, when the case's own mesh holds no solution to measure. */
    default boolean isOnOwnMesh() {
        return true;
    }

    /** Why the run ended without converging, if it has. */
    default @Nullable Problem failure() {
        return null;
    }

    /** Adds the likely reason and the remedy to a sentence that says what blew up. */
    Problem explainDivergence(String what);

    long steps();

    /** The length of a time step, or 0 in a steady run. */
    default double timeStep() {
        return 0;
    }

    /** The equations that {@link #fields} come from. */
    EquationSet equationSet();

    /** Whether {@link #resetSolvers} is due. After it, {@link #saveOrLoad} covers all that later steps depend on. */
    default boolean isAtCheckpoint() {
        return steps() % Checkpoints.interval(equationSet()) == 0;
    }

    /** Saves or restores how far the run has come. */
    void saveOrLoad(Archive archive);

    /** Starts every solver afresh from the rates as last evaluated; see {@link Checkpoints}. */
    void resetSolvers();

    /** Winds the clock back over a failed step, whose values have been discarded. */
    default void stepBack() {}
}
