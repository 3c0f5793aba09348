package eddyline.linear.fft;

import eddyline.linear.Lattice;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Finds the separable matrix nearest to a given one. It takes medians, so an obstacle does not disturb it. */
public final class SeparableFit {
    /** A row sum below this fraction of the diagonal is round-off. */
    private static final double ROW_SUM_NOISE = 16 * Vectors.EPSILON;
    /** The samples in each median. More would see past larger obstacles, and take longer. */
    private static final int SAMPLES = 15;

    private final LinearEquations equations;
    private final SparseMatrix matrix;
    private final LatticeBox box;
    private final double[] along;
    private final double[] across;
    private final double[] excess;
    private final SeparableMatrix separable;

    private SeparableFit(LinearEquations equations, LatticeBox box) {
        this.equations = equations;
        this.box = box;
        matrix = equations.matrix;
        along = new double[box.lines()];
        across = new double[box.lines()];
        excess = new double[box.lines()];
        for (int line = 0; line < box.lines(); line++) {
            fitLine(line);
        }
        fillGaps(along, box.lines());
        fillGaps(across, box.linesWrap() ? box.lines() : box.lines() - 1);
        EndConditions ends =
                box.wraps() ? EndConditions.PERIODIC : EndConditions.nearest(endWeight(0), endWeight(box.length() - 1));
        separable = new SeparableMatrix(box, ends, along, across, excess);
    }

    /** The cheapest fit from which at most {@code mostDeviating} coupled rows deviate. */
    public static Optional<SeparableMatrix> find(LinearEquations equations, int mostDeviating) {
        Lattice lattice = equations.layout.lattice;
        LatticeBox box =
                lattice == null ? null : LatticeBox.around(equations, lattice).orElse(null);
        if (box == null || !(equations.offDiagonalRatio() < Double.POSITIVE_INFINITY)) {
            return Optional.empty();
        }
        SeparableFit[] fits = {new SeparableFit(equations, box), new SeparableFit(equations, box.transposed())};
        Arrays.sort(fits, Comparator.comparingDouble(fit -> fit.separable.costPerCell()));
        SeparableMatrix best = null;
        int allowed = mostDeviating;
        for (SeparableFit fit : fits) {
            if (allowed >= 0 && fit.findDeviating(allowed)) {
                best = fit.separable;
                allowed = Math.floorDiv(best.deviating.length - 1, 2);
            }
        }
        return Optional.ofNullable(best);
    }

    private void fitLine(int line) {
        int length = box.length();
        along[line] = median(length, place -> nonZero(offDiagonalRatio(place, line, box.nextPlace(place, 1), line)));
        across[line] = median(length, place -> nonZero(offDiagonalRatio(place, line, place, box.nextLine(line, 1))));
        if (box.wraps() || length > 2) {
            int margin = box.wraps() ? 0 : 1;
            excess[line] = median(length - 2 * margin, place -> rowSum(box.row(place + margin, line)));
        } else {
            double least = Math.min(rowSum(box.row(0, line)), rowSum(box.row(length - 1, line)));
            excess[line] = least > 0 ? least : 0;
        }
    }

    private double endWeight(int place) {
        return median(box.lines(), line -> (rowSum(box.row(place, line)) - excess[line]) / along[line]);
    }

    private static double nonZero(double value) {
        return value == 0 ? Double.NaN : value;
    }

    /** The median of evenly spread samples, ignoring those that are not finite; 0 if it is negative or none is left. */
    private static double median(int count, IntToDoubleFunction sample) {
        int taken = Math.min(count, SAMPLES);
        double[] values = new double[taken];
        int kept = 0;
        for (int k = 0; k < taken; k++) {
            values[kept] = sample.applyAsDouble((int) ((k + 0.5) * count / taken));
            kept += Double.isFinite(values[kept]) ? 1 : 0;
        }
        Arrays.sort(values, 0, kept);
        return kept == 0 ? 0 : Math.max(0, values[kept / 2]);
    }

    /** A line that a wall cuts off takes its neighbour's coupling, which keeps the fitted matrix connected. */
    private static void fillGaps(double[] couplings, int count) {
        double last = Vectors.largestMagnitude(couplings, 0, count);
        for (int line = 0; line < count; line++) {
            last = couplings[line] > 0 ? couplings[line] : last;
            couplings[line] = last;
        }
    }

    private double offDiagonalRatio(int place, int line, int otherPlace, int otherLine) {
        if (otherPlace < 0 || otherLine < 0) {
            return 0;
        }
        int row = box.row(place, line);
        int col = box.row(otherPlace, otherLine);
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            if (matrix.column[entry] == col) {
                return equations.isolated[col] ? 0 : -matrix.value[entry];
            }
        }
        return 0;
    }

    /** A row's sum over the coupled unknowns, with round-off taken as zero; NaN for an isolated row. */
    private double rowSum(int row) {
        if (equations.isolated[row]) {
            return Double.NaN;
        }
        double sum = 0;
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            sum += equations.isolated[matrix.column[entry]] ? 0 : matrix.value[entry];
        }
        return Math.abs(sum) <= ROW_SUM_NOISE * equations.diagonal[row] ? 0 : sum;
    }

    private boolean findDeviating(int allowed) {
        int[] found = new int[allowed];
        int count = 0;
        // In the order of memory, whichever way the lines run.
        boolean alongX = box.placeStride() == 1;
        for (int outer = 0; outer < (alongX ? box.lines() : box.length()); outer++) {
            for (int inner = 0; inner < (alongX ? box.length() : box.lines()); inner++) {
                int place = alongX ? inner : outer;
                int line = alongX ? outer : inner;
                if (!equations.isolated[box.row(place, line)] && !fits(place, line)) {
                    if (count == allowed) {
                        return false;
                    }
                    found[count++] = box.row(place, line);
                }
            }
        }
        separable.deviating = Arrays.copyOf(found, count);
        return true;
    }

    private boolean fits(int place, int line) {
        int row = box.row(place, line);
        int before = box.nextPlace(place, -1);
        int after = box.nextPlace(place, 1);
        int below = box.nextLine(line, -1);
        int above = box.nextLine(line, 1);
        int missing = (before < 0 ? 0 : 1) + (after < 0 ? 0 : 1) + (below < 0 ? 0 : 1) + (above < 0 ? 0 : 1);
        double sum = equations.diagonal[row];
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            int col = matrix.column[entry];
            if (col == row || equations.isolated[col]) {
                continue;
            }
            double expected = 0;
            if (isAt(col, before, line) || isAt(col, after, line)) {
                expected = along[line];
            } else if (isAt(col, place, below)) {
                expected = across[below];
            } else if (isAt(col, place, above)) {
                expected = across[line];
            } else {
                missing++;
            }
            if (!isClose(-matrix.value[entry], expected, 0)) {
                return false;
            }
            missing--;
            sum += matrix.value[entry];
        }
        int endWeight =
                (place == 0 ? separable.ends.atStart : 0) + (place == box.length() - 1 ? separable.ends.atEnd : 0);
        double noise = 2 * ROW_SUM_NOISE * equations.diagonal[row];
        return missing == 0 && isClose(sum, excess[line] + endWeight * along[line], noise);
    }

    private boolean isAt(int row, int place, int line) {
        return row == box.row(place, line) && place >= 0 && line >= 0;
    }

    private static boolean isClose(double actual, double expected, double noise) {
        return Math.abs(actual - expected) <= SeparableMatrix.TOLERANCE * expected + noise;
    }
}
