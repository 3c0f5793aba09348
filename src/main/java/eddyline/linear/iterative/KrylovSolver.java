package eddyline.linear.iterative;

import eddyline.concurrent.Preemption;
import eddyline.linear.LinearSolver;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.Preconditioner;
import eddyline.linear.core.StoppingRule;

/**
 * The base class of preconditioned Krylov methods. They update the residual by recurrence, which drifts from b − Ax, so
 * convergence after a large reduction is checked against the true residual, and the method restarts if need be.
 */
public abstract class KrylovSolver implements LinearSolver {
    /** Below this fraction of its peak, a converged recursive residual is checked against the true one. */
    private static final double TRUSTED_REDUCTION = 1e-4;
    /** Below this fraction of its peak, the recursive residual is only round-off, and is always recomputed. */
    private static final double ROUND_OFF_REDUCTION = 1e-13;

    final SparseMatrix matrix;
    final Preconditioner preconditioner;
    final double[] residual;
    private final StoppingRule stoppingRule;
    private final LinearEquations equations;
    private final int stagesPerIteration;
    private int stages;
    private double reduction;

    /** A stage is one application of the preconditioner. */
    KrylovSolver(LinearEquations equations, Preconditioner preconditioner, int stagesPerIteration) {
        this.preconditioner = preconditioner;
        this.stagesPerIteration = stagesPerIteration;
        matrix = equations.matrix;
        this.equations = equations;
        stoppingRule = new StoppingRule(equations);
        residual = stoppingRule.residual;
    }

    /** Improves {@code x} and {@link #residual} by a stage, counted from the last restart. False on breakdown. */
    abstract boolean advance(int stage, double[] x);

    @Override
    public final void prepare() {
        preconditioner.prepare();
    }

    @Override
    public final Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        stages = 0;
        reduction = 1;
        double first = stoppingRule.begin(b, x, tolerance);
        if (first == 0) {
            return Outcome.SOLVED;
        }
        double peak = first;
        int stage = 0;
        do {
            Preemption.point();
            // No step can remove the incompatible part that round-off adds, and a good preconditioner magnifies it.
            equations.floating.makeCompatible(residual);
            boolean advanced = advance(stage++, x);
            stages++;
            double norm = Vectors.norm(residual, matrix.size);
            peak = Math.max(peak, norm);
            boolean stuck = !advanced && stage == 1;
            boolean doubtful = norm < (stoppingRule.isMet(norm) ? TRUSTED_REDUCTION : ROUND_OFF_REDUCTION) * peak;
            if (!advanced || doubtful) {
                norm = stoppingRule.computeResidual(b, x);
                peak = norm;
                stage = 0;
            }
            reduction = norm / first;
            if (stoppingRule.isMet(norm)) {
                return Outcome.SOLVED;
            }
            if (stuck || stoppingRule.hasDiverged(norm)) {
                return Outcome.FAILED;
            }
        } while (stages / stagesPerIteration < maxIterations);
        return Outcome.REACHED_CAP;
    }

    /** Takes a step along {@code direction}, whose product with the matrix is {@code image}, if it is finite. */
    final boolean step(double length, double[] direction, double[] image, double[] x) {
        if (!Double.isFinite(length) || length == 0) {
            return false;
        }
        Vectors.addScaled(x, length, direction, 0, matrix.size);
        Vectors.addScaled(residual, -length, image, 0, matrix.size);
        return true;
    }

    @Override
    public final int iterations() {
        return Math.ceilDiv(stages, stagesPerIteration);
    }

    /** The last solve's final residual divided by its initial one. */
    public final double reduction() {
        return reduction;
    }
}
