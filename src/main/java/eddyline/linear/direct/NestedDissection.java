package eddyline.linear.direct;

import eddyline.linear.Layout;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Workspaces;
import java.util.Arrays;
import java.util.List;

/**
 * Orders unknowns for elimination: two halves first, each in the same way, then the separator between them. The
 * positions only suggest where to cut; the separator is read from the couplings, so it is valid for any stencil.
 * Diagonal cuts are tried too, since on a five-point stencil a diamond has the shortest border for its area.
 */
final class NestedDissection {
    /** Parts this small are eliminated densely. Smaller leaves have less fill-in, but more overhead. */
    private static final int LEAF_SIZE = 12;

    private static final int BUCKETS = 1024;
    /** The cuts to try, as the weights of x and y; the first wins a tie. */
    private static final int[][] DIRECTIONS = {{1, 1}, {1, -1}, {1, 0}, {0, 1}};

    /** A later direction replaces the best so far only if its cut costs less than this fraction of it. */
    private static final double BETTER_CUT = 0.9;

    final int[] order;
    final Front root;

    private final SparseMatrix matrix;
    private final Projection[] projections = new Projection[DIRECTIONS.length];
    /** The fallback that cuts by the unknowns' numbers, for a part that positions cannot split. */
    private final Projection byNumber;
    /** The unknowns in separators. Outside itself, a part is coupled only to these. */
    private final boolean[] separating;

    private final int[] scratch;
    private final Workspaces<int[]> histograms = new Workspaces<>(() -> new int[BUCKETS]);

    /** Each unknown's coordinate (key) along one direction, and the least key among it and its neighbours. */
    private static final class Projection {
        final int[] key;
        final int[] leastNearby;

        Projection(int[] key, int[] leastNearby) {
            this.key = key;
            this.leastNearby = leastNearby;
        }
    }

    /** The lower half has the keys below the threshold, and the separator is its neighbours among the others. */
    private record Cut(Projection projection, int threshold, int lower, int separator, int upper) {
        /** The separator's size, weighted by the imbalance. */
        double cost() {
            return (separator + 0.5) / ((double) lower * upper);
        }
    }

    NestedDissection(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        int size = matrix.size;
        order = new int[size];
        Arrays.setAll(order, row -> row);
        byNumber = new Projection(order.clone(), new int[size]);
        List<int[]> ranks = ParallelLoops.make(2, size, axis -> CoordinateRanks.of(layout.positions(axis), size));
        ParallelLoops.each(
                projections.length, size, d -> projections[d] = projection(DIRECTIONS[d], ranks.get(0), ranks.get(1)));
        separating = new boolean[size];
        scratch = new int[size];
        root = new Front(0, 0, size);
        new FrontTraversal(root).down((worker, front) -> dissect(front, histograms.of(worker)));
    }

    private Projection projection(int[] direction, int[] rankX, int[] rankY) {
        int[] key = new int[matrix.size];
        int[] leastNearby = new int[matrix.size];
        Arrays.setAll(key, row -> direction[0] * rankX[row] + direction[1] * rankY[row]);
        Arrays.setAll(leastNearby, row -> leastNear(row, key));
        return new Projection(key, leastNearby);
    }

    private int leastNear(int row, int[] key) {
        int least = key[row];
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            least = Math.min(least, key[matrix.column[entry]]);
        }
        return least;
    }

    private void dissect(Front front, int[] histogram) {
        if (front.pivots <= LEAF_SIZE) {
            return;
        }
        int from = front.first;
        int to = from + front.pivots;
        Cut best = cut(from, to, projections[0], histogram);
        for (int d = 1; d < projections.length; d++) {
            Cut cut = cut(from, to, projections[d], histogram);
            best = cut.cost() < BETTER_CUT * best.cost() ? cut : best;
        }
        if (Double.isInfinite(best.cost())) {
            best = cut(from, to, byNumber, histogram);
        }
        if (best.lower > 0) {
            regroup(from, to, best);
            front.split(from + best.lower, to - best.separator);
        }
    }

    /** Cuts near the median key, at the start of the histogram bucket that holds it. */
    private Cut cut(int from, int to, Projection projection, int[] histogram) {
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (int p = from; p < to; p++) {
            int key = projection.key[order[p]];
            scratch[p] = key;
            least = Math.min(least, key);
            most = Math.max(most, key);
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
        int lower = 0;
        while (2 * (lower + histogram[bucket]) < to - from) {
            lower += histogram[bucket++];
        }
        int threshold = least + (bucket << shift);
        int separator = countSeparator(from, to, projection, threshold);
        return new Cut(projection, threshold, lower, separator, to - from - lower - separator);
    }

    private int countSeparator(int from, int to, Projection projection, int threshold) {
        int count = 0;
        for (int p = from; p < to; p++) {
            count += separates(order[p], projection, threshold) ? 1 : 0;
        }
        return count;
    }

    private boolean separates(int row, Projection projection, int threshold) {
        // Tests two conditions at once by their sign bits, since the processor could predict neither branch.
        if (((projection.leastNearby[row] - threshold) & (threshold - 1 - projection.key[row])) >= 0) {
            return false;
        }
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            int col = matrix.column[entry];
            if (projection.key[col] < threshold && !separating[col]) {
                return true;
            }
        }
        return false;
    }

    private void regroup(int from, int to, Cut cut) {
        System.arraycopy(order, from, scratch, from, to - from);
        int lower = from;
        int upper = from + cut.lower;
        int separator = to - cut.separator;
        for (int p = from; p < to; p++) {
            int row = scratch[p];
            if (separates(row, cut.projection, cut.threshold)) {
                separating[row] = true;
                order[separator++] = row;
            } else {
                order[cut.projection.key[row] < cut.threshold ? lower++ : upper++] = row;
            }
        }
    }
}
