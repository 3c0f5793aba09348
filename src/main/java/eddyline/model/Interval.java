package eddyline.model;

/** A stretch of one coordinate, with {@code from < to}. Either end may be infinite. */
public record Interval(double from, double to) {
    public static final Interval EVERYWHERE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public double length() {
        return to - from;
    }

    public boolean contains(double value) {
        return from <= value && value <= to;
    }

    /** How far round-off in a formula may put a position that is meant to be on an end. */
    public double slack() {
        return 1e-9 * length();
    }

    /** Whether a value is beyond either end by more than round-off. NaN is not. */
    public boolean excludes(double value) {
        return value < from - slack() || value > to + slack();
    }
}
