package eddyline.linear.iterative;

import eddyline.linear.SparseMatrix;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.Preconditioner;

/**
 * The factorisation (D + L) D⁻¹ (D + U) that keeps the matrix's own L and U and matches its diagonal. On a five-point
 * stencil this is ILU(0), and incomplete Cholesky if the matrix is symmetric.
 */
public final class IncompleteLu implements Preconditioner {
    /** A pivot below this fraction of its diagonal has broken down, and is replaced by the diagonal. */
    private static final double SMALLEST_PIVOT = 1e-12;

    private final LinearEquations equations;
    private final double[] inversePivot;

    public IncompleteLu(LinearEquations equations) {
        this.equations = equations;
        inversePivot = new double[equations.size];
    }

    @Override
    public void prepare() {
        SparseMatrix matrix = equations.matrix;
        int[] mirror = equations.mirrorCursor();
        System.arraycopy(equations.diagonal, 0, inversePivot, 0, matrix.size);
        for (int row = 0; row < matrix.size; row++) {
            double pivot = inversePivot[row] + equations.floating.anchoring(row);
            double own = equations.diagonal[row];
            double inverse = equations.isolated[row] ? 0 : 1 / (pivot > SMALLEST_PIVOT * own ? pivot : own);
            inversePivot[row] = inverse;
            for (int entry = matrix.diagonal[row] + 1; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                inversePivot[col] -= matrix.value[entry] * matrix.value[mirror[col]++] * inverse;
            }
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        SparseMatrix matrix = equations.matrix;
        int[] column = matrix.column;
        double[] value = matrix.value;
        for (int row = 0; row < matrix.size; row++) {
            double sum = r[row];
            for (int entry = matrix.rowStart[row]; entry < matrix.diagonal[row]; entry++) {
                sum -= value[entry] * z[column[entry]];
            }
            z[row] = sum * inversePivot[row];
        }
        for (int row = matrix.size - 1; row >= 0; row--) {
            double sum = 0;
            for (int entry = matrix.rowStart[row + 1] - 1; entry > matrix.diagonal[row]; entry--) {
                sum += value[entry] * z[column[entry]];
            }
            z[row] -= sum * inversePivot[row];
        }
    }
}
