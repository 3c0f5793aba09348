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

    void keepFactors(double[][] rows) {
        int at = 0;
        for (int k = 0; k < pivots; k++) {
            for (int row = k + 1; row < size; row++) {
                lower[at++] = rows[row][k];
            }
        }
        at = 0;
        for (int k = pivots - 1; k >= 0; k--) {
            System.arraycopy(rows[k], k, upper, at, size - k);
            at += size - k;
        }
    }

    /** This front's part of solving L y = b, in place. */
    void forward(double[] y, double[] work) {
        for (int k = 0; k < pivots; k++) {
            work[k] = y[first + equation[k]];
        }
        gatherBorder(y, work);
        int at = 0;
        int k = 0;
        for (; k + 1 < pivots; k += 2) {
            double y0 = work[k];
            double y1 = work[k + 1] - lower[at] * y0;
            work[k + 1] = y1;
            int column0 = at - k - 1;
            int column1 = column0 + size - k - 2;
            for (int row = k + 2; row < size; row++) {
                work[row] -= lower[column0 + row] * y0 + lower[column1 + row] * y1;
            }
            at = column1 + size;
        }
        if (k < pivots) {
            double y0 = work[k];
            for (int row = k + 1; row < size; row++) {
                work[row] -= lower[at++] * y0;
            }
        }
        for (k = 0; k < pivots; k++) {
            y[first + k] = work[k];
        }
        for (k = 0; k < border.length; k++) {
            y[border[k]] = work[pivots + k];
        }
    }

    /** This front's part of solving U x = y, in place. */
    void backward(double[] y, double[] work) {
        gatherBorder(y, work);
        int at = 0;
        int k = pivots - 1;
        for (; k > 0; k -= 2) {
            int row1 = at - k;
            int row0 = row1 + size - k + 1;
            double sum1 = y[first + k];
            double sum0 = y[first + k - 1];
            for (int col = k + 1; col < size; col++) {
                sum1 -= upper[row1 + col] * work[col];
                sum0 -= upper[row0 + col] * work[col];
            }
            work[k] = sum1 * upper[row1 + k];
            work[k - 1] = (sum0 - upper[row0 + k] * work[k]) * upper[row0 + k - 1];
            at = row0 + size;
        }
        if (k == 0) {
            double sum = y[first];
            for (int col = 1; col < size; col++) {
                sum -= upper[at + col] * work[col];
            }
            work[0] = sum * upper[at];
        }
        for (k = 0; k < pivots; k++) {
            y[first + k] = work[k];
        }
    }

    private void gatherBorder(double[] y, double[] work) {
        for (int k = 0; k < border.length; k++) {
            work[pivots + k] = y[border[k]];
        }
    }
}
