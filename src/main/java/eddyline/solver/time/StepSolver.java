package eddyline.solver.time;

import eddyline.model.Direction;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.fv.OdeState;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.segregated.FlowIteration;
import eddyline.solver.segregated.OuterIteration;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Iterates the equations of one implicit step, once their time terms are set. */
public final class StepSolver {
    /** The default cap on a step's iterations, and the count from which the next automatic step is shortened. */
    private static final int USUAL_MOST_ITERATIONS = 300;

    private static final int MANY_ITERATIONS = 60;
    /**
     * The {@code RunReport} topic for a step that was so far from converged that the run does not count as finished.
     */
    public static final String UNSOLVED_STEP = "unsolved step";

    /** A step that ends above this residual is reported under that topic, and one below it only warned of. */
    private static final double UNSOLVED_RESIDUAL = 1e-3;

    private static final String KEY = "numerics.max_iterations";

    private final EquationSet equationSet;
    private final OuterIteration iteration;
    private final int mostIterations;
    private final @Nullable Direction lines;
    private int iterations;

    StepSolver(EquationSet equationSet, @Nullable FlowIteration flow, @Nullable Direction lines) {
        this.equationSet = equationSet;
        this.lines = lines;
        iteration = new OuterIteration(equationSet, flow, equationSet.numerics.tolerance(), lines);
        mostIterations = equationSet.numerics.isSteady
                ? USUAL_MOST_ITERATIONS
                : equationSet.numerics.maxIterations(USUAL_MOST_ITERATIONS);
    }

    /** Solves for the values at a time, and takes the time terms off the states again. */
    void solve(double time, List<OdeState> states) {
        iteration.restart();
        equationSet.evaluate(time, lines);
        for (iterations = 0; iterations < mostIterations && !iteration.isConverged(); iterations++) {
            iteration.iterate(time);
            if (Double.isNaN(iteration.worst())) {
                break;
            }
        }
        if (!iteration.isConverged() && !equationSet.numerics.isSteady) {
            reportUnconverged(time);
        }
        if (!iteration.isFlowSettled()) {
            iteration.finishFlow(time);
        }
        for (ScalarEquation equation : equationSet.cellEquations) {
            equation.balance.totals.solveTimeTerm();
        }
        states.forEach(OdeState::endStep);
    }

    private void reportUnconverged(double time) {
        String cause = "The step to t = " + MessageText.number(time) + " stopped after " + iterations
                + " iterations with a residual of " + MessageText.number(iteration.worst())
                + ", above the tolerance of "
                + MessageText.number(equationSet.numerics.tolerance()) + "; later steps may have too.";
        Problem warning = Problem.warning(
                ProblemCode.STEP_NOT_CONVERGED, KEY, cause, "Shorten time.step, or allow more iterations.");
        // A user who caps the iterations expects unconverged steps. Otherwise the run must not count as finished.
        boolean isUnsolved = iteration.worst() > UNSOLVED_RESIDUAL && !equationSet.numerics.hasMaxIterations();
        equationSet.report.warn(isUnsolved ? UNSOLVED_STEP : KEY, warning);
    }

    boolean convergedSlowly() {
        return iterations >= Math.min(MANY_ITERATIONS, mostIterations) && !equationSet.numerics.hasMaxIterations();
    }
}
