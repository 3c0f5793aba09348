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
}
