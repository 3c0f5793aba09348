package eddyline.model;

/** A place in the domain. In 1D, y is 0. */
public record Point(double x, double y) {
    /** The place reached by going a multiple of a vector from here. */
    public Point plus(double multiple, Point vector) {
        return new Point(x + multiple * vector.x, y + multiple * vector.y);
    }

    /** The vector from another place to this one. */
    public Point minus(Point other) {
        return plus(-1, other);
    }

    /** This place with one coordinate replaced. */
    public Point with(Direction direction, double coordinate) {
        return new Point(direction.select(coordinate, x), direction.select(y, coordinate));
    }

    /** The place reached by going a signed distance along a direction. */
    public Point shifted(Direction direction, double distance) {
        return with(direction, direction.of(this) + distance);
    }

    public double dot(Point other) {
        return x * other.x + y * other.y;
    }

    /** The distance from the origin. */
    public double length() {
        return Math.hypot(x, y);
    }
}
