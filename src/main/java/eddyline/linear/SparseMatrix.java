package eddyline.linear;

/**
 * A square matrix in compressed sparse row (CSR) form. The pattern is fixed and structurally symmetric, columns ascend
 * within a row, and every row has a diagonal entry. The caller may overwrite the values.
 */
public final class SparseMatrix {
    public final int size;
    public final int[] rowStart;
    public final int[] column;
    /** Where in {@link #value} each row's diagonal entry is. */
    public final int[] diagonal;

    public final double[] value;

    public SparseMatrix(int[] rowStart, int[] column) {
        this.size = rowStart.length - 1;
        this.rowStart = rowStart;
        this.column = column;
        this.value = new double[column.length];
        this.diagonal = new int[size];
        ParallelLoops.share(size, 5, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                diagonal[row] = slot(row, row);
            }
        });
    }

    /** A zero matrix with the diagonal and both entries of the first {@code count} pairs, which may repeat. */
    public static SparseMatrix coupling(int size, int[] first, int[] second, int count) {
        return new SparsityPattern(size, first, second, count).matrix();
    }

    /** Where in {@link #value} an entry of the pattern is. */
    public int slot(int row, int col) {
        for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
            if (column[entry] == col) {
                return entry;
            }
        }
        throw new IllegalArgumentException("No entry (" + row + ", " + col + ") in the pattern");
    }

    /** Overwrites the first {@link #size} elements of {@code product}. */
    public void multiply(double[] x, double[] product) {
        multiply(value, x, product);
    }

    /** Multiplies by the matrix that has this pattern and the given values. */
    public void multiply(double[] values, double[] x, double[] product) {
        for (int row = 0; row < size; row++) {
            double sum = 0;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                sum += values[entry] * x[column[entry]];
            }
            product[row] = sum;
        }
    }

    /** Overwrites {@code out} with b − Ax. */
    public void residual(double[] b, double[] x, double[] out) {
        ParallelLoops.share(size, 10, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                out[row] = residual(row, b, x);
            }
        });
    }

    /** One row of b − Ax. */
    public double residual(int row, double[] b, double[] x) {
        double sum = b[row];
        for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
            sum -= value[entry] * x[column[entry]];
        }
        return sum;
    }
}
