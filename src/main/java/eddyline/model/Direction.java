package eddyline.model;

import java.util.List;

/**
 * A coordinate direction. Code loops over {@link #ALL}, indexes arrays by {@link #index}, or uses {@link #select} or a
 * switch. It never takes "not x" to mean y, so a further direction fails to compile wherever it needs work.
 */
public enum Direction {
    X,
    Y;

    public static final List<Direction> ALL = List.of(values());
    public static final int COUNT = ALL.size();

    /** The position in {@link #ALL}, in arrays by direction, and among the axes of a lattice. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
        return ordinal();
    }

    /** An exhaustive switch as an expression. Unlike a switch, it evaluates every argument. */
    public <T> T select(T forX, T forY) {
        return switch (this) {
            case X -> forX;
            case Y -> forY;
        };
    }

    /** The same without boxing. */
    public double select(double forX, double forY) {
        return switch (this) {
            case X -> forX;
            case Y -> forY;
        };
    }

    public int select(int forX, int forY) {
        return switch (this) {
            case X -> forX;
            case Y -> forY;
        };
    }

    /** The field that holds the velocity's component along this direction. */
    public String velocityName() {
        return select("u", "v");
    }

    /** The other direction of the plane. Only for code that is two-dimensional by nature. */
    public Direction other() {
        return select(Y, X);
    }

    /** The point of the plane with one coordinate along this direction and another across it. */
    public Point point(double along, double across) {
        return new Point(select(along, across), select(across, along));
    }

    public double of(Point point) {
        return select(point.x(), point.y());
    }
}
