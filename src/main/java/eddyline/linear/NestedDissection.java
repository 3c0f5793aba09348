package eddyline.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Orders unknowns for elimination: two halves first, each in the same way, then the separator between them. The
 * positions only suggest where to cut; the separator is read from the couplings, so it is valid for any stencil.
 * Diagonal cuts are tried too, since on a five-point stencil a diamond has the least border for its area.
 */
final class NestedDissection {
    private static final int LEAF_SIZE = 12;
    private static final int BUCKETS = 1024;
    /** The cuts to try, as the weights of x and y; the first wins a tie. */
    private static final int[][] DIRECTIONS = {{1, 1}, {1, -1}, {1, 0}, {0, 1}};

    private static final int[] BY_NUMBER = {0, 0};
    private static final byte OUTSIDE = 0;
    private static final byte LOWER = 1;
    private static final byte UPPER = 2;
    private static final byte SEPARATOR = 3;

    /** Unknowns that are eliminated together, by their places in {@link #order}, after {@code children} subtrees. */
    record Block(int first, int end, int children) {}

    final int[] order;
    /** Children come before their parent. */
    final List<Block> blocks = new ArrayList<>();

    private final SparseMatrix matrix;
    private final int[] rankX;
    private final int[] rankY;
    private final byte[] side;
    private final int[] scratch;
    private final int[] histogram = new int[BUCKETS];
    private int lowerCount;
    private int separatorCount;

    NestedDissection(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        order = new int[matrix.size];
        Arrays.setAll(order, row -> row);
        rankX = ranks(layout.x, matrix.size);
        rankY = ranks(layout.y, matrix.size);
        side = new byte[matrix.size];
        scratch = new int[matrix.size];
        dissect(0, matrix.size);
    }

    /** Numbers the distinct coordinates, which undoes the stretching of a grid. */
    private static int[] ranks(double[] coordinate, int size) {
        double[] distinct = Arrays.copyOf(coordinate, size);
        Arrays.sort(distinct);
        double resolution = size == 0 ? 0 : 1e-10 * (distinct[size - 1] - distinct[0]);
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (k == 0 || distinct[k] - distinct[count - 1] > resolution) {
                distinct[count++] = distinct[k];
            }
        }
        int[] rank = new int[size];
        for (int row = 0; row < size; row++) {
            int found = Arrays.binarySearch(distinct, 0, count, coordinate[row]);
            rank[row] = found >= 0 ? found : -found - 2;
        }
        return rank;
    }

    private void dissect(int from, int to) {
        if (to - from <= LEAF_SIZE) {
            blocks.add(new Block(from, to, 0));
            return;
        }
        int[] best = BY_NUMBER;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int[] direction : DIRECTIONS) {
            double cost = cut(from, to, direction);
            if (cost < 0.9 * bestCost) {
                best = direction;
                bestCost = cost;
            }
        }
        cut(from, to, best);
        int middle = from + lowerCount;
        int separator = to - separatorCount;
        regroup(from, middle, separator, to);
        dissect(from, middle);
        dissect(middle, separator);
        blocks.add(new Block(separator, to, 2));
    }

    /** Marks the sides of a cut near the median, and returns the separator's size weighted by the imbalance. */
    private double cut(int from, int to, int[] direction) {
        boolean byNumber = direction[0] == 0 && direction[1] == 0;
        for (int p = from; p < to; p++) {
            scratch[p] = byNumber ? p : direction[0] * rankX[order[p]] + direction[1] * rankY[order[p]];
        }
        int median = median(from, to);
        lowerCount = 0;
        for (int p = from; p < to; p++) {
            boolean lower = scratch[p] < median;
            side[order[p]] = lower ? LOWER : UPPER;
            lowerCount += lower ? 1 : 0;
        }
        separatorCount = 0;
        for (int p = from; p < to; p++) {
            if (scratch[p] >= median && touchesLower(order[p])) {
                side[order[p]] = SEPARATOR;
                separatorCount++;
            }
        }
        return (separatorCount + 0.5) / ((double) lowerCount * (to - from - lowerCount - separatorCount));
    }

    /** The start of the bucket of keys that holds the median. */
    private int median(int from, int to) {
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (int p = from; p < to; p++) {
            least = Math.min(least, scratch[p]);
            most = Math.max(most, scratch[p]);
        }
        int shift = 0;
        while ((most - least) >> shift >= Math.min(BUCKETS, 4 * (to - from))) {
            shift++;
        }
        Arrays.fill(histogram, 0, ((most - least) >> shift) + 1, 0);
        for (int p = from; p < to; p++) {
            histogram[(scratch[p] - least) >> shift]++;
        }
        int bucket = 0;
        for (int below = histogram[0]; 2 * below < to - from; below += histogram[bucket]) {
            bucket++;
        }
        return least + (bucket << shift);
    }

    private boolean touchesLower(int row) {
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            if (side[matrix.column[entry]] == LOWER) {
                return true;
            }
        }
        return false;
    }

    private void regroup(int from, int middle, int separator, int to) {
        System.arraycopy(order, from, scratch, from, to - from);
        int[] next = {0, from, middle, separator};
        for (int p = from; p < to; p++) {
            int row = scratch[p];
            order[next[side[row]]++] = row;
            side[row] = OUTSIDE;
        }
    }
}
