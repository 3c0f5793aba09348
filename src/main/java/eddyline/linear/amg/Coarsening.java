package eddyline.linear.amg;

import eddyline.linear.core.SparseRows;
import java.util.Arrays;

/**
 * Ruge-Stüben coarsening: splits the unknowns into coarse (C) and fine (F) points. Smooth error varies slowly along
 * strong couplings, so every F point must depend strongly on some C points.
 */
final class Coarsening {
    /** Ruge and Stüben's θ: a coupling is strong if it is at least this fraction of its row's strongest. */
    private static final double STRENGTH_THRESHOLD = 0.25;
    /** A row whose couplings sum to less than this fraction of its diagonal is solved by smoothing alone. */
    private static final double DOMINANT_ROW_RATIO = 0.1;

    private static final byte UNDECIDED = 0;
    private static final byte COARSE = 1;
    private static final byte FINE = 2;

    /** For each entry, whether its row depends strongly on its column. */
    final boolean[] strong;
    /** The strongly dominant rows, whose error is almost zero after smoothing, like that of a boundary value. */
    final boolean[] dominant;

    private final SparseRows matrix;
    private final byte[] state;

    Coarsening(MultigridLevel level) {
        matrix = level.matrix;
        strong = new boolean[matrix.entries()];
        dominant = new boolean[matrix.rows];
        state = new byte[matrix.rows];
        for (int row = 0; row < matrix.rows; row++) {
            dominant[row] = !(negativeSum(row) * level.inverseDiagonal[row] > DOMINANT_ROW_RATIO);
        }
        int[] dependantStart = new int[matrix.rows + 1];
        for (int row = 0; row < matrix.rows; row++) {
            markStrong(row, dependantStart);
        }
        chooseIndependentSet(dependantStart, dependants(dependantStart));
        int[] interpolatesTo = new int[matrix.rows];
        Arrays.fill(interpolatesTo, -1);
        for (int row = 0; row < matrix.rows; row++) {
            if (state[row] == FINE) {
                shareCoarseNeighbours(row, interpolatesTo);
            }
        }
    }

    boolean isCoarse(int row) {
        return state[row] == COARSE;
    }

    private double negativeSum(int row) {
        double sum = 0;
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            sum += matrix.value[entry] < 0 ? -matrix.value[entry] : 0;
        }
        return sum;
    }

    private void markStrong(int row, int[] dependantCount) {
        if (dominant[row]) {
            return;
        }
        double strongest = 0;
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            if (matrix.value[entry] < strongest && !dominant[matrix.column[entry]]) {
                strongest = matrix.value[entry];
            }
        }
        // Just under the threshold, since regular grids have couplings right on it.
        double threshold = 0.999 * STRENGTH_THRESHOLD * strongest;
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            if (matrix.value[entry] < threshold && !dominant[matrix.column[entry]]) {
                strong[entry] = true;
                dependantCount[matrix.column[entry]]++;
            }
        }
    }

    /** Lists the rows that depend strongly on each column, and turns their counts into the starts of the lists. */
    private int[] dependants(int[] start) {
        for (int row = 0; row < matrix.rows; row++) {
            start[row + 1] += start[row];
        }
        int[] dependants = new int[start[matrix.rows]];
        for (int row = matrix.rows - 1; row >= 0; row--) {
            listDependant(row, start, dependants);
        }
        return dependants;
    }

    private void listDependant(int row, int[] start, int[] dependants) {
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            if (strong[entry]) {
                dependants[--start[matrix.column[entry]]] = row;
            }
        }
    }

    /** The first pass: repeatedly makes the most depended-on unknown coarse. Fine dependants count twice. */
    private void chooseIndependentSet(int[] start, int[] dependants) {
        int most = 0;
        for (int row = 0; row < matrix.rows; row++) {
            most = Math.max(most, start[row + 1] - start[row]);
        }
        BucketQueue queue = new BucketQueue(matrix.rows, 2 * most);
        for (int row = 0; row < matrix.rows; row++) {
            queue.add(row, start[row + 1] - start[row]);
        }
        for (int row = queue.best(); row >= 0; row = queue.best()) {
            decide(row, COARSE, queue);
            for (int k = start[row]; k < start[row + 1]; k++) {
                if (state[dependants[k]] == UNDECIDED) {
                    decide(dependants[k], FINE, queue);
                }
            }
        }
        for (int row = 0; row < matrix.rows; row++) {
            state[row] = state[row] == COARSE ? COARSE : FINE;
        }
    }

    private void decide(int row, byte decision, BucketQueue queue) {
        state[row] = decision;
        queue.remove(row);
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            if (strong[entry] && state[matrix.column[entry]] == UNDECIDED) {
                queue.change(matrix.column[entry], decision == FINE ? 1 : -1);
            }
        }
    }

    /** The second pass: each strong fine neighbour of a fine row must depend on one of that row's coarse neighbours. */
    private void shareCoarseNeighbours(int row, int[] interpolatesTo) {
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            if (strong[entry] && isCoarse(matrix.column[entry])) {
                interpolatesTo[matrix.column[entry]] = row;
            }
        }
        int promoted = -1;
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            int neighbour = matrix.column[entry];
            if (strong[entry] && !isCoarse(neighbour) && !dependsOnCoarsePointOf(neighbour, row, interpolatesTo)) {
                if (promoted >= 0) {
                    state[row] = COARSE;
                    return;
                }
                promoted = neighbour;
                interpolatesTo[neighbour] = row;
            }
        }
        if (promoted >= 0) {
            state[promoted] = COARSE;
        }
    }

    private boolean dependsOnCoarsePointOf(int neighbour, int row, int[] interpolatesTo) {
        for (int entry = matrix.start[neighbour]; entry < matrix.start[neighbour + 1]; entry++) {
            if (strong[entry] && interpolatesTo[matrix.column[entry]] == row) {
                return true;
            }
        }
        return false;
    }
}
