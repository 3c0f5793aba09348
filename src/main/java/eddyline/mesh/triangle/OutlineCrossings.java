package eddyline.mesh.triangle;

import eddyline.model.CaseException;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodingIntersectionFinder;

/** The errors for outlines that cross too often, or run too close together, to be meshed. */
final class OutlineCrossings {
    /** Crossings grow with the square of a drawing's size, and each costs time and memory before any cell is made. */
    private static final int MOST_CROSSINGS = 20_000;

    private static final int CIRCLE_SIDES = 16;

    private OutlineCrossings() {}

    static void checkCrossings(List<Shape.Outline> outlines) {
        NodingIntersectionFinder counter =
                NodingIntersectionFinder.createInteriorIntersectionCounter(new RobustLineIntersector());
        new MCIndexNoder(counter)
                .computeNodes(outlines.stream()
                        .map(outline -> new BasicSegmentString(roughRing(outline), null))
                        .toList());
        if (counter.count() > MOST_CROSSINGS) {
            throw new CaseException(Problem.error(
                    ProblemCode.CANNOT_TRIANGULATE,
                    "shapes",
                    "The outlines cross at about " + counter.count() + " places, and triangles allow " + MOST_CROSSINGS
                            + ".",
                    "Draw fewer overlapping shapes, or use a plain grid."));
        }
    }

    static CaseException tooClose() {
        return new CaseException(Problem.error(
                ProblemCode.CANNOT_TRIANGULATE,
                "shapes",
                "Some outlines run so close together that no triangles fit between them.",
                "Where shapes almost touch, make them overlap or move them apart."));
    }

    private static Coordinate[] roughRing(Shape.Outline outline) {
        List<Point> vertices = switch (outline) {
            case Shape.Polygon polygon -> polygon.vertices();
            case Shape.InMeshFile _ -> List.of();
            case Shape.Rectangle(Interval x, Interval y) ->
                List.of(
                        new Point(x.from(), y.from()),
                        new Point(x.to(), y.from()),
                        new Point(x.to(), y.to()),
                        new Point(x.from(), y.to()));
            case Shape.Circle(Point centre, double radius) ->
                IntStream.range(0, CIRCLE_SIDES)
                        .mapToDouble(k -> 2 * Math.PI * k / CIRCLE_SIDES)
                        .mapToObj(angle ->
                                new Point(centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle)))
                        .toList();
        };
        return IntStream.rangeClosed(0, vertices.size())
                .mapToObj(k -> vertices.get(k % vertices.size()))
                .map(vertex -> new Coordinate(vertex.x(), vertex.y()))
                .toArray(Coordinate[]::new);
    }
}
