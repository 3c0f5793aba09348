package eddyline.model;

/** A range of one coordinate, with {@code from < to}. Either end may be infinite. */
public record Interval(double from, double to) {
    public static final Interval EVERYWHERE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Relative to the length: far above a formula's round-off, and far below any cell's width. */
    private static final double ROUND_OFF = 1e-9;

    public double length() {
        return to - from;
    }

    public boolean contains(double value) {
        return from <= value && value <= to;
    }

    /** The tolerance for round-off in a position that is meant to be on an end. */
    public double slack() {
        return ROUND_OFF * length();
    }

    /** Whether a value is beyond either end of a finite range by more than round-off. False for NaN. */
    public boolean excludes(double value) {
        return value < from - slack() || value > to + slack();
    }
}
