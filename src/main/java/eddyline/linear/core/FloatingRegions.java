package eddyline.linear.core;

import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The connected regions whose solution is fixed only up to a constant, as in a pure Neumann problem. Each has an
 * anchor: a row whose diagonal is doubled by the methods that need a nonsingular matrix. With a compatible right-hand
 * side, that gives the exact solution which is zero at the anchor.
 */
public final class FloatingRegions {
    /** Runs of at most this many rows are summed separately, so that any number of threads gives the same total. */
    private static final int LONGEST_RUN = 4096;

    /** A row replaces the anchor only if its diagonal is this much larger, so that the anchor seldom moves. */
    private static final double ANCHOR_SWITCH_RATIO = 4;

    /** A column whose sum is below this fraction of its diagonal counts as conservative. */
    private static final double COLUMN_SUM_TOLERANCE = 1e-9;

    /** A region is singular if its entries sum to less than this fraction of its diagonal's sum. */
    private static final double SINGULAR_TOLERANCE = 1e-12;

    public final int count;
    private final double[] diagonal;
    private final int[] region;
    /** The first row of each run of consecutive rows in one region, then the size. */
    private final int[] runStart;

    private final double[] runSum;
    private final int[] anchor;
    /** The regions that are nonsingular with the current values after all, as with storage or under-relaxation. */
    private final boolean[] nonsingular;

    private final boolean[] conservative;
    private final double[] entrySum;
    private final double[] diagonalSum;
    private final double[] imbalance;

    FloatingRegions(double[] diagonal, int @Nullable [] regionOfRow) {
        int[] region = regionOfRow == null ? new int[0] : regionOfRow;
        int size = regionOfRow == null ? 0 : diagonal.length;
        this.diagonal = diagonal;
        this.region = region;
        count = Arrays.stream(region, 0, size).max().orElse(-1) + 1;
        runStart = IntStream.rangeClosed(0, size)
                .filter(row -> row % LONGEST_RUN == 0 || row == size || region[row] != region[row - 1])
                .toArray();
        runSum = new double[runStart.length - 1];
        anchor = new int[count];
        Arrays.fill(anchor, -1);
        nonsingular = new boolean[count];
        entrySum = new double[count];
        conservative = new boolean[count];
        diagonalSum = new double[count];
        imbalance = new double[count];
    }

    void prepare(SparseMatrix matrix, boolean symmetric) {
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
                if (anchor[r] < 0 || diagonal[row] > ANCHOR_SWITCH_RATIO * diagonal[anchor[r]]) {
                    anchor[r] = row;
                }
                if (!symmetric && conservative[r]) {
                    conservative[r] =
                            Math.abs(columnSum(matrix, row)) <= COLUMN_SUM_TOLERANCE * Math.abs(diagonal[row]);
                }
            }
        }
        for (int r = 0; r < count; r++) {
            nonsingular[r] = Math.abs(entrySum[r]) > SINGULAR_TOLERANCE * diagonalSum[r];
        }
    }

    private static double columnSum(SparseMatrix matrix, int col) {
        double sum = 0;
        for (int entry = matrix.rowStart[col]; entry < matrix.rowStart[col + 1]; entry++) {
            sum += matrix.value[matrix.slot(matrix.column[entry], col)];
        }
        return sum;
    }

    /** The floating region of a row with the current values, or -1. */
    public int regionOf(int row) {
        return count == 0 || region[row] < 0 || nonsingular[region[row]] ? -1 : region[row];
    }

    /** The region that the layout gives a row, or -1. */
    public int declaredRegionOf(int row) {
        return count == 0 ? -1 : region[row];
    }

    /** What anchoring adds to the diagonal of a row: zero except at an anchor. */
    public double anchoring(int row) {
        int r = regionOf(row);
        if (r < 0 || anchor[r] != row) {
            return 0;
        }
        return diagonal[row] == 0 ? 1 : diagonal[row];
    }

    /**
     * Makes {@code b} sum to zero over each region whose equations do. The excess is removed in proportion to the
     * diagonal, so that tiny cut cells take little of it. Returns the magnitude of the largest excess.
     */
    public double makeCompatible(double[] b) {
        if (count == 0) {
            return 0;
        }
        int runLength = diagonal.length / runSum.length;
        ParallelLoops.share(runSum.length, runLength, (_, from, to) -> {
            for (int run = from; run < to; run++) {
                runSum[run] = Vectors.sum(b, runStart[run], runStart[run + 1]);
            }
        });
        Arrays.fill(imbalance, 0);
        for (int run = 0; run < runSum.length; run++) {
            int r = region[runStart[run]];
            if (r >= 0 && conservative[r] && !nonsingular[r]) {
                imbalance[r] += runSum[run];
            }
        }
        ParallelLoops.share(runSum.length, runLength, (_, from, to) -> {
            for (int run = from; run < to; run++) {
                int r = region[runStart[run]];
                if (r >= 0 && imbalance[r] != 0 && diagonalSum[r] != 0) {
                    Vectors.addScaled(b, -imbalance[r] / diagonalSum[r], diagonal, runStart[run], runStart[run + 1]);
                }
            }
        });
        return Vectors.largestMagnitude(imbalance, 0, count);
    }
}
