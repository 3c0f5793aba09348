package eddyline.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The regions whose solution is fixed only up to a constant. Each has an anchor: a row whose diagonal is doubled by
 * the methods that need a regular matrix. With a compatible right-hand side that gives the exact solution which is
 * zero at the anchor.
 */
final class FloatingRegions {
    final int count;
    private final SparseMatrix matrix;
    private final double[] diagonal;
    private final int[] region;
    /** The first row of each run of consecutive rows in one region, then the size. */
    private final int[] runStart;

    private final int[] anchor;
    /** The regions that the present values tie down after all, as storage or under-relaxation does. */
    private final boolean[] tied;

    private final boolean[] conservative;
    private final double[] entrySum;
    private final double[] diagonalSum;
    private final double[] imbalance;

    FloatingRegions(SparseMatrix matrix, double[] diagonal, int @Nullable [] regionOfRow) {
        int[] region = regionOfRow == null ? new int[0] : Arrays.copyOf(regionOfRow, matrix.size);
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.region = region;
        count = Arrays.stream(region).max().orElse(-1) + 1;
        runStart = IntStream.rangeClosed(0, region.length)
                .filter(row -> row == 0 || row == region.length || region[row] != region[row - 1])
                .toArray();
        anchor = new int[count];
        Arrays.fill(anchor, -1);
        tied = new boolean[count];
        entrySum = new double[count];
        conservative = new boolean[count];
        diagonalSum = new double[count];
        imbalance = new double[count];
    }

    void prepare(boolean symmetric) {
        Arrays.fill(diagonalSum, 0);
        Arrays.fill(entrySum, 0);
        Arrays.fill(conservative, true);
        for (int run = 0; run + 1 < runStart.length; run++) {
            int r = region[runStart[run]];
            if (r < 0) {
                continue;
            }
            entrySum[r] +=
                    Vectors.sum(matrix.value, matrix.rowStart[runStart[run]], matrix.rowStart[runStart[run + 1]]);
            diagonalSum[r] += Vectors.sum(diagonal, runStart[run], runStart[run + 1]);
            for (int row = runStart[run]; row < runStart[run + 1]; row++) {
                // A well-connected row, which stays the anchor while the values change little.
                if (anchor[r] < 0 || diagonal[row] > 4 * diagonal[anchor[r]]) {
                    anchor[r] = row;
                }
                if (!symmetric && conservative[r]) {
                    conservative[r] = Math.abs(columnSum(row)) <= 1e-9 * Math.abs(diagonal[row]);
                }
            }
        }
        for (int r = 0; r < count; r++) {
            tied[r] = Math.abs(entrySum[r]) > 1e-12 * diagonalSum[r];
        }
    }

    private double columnSum(int col) {
        double sum = 0;
        for (int entry = matrix.rowStart[col]; entry < matrix.rowStart[col + 1]; entry++) {
            sum += matrix.value[matrix.slot(matrix.column[entry], col)];
        }
        return sum;
    }

    /** The region in which a row floats at present, or -1. */
    int regionOf(int row) {
        return count == 0 || region[row] < 0 || tied[region[row]] ? -1 : region[row];
    }

    /** The region that the layout gives a row, or -1. */
    int declaredRegionOf(int row) {
        return count == 0 ? -1 : region[row];
    }

    /** What anchoring adds to the diagonal of a row: zero except at an anchor. */
    double anchoring(int row) {
        int r = regionOf(row);
        if (r < 0 || anchor[r] != row) {
            return 0;
        }
        return diagonal[row] == 0 ? 1 : diagonal[row];
    }

    /**
     * Makes {@code b} sum to zero over each region whose equations do. The excess is shared in proportion to the
     * diagonal, so that a sliver of a cell gets a sliver of it. Returns the size of the largest excess.
     */
    double balance(double[] b) {
        Arrays.fill(imbalance, 0);
        for (int run = 0; run + 1 < runStart.length; run++) {
            int r = region[runStart[run]];
            if (r >= 0 && conservative[r] && !tied[r]) {
                imbalance[r] += Vectors.sum(b, runStart[run], runStart[run + 1]);
            }
        }
        for (int run = 0; run + 1 < runStart.length; run++) {
            int r = region[runStart[run]];
            if (r >= 0 && imbalance[r] != 0 && diagonalSum[r] != 0) {
                Vectors.addScaled(b, -imbalance[r] / diagonalSum[r], diagonal, runStart[run], runStart[run + 1]);
            }
        }
        return Vectors.largestMagnitude(imbalance, 0, count);
    }
}
