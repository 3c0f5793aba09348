package eddyline.linear;

import eddyline.linear.core.SparseRows;
import java.util.Arrays;

/** Turns a list of coupled pairs into the pattern of a {@link SparseMatrix}. Each thread takes a band of rows. */
final class SparsityPattern {
    /** The work on one row, in elements touched. */
    private static final int WEIGHT = 10;

    private final int size;
    private final int[] first;
    private final int[] second;
    private final int count;

    /** By row: how many columns it has been given so far. */
    private final int[] length;

    SparsityPattern(int size, int[] first, int[] second, int count) {
        this.size = size;
        this.first = first;
        this.second = second;
        this.count = count;
        length = new int[size];
    }

    SparseMatrix matrix() {
        inBands((_, from, to) -> countEntries(from, to));
        int[] start = starts();
        int[] column = new int[start[size]];
        inBands((_, from, to) -> {
            enter(start, column, from, to);
            for (int row = from; row < to; row++) {
                length[row] = sortAndMerge(column, start[row], start[row + 1]);
            }
        });
        return Arrays.stream(length).sum() == column.length
                ? new SparseMatrix(start, column)
                : compacted(start, column);
    }

    /** Every band passes over all the pairs, so there are no more bands than threads. */
    private void inBands(ParallelLoops.Chunk chunk) {
        int bands = ParallelLoops.workers(size, WEIGHT);
        ParallelLoops.each(
                bands,
                Integer.MAX_VALUE,
                band -> chunk.run(
                        band,
                        ParallelLoops.boundary(size, band, bands),
                        ParallelLoops.boundary(size, band + 1, bands)));
    }

    private void countEntries(int from, int to) {
        Arrays.fill(length, from, to, 1);
        for (int pair = 0; pair < count; pair++) {
            if (first[pair] >= from && first[pair] < to) {
                length[first[pair]]++;
            }
            if (second[pair] >= from && second[pair] < to) {
                length[second[pair]]++;
            }
        }
    }

    private int[] starts() {
        int[] start = new int[size + 1];
        for (int row = 0; row < size; row++) {
            start[row + 1] = start[row] + length[row];
        }
        return start;
    }

    private void enter(int[] start, int[] column, int from, int to) {
        for (int row = from; row < to; row++) {
            column[start[row]] = row;
            length[row] = 1;
        }
        for (int pair = 0; pair < count; pair++) {
            int a = first[pair];
            int b = second[pair];
            if (a >= from && a < to) {
                column[start[a] + length[a]++] = b;
            }
            if (b >= from && b < to) {
                column[start[b] + length[b]++] = a;
            }
        }
    }

    /** Sorts a row's columns, moves the distinct ones to the front, and returns how many those are. */
    private static int sortAndMerge(int[] column, int from, int to) {
        SparseRows.sort(column, from, to);
        int last = from;
        for (int entry = from + 1; entry < to; entry++) {
            if (column[entry] != column[last]) {
                column[++last] = column[entry];
            }
        }
        return last + 1 - from;
    }

    /** The pattern without the gaps that duplicate pairs have left. */
    private SparseMatrix compacted(int[] looseStart, int[] loose) {
        int[] start = starts();
        int[] column = new int[start[size]];
        ParallelLoops.share(size, WEIGHT, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                System.arraycopy(loose, looseStart[row], column, start[row], length[row]);
            }
        });
        return new SparseMatrix(start, column);
    }
}
