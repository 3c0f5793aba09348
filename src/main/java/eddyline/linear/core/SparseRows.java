package eddyline.linear.core;

import java.util.Arrays;

/** A rectangular matrix in compressed rows. The arrays of entries may have room to spare. */
public final class SparseRows {
    public final int rows;
    public final int columns;
    public final int[] start;
    public final int[] column;
    public final double[] value;

    public SparseRows(int columns, int[] start, int[] column, double[] value) {
        this.rows = start.length - 1;
        this.columns = columns;
        this.start = start;
        this.column = column;
        this.value = value;
    }

    /** Sorts a row's columns. Most rows are short, and in a new JVM the library's sort takes long to warm up. */
    public static void sort(int[] columns, int from, int to) {
        if (to - from > 64) {
            Arrays.sort(columns, from, to);
            return;
        }
        for (int k = from + 1; k < to; k++) {
            int col = columns[k];
            int place = k;
            for (; place > from && columns[place - 1] > col; place--) {
                columns[place] = columns[place - 1];
            }
            columns[place] = col;
        }
    }

    public int entries() {
        return start[rows];
    }

    /** One row of the product with a vector. */
    public double product(int row, double[] x) {
        double sum = 0;
        for (int entry = start[row]; entry < start[row + 1]; entry++) {
            sum += value[entry] * x[column[entry]];
        }
        return sum;
    }

    public SparseRows transposed() {
        int[] newStart = new int[columns + 1];
        for (int entry = 0; entry < entries(); entry++) {
            newStart[column[entry] + 1]++;
        }
        for (int col = 0; col < columns; col++) {
            newStart[col + 1] += newStart[col];
        }
        SparseRows transposed = new SparseRows(rows, newStart, new int[entries()], new double[entries()]);
        int[] next = Arrays.copyOf(newStart, columns);
        for (int row = 0; row < rows; row++) {
            scatterRow(row, transposed, next);
        }
        return transposed;
    }

    private void scatterRow(int row, SparseRows transposed, int[] next) {
        for (int entry = start[row]; entry < start[row + 1]; entry++) {
            int slot = next[column[entry]]++;
            transposed.column[slot] = row;
            transposed.value[slot] = value[entry];
        }
    }
}
