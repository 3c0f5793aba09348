package eddyline.linear.amg;

import eddyline.linear.Vectors;
import eddyline.linear.core.SparseRows;
import java.util.Arrays;

/**
 * Classical (Ruge-Stüben) interpolation: a fine unknown is found from its own equation and its strong coarse
 * neighbours. A strong fine neighbour is replaced by its weighted average of those, and a weak one is lumped into the
 * diagonal.
 */
final class Interpolation {
    private final MultigridLevel level;
    private final SparseRows matrix;
    private final Coarsening coarsening;
    private final int[] coarseIndex;
    /** For a coarse neighbour of the present row, where its weight is; otherwise before the row's start. */
    private final int[] slotOf;

    private final SparseRows weights;

    private Interpolation(MultigridLevel level) {
        this.level = level;
        matrix = level.matrix;
        coarsening = new Coarsening(level);
        coarseIndex = new int[matrix.rows];
        slotOf = new int[matrix.rows];
        Arrays.fill(slotOf, -1);
        int[] start = new int[matrix.rows + 1];
        int coarseCount = 0;
        for (int row = 0; row < matrix.rows; row++) {
            coarseIndex[row] = coarsening.isCoarse(row) ? coarseCount++ : -1;
            start[row + 1] = start[row] + (coarsening.isCoarse(row) ? 1 : countSources(row));
        }
        weights = new SparseRows(coarseCount, start, new int[start[matrix.rows]], new double[start[matrix.rows]]);
    }

    /** Coarsens a level, and returns the prolongation matrix from the coarser level to it. */
    static SparseRows to(MultigridLevel level) {
        Interpolation interpolation = new Interpolation(level);
        for (int row = 0; row < level.matrix.rows; row++) {
            interpolation.fillRow(row);
        }
        return interpolation.weights;
    }

    private boolean isSource(int entry) {
        return coarsening.strong[entry] && coarsening.isCoarse(matrix.column[entry]);
    }

    private int countSources(int row) {
        int count = 0;
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            count += isSource(entry) ? 1 : 0;
        }
        return count;
    }

    private void fillRow(int row) {
        int first = weights.start[row];
        if (coarsening.isCoarse(row)) {
            weights.column[first] = coarseIndex[row];
            weights.value[first] = 1;
            return;
        }
        int end = first;
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            if (isSource(entry)) {
                slotOf[matrix.column[entry]] = end;
                weights.column[end] = coarseIndex[matrix.column[entry]];
                weights.value[end++] = -matrix.value[entry];
            }
        }
        double own = 1 / level.inverseDiagonal[row];
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            int neighbour = matrix.column[entry];
            if (neighbour == row || slotOf[neighbour] >= first || coarsening.dominant[neighbour]) {
                continue;
            }
            if (!coarsening.strong[entry] || !distribute(neighbour, matrix.value[entry], first)) {
                own += matrix.value[entry];
            }
        }
        // The weights of a row that is not diagonally dominant would add up to more than 1.
        double divisor = Math.max(own, Vectors.sum(weights.value, first, end));
        for (int slot = first; slot < end; slot++) {
            weights.value[slot] /= divisor;
        }
    }

    private boolean distribute(int neighbour, double coupling, int first) {
        double total = 0;
        for (int entry = matrix.start[neighbour]; entry < matrix.start[neighbour + 1]; entry++) {
            if (slotOf[matrix.column[entry]] >= first && matrix.value[entry] < 0) {
                total += matrix.value[entry];
            }
        }
        if (total == 0) {
            return false;
        }
        double share = coupling / total;
        for (int entry = matrix.start[neighbour]; entry < matrix.start[neighbour + 1]; entry++) {
            int slot = slotOf[matrix.column[entry]];
            if (slot >= first && matrix.value[entry] < 0) {
                weights.value[slot] -= share * matrix.value[entry];
            }
        }
        return true;
    }
}
