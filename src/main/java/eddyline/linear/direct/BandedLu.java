package eddyline.linear.direct;

import java.util.Arrays;

/**
 * Gaussian elimination of a narrow band. Rows are exchanged only where a pivot is too small, so on a diagonally
 * dominant tridiagonal matrix this is the Thomas algorithm.
 */
final class BandedLu {
    /** Rows are exchanged if the pivot is below this fraction of a candidate. More is safer, but causes fill-in. */
    private static final double PIVOT_THRESHOLD = 0.1;
    /** A pivot below this fraction of its row is round-off, so the matrix is singular. */
    private static final double SINGULAR = 1e-14;

    private final int size;
    private final int halfWidth;
    private final int stride;
    /** Row by row, from halfWidth left of the diagonal to twice that right of it, for the fill-in of row exchanges. */
    private final double[] band;

    private final double[] rowSize;
    private final byte[] exchange;
    private boolean exchanged;

    BandedLu(int size, int halfWidth) {
        this.size = size;
        this.halfWidth = halfWidth;
        stride = 3 * halfWidth + 1;
        band = new double[Math.multiplyExact(size, stride)];
        rowSize = new double[size];
        exchange = new byte[size];
    }

    void clear() {
        Arrays.fill(band, 0);
        Arrays.fill(rowSize, 0);
    }

    void add(int row, int col, double value) {
        band[at(row, col)] += value;
        rowSize[row] += Math.abs(value);
    }

    private int at(int row, int col) {
        return row * stride + col - row + halfWidth;
    }

    /** Factorises in place, leaving the pivots inverted. False if the matrix is singular. */
    boolean factorise() {
        exchanged = false;
        for (int k = 0; k < size; k++) {
            int lastRow = Math.min(k + halfWidth, size - 1);
            choosePivot(k, lastRow);
            if (!(relativeMagnitude(k, k) > SINGULAR)) {
                return false;
            }
            double inverse = 1 / band[at(k, k)];
            band[at(k, k)] = inverse;
            for (int row = k + 1; row <= lastRow; row++) {
                double multiplier = band[at(row, k)] * inverse;
                band[at(row, k)] = multiplier;
                for (int col = k + 1; col <= k + 2 * halfWidth; col++) {
                    band[at(row, col)] -= multiplier * band[at(k, col)];
                }
            }
        }
        return true;
    }

    private double relativeMagnitude(int row, int col) {
        return Math.abs(band[at(row, col)]) / rowSize[row];
    }

    private void choosePivot(int k, int lastRow) {
        int best = k;
        double toBeat = relativeMagnitude(k, k) / PIVOT_THRESHOLD;
        for (int row = k + 1; row <= lastRow && toBeat < 1; row++) {
            if (relativeMagnitude(row, k) > toBeat) {
                best = row;
                toBeat = relativeMagnitude(row, k);
            }
        }
        exchange[k] = (byte) (best - k);
        if (best != k) {
            exchanged = true;
            swap(rowSize, k, best);
            for (int col = k; col <= k + 2 * halfWidth; col++) {
                swap(band, at(k, col), at(best, col));
            }
        }
    }

    private static void swap(double[] values, int a, int b) {
        double held = values[a];
        values[a] = values[b];
        values[b] = held;
    }

    /** Solves in place for the {@code count} rows from {@code first}, which no other row may be coupled to. */
    void solve(int first, int count, double[] y) {
        if (halfWidth == 1 && !exchanged) {
            thomas(first, count, y);
            return;
        }
        for (int k = 0; k < count; k++) {
            swap(y, k, k + exchange[first + k]);
            for (int row = k + 1; row <= Math.min(k + halfWidth, count - 1); row++) {
                y[row] -= band[at(first + row, first + k)] * y[k];
            }
        }
        for (int k = count - 1; k >= 0; k--) {
            int middle = at(first + k, first + k);
            double sum = y[k];
            for (int ahead = Math.min(2 * halfWidth, count - 1 - k); ahead > 0; ahead--) {
                sum -= band[middle + ahead] * y[k + ahead];
            }
            y[k] = sum * band[middle];
        }
    }

    private void thomas(int first, int count, double[] y) {
        double carried = 0;
        for (int k = 0; k < count; k++) {
            carried = y[k] - band[4 * (first + k)] * carried;
            y[k] = carried;
        }
        carried = 0;
        for (int k = count - 1; k >= 0; k--) {
            int middle = 4 * (first + k) + 1;
            carried = y[k] * band[middle] - band[middle + 1] * band[middle] * carried;
            y[k] = carried;
        }
    }
}
