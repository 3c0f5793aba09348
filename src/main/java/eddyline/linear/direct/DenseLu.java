package eddyline.linear.direct;

import eddyline.concurrent.Preemption;
import eddyline.linear.ParallelLoops;
import eddyline.linear.Vectors;

/**
 * Gaussian elimination on dense rows whose entries are scaled to about 1. Pivots are taken four at a time, so that
 * nearly all the work is a {@link RowUpdate}.
 */
public final class DenseLu {
    private static final int BLOCK = 4;
    private static final int ROWS_AT_ONCE = 16;
    /** From this size on, pivots are eliminated a panel at a time, so that threads can share the trailing update. */
    private static final int LARGE = 240;

    private static final int PANEL = 32;
    /** Threshold pivoting: the diagonal stays the pivot unless it is less than this fraction of the best candidate. */
    private static final double PIVOT_THRESHOLD = 0.25;
    /** A pivot below this fraction of its row counts as zero. Those of a nearly incompressible flow are well above. */
    private static final double SMALLEST_PIVOT = 1e-12;
    /** The fraction of its row that replaces such a pivot. Iterative refinement removes the resulting error. */
    private static final double PERTURBED_PIVOT = 1e-7;

    /** Only a pivot below this is compared with its row, which takes a pass over the row. */
    private static final double SUSPECT_PIVOT = 1e-3;

    private DenseLu() {}

    /**
     * Eliminates the first {@code pivots} unknowns, exchanging only their rows, and {@code order} with them. Leaves
     * the multipliers, U with its diagonal inverted, and the Schur complement. False if the matrix is singular.
     */
    public static boolean eliminate(double[][] rows, int[] order, int pivots, int size) {
        int panel = size < LARGE ? size : PANEL;
        for (int start = 0; start < pivots; start += panel) {
            int stop = Math.min(start + panel, pivots);
            int edge = size < LARGE ? size : stop;
            if (!eliminatePanel(rows, order, start, edge, pivots, size)) {
                return false;
            }
            applyPivots(rows, stop, pivots, start, stop, edge, size);
        }
        applyPivots(rows, pivots, size, 0, pivots, 0, size);
        return true;
    }

    /** Completes the pivot rows from {@code start} to {@code edge}, and the other candidates up to that column. */
    private static boolean eliminatePanel(double[][] rows, int[] order, int start, int edge, int pivots, int size) {
        for (int first = start; first < Math.min(edge, pivots); first += BLOCK) {
            int end = Math.min(first + BLOCK, pivots);
            for (int k = first; k < end; k++) {
                swapInPivot(rows, order, k, pivots);
                for (int earlier = start; earlier < first && edge < size; earlier += BLOCK) {
                    RowUpdate.apply(rows, k, k + 1, earlier, earlier + BLOCK, edge, size);
                }
                if (!pivot(rows, first, k, end, pivots, size)) {
                    return false;
                }
            }
            RowUpdate.apply(rows, end, pivots, first, end, end, edge);
        }
        return true;
    }

    /** Applies the pivots from {@code start} to {@code stop} to some rows, from column {@code left} on. */
    private static void applyPivots(double[][] rows, int top, int bottom, int start, int stop, int left, int size) {
        if (size < LARGE) {
            applyInBundles(rows, top, bottom, start, stop, left, size);
        } else {
            ParallelLoops.share(
                    bottom - top,
                    (stop - start) * (size - left) / BLOCK,
                    (_, from, to) -> applyInBundles(rows, top + from, top + to, start, stop, left, size));
        }
    }

    /** Updates a few rows at a time, so that they stay in the L1 cache while the pivot rows are read. */
    private static void applyInBundles(double[][] rows, int top, int bottom, int start, int stop, int left, int size) {
        for (int row = top; row < bottom; row += ROWS_AT_ONCE) {
            applyToBundle(rows, row, Math.min(row + ROWS_AT_ONCE, bottom), start, stop, left, size);
        }
    }

