package eddyline.linear.direct;

import eddyline.linear.LinearSolver;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.StoppingRule;

/**
 * The frame of a method that factorises the matrix. Every solution is checked against the equations, and refined
 * with the same factors if small pivots have cost digits; one that cannot be refined shows a singular matrix.
 */
abstract class EliminatingSolver implements LinearSolver {
    private static final int MOST_REFINEMENTS = 30;
    /** The multiple of round-off that is good enough at once, and that is accepted when refinement stalls. */
    private static final double GOOD_NOISE = 4;

    private static final double ACCEPTED_NOISE = 1000;

    final LinearEquations equations;
    /** The reciprocal of the largest magnitude in each row, by which pivots are compared. */
    final double[] rowScale;

    private final StoppingRule convergence;
    private final double[] correction;
    private boolean regular;

    EliminatingSolver(LinearEquations equations) {
        this.equations = equations;
        rowScale = new double[equations.size];
        convergence = new StoppingRule(equations);
        correction = new double[equations.size];
    }

    /** Factorises the anchored matrix; false if it is singular. */
    abstract boolean factorise();

    /** Overwrites {@code x} with what the factors make of {@code b}. */
    abstract void substitute(double[] b, double[] x);

    @Override
    public final void prepare() {
        SparseMatrix matrix = equations.matrix;
        ParallelLoops.share(matrix.size, 10, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                double largest = Vectors.largestMagnitude(matrix.value, matrix.rowStart[row], matrix.rowStart[row + 1]);
                rowScale[row] = largest > 0 ? 1 / largest : 1;
            }
        });
        regular = factorise();
    }

    @Override
    public final Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        if (!regular) {
            return Outcome.FAILED;
        }
        substitute(b, x);
        convergence.aim(Vectors.norm(b, equations.size), Math.min(tolerance, 1e-8));
        double norm = convergence.measure(b, x);
        for (int step = 0; step < MOST_REFINEMENTS && !convergence.isMet(norm, GOOD_NOISE); step++) {
            equations.floating.balance(convergence.residual);
            substitute(convergence.residual, correction);
            Vectors.addScaled(x, 1, correction, 0, equations.size);
            double before = norm;
            norm = convergence.measure(b, x);
            if (!(norm < 0.7 * before)) {
                break;
            }
        }
        return convergence.isMet(norm, ACCEPTED_NOISE) ? Outcome.SOLVED : Outcome.FAILED;
    }

    @Override
    public final int iterations() {
        return 1;
    }
}
