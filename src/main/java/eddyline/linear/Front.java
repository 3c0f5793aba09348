package eddyline.linear;

/**
 * One dense step of the multifrontal method: some pivots, consecutive in the elimination order, and the later
 * unknowns that they are coupled to by then. It keeps its part of the factors.
 */
final class Front {
    final int first;
    final int pivots;
    /** The places of the later unknowns in the elimination order, ascending. */
    final int[] border;

    final int size;
    final Front[] children;
    /** Where each unknown of the border is in the parent front. */
    final int[] inParent;

    /** The pivot equations, from 0, in the order that pivoting gave them. */
    final int[] equation;
    /** For each pivot in turn, its column of L below the diagonal. */
    private final double[] lower;
    /** For each pivot from the last to the first, its inverse and then its row of U. */
    private final double[] upper;

    Front(int first, int pivots, int[] border, Front[] children) {
        this.first = first;
        this.pivots = pivots;
        this.border = border;
        this.children = children;
        size = pivots + border.length;
        inParent = new int[border.length];
        equation = new int[pivots];
        lower = new double[pivots * border.length + pivots * (pivots - 1) / 2];
        upper = new double[lower.length + pivots];
    }

    /** Row {@code i} of column {@code k} of L is at this plus i. */
    private int lowerBase(int k) {
        return k * size - (k + 1) * (k + 2) / 2;
    }

    /** Column {@code j} of row {@code k} of U is at this plus j. */
    private int upperBase(int k) {
        return upper.length - (k + 1) * size + k * (k - 1) / 2;
    }

    void keepFactors(double[][] rows) {
        for (int k = 0; k < pivots; k++) {
            int base = lowerBase(k);
            for (int row = k + 1; row < size; row++) {
                lower[base + row] = rows[row][k];
            }
            System.arraycopy(rows[k], k, upper, upperBase(k) + k, size - k);
        }
    }

    /** This front's part of solving L y = b, in place. */
    void forward(double[] y, double[] work) {
        for (int k = 0; k < pivots; k++) {
            work[k] = y[first + equation[k]];
        }
        gatherBorder(y, work);
        int k = 0;
        for (; k + 3 < pivots; k += 4) {
            forwardFour(k, work);
        }
        for (; k < pivots; k++) {
            int base = lowerBase(k);
            double known = work[k];
            for (int row = k + 1; row < size; row++) {
                work[row] -= lower[base + row] * known;
            }
        }
        System.arraycopy(work, 0, y, first, pivots);
        for (k = 0; k < border.length; k++) {
            y[border[k]] = work[pivots + k];
        }
    }

    private void forwardFour(int k, double[] work) {
        int l0 = lowerBase(k);
        int l1 = lowerBase(k + 1);
        int l2 = lowerBase(k + 2);
        int l3 = lowerBase(k + 3);
        double y0 = work[k];
        work[k + 1] -= lower[l0 + k + 1] * y0;
        double y1 = work[k + 1];
        work[k + 2] -= lower[l0 + k + 2] * y0 + lower[l1 + k + 2] * y1;
        double y2 = work[k + 2];
        work[k + 3] -= lower[l0 + k + 3] * y0 + lower[l1 + k + 3] * y1 + lower[l2 + k + 3] * y2;
        double y3 = work[k + 3];
        for (int row = k + 4; row < size; row++) {
            work[row] -= (lower[l0 + row] * y0 + lower[l1 + row] * y1) + (lower[l2 + row] * y2 + lower[l3 + row] * y3);
        }
    }

    /** This front's part of solving U x = y, in place. */
    void backward(double[] y, double[] work) {
        System.arraycopy(y, first, work, 0, pivots);
        gatherBorder(y, work);
        int k = pivots - 1;
        for (; k >= 3; k -= 4) {
            backwardFour(k - 3, work);
        }
        for (; k >= 0; k--) {
            int base = upperBase(k);
            double sum = work[k];
            for (int col = size - 1; col > k; col--) {
                sum -= upper[base + col] * work[col];
            }
            work[k] = sum * upper[base + k];
        }
        System.arraycopy(work, 0, y, first, pivots);
    }

    private void backwardFour(int k, double[] work) {
        int u0 = upperBase(k);
        int u1 = upperBase(k + 1);
        int u2 = upperBase(k + 2);
        int u3 = upperBase(k + 3);
        double sum0 = work[k];
        double sum1 = work[k + 1];
        double sum2 = work[k + 2];
        double sum3 = work[k + 3];
        for (int col = k + 4; col < size; col++) {
            double known = work[col];
            sum0 -= upper[u0 + col] * known;
            sum1 -= upper[u1 + col] * known;
            sum2 -= upper[u2 + col] * known;
            sum3 -= upper[u3 + col] * known;
        }
        double x3 = sum3 * upper[u3 + k + 3];
        work[k + 3] = x3;
        double x2 = (sum2 - upper[u2 + k + 3] * x3) * upper[u2 + k + 2];
        work[k + 2] = x2;
        double x1 = (sum1 - upper[u1 + k + 3] * x3 - upper[u1 + k + 2] * x2) * upper[u1 + k + 1];
        work[k + 1] = x1;
        work[k] = (sum0 - upper[u0 + k + 3] * x3 - upper[u0 + k + 2] * x2 - upper[u0 + k + 1] * x1) * upper[u0 + k];
    }

    private void gatherBorder(double[] y, double[] work) {
        for (int k = 0; k < border.length; k++) {
            work[pivots + k] = y[border[k]];
        }
    }
}