    private static void applyToBundle(double[][] rows, int top, int bottom, int start, int stop, int left, int size) {
        if (size >= LARGE) {
            Preemption.point();
        }
        for (int first = start; first < stop; first += BLOCK) {
            int end = Math.min(first + BLOCK, stop);
            for (int row = top; row < bottom && first >= left; row++) {
                findMultipliers(rows[row], rows, first, end);
            }
            RowUpdate.apply(rows, top, bottom, first, end, Math.max(end, left), size);
        }
    }

    /** Brings the best pivot for column k, among the rows from k to {@code end}, into row k. */
    static void swapInPivot(double[][] rows, int[] order, int k, int end) {
        int best = k;
        double toBeat = Math.abs(rows[k][k]) / PIVOT_THRESHOLD;
        for (int row = k + 1; row < end; row++) {
            if (Math.abs(rows[row][k]) > toBeat) {
                best = row;
                toBeat = Math.abs(rows[row][k]);
            }
        }
        if (best != k) {
            double[] heldRow = rows[k];
            rows[k] = rows[best];
            rows[best] = heldRow;
            int held = order[k];
            order[k] = order[best];
            order[best] = held;
        }
    }

    /** Completes pivot row k, and eliminates its column from the block's columns of the other candidates. */
    private static boolean pivot(double[][] rows, int first, int k, int end, int pivots, int size) {
        double[] pivotRow = rows[k];
        if (k > first) {
            RowUpdate.apply(rows, k, k + 1, first, k, end, size);
        }
        double pivot = pivotRow[k];
        if (Math.abs(pivot) < SUSPECT_PIVOT && pivots < size) {
            double largest = Vectors.largestMagnitude(pivotRow, k, size);
            pivot = Math.abs(pivot) < SMALLEST_PIVOT * largest
                    ? Math.copySign(PERTURBED_PIVOT * largest, pivot)
                    : pivot;
        }
        if (!(Math.abs(pivot) > 0)) {
            return false;
        }
        double inverse = 1 / pivot;
        pivotRow[k] = inverse;
        for (int row = k + 1; row < pivots; row++) {
            double[] target = rows[row];
            double multiplier = target[k] * inverse;
            target[k] = multiplier;
            for (int col = k + 1; col < end; col++) {
                target[col] -= multiplier * pivotRow[col];
            }
        }
        return true;
    }

    private static void findMultipliers(double[] target, double[][] rows, int first, int end) {
        if (end - first == BLOCK) {
            double[] u0 = rows[first];
            double[] u1 = rows[first + 1];
            double[] u2 = rows[first + 2];
            int k = first;
            double m0 = target[k] * u0[k];
            double m1 = (target[k + 1] - m0 * u0[k + 1]) * u1[k + 1];
            double m2 = (target[k + 2] - m0 * u0[k + 2] - m1 * u1[k + 2]) * u2[k + 2];
            target[k + 3] = (target[k + 3] - m0 * u0[k + 3] - m1 * u1[k + 3] - m2 * u2[k + 3]) * rows[k + 3][k + 3];
            target[k] = m0;
            target[k + 1] = m1;
            target[k + 2] = m2;
            return;
        }
        for (int k = first; k < end; k++) {
            double sum = target[k];
            for (int earlier = first; earlier < k; earlier++) {
                sum -= target[earlier] * rows[earlier][k];
            }
            target[k] = sum * rows[k][k];
        }
    }

    /** Forward and back substitution. {@code y} is given in pivot order, and becomes the solution. */
    public static void substitute(double[][] rows, double[] y) {
        int size = y.length;
        for (int k = 1; k < size; k++) {
            y[k] -= Vectors.dot(rows[k], y, k);
        }
        for (int k = size - 1; k >= 0; k--) {
            y[k] = (y[k] - Vectors.dot(rows[k], y, k + 1, size)) * rows[k][k];
        }
    }
}
