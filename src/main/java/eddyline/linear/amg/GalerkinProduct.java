package eddyline.linear.amg;

import eddyline.linear.Vectors;
import eddyline.linear.core.SparseRows;
import java.util.Arrays;

/** Builds the coarse matrix PᵀAP row by row, without storing PᵀA. */
final class GalerkinProduct {
    private final MultigridLevel fine;
    private final SparseRows interpolation;
    private final SparseRows restriction;
    private final RowSum restricted;
    private final RowSum product;
    private final int[] start;
    private final int[] diagonal;
    private final boolean[] isFloating;
    private int[] column;
    private double[] value;

    private GalerkinProduct(MultigridLevel fine, SparseRows interpolation) {
        this.fine = fine;
        this.interpolation = interpolation;
        restriction = interpolation.transposed();
        restricted = new RowSum(interpolation.rows);
        product = new RowSum(interpolation.columns);
        start = new int[restriction.rows + 1];
        diagonal = new int[restriction.rows];
        isFloating = new boolean[restriction.rows];
        column = new int[9 * restriction.rows];
        value = new double[column.length];
    }

    static MultigridLevel coarser(MultigridLevel fine, SparseRows interpolation) {
        GalerkinProduct builder = new GalerkinProduct(fine, interpolation);
        int size = interpolation.columns;
        for (int row = 0; row < size; row++) {
            builder.multiplyRow(row);
            builder.storeRow(row);
        }
        return new MultigridLevel(
                new SparseRows(size, builder.start, builder.column, builder.value),
                builder.diagonal,
                builder.isFloating);
    }

    private void multiplyRow(int row) {
        for (int entry = restriction.start[row]; entry < restriction.start[row + 1]; entry++) {
            int fineRow = restriction.column[entry];
            restricted.addRow(fine.matrix, fineRow, restriction.value[entry]);
            isFloating[row] |= fine.isFloating[fineRow];
        }
        product.begin(row);
        for (int k = 0; k < restricted.count; k++) {
            int fineRow = restricted.columns[k];
            product.addRow(interpolation, fineRow, restricted.take(fineRow));
        }
        restricted.count = 0;
    }

    private void storeRow(int row) {
        int end = start[row];
        if (end + product.count > column.length) {
            double projected = 1.05 * (end + product.count) * restriction.rows / (row + 1);
            int capacity = (int) Math.min(projected, 2.0 * (end + product.count));
            column = Arrays.copyOf(column, capacity);
            value = Arrays.copyOf(value, capacity);
        }
        SparseRows.sort(product.columns, 0, product.count);
        for (int k = 0; k < product.count; k++) {
            int col = product.columns[k];
            double sum = product.take(col);
            if (col == row) {
                diagonal[row] = end;
            }
            if (col == row || sum != 0) {
                column[end] = col;
                value[end++] = sum;
            }
        }
        start[row + 1] = end;
        if (isFloating[row]) {
            Vectors.zeroSumBy(value, diagonal[row], start[row], end);
        }
    }

    /** A sparse accumulator: a sum of sparse rows, held densely with a list of the columns in use. */
    private static final class RowSum {
        final int[] columns;
        int count;
        private final double[] sum;
        private final byte[] unused;

        RowSum(int size) {
            columns = new int[size + 1];
            sum = new double[size];
            unused = new byte[size];
            Arrays.fill(unused, (byte) 1);
        }

        /** Starts a row that has its diagonal entry whatever is added. */
        void begin(int row) {
            columns[0] = row;
            count = 1;
            unused[row] = 0;
        }

        /** Lists new columns without a branch, which the processor could not predict. */
        void addRow(SparseRows matrix, int row, double factor) {
            int listed = count;
            int end = matrix.start[row + 1];
            for (int entry = matrix.start[row]; entry < end; entry++) {
                int col = matrix.column[entry];
                columns[listed] = col;
                listed += unused[col];
                unused[col] = 0;
                sum[col] += factor * matrix.value[entry];
            }
            count = listed;
        }

        double take(int col) {
            double taken = sum[col];
            sum[col] = 0;
            unused[col] = 1;
            return taken;
        }
    }
}
