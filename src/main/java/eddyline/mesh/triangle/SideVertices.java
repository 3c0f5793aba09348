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
    private final MeshingInput sketch;
    private final Map<Side, NavigableSet<Double>> stops = new EnumMap<>(Side.class);

    SideVertices(MeshingInput sketch) {
        this.sketch = sketch;
        for (Side side : Side.values()) {
            stopNear(side, 0);
            stopNear(side, sketch.length(side.normal().other()));
            sketch.conditionEnds(side).forEach(end -> stopNear(side, end));
        }
    }

    /** Snaps a vertex within the tolerance of a side to a point on that side, and leaves any other as it is. */
    Coordinate settle(Coordinate vertex) {
        Point point = new Point(vertex.x, vertex.y);
        for (Side side : Side.values()) {
            if (Math.abs(side.normal().of(point) - sketch.level(side)) <= sketch.tolerance) {
                return on(side, stopNear(side, side.normal().other().of(point)));
            }
        }
        return vertex;
    }

    /** The segments of the sides between consecutive points. */
    List<LineSegment> stretches() {
        List<LineSegment> stretches = new ArrayList<>();
        for (Side side : Side.values()) {
            List<Double> along = List.copyOf(stopsOf(side));
            for (int k = 1; k < along.size(); k++) {
                stretches.add(new LineSegment(on(side, along.get(k - 1)), on(side, along.get(k))));
            }
        }
        return stretches;
    }

    private double stopNear(Side side, double along) {
        NavigableSet<Double> known = stopsOf(side);
        Double near = known.ceiling(along - sketch.tolerance);
        if (near != null && near <= along + sketch.tolerance) {
            return near;
        }
        known.add(along);
        return along;
    }

    private NavigableSet<Double> stopsOf(Side side) {
        Side low = side.normal().select(Side.LEFT, Side.BOTTOM);
        return stops.computeIfAbsent(sketch.periodic.contains(side.normal()) ? low : side, _ -> new TreeSet<>());
    }

    private Coordinate on(Side side, double along) {
        Point point = side.normal().point(sketch.level(side), along);
        return new Coordinate(point.x(), point.y());
    }
}
