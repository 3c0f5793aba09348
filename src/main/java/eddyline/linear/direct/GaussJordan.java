package eddyline.linear.direct;

import eddyline.concurrent.Preemption;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import java.util.Arrays;

/** Inverts the dense matrix in place, with partial pivoting; a solve is then one multiplication. */
public final class GaussJordan extends EliminatingSolver {
    /** The work grows as the cube of the size; at this size the dense inverse takes 50 MB. */
    public static final int LARGEST_SIZE = 2500;

    private final double[][] inverse;
    /** The equation that each step took as its pivot row. */
    private final int[] pivotEquation;

    private final double[] permuted;

    public GaussJordan(LinearEquations equations) {
        super(equations);
        inverse = new double[equations.size][equations.size];
        pivotEquation = new int[equations.size];
        permuted = new double[equations.size];
    }

    @Override
    boolean factorise() {
        SparseMatrix matrix = equations.matrix;
        int n = matrix.size;
        for (int row = 0; row < n; row++) {
            Arrays.fill(inverse[row], 0);
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                inverse[row][matrix.column[entry]] = matrix.value[entry] * rowScale[row];
            }
            inverse[row][row] = equations.anchoredDiagonal(row) * rowScale[row];
            pivotEquation[row] = row;
        }
        for (int k = 0; k < n; k++) {
            Preemption.point();
            DenseLu.swapInPivot(inverse, pivotEquation, k, n);
            double[] pivotRow = inverse[k];
            double pivot = pivotRow[k];
            if (!(Math.abs(pivot) > 0)) {
                return false;
            }
            // Column k of the matrix is used up, and that of the inverse takes its place.
            pivotRow[k] = 1;
            Vectors.scale(pivotRow, 1 / pivot, n);
            for (int row = 0; row < n; row++) {
                double multiplier = inverse[row][k];
                if (row != k && multiplier != 0) {
                    inverse[row][k] = 0;
                    Vectors.addScaled(inverse[row], -multiplier, pivotRow, 0, n);
                }
            }
        }
        return true;
    }

    @Override
    void substitute(double[] b, double[] x) {
        for (int k = 0; k < permuted.length; k++) {
            permuted[k] = b[pivotEquation[k]] * rowScale[pivotEquation[k]];
        }
        for (int row = 0; row < permuted.length; row++) {
            x[row] = Vectors.dot(inverse[row], permuted, permuted.length);
        }
    }

    @Override
    public SolverKind kind() {
        return SolverKind.GAUSS_JORDAN;
    }
}
