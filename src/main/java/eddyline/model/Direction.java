package eddyline.model;

/** A coordinate direction. */
public enum Direction {
    X,
    Y;

    /** 0 or 1, for arrays by direction. */
    public int index() {
        return this == X ? 0 : 1;
    }

    /** The field that holds the velocity's component along this direction. */
    public String velocityName() {
        return switch (this) {
            case X -> "u";
            case Y -> "v";
        };
    }

    public Direction other() {
        return this == X ? Y : X;
    }

    /** The point with one coordinate along this direction and another across it. */
    public Point point(double along, double across) {
        return this == X ? new Point(along, across) : new Point(across, along);
    }

    public double of(Point point) {
        return this == X ? point.x() : point.y();
    }
}
