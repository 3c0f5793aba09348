package eddyline.mesh.geometry;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.GeometryFixer;

/** A shape's outline as a polygon fine enough for a grid. */
public final class OutlinePolygon {
    public static final GeometryFactory GEOMETRY = new GeometryFactory();

    /** With this many sides, a polygon's area is within 3e-5 of its circle's. */
    private static final int FEWEST_CIRCLE_SIDES = 512;

    private static final int MOST_CIRCLE_SIDES = 8192;
    /** A vertex this close to a grid line, in cell widths, was meant to lie on it. */
    private static final double SNAP = 1e-7;

    /** A shape whose perimeter squared is more than this times its area is a strip. A square has 16. */
    static final double STRIP_PERIMETER_SQUARED = 30;

    private final Coordinate[] ring;
    final Envelope bounds = new Envelope();
    private final BoxTree sides;
    private final Geometry geometry;
    private final PointOnGeometryLocator locator;

    public OutlinePolygon(Shape.Outline outline, Grid grid) {
        List<Point> vertices = switch (outline) {
            case Shape.Rectangle rectangle -> corners(rectangle, grid);
            case Shape.Circle circle -> around(circle, grid);
            case Shape.Polygon polygon -> polygon.vertices();
            case Shape.InMeshFile _ -> throw new IllegalArgumentException("A name in a mesh file has no outline");
        };
        ring = new Coordinate[vertices.size() + 1];
        for (int k = 0; k < ring.length; k++) {
            Point vertex = vertices.get(k % vertices.size());
            ring[k] = new Coordinate(snapped(vertex.x(), grid.x()), snapped(vertex.y(), grid.y()));
            bounds.expandToInclude(ring[k]);
        }
        sides = new BoxTree(vertices.size(), (k, box) -> {
            box.expandToInclude(ring[k]);
            box.expandToInclude(ring[k + 1]);
        });
        geometry = validPolygon(ring);
        locator = new IndexedPointInAreaLocator(GEOMETRY.createPolygon(ring));
    }

    private static List<Point> corners(Shape.Rectangle rectangle, Grid grid) {
        double left = nearDomain(rectangle.x().from(), grid.x());
        double right = nearDomain(rectangle.x().to(), grid.x());
        double bottom = nearDomain(rectangle.y().from(), grid.y());
        double top = nearDomain(rectangle.y().to(), grid.y());
        return List.of(new Point(left, bottom), new Point(right, bottom), new Point(right, top), new Point(left, top));
    }

    private static double nearDomain(double position, Axis axis) {
        return Math.clamp(position, axis.start() - axis.length(), axis.end() + axis.length());
    }

    private static List<Point> around(Shape.Circle circle, Grid grid) {
        Point centre = circle.center();
        double radius = circle.radius();
        double cellsAround = 2 * Math.PI * radius / grid.size(grid.cellAt(centre.x(), centre.y()));
        // A multiple of four keeps the circle's symmetry under mirroring and quarter turns.
        int sides = 4 * Math.clamp(Math.round(cellsAround), FEWEST_CIRCLE_SIDES / 4, MOST_CIRCLE_SIDES / 4);
        List<Point> vertices = new ArrayList<>();
        for (int k = 0; k < sides; k++) {
            double angle = 2 * Math.PI * k / sides;
            vertices.add(new Point(centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle)));
        }
        return vertices;
    }

    private static double snapped(double position, Axis axis) {
        int cell = axis.cellAt(position);
        double line = axis.face(position < axis.centre(cell) ? cell : cell + 1);
        return Math.abs(position - line) < SNAP * axis.width(cell) ? line : position;
    }

    public Geometry geometry() {
        return geometry;
    }

    private static Geometry validPolygon(Coordinate[] ring) {
        Geometry polygon = GEOMETRY.createPolygon(ring);
        if (polygon.getArea() == 0) {
            return GEOMETRY.createPolygon();
        }
        return polygon.isValid() ? polygon : Polygons.only(GeometryFixer.fix(polygon));
    }

    double extent() {
        return bounds.maxExtent();
    }

    /** Whether it is a strip no more than about two cells thick that does not run along the grid. */
    boolean isThinAndSlanted(Grid grid) {
        Geometry inside = Polygons.intersection(geometry(), Polygons.domain(grid));
        double perimeter = inside.getLength();
        boolean isSlanted =
                IntStream.range(1, ring.length).anyMatch(k -> ring[k].x != ring[k - 1].x && ring[k].y != ring[k - 1].y);
        double cell = Math.sqrt(grid.volume(grid.cellAt(bounds.centre().x, bounds.centre().y)));
        return isSlanted
                && inside.getArea() < perimeter * cell
                && perimeter * perimeter > STRIP_PERIMETER_SQUARED * inside.getArea();
    }

    public boolean contains(double x, double y) {
        return bounds.contains(x, y) && locator.locate(new Coordinate(x, y)) != Location.EXTERIOR;
    }

    double distanceTo(double x, double y) {
        Coordinate point = new Coordinate(x, y);
        return sides.nearest(x, y, Double.POSITIVE_INFINITY, k -> Distance.pointToSegment(point, ring[k], ring[k + 1]))
                .distance();
    }

    /** Reports where the outline crosses a line, as fractions of the way along it. */
    void crossings(Point from, Point to, DoubleConsumer fraction) {
        for (int k : sides.near(new Envelope(from.x(), to.x(), from.y(), to.y()))) {
            crossing(from, to, new Point(ring[k].x, ring[k].y), new Point(ring[k + 1].x, ring[k + 1].y), fraction);
        }
    }

    /** The same for one straight side, from a to b. */
    public static void crossing(Point from, Point to, Point a, Point b, DoubleConsumer fraction) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double sideOfA = dx * (a.y() - from.y()) - dy * (a.x() - from.x());
        double sideOfB = dx * (b.y() - from.y()) - dy * (b.x() - from.x());
        if (Math.signum(sideOfA) * Math.signum(sideOfB) <= 0) {
            // A side that runs along the line counts where it starts.
            double share = sideOfA == 0 ? 0 : sideOfA / (sideOfA - sideOfB);
            double along = (a.x() + share * (b.x() - a.x()) - from.x()) * dx
                    + (a.y() + share * (b.y() - a.y()) - from.y()) * dy;
            double found = along / (dx * dx + dy * dy);
            if (found > SNAP && found < 1 - SNAP) {
                fraction.accept(found);
            }
        }
    }
}
