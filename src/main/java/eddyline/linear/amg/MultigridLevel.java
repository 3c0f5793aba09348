package eddyline.linear.amg;

import eddyline.concurrent.Preemption;
import eddyline.linear.SparseMatrix;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.SparseRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One level of a multigrid hierarchy, and the V-cycle from it down: a forward Gauss-Seidel sweep, the coarse
 * correction, and a backward sweep.
 */
final class MultigridLevel {
    /** Coarsening stops when a level would keep more than this fraction of the unknowns, and so save little. */
    private static final double MAX_COARSE_FRACTION = 0.9;

    final SparseRows matrix;
    /** Zero where a floating region has shrunk to one unknown, whose value is arbitrary. */
    final double[] inverseDiagonal;
    /** The rows that lie in floating regions. */
    final boolean[] isFloating;

    private final int[] diagonal;
    private @Nullable CoarseLevel next;

    private static final class CoarseLevel {
        final SparseRows interpolation;
        final MultigridLevel level;
        final double[] b;
        final double[] x;

        CoarseLevel(SparseRows interpolation, MultigridLevel level) {
            this.interpolation = interpolation;
            this.level = level;
            b = new double[interpolation.columns];
            x = new double[interpolation.columns];
        }
    }

    MultigridLevel(SparseRows matrix, int[] diagonal, boolean[] isFloating) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.isFloating = isFloating;
        inverseDiagonal = new double[matrix.rows];
        invertDiagonal();
    }

    /** The finest level, which shares the values of the matrix. */
    static MultigridLevel of(LinearEquations equations) {
        SparseMatrix matrix = equations.matrix;
        return new MultigridLevel(
                new SparseRows(matrix.size, matrix.rowStart, matrix.column, matrix.value),
                matrix.diagonal,
                new boolean[matrix.size]);
    }

    void invertDiagonal() {
        for (int row = 0; row < matrix.rows; row++) {
            double value = matrix.value[diagonal[row]];
            inverseDiagonal[row] = value > 0 ? 1 / value : 0;
        }
    }

    /** Builds the levels below, down to one that smoothing alone solves. */
    void coarsen() {
        Preemption.point();
        next = null;
        SparseRows interpolation = Interpolation.to(this);
        if (interpolation.columns > 0 && interpolation.columns <= MAX_COARSE_FRACTION * matrix.rows) {
            Preemption.point();
            next = new CoarseLevel(interpolation, GalerkinProduct.coarser(this, interpolation));
            next.level.coarsen();
        }
    }

    /** Overwrites {@code x} with the result of one cycle from zero. */
    void cycle(double[] b, double[] x) {
        sweepForwardFromZero(b, x);
        CoarseLevel coarse = next;
        if (coarse != null) {
            restrictResidual(x, coarse.interpolation, coarse.b);
            coarse.level.cycle(coarse.b, coarse.x);
            correct(x, coarse.interpolation, coarse.x);
        }
        sweepBackward(b, x);
    }

    private void sweepForwardFromZero(double[] b, double[] x) {
        int[] start = matrix.start;
        int[] column = matrix.column;
        double[] value = matrix.value;
        for (int row = 0; row < matrix.rows; row++) {
            double sum = b[row];
            for (int entry = start[row]; entry < diagonal[row]; entry++) {
                sum -= value[entry] * x[column[entry]];
            }
            x[row] = sum * inverseDiagonal[row];
        }
    }

    /** After the forward sweep, only the entries above the diagonal leave a residual. */
    private void restrictResidual(double[] x, SparseRows interpolation, double[] coarseB) {
        int[] start = matrix.start;
        int[] column = matrix.column;
        double[] value = matrix.value;
        Arrays.fill(coarseB, 0);
        for (int row = 0; row < matrix.rows; row++) {
            double residual = 0;
            for (int entry = diagonal[row] + 1; entry < start[row + 1]; entry++) {
                residual -= value[entry] * x[column[entry]];
            }
            for (int entry = interpolation.start[row]; entry < interpolation.start[row + 1]; entry++) {
                coarseB[interpolation.column[entry]] += interpolation.value[entry] * residual;
            }
        }
    }

    private static void correct(double[] x, SparseRows interpolation, double[] coarseX) {
        for (int row = 0; row < interpolation.rows; row++) {
            double sum = x[row];
            for (int entry = interpolation.start[row]; entry < interpolation.start[row + 1]; entry++) {
                sum += interpolation.value[entry] * coarseX[interpolation.column[entry]];
            }
            x[row] = sum;
        }
    }

    private void sweepBackward(double[] b, double[] x) {
        int[] start = matrix.start;
        int[] column = matrix.column;
        double[] value = matrix.value;
        for (int row = matrix.rows - 1; row >= 0; row--) {
            double sum = b[row];
            for (int entry = start[row]; entry < diagonal[row]; entry++) {
                sum -= value[entry] * x[column[entry]];
            }
            // The value just computed comes last, so that the rest need not wait for it.
            for (int entry = start[row + 1] - 1; entry > diagonal[row]; entry--) {
                sum -= value[entry] * x[column[entry]];
            }
            x[row] = sum * inverseDiagonal[row];
        }
    }
}
