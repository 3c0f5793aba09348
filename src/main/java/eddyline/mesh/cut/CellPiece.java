package eddyline.mesh.cut;

import eddyline.mesh.Grid;
import eddyline.mesh.Heading;
import eddyline.mesh.geometry.EdgeSpans;
import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The open part of a cell that a shape cuts: its area, and where it touches the cell's four edges. */
final class CellPiece {
    /** A vertex lies on a cell's edge within this share of a cell, plus a few ulps for a grid far from the origin. */
    private static final double ON_EDGE = 1e-9;

    private static final int ON_EDGE_ULPS = 4;

    private final Grid grid;
    private final int cell;
    private final Polygon polygon;
    private final Map<Heading, List<Interval>> touching = new EnumMap<>(Heading.class);

    /** Reports the rest of the piece's outline to {@code wall}, with the piece on the left. */
    CellPiece(Grid grid, int cell, Polygon polygon, BiConsumer<Point, Point> wall) {
        this.grid = grid;
        this.cell = cell;
        this.polygon = polygon;
        trace(polygon.getExteriorRing(), true, wall);
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
            trace(polygon.getInteriorRingN(hole), false, wall);
        }
        touching.replaceAll((way, spans) -> EdgeSpans.joined(spans));
    }

    static boolean covers(Polygon polygon, Point point) {
        return SimplePointInAreaLocator.containsPointInPolygon(new Coordinate(point.x(), point.y()), polygon);
    }

    private void trace(LinearRing ring, boolean anticlockwise, BiConsumer<Point, Point> wall) {
        Coordinate[] vertices = ring.getCoordinates();
        boolean forward = Orientation.isCCWArea(vertices) == anticlockwise;
        for (int k = 1; k < vertices.length; k++) {
            Coordinate a = vertices[forward ? k - 1 : k];
            Coordinate b = vertices[forward ? k : k - 1];
            Point from = new Point(a.x, a.y);
            Point to = new Point(b.x, b.y);
            if (!recordIfOnEdge(from, to) && a.distance(b) > CutCells.ROUND_OFF * grid.size(cell)) {
                wall.accept(from, to);
            }
        }
    }

    private boolean recordIfOnEdge(Point from, Point to) {
        for (Heading way : Heading.ALL) {
            Direction normal = way.direction();
            double edge = grid.edge(cell, way);
            double tolerance = ON_EDGE * grid.size(cell) + ON_EDGE_ULPS * Math.ulp(edge);
            if (Math.abs(normal.of(from) - edge) <= tolerance && Math.abs(normal.of(to) - edge) <= tolerance) {
                double a = normal.other().of(from);
                double b = normal.other().of(to);
                touching.computeIfAbsent(way, _ -> new ArrayList<>()).add(new Interval(Math.min(a, b), Math.max(a, b)));
                return true;
            }
        }
        return false;
    }

    double area() {
        return polygon.getArea();
    }

    Point centroid() {
        Coordinate centroid = polygon.getCentroid().getCoordinate();
        return new Point(centroid.x, centroid.y);
    }

    boolean covers(Point point) {
        return covers(polygon, point);
    }

    List<Interval> touching(Heading way) {
        return touching.getOrDefault(way, List.of());
    }
}
