package eddyline.mesh.triangle;

import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;

/**
 * Coordinates in which the domain starts at the origin and its longer side is 1. They are rounded a little, so that a
 * drawing gives the very same numbers, and so the same mesh, in any units.
 */
final class UnitFrame {
    private static final double STEPS = 0x1p38;
    /** Keeps products of coordinates finite. */
    private static final double FARTHEST = 1e30;

    private final Point origin;
    private final double scale;
    /** By direction, the user's own number for each coordinate, so that what was drawn comes back exactly. */
    private final List<Map<Double, Double>> drawn = List.of(new HashMap<>(), new HashMap<>());

    final double width;
    final double height;

    UnitFrame(Interval x, Interval y) {
        origin = new Point(x.from(), y.from());
        scale = Math.max(x.length(), y.length());
        point(origin);
        width = coordinate(Direction.X, x.to());
        height = coordinate(Direction.Y, y.to());
    }

    static double rounded(double value) {
        return Math.rint(value * STEPS) / STEPS + 0.0;
    }

    double length(double length) {
        return rounded(Math.clamp(length / scale, -FARTHEST, FARTHEST));
    }

    double userLength(double length) {
        return length * scale;
    }

    double coordinate(Direction direction, double value) {
        double unit = length(value - direction.of(origin));
        drawn.get(direction.index()).putIfAbsent(unit, value);
        return unit;
    }

    double userCoordinate(Direction direction, double unit) {
        return drawn.get(direction.index()).getOrDefault(unit, direction.of(origin) + unit * scale);
    }

    Point userPoint(Coordinate unit) {
        return new Point(userCoordinate(Direction.X, unit.x), userCoordinate(Direction.Y, unit.y));
    }

    Shape.Outline outline(Shape.Outline outline) {
        return switch (outline) {
            case Shape.Rectangle(Interval x, Interval y) ->
                new Shape.Rectangle(interval(Direction.X, x), interval(Direction.Y, y));
            case Shape.Circle(Point centre, double radius) -> new Shape.Circle(point(centre), length(radius));
            case Shape.Polygon(List<Point> vertices) ->
                new Shape.Polygon(vertices.stream().map(this::point).toList());
            case Shape.InMeshFile named -> named;
        };
    }

    private Interval interval(Direction direction, Interval interval) {
        return new Interval(coordinate(direction, interval.from()), coordinate(direction, interval.to()));
    }

    private Point point(Point point) {
        return new Point(coordinate(Direction.X, point.x()), coordinate(Direction.Y, point.y()));
    }
}
