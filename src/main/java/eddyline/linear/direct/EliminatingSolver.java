package eddyline.linear.direct;

import eddyline.linear.LinearSolver;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.StoppingRule;

/**
 * The base class of the direct methods. Every solution is checked against the equations, and improved by iterative
 * refinement if small pivots have cost digits. If refinement fails, the matrix is taken to be singular.
 */
abstract class EliminatingSolver implements LinearSolver {
    private static final int MOST_REFINEMENTS = 30;
    /** The residual, in multiples of round-off, that ends refinement, and that is still accepted if it stalls. */
    private static final double GOOD_NOISE = 4;

    private static final double ACCEPTED_NOISE = 1000;

    /** A direct solve is refined at least to this relative residual, whatever tolerance is asked for. */
    private static final double LOOSEST_TOLERANCE = 1e-8;

    /** Refinement has stalled when a step leaves more than this fraction of the residual. */
    private static final double STALL_RATIO = 0.7;

    final LinearEquations equations;
    /** The reciprocal of the largest magnitude in each row, by which pivots are compared. */
    final double[] rowScale;

    private final StoppingRule stoppingRule;
    private final double[] correction;
    private boolean nonsingular;

    EliminatingSolver(LinearEquations equations) {
        this.equations = equations;
        rowScale = new double[equations.size];
        stoppingRule = new StoppingRule(equations);
        correction = new double[equations.size];
    }

    /** Factorises the anchored matrix; false if it is singular. */
    abstract boolean factorise();

    /** Solves with the factors, overwriting {@code x}. */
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
        nonsingular = factorise();
    }

    @Override
    public final Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        if (!nonsingular) {
            return Outcome.FAILED;
        }
        substitute(b, x);
        stoppingRule.setTarget(Vectors.norm(b, equations.size), Math.min(tolerance, LOOSEST_TOLERANCE));
        double norm = stoppingRule.computeResidual(b, x);
        for (int step = 0; step < MOST_REFINEMENTS && !stoppingRule.isMet(norm, GOOD_NOISE); step++) {
            equations.floating.makeCompatible(stoppingRule.residual);
            substitute(stoppingRule.residual, correction);
            Vectors.addScaled(x, 1, correction, 0, equations.size);
            double before = norm;
            norm = stoppingRule.computeResidual(b, x);
            if (!(norm < STALL_RATIO * before)) {
                break;
            }
        }
        return stoppingRule.isMet(norm, ACCEPTED_NOISE) ? Outcome.SOLVED : Outcome.FAILED;
    }

    @Override
    public final int iterations() {
        return 1;
    }
}
