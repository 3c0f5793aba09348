package eddyline.solver.setup;

import eddyline.formula.Evaluator;
import eddyline.formula.Formula;
import eddyline.model.Point;
import java.util.function.IntFunction;

/** The mean of a formula of x, y and t along each of some segments, by Simpson's rule with bisection at jumps. */
public final class LineMeans {
    /** A piece is bisected while its second difference is above this share of the range of all samples. */
    private static final double ROUGHNESS = 1e-4;
    /** The same for a formula of time, whose smooth parts must not be bisected in every step. */
    private static final double UNSTEADY_ROUGHNESS = 1e-2;

    private static final double ROUND_OFF = 1e-12;
    /** Places a jump to 1e-12 of a segment. */
    private static final int MOST_LEVELS = 40;
    /** For one segment: enough for a few jumps, and a bound on the work for a formula that is rough everywhere. */
    private static final int MOST_BISECTIONS = 4 * MOST_LEVELS;

    /** A straight piece of a path. */
    public record Segment(Point from, Point to) {
        public Point step() {
            return to.minus(from);
        }
    }

    private final Formula formula;
    private final Evaluator evaluator;
    private final double[] means;
    /** Three to a segment: its start, middle and end. Emptied once the means can no longer change. */
    private double[] x;

    private double[] y;
    private double[] samples;
    private double time = Double.NaN;
    private double tolerance;
    private int bisectionsLeft;

    /** A formula that is zero has no means. */
    public LineMeans(Formula formula, int count, IntFunction<Segment> segments) {
        this.formula = formula;
        means = new double[formula.isZero() ? 0 : count];
        x = new double[3 * means.length];
        y = new double[x.length];
        samples = new double[x.length];
        for (int s = 0; s < means.length; s++) {
            Segment segment = segments.apply(s);
            for (int k = 0; k < 3; k++) {
                Point point = segment.from().plus(0.5 * k, segment.step());
                x[3 * s + k] = point.x();
                y[3 * s + k] = point.y();
            }
        }
        evaluator = formula.evaluator().bind("x", x).bind("y", y);
    }

    public void update(double now) {
        if (samples.length == 0 || now == time) {
            return;
        }
        time = now;
        evaluator.bind("t", time).evaluate(0, samples.length, samples);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double sample : samples) {
            least = Double.isFinite(sample) ? Math.min(least, sample) : least;
            most = Double.isFinite(sample) ? Math.max(most, sample) : most;
        }
        tolerance = (formula.uses("t") ? UNSTEADY_ROUGHNESS : ROUGHNESS) * (most - least) + ROUND_OFF * Math.abs(most);
        for (int s = 0; s < means.length; s++) {
            bisectionsLeft = MOST_BISECTIONS;
            means[s] = mean(s, 0, 0, samples[3 * s], samples[3 * s + 1], samples[3 * s + 2]);
        }
        if (!formula.uses("t")) {
            x = y = samples = new double[0];
            evaluator.bind("x", x).bind("y", y);
        }
    }

    /** Over the piece of a segment that starts at a share of its length, and is 2^−level of it long. */
    private double mean(int segment, double from, int level, double first, double middle, double last) {
        double bend = first - 2 * middle + last;
        if (!Double.isFinite(bend)) {
            // A formula need not hold on the axis, or inside a shape.
            return finiteOr(middle, finiteOr(first, finiteOr(last, 0)));
        }
        if (Math.abs(bend) <= tolerance || level == MOST_LEVELS || bisectionsLeft-- <= 0) {
            return middle + bend / 6;
        }
        double quarter = Math.scalb(0.25, -level);
        double before = mean(segment, from, level + 1, first, at(segment, from + quarter), middle);
        double after = mean(segment, from + 2 * quarter, level + 1, middle, at(segment, from + 3 * quarter), last);
        return 0.5 * (before + after);
    }

    private static double finiteOr(double value, double fallback) {
        return Double.isFinite(value) ? value : fallback;
    }

    private double at(int segment, double share) {
        int k = 3 * segment;
        return formula.at(x[k] + share * (x[k + 2] - x[k]), y[k] + share * (y[k + 2] - y[k]), time);
    }

    /** As last updated. */
    public double along(int segment) {
        return means.length == 0 ? 0 : means[segment];
    }
}
