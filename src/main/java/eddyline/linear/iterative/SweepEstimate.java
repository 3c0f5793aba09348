package eddyline.linear.iterative;

import eddyline.linear.Lattice;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;

/** Guesses, to within a small factor on an even mesh, how many sweeps a stationary method needs for six digits. */
public final class SweepEstimate {
    /** A row whose sum exceeds this fraction of its diagonal counts as having a fixed value beside it. */
    private static final double FIXED_ROW_SUM = 0.1;

    /** The gap that is assumed when every row has one; it scales with the square of their share. */
    private static final double FIXED_ROW_GAP = 0.3;

    private SweepEstimate() {}

    public static double of(SolverKind kind, LinearEquations equations) {
        // One minus the factor by which Jacobi damps the slowest error.
        double gap = Math.min(1, diffusiveGap(equations) + convectiveGap(equations));
        double rate = switch (kind) {
            case GAUSS_SEIDEL -> 2 * gap;
            case SOR -> 2 * Math.sqrt(2 * gap);
            case LINE_GAUSS_SEIDEL -> equations.isLine() ? Double.POSITIVE_INFINITY : 8 * gap;
            default -> gap;
        };
        return Math.max(1, Math.log(1e6) / rate);
    }

    /**
     * The spectral gap due to diffusion. The slowest error is a half wave along the mesh, or between rows with a fixed
     * value: if a share s of the rows have one, they lie about 1/s cells apart. Storage damps all errors alike.
     */
    private static double diffusiveGap(LinearEquations equations) {
        SparseMatrix matrix = equations.matrix;
        Lattice lattice = equations.layout.lattice;
        double span = lattice == null ? Math.sqrt(matrix.size) : lattice.count(lattice.longestAxis());
        double fixedRows = 0;
        for (int row = 0; row < matrix.size; row++) {
            double rowSum = Vectors.sum(matrix.value, matrix.rowStart[row], matrix.rowStart[row + 1]);
            fixedRows += !equations.isolated[row] && rowSum > FIXED_ROW_SUM * equations.diagonal[row] ? 1 : 0;
        }
        double share = fixedRows / matrix.size;
        return Math.max(Math.PI * Math.PI / (2 * span * span), FIXED_ROW_GAP * share * share)
                + Math.max(0, 1 - equations.offDiagonalRatio());
    }

    /** The gap due to convection: how far the geometric mean of a(i,j) and a(j,i) is below their arithmetic mean. */
    private static double convectiveGap(LinearEquations equations) {
        SparseMatrix matrix = equations.matrix;
        int[] mirror = equations.mirrorCursor();
        double geometric = 0;
        double arithmetic = 0;
        for (int row = 0; row < matrix.size && !equations.isSymmetric(); row++) {
            for (int entry = matrix.diagonal[row] + 1; entry < matrix.rowStart[row + 1]; entry++) {
                double upper = Math.abs(matrix.value[entry]);
                double lower = Math.abs(matrix.value[mirror[matrix.column[entry]]++]);
                geometric += Math.sqrt(upper * lower);
                arithmetic += (upper + lower) / 2;
            }
        }
        return arithmetic > 0 ? 1 - geometric / arithmetic : 0;
    }
}
