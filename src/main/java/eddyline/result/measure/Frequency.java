package eddyline.result.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The frequency of a sampled signal. Cycles are separated at its upward crossings of the mean. Each is timed halfway up
 * from its trough to its peak, which keeps the same phase even if the signal grows, decays or drifts.
 */
final class Frequency {
    /** The dip below the mean, in standard deviations, that starts a cycle. Less would count ripples as cycles. */
    private static final double LEAST_DIP = 0.3;

    /** A dip below this fraction of the mean is the round-off of a constant signal. */
    private static final double ROUND_OFF = 1e-9;

    private final double[] times;
    private final double[] values;
    private final int count;
    private final double mean;

    private Frequency(double[] times, double[] values, int count, double mean) {
        this.times = times;
        this.values = values;
        this.count = count;
        this.mean = mean;
    }

    /** The frequency of the first {@code count} samples; NaN if they do not hold a whole period. */
    static double of(double[] times, double[] values, int count, double mean) {
        Frequency signal = new Frequency(times, values, count, mean);
        List<Integer> rises = signal.risesThroughMean();
        List<Double> marks = signal.halfways(rises);
        if (marks.size() < 2) {
            marks = rises.stream().map(k -> signal.crossing(k, mean)).toList();
        }
        return marks.size() < 2 ? Double.NaN : (marks.size() - 1) / (marks.getLast() - marks.getFirst());
    }

    /** The index after each upward crossing of the mean. Each must follow a real dip, so that noise does not count. */
    private List<Integer> risesThroughMean() {
        double variance = 0;
        for (int k = 1; k < count; k++) {
            double share = (times[k] - times[k - 1]) / (times[count - 1] - times[0]);
            variance += (values[k] - mean) * (values[k] - mean) * share;
        }
        double dip = Math.max(LEAST_DIP * Math.sqrt(variance), ROUND_OFF * Math.abs(mean));
        List<Integer> rises = new ArrayList<>();
        boolean dipped = false;
        for (int k = 1; k < count; k++) {
            dipped |= values[k - 1] < mean - dip;
            if (dipped && values[k] >= mean) {
                rises.add(k);
                dipped = false;
            }
        }
        return rises;
    }

    /** The time at which each rise is halfway up, except for one whose trough or peak is outside the samples. */
    private List<Double> halfways(List<Integer> rises) {
        List<Double> marks = new ArrayList<>();
        for (int cycle = 0; cycle < rises.size(); cycle++) {
            int start = cycle == 0 ? 0 : rises.get(cycle - 1);
            int rise = rises.get(cycle);
            int end = cycle + 1 == rises.size() ? count : rises.get(cycle + 1);
            int trough = extreme(start, rise, -1);
            int peak = extreme(rise, end, 1);
            if (IntStream.range(start, trough).anyMatch(k -> values[k] >= mean)
                    && IntStream.range(peak, end).anyMatch(k -> values[k] < mean)) {
                double level = 0.5 * (vertex(trough) + vertex(peak));
                int after = IntStream.range(trough + 1, peak)
                        .filter(k -> values[k] >= level)
                        .findFirst()
                        .orElse(peak);
                marks.add(crossing(after, level));
            }
        }
        return marks;
    }

    private int extreme(int from, int to, int sign) {
        return IntStream.range(from, to).reduce(from, (best, k) -> sign * values[k] > sign * values[best] ? k : best);
    }

    /** The extreme value of the parabola through an extreme sample and its neighbours. */
    private double vertex(int k) {
        double before = (values[k] - values[k - 1]) / (times[k] - times[k - 1]);
        double after = (values[k + 1] - values[k]) / (times[k + 1] - times[k]);
        double bend = (after - before) / (times[k + 1] - times[k - 1]);
        double slope = before + bend * (times[k] - times[k - 1]);
        return values[k] - slope * slope / (4 * bend);
    }

    /** The time at which the signal passes a level between samples k − 1 and k. */
    private double crossing(int k, double level) {
        return times[k] - (times[k] - times[k - 1]) * (values[k] - level) / (values[k] - values[k - 1]);
    }
}
