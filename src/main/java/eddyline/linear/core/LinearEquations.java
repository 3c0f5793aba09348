package eddyline.linear.core;

import eddyline.linear.Layout;
import eddyline.linear.SparseMatrix;

/**
 * A matrix with its layout and the properties of its values, such as symmetry and diagonal dominance. An isolated row
 * has only a diagonal entry: its unknown is known at once, so couplings to it move to the right-hand side.
 */
public final class LinearEquations {
    /** The relative difference between a(i,j) and a(j,i) that is put down to round-off in assembly. */
    private static final double SYMMETRY_TOLERANCE = 1e-10;

    public final SparseMatrix matrix;
    public final Layout layout;
    public final int size;
    public final double[] diagonal;
    public final boolean[] isolated;
    public final FloatingRegions floating;
    final RightHandSideReduction reduction;

    private final int[] cursor;
    private boolean symmetric;
    private double offDiagonalRatio;

    public LinearEquations(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        this.layout = layout;
        size = matrix.size;
        diagonal = new double[size];
        isolated = new boolean[size];
        cursor = new int[size];
        floating = new FloatingRegions(diagonal, layout.floatingRegion);
        reduction = new RightHandSideReduction(diagonal, floating);
    }

    /** Analyses the matrix's current values. */
    public void prepare() {
        offDiagonalRatio = 0;
        for (int row = 0; row < size; row++) {
            analyseRow(row);
        }
        reduction.prepare(matrix, isolated);
        symmetric = checkSymmetry();
        floating.prepare(matrix, symmetric);
    }

    private void analyseRow(int row) {
        int middle = matrix.diagonal[row];
        double others = 0;
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            others += entry == middle ? 0 : Math.abs(matrix.value[entry]);
        }
        double own = matrix.value[middle];
        diagonal[row] = own;
        isolated[row] = others == 0;
        if (others != 0 && !(others <= offDiagonalRatio * own)) {
            offDiagonalRatio = own > 0 ? Math.max(offDiagonalRatio, others / own) : Double.POSITIVE_INFINITY;
        }
    }

    private boolean checkSymmetry() {
        int[] mirror = mirrorCursor();
        for (int row = 0; row < size; row++) {
            for (int entry = matrix.diagonal[row] + 1; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                double upper = matrix.value[entry];
                double lower = matrix.value[mirror[col]++];
                if (Math.abs(upper - lower) > SYMMETRY_TOLERANCE * Math.abs(upper)
                        && !isolated[row]
                        && !isolated[col]) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * A shared cursor, rewound. For a loop that visits every entry (row, col) above the diagonal in order, {@code
     * cursor[col]++} is the slot of (col, row).
     */
    public int[] mirrorCursor() {
        System.arraycopy(matrix.rowStart, 0, cursor, 0, size);
        return cursor;
    }

    /** Whether the unknowns are a single row or column of a lattice. */
    public boolean isLine() {
        return layout.lattice != null && layout.lattice.isOneLine();
    }

    public boolean isSymmetric() {
        return symmetric;
    }

    /** The largest ratio of a row's off-diagonal magnitudes to its diagonal: at most 1 under diagonal dominance. */
    public double offDiagonalRatio() {
        return offDiagonalRatio;
    }

    /** The diagonal entry of the nonsingular matrix that anchoring makes of this one. */
    public double anchoredDiagonal(int row) {
        return diagonal[row] + floating.anchoring(row);
    }
}
