package eddyline.linear.direct;

/**
 * A front's part of L and U. Substitution is limited by memory bandwidth, so the entries of a whole subtree lie in one
 * array in the order in which they are read: L in groups of four columns from the first, then U in groups of four rows
 * from the last, with the diagonal inverted. Pivots left over from the groups are stored singly.
 */
final class FrontFactors {
    static final double[] EMPTY = {};
    private static final int LARGEST_ARRAY = 1 << 28;

    private double[] entries = EMPTY;
    private int lowerStart;
    private int upperStart;

    /** Allocates the factors of a front that has none yet; optionally its subtree's too, if they fit in one array. */
    static void reserve(Front front, boolean withSubtree) {
        if (front.factors.entries.length == 0) {
            boolean whole = withSubtree && front.subtreeEntries <= LARGEST_ARRAY;
            double[] entries = new double[whole ? (int) front.subtreeEntries : front.entries()];
            place(front, whole, entries, new int[] {0, entries.length});
        }
    }

    /** L fills the free range from its start and U from its end, since U's fronts are read in the opposite order. */
    private static void place(Front front, boolean withSubtree, double[] entries, int[] free) {
        for (int k = 0; withSubtree && k < front.children.length; k++) {
            place(front.children[k], true, entries, free);
        }
        int lower = (front.entries() - front.pivots) / 2;
        front.factors.entries = entries;
        front.factors.lowerStart = free[0];
        free[0] += lower;
        free[1] -= lower + front.pivots;
        front.factors.upperStart = free[1];
    }

    /** Copies in what {@link DenseLu#eliminate} has left. */
    void store(double[][] rows, int pivots, int size) {
        int grouped = pivots - pivots % 4;
        int at = lowerStart;
        for (int k = 0; k < grouped; k += 4) {
            at = storeFourColumns(rows, k, size, at);
        }
        for (int k = grouped; k < pivots; k++) {
            for (int row = k + 1; row < size; row++) {
                entries[at++] = rows[row][k];
            }
        }
        at = upperStart;
        for (int k = pivots - 1; k >= grouped; k--) {
            System.arraycopy(rows[k], k, entries, at, size - k);
            at += size - k;
        }
        for (int k = grouped - 4; k >= 0; k -= 4) {
            at = storeFourRows(rows, k, size, at);
        }
    }

    private int storeFourColumns(double[][] rows, int k, int size, int start) {
        double[] l = entries;
        l[start] = rows[k + 1][k];
        l[start + 1] = rows[k + 2][k];
        l[start + 2] = rows[k + 2][k + 1];
        l[start + 3] = rows[k + 3][k];
        l[start + 4] = rows[k + 3][k + 1];
        l[start + 5] = rows[k + 3][k + 2];
        int base = start + 6 - 4 * (k + 4);
        for (int row = k + 4; row < size; row++) {
            double[] source = rows[row];
            int at = base + 4 * row;
            l[at] = source[k];
            l[at + 1] = source[k + 1];
            l[at + 2] = source[k + 2];
            l[at + 3] = source[k + 3];
        }
        return base + 4 * size;
    }

    private int storeFourRows(double[][] rows, int k, int size, int start) {
        double[] u = entries;
        double[] a = rows[k];
        double[] b = rows[k + 1];
        double[] c = rows[k + 2];
        double[] d = rows[k + 3];
        int base = start - 4 * (k + 4);
        for (int col = k + 4; col < size; col++) {
            int at = base + 4 * col;
            u[at] = a[col];
            u[at + 1] = b[col];
            u[at + 2] = c[col];
            u[at + 3] = d[col];
        }
        int at = base + 4 * size;
        for (int row = k + 3; row >= k; row--) {
            for (int col = k + 3; col >= row; col--) {
                u[at++] = rows[row][col];
            }
        }
        return at;
    }

    /** This front's part of solving L y = b, in place. */
    void forward(double[] y, int pivots, int size) {
        int at = lowerStart;
        int k = 0;
        for (; k + 3 < pivots; k += 4) {
            at = forwardFour(y, k, size, at);
        }
        for (; k < pivots; k++) {
            int base = at - k - 1;
            double known = y[k];
            for (int row = k + 1; row < size; row++) {
                y[row] -= entries[base + row] * known;
            }
            at = base + size;
        }
    }

    private int forwardFour(double[] y, int k, int size, int start) {
        double[] l = entries;
        double y0 = y[k];
        double y1 = y[k + 1] - l[start] * y0;
        double y2 = y[k + 2] - l[start + 1] * y0 - l[start + 2] * y1;
        double y3 = y[k + 3] - l[start + 3] * y0 - l[start + 4] * y1 - l[start + 5] * y2;
        y[k + 1] = y1;
        y[k + 2] = y2;
        y[k + 3] = y3;
        int base = start + 6 - 4 * (k + 4);
        for (int row = k + 4; row < size; row++) {
            int at = base + 4 * row;
            y[row] -= (l[at] * y0 + l[at + 1] * y1) + (l[at + 2] * y2 + l[at + 3] * y3);
        }
        return base + 4 * size;
    }

    /** This front's part of solving U x = y, in place, once the border is known. */
    void backward(double[] x, int pivots, int size) {
        int at = upperStart;
        int k = pivots;
        while (k % 4 != 0) {
            k--;
            int base = at - k;
            double sum = x[k];
            for (int col = k + 1; col < size; col++) {
                sum -= entries[base + col] * x[col];
            }
            x[k] = sum * entries[at];
            at = base + size;
        }
        for (k -= 4; k >= 0; k -= 4) {
            at = backwardFour(x, k, size, at);
        }
    }

    private int backwardFour(double[] x, int k, int size, int start) {
        double[] u = entries;
        double sum0 = x[k];
        double sum1 = x[k + 1];
        double sum2 = x[k + 2];
        double sum3 = x[k + 3];
        int base = start - 4 * (k + 4);
        for (int col = k + 4; col < size; col++) {
            int at = base + 4 * col;
            double known = x[col];
            sum0 -= u[at] * known;
            sum1 -= u[at + 1] * known;
            sum2 -= u[at + 2] * known;
            sum3 -= u[at + 3] * known;
        }
        int at = base + 4 * size;
        double x3 = sum3 * u[at];
        double x2 = (sum2 - u[at + 1] * x3) * u[at + 2];
        double x1 = (sum1 - u[at + 3] * x3 - u[at + 4] * x2) * u[at + 5];
        x[k] = (sum0 - u[at + 6] * x3 - u[at + 7] * x2 - u[at + 8] * x1) * u[at + 9];
        x[k + 1] = x1;
        x[k + 2] = x2;
        x[k + 3] = x3;
        return at + 10;
    }
}
