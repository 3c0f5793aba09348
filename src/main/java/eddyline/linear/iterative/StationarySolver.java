package eddyline.linear.iterative;

import eddyline.concurrent.Preemption;
import eddyline.linear.LinearSolver;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.StoppingRule;

/** Repeats one sweep until the residual is small. */
abstract class StationarySolver implements LinearSolver {
    final LinearEquations equations;
    final StoppingRule stoppingRule;
    private int sweeps;

    StationarySolver(LinearEquations equations) {
        this.equations = equations;
        stoppingRule = new StoppingRule(equations);
    }

    /** Improves {@code x}, whose residual is in {@link #stoppingRule}. */
    abstract void sweep(double[] b, double[] x);

    /** How much the sweeps amplify round-off. */
    double noise() {
        return 1;
    }

    @Override
    public final Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        sweeps = 0;
        if (stoppingRule.begin(b, x, tolerance) == 0) {
            return Outcome.SOLVED;
        }
        do {
            Preemption.point();
            sweep(b, x);
            sweeps++;
            double norm = stoppingRule.computeResidual(b, x);
            if (stoppingRule.hasDiverged(norm)) {
                return Outcome.FAILED;
            }
            if (stoppingRule.isMet(norm, noise())) {
                return Outcome.SOLVED;
            }
        } while (sweeps < maxIterations);
        return Outcome.REACHED_CAP;
    }

    @Override
    public final int iterations() {
        return sweeps;
    }
}
