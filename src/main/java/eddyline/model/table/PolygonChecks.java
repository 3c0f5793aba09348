package eddyline.model.table;

import eddyline.model.Decimals;
import eddyline.model.Limits;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsSimpleOp;

/** Tidies a polygon's vertices, and says why they make no polygon. */
public final class PolygonChecks {
    /** Vertices nearer than this share of an outline's size differ by round-off, at worst that of single precision. */
    private static final double ROUND_OFF = 1e-7;

    /** A polygon whose hull has less than this times its size squared for an area is a line. */
    private static final double LEAST_AREA = 1e-12;

    private PolygonChecks() {}

    /** The distance within which two of an outline's vertices count as the same. */
    public static double roundOff(List<Point> vertices) {
        return ROUND_OFF * size(vertices);
    }

    /** The longer side of the box round some points. */
    static double size(List<Point> vertices) {
        Envelope box = new Envelope();
        vertices.forEach(vertex -> box.expandToInclude(vertex.x(), vertex.y()));
        return Math.min(box.maxExtent(), Limits.LARGEST_LENGTH);
    }

    static boolean isWithin(double slack, Point a, Point b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y()) <= slack;
    }

    /** Drops each vertex within {@code slack} of the one before it, and the last if it is that near the first. */
    public static List<Point> withoutRepeats(List<Point> listed, double slack) {
        List<Point> vertices = new ArrayList<>();
        for (Point given : listed) {
            // Aerofoil files often end on -0.0, which a record does not take as equal to 0.0. Adding 0.0 normalises it.
            Point vertex = new Point(given.x() + 0.0, given.y() + 0.0);
            if (vertices.isEmpty() || !isWithin(slack, vertex, vertices.getLast())) {
                vertices.add(vertex);
            }
        }
        if (vertices.size() > 1 && isWithin(slack, vertices.getFirst(), vertices.getLast())) {
            vertices.removeLast();
        }
        return List.copyOf(vertices);
    }

    public static @Nullable Problem faultOfPolygon(String key, List<Point> vertices) {
        if (vertices.size() < 3) {
            return Problem.error(
                    ProblemCode.INVALID_POLYGON,
                    key,
                    "A polygon needs at least three different vertices.",
                    "Write [[x0, y0], [x1, y1], [x2, y2]].");
        }
        Coordinate[] ring = Stream.concat(vertices.stream(), Stream.of(vertices.getFirst()))
                .map(vertex -> new Coordinate(vertex.x(), vertex.y()))
                .toArray(Coordinate[]::new);
        Polygon polygon = new GeometryFactory().createPolygon(ring);
        double size = polygon.getEnvelopeInternal().maxExtent();
        if (!(size < Limits.LARGEST_LENGTH)) {
            return Problem.error(
                    ProblemCode.INVALID_POLYGON,
                    key,
                    "The polygon is too large to compute with.",
                    "Check its vertices' exponents.");
        }
        if (!(polygon.convexHull().getArea() > LEAST_AREA * size * size)) {
            return Problem.error(
                    ProblemCode.INVALID_POLYGON,
                    key,
                    "The polygon has no area: its vertices lie on one line.",
                    "Move one of them off it.");
        }
        Coordinate crossing = IsSimpleOp.getNonSimpleLocation(polygon);
        if (crossing == null) {
            return null;
        }
        String place = "(" + Decimals.show(crossing.x) + ", " + Decimals.show(crossing.y) + ")";
        return Problem.error(
                        ProblemCode.INVALID_POLYGON,
                        key,
                        "The polygon crosses or touches itself at " + place + ".",
                        "List the vertices in order around the outline.")
                .at(new Point(crossing.x, crossing.y));
    }
}
