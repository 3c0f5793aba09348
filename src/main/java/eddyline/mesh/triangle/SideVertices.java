package eddyline.mesh.triangle;

import eddyline.model.Point;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The points on the domain's sides that must be vertices. Opposite sides share them if they are periodic. */
final class SideVertices {
    private final MeshingInput input;
    private final Map<Side, NavigableSet<Double>> positions = new EnumMap<>(Side.class);

    SideVertices(MeshingInput input) {
        this.input = input;
        for (Side side : Side.values()) {
            positionNear(side, 0);
            positionNear(side, input.length(side.normal().other()));
            input.conditionEnds(side).forEach(end -> positionNear(side, end));
        }
    }

    /** Snaps a vertex within the tolerance of a side to a point on that side, and leaves any other as it is. */
    Coordinate snap(Coordinate vertex) {
        Point point = new Point(vertex.x, vertex.y);
        for (Side side : Side.values()) {
            if (Math.abs(side.normal().of(point) - input.level(side)) <= input.tolerance) {
                return on(side, positionNear(side, side.normal().other().of(point)));
            }
        }
        return vertex;
    }

    /** The segments of the sides between consecutive points. */
    List<LineSegment> segments() {
        List<LineSegment> segments = new ArrayList<>();
        for (Side side : Side.values()) {
            List<Double> along = List.copyOf(positionsOn(side));
            for (int k = 1; k < along.size(); k++) {
                segments.add(new LineSegment(on(side, along.get(k - 1)), on(side, along.get(k))));
            }
        }
        return segments;
    }

    private double positionNear(Side side, double along) {
        NavigableSet<Double> known = positionsOn(side);
        Double near = known.ceiling(along - input.tolerance);
        if (near != null && near <= along + input.tolerance) {
            return near;
        }
        known.add(along);
        return along;
    }

    private NavigableSet<Double> positionsOn(Side side) {
        Side low = side.normal().select(Side.LEFT, Side.BOTTOM);
        return positions.computeIfAbsent(input.periodic.contains(side.normal()) ? low : side, _ -> new TreeSet<>());
    }

    private Coordinate on(Side side, double along) {
        Point point = side.normal().point(input.level(side), along);
        return new Coordinate(point.x(), point.y());
    }
}
