package eddyline.linear;

import java.util.Arrays;

/**
 * A matrix, its layout, and what one look at its values tells. An isolated row has nothing but a diagonal: its
 * unknown is known at once, so couplings to it count as part of the right-hand side.
 */
final class Equations {
    final SparseMatrix matrix;
    final Layout layout;
    final int size;
    final double[] diagonal;
    final boolean[] isolated;
    final FloatingRegions floating;

    private final int[] cursor;
    private int[] isolatedRows = new int[0];
    /** The isolated rows that other rows refer to. */
    private int[] fixedRows = new int[0];

    private int isolatedCount;
    private int fixedCount;
    private boolean symmetric;
    private double coupling;
    private double removedImbalance;

    Equations(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        this.layout = layout;
        size = matrix.size;
        diagonal = new double[size];
        isolated = new boolean[size];
        cursor = new int[size];
        floating = new FloatingRegions(matrix, diagonal, layout.floatingRegion);
    }

    /** Takes in the matrix's present values. */
    void prepare() {
        isolatedCount = 0;
        coupling = 0;
        for (int row = 0; row < size; row++) {
            surveyRow(row);
        }
        fixedCount = 0;
        for (int k = 0; k < isolatedCount; k++) {
            if (isReferredTo(isolatedRows[k])) {
                fixedRows = withElement(fixedRows, fixedCount++, isolatedRows[k]);
            }
        }
        symmetric = checkSymmetry();
        floating.prepare(symmetric);
    }

    private void surveyRow(int row) {
        int middle = matrix.diagonal[row];
        double others = 0;
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            others += entry == middle ? 0 : Math.abs(matrix.value[entry]);
        }
        double own = matrix.value[middle];
        diagonal[row] = own;
        isolated[row] = others == 0;
        if (others == 0) {
            isolatedRows = withElement(isolatedRows, isolatedCount++, row);
        } else if (!(others <= coupling * own)) {
            coupling = own > 0 ? Math.max(coupling, others / own) : Double.POSITIVE_INFINITY;
        }
    }

    private static int[] withElement(int[] list, int index, int element) {
        int[] roomy = index < list.length ? list : Arrays.copyOf(list, 2 * index + 16);
        roomy[index] = element;
        return roomy;
    }

    private boolean isReferredTo(int row) {
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            int other = matrix.column[entry];
            if (!isolated[other] && matrix.value[matrix.slot(other, row)] != 0) {
                return true;
            }
        }
        return false;
    }

    private boolean checkSymmetry() {
        int[] mirror = mirrorCursor();
        for (int row = 0; row < size; row++) {
            for (int entry = matrix.diagonal[row] + 1; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                double upper = matrix.value[entry];
                double lower = matrix.value[mirror[col]++];
                if (Math.abs(upper - lower) > 1e-10 * Math.abs(upper) && !isolated[row] && !isolated[col]) {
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
    int[] mirrorCursor() {
        System.arraycopy(matrix.rowStart, 0, cursor, 0, size);
        return cursor;
    }

    /** Whether the unknowns are a single row or column of a lattice. */
    boolean isLine() {
        return layout.lattice != null && (layout.lattice.nx == 1 || layout.lattice.ny == 1);
    }

    boolean isSymmetric() {
        return symmetric;
    }

    /** The largest ratio of a row's off-diagonal magnitudes to its diagonal: at most 1 under diagonal dominance. */
    double coupling() {
        return coupling;
    }

    /** The diagonal entry of the regular matrix that stands in for this one. */
    double anchoredDiagonal(int row) {
        return diagonal[row] + floating.anchoring(row);
    }

    /** Fills {@code b} with the compatible right-hand side of the system in which isolated unknowns are zero. */
    void reduce(double[] rhs, double[] b, double[] x) {
        System.arraycopy(rhs, 0, b, 0, size);
        for (int k = 0; k < fixedCount; k++) {
            int row = fixedRows[k];
            double known = isolatedValue(rhs, row);
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                int other = matrix.column[entry];
                b[other] -= matrix.value[matrix.slot(other, row)] * known;
            }
        }
        for (int k = 0; k < isolatedCount; k++) {
            b[isolatedRows[k]] = 0;
            x[isolatedRows[k]] = 0;
        }
        removedImbalance = floating.balance(b);
    }

    /** The residual that no solution can remove: the round-off of making the last right-hand side compatible. */
    double incompatibility() {
        return 64 * Vectors.EPSILON * removedImbalance;
    }

    /** Gives the isolated unknowns their values. */
    void restore(double[] rhs, double[] x) {
        for (int k = 0; k < isolatedCount; k++) {
            x[isolatedRows[k]] = isolatedValue(rhs, isolatedRows[k]);
        }
    }

    private double isolatedValue(double[] rhs, int row) {
        return floating.regionOf(row) < 0 ? rhs[row] / diagonal[row] : 0;
    }
}
