package eddyline.linear.fft;

import java.util.Arrays;

/** A separable matrix: along each line of a box its coefficients are constant, while from line to line they may vary. */
public final class SeparableMatrix {
    /** Coefficients that differ by less than this share count as equal. */
    static final double TOLERANCE = 1e-10;

    final LatticeBox box;
    final EndConditions ends;
    /** For each line, the coupling between its neighbouring unknowns, taken positive. */
    final double[] along;
    /** The coupling of each line to the next. */
    final double[] across;
    /** For each line, the row sum away from its ends: storage, sinks, and the boundaries beside it. */
    final double[] excess;
    /** The rows in which the true matrix differs from this one. */
    int[] deviating = new int[0];

    SeparableMatrix(LatticeBox box, EndConditions ends, double[] along, double[] across, double[] excess) {
        this.box = box;
        this.ends = ends;
        this.along = along;
        this.across = across;
        this.excess = excess;
    }

    /** Rough processor cycles for a solve, counting the gathering of rows that are not contiguous. */
    double costPerCell() {
        double shortRows = 1 + 16.0 / box.lines();
        return 2 * ModeTransform.cost(box.length(), ends) * shortRows
                + (box.lineStride() == 1 ? 4 : 7)
                + (box.linesWrap() ? 1 : 0);
    }

    /** Whether it is singular, fixing its solution only up to a constant. */
    boolean isFloating() {
        return ends.atStart + ends.atEnd == 0 && Arrays.stream(excess).allMatch(sum -> sum == 0);
    }
}
