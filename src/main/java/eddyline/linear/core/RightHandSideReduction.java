package eddyline.linear.core;

import eddyline.linear.LinearSolver.Outcome;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Takes the isolated rows and any incompatible part out of a right-hand side, and puts the isolated unknowns back
 * into a solution.
 */
final class RightHandSideReduction {
    /** A generous bound on the fraction of an imbalance that round-off leaves when it is removed. */
    private static final double IMBALANCE_ROUND_OFF = 64 * Vectors.EPSILON;

    private final int size;
    private final double[] diagonal;
    private final FloatingRegions floating;
    private int[] isolatedRows = new int[0];
    private int isolatedCount;
    /** The entries by which coupled rows refer to isolated ones. */
    private int[] linkRow = new int[0];

    private int[] linkColumn = new int[0];
    private double[] linkValue = new double[0];
    private int linkCount;
    private double removedImbalance;

    RightHandSideReduction(double[] diagonal, FloatingRegions floating) {
        size = diagonal.length;
        this.diagonal = diagonal;
        this.floating = floating;
    }

    void prepare(SparseMatrix matrix, boolean[] isolated) {
        isolatedCount = 0;
        linkCount = 0;
        for (int row = 0; row < size; row++) {
            if (isolated[row]) {
                isolatedRows = withElement(isolatedRows, isolatedCount++, row);
                findLinks(matrix, isolated, row);
            }
        }
    }

    private void findLinks(SparseMatrix matrix, boolean[] isolated, int row) {
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            int other = matrix.column[entry];
            double value = isolated[other] ? 0 : matrix.value[matrix.slot(other, row)];
            if (value != 0) {
                linkRow = withElement(linkRow, linkCount, other);
                linkColumn = withElement(linkColumn, linkCount, row);
                linkValue = linkCount < linkValue.length ? linkValue : Arrays.copyOf(linkValue, linkRow.length);
                linkValue[linkCount++] = value;
            }
        }
    }

    private static int[] withElement(int[] list, int index, int element) {
        int[] grown = index < list.length ? list : Arrays.copyOf(list, 2 * index + 16);
        grown[index] = element;
        return grown;
    }

    /**
     * Fills {@code b} with the compatible right-hand side of the system in which isolated
     * unknowns are zero.
     */
    void reduce(double[] rhs, double[] b, double[] x) {
        ParallelLoops.share(size, 1, (_, from, to) -> System.arraycopy(rhs, from, b, from, to - from));
        for (int k = 0; k < linkCount; k++) {
            b[linkRow[k]] -= linkValue[k] * isolatedValue(rhs, linkColumn[k]);
        }
        for (int k = 0; k < isolatedCount; k++) {
            b[isolatedRows[k]] = 0;
            x[isolatedRows[k]] = 0;
        }
        removedImbalance = floating.makeCompatible(b);
    }

    /** The residual that no solution can remove: the round-off of making the last right-hand side compatible. */
    double incompatibility() {
        return IMBALANCE_ROUND_OFF * removedImbalance;
    }

    /** Gives the isolated unknowns their values. Returns a method's outcome, unless the solution is not finite. */
    Outcome restore(double[] rhs, double[] x, Outcome outcome) {
        for (int k = 0; k < isolatedCount; k++) {
            x[isolatedRows[k]] = isolatedValue(rhs, isolatedRows[k]);
        }
        AtomicBoolean notFinite = new AtomicBoolean();
        ParallelLoops.share(size, 1, (_, from, to) -> {
            if (!Double.isFinite(Vectors.sum(x, from, to))) {
                notFinite.set(true);
            }
        });
        return notFinite.get() ? Outcome.FAILED : outcome;
    }

    private double isolatedValue(double[] rhs, int row) {
        return floating.regionOf(row) < 0 ? rhs[row] / diagonal[row] : 0;
    }
}
