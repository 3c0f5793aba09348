package eddyline.linear.fft;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Projects the columns of an array on the eigenvectors of a second difference, and back. The backward transform is the
 * transpose of the forward one, so a mode must be divided by its squared norm in between. End conditions without a
 * transform of their own use one of twice the length, padded with zeros.
 */
final class ModeTransform {
    final int length;
    /** The row that holds each mode after {@link #forward}. Mode 0 is the constant, if that is an eigenvector. */
    final int[] modeRow;

    final double[] eigenvalue;
    final double[] squaredNorm;

    private final int rowCount;
    private final int spareRows;
    private final int[] unusedRows;
    private final TransformStep[] steps;
    private final TransformStep[] stepsBack;

    ModeTransform(int length, EndConditions ends) {
        this.length = length;
        modeRow = new int[length];
        eigenvalue = new double[length];
        squaredNorm = new double[length];
        FourierPlan plan = new FourierPlan();
        rowCount = switch (ends) {
            case PERIODIC -> planPeriodic(plan);
            case CLOSED, FIXED -> planCosine(plan, ends == EndConditions.FIXED);
            case FIXED_START, FIXED_END -> planQuarterWave(plan, ends == EndConditions.FIXED_START);
            case FIXED_NODES -> planSine(plan);
        };
        spareRows = plan.spareRows;
        steps = plan.steps.toArray(TransformStep[]::new);
        stepsBack =
                plan.steps.reversed().stream().map(TransformStep::transposed).toArray(TransformStep[]::new);
        boolean[] used = new boolean[rowCount];
        Arrays.stream(modeRow).forEach(row -> used[row] = true);
        unusedRows = IntStream.range(0, rowCount).filter(row -> !used[row]).toArray();
    }

    /** Rough processor cycles per element, one way; cheap to ask before planning. */
    static double cost(int length, EndConditions ends) {
        int rest = ends == EndConditions.FIXED_NODES ? length + 1 : length;
        double cycles = 0.5;
        for (int factor = 2; rest > 1; factor++) {
            for (; rest % factor == 0; rest /= factor) {
                cycles += factor == 2 ? 0.5 : 1 + 0.12 * factor;
            }
        }
        return ends == EndConditions.PERIODIC || ends == EndConditions.CLOSED || ends == EndConditions.FIXED
                ? cycles
                : 2 * cycles + 1;
    }

    private void setMode(int mode, int row, double phasePerCell, double norm) {
        double sin = StrictMath.sin(phasePerCell / 2);
        modeRow[mode] = row;
        eigenvalue[mode] = 4 * sin * sin;
        squaredNorm[mode] = norm;
    }

    private static double norm(int k, int n) {
        return k == 0 || 2 * k == n ? n : n / 2.0;
    }

    private int planPeriodic(FourierPlan plan) {
        int[] output = plan.fourier(IntStream.range(0, length).toArray());
        for (int k = 0; k < length; k++) {
            setMode(k, output[k], 2 * Math.PI * Math.min(k, length - k) / length, norm(k, length));
        }
        return length;
    }

    /** Alternating the signs turns the cosines into the sines that fixed ends need. */
    private int planCosine(FourierPlan plan, boolean alternate) {
        for (int row = 1; alternate && row < length; row += 2) {
            plan.steps.add(new TransformStep.Negation(row));
        }
        int[] output = plan.cosine(IntStream.range(0, length).toArray());
        for (int k = 0; k < length; k++) {
            setMode(k, output[k], Math.PI * (alternate ? length - k : k) / length, norm(k, length));
        }
        return length;
    }

    /** The odd cosines of a line twice as long pass through zero at its middle. */
    private int planQuarterWave(FourierPlan plan, boolean reversed) {
        int[] output = plan.cosine(IntStream.range(0, 2 * length)
                .map(j -> reversed && j < length ? length - 1 - j : j)
                .toArray());
        for (int mode = 0; mode < length; mode++) {
            int k = 2 * mode + 1;
            setMode(mode, output[k], Math.PI * k / (2 * length), norm(k, 2 * length) / 2);
        }
        return 2 * length;
    }

    private int planSine(FourierPlan plan) {
        int period = 2 * (length + 1);
        int[] output = plan.fourier(
                IntStream.range(0, period).map(j -> (j + period - 1) % period).toArray());
        for (int k = 1; k <= length; k++) {
            setMode(k - 1, output[period - k], 2 * Math.PI * k / period, period / 4.0);
        }
        return period;
    }

    /** An array to transform, whose first {@link #length} rows hold the data. */
    double[][] newRows(int width) {
        return new double[rowCount][width];
    }

    double[][] newSpare(int width) {
        return new double[spareRows][width];
    }

    void forward(double[][] rows, double[][] spare) {
        for (int row = length; row < rowCount; row++) {
            Arrays.fill(rows[row], 0);
        }
        for (TransformStep step : steps) {
            step.apply(rows, spare);
        }
    }

    void backward(double[][] rows, double[][] spare) {
        for (int row : unusedRows) {
            Arrays.fill(rows[row], 0);
        }
        for (TransformStep step : stepsBack) {
            step.apply(rows, spare);
        }
    }

    /** The eigenvectors, by mode and place. */
    double[][] eigenvectors() {
        double[][] rows = newRows(length);
        for (int k = 0; k < length; k++) {
            rows[k][k] = 1;
        }
        forward(rows, newSpare(length));
        return Arrays.stream(modeRow).mapToObj(row -> rows[row]).toArray(double[][]::new);
    }
}
