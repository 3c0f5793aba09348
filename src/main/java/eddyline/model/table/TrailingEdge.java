package eddyline.model.table;

import eddyline.model.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Repairs an aerofoil whose surfaces cross just before the trailing edge, as they often do after rounding. */
final class TrailingEdge {
    /** Each surface has no more than one or two points so near its end. */
    private static final int MOST_DROPPED = 4;

    private TrailingEdge() {}

    /** The outline that ends where its surfaces cross, if that is within a distance of its first vertex. */
    static Optional<List<Point>> trimmed(List<Point> vertices, double reach) {
        int count = vertices.size();
        Point tip = vertices.getFirst();
        int most = Math.min(MOST_DROPPED, count / 4);
        for (int head = 0; head < most && PolygonChecks.isWithin(reach, vertices.get(head), tip); head++) {
            for (int tail = count - 1; tail >= count - most; tail--) {
                if (!PolygonChecks.isWithin(reach, vertices.get(tail), tip)) {
                    break;
                }
                Coordinate crossing = side(vertices, head).intersection(side(vertices, tail - 1));
                if (crossing != null && PolygonChecks.isWithin(reach, new Point(crossing.x, crossing.y), tip)) {
                    List<Point> kept = new ArrayList<>(vertices.subList(head + 1, tail));
                    kept.addFirst(new Point(crossing.x, crossing.y));
                    return Optional.of(kept);
                }
            }
        }
        return Optional.empty();
    }

    private static LineSegment side(List<Point> vertices, int from) {
        Point start = vertices.get(from);
        Point end = vertices.get(from + 1);
        return new LineSegment(start.x(), start.y(), end.x(), end.y());
    }
}
