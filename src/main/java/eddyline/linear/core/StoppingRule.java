package eddyline.linear.core;

import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;

/** The stopping rule that all methods share: a small residual, or one that round-off alone explains. */
public final class StoppingRule {
    /** Rows are summed block by block, so that any number of threads gives the same total. */
    private static final int BLOCK = 1024;

    /** A residual that has grown by this factor has no correct digit left, so the solve has diverged. */
    private static final double DIVERGENCE_GROWTH = 1e15;

    /** The largest residual, relative to the right-hand side, that is ever accepted as round-off. */
    private static final double MAX_ROUND_OFF_SHARE = 1e-3;

    /** That limit is raised to this multiple of the first guess's own round-off, which no solve can avoid. */
    private static final double FIRST_GUESS_MARGIN = 10;

    /** b − Ax as of the last {@link #computeResidual}; a method may keep it up to date itself in between. */
    public final double[] residual;

    private final LinearEquations equations;
    private final SparseMatrix matrix;
    private final double[] blockSquares;
    private final double[] blockTermSquares;
    private double target;
    private double roundOff;
    private double largestCredibleRoundOff;
    private double divergenceLimit;

    public StoppingRule(LinearEquations equations) {
        this.equations = equations;
        matrix = equations.matrix;
        residual = new double[matrix.size];
        blockSquares = new double[Math.ceilDiv(matrix.size, BLOCK)];
        blockTermSquares = new double[blockSquares.length];
    }

    /** Starts a solve from a first guess and returns the residual's norm. */
    public double begin(double[] b, double[] x, double tolerance) {
        double reference = Vectors.norm(b, matrix.size);
        double norm = reference;
        if (Vectors.norm(x, matrix.size) == 0) {
            System.arraycopy(b, 0, residual, 0, matrix.size);
            roundOff = 0;
        } else {
            norm = computeResidual(b, x);
        }
        setTarget(reference > 0 ? reference : norm, tolerance);
        largestCredibleRoundOff = Math.max(largestCredibleRoundOff, FIRST_GUESS_MARGIN * roundOff);
        divergenceLimit = Math.max(divergenceLimit, DIVERGENCE_GROWTH * norm);
        return norm;
    }

    /** Sets the target for a solve that has no first guess; {@code reference} is the norm of the right-hand side. */
    public void setTarget(double reference, double tolerance) {
        target = Math.max(tolerance * reference, equations.reduction.incompatibility());
        // With a singular matrix x grows without bound, and so would the round-off that is accepted.
        largestCredibleRoundOff = MAX_ROUND_OFF_SHARE * reference;
        divergenceLimit = DIVERGENCE_GROWTH * reference;
    }

    /** Computes the residual afresh and returns its norm. */
    public double computeResidual(double[] b, double[] x) {
        int blocks = blockSquares.length;
        ParallelLoops.share(blocks, 5 * BLOCK, (_, from, to) -> {
            for (int block = from; block < to; block++) {
                measureBlock(block, b, x);
            }
        });
        roundOff = 4 * Vectors.EPSILON * Math.sqrt(Vectors.sum(blockTermSquares, 0, blocks));
        return Math.sqrt(Vectors.sum(blockSquares, 0, blocks));
    }

    private void measureBlock(int block, double[] b, double[] x) {
        int[] rowStart = matrix.rowStart;
        int[] column = matrix.column;
        double[] value = matrix.value;
        double squares = 0;
        double termSquares = 0;
        int end = Math.min((block + 1) * BLOCK, residual.length);
        for (int row = block * BLOCK; row < end; row++) {
            double sum = b[row];
            double terms = 0;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                double term = value[entry] * x[column[entry]];
                sum -= term;
                terms += Math.abs(term);
            }
            residual[row] = sum;
            squares += sum * sum;
            termSquares += terms * terms;
        }
        blockSquares[block] = squares;
        blockTermSquares[block] = termSquares;
    }

    public boolean isMet(double norm) {
        return isMet(norm, 1);
    }

    /** The same for a method whose own round-off is {@code noise} times that of computing a residual. */
    public boolean isMet(double norm, double noise) {
        return Double.isFinite(norm) && norm <= Math.max(target, Math.min(noise * roundOff, largestCredibleRoundOff));
    }

    public boolean hasDiverged(double norm) {
        return !(norm <= divergenceLimit) || Double.isInfinite(norm);
    }
}
