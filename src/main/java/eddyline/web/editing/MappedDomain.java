package eddyline.web.editing;

import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The domain's geometry after the mesh's coordinate map, if it has one, has been applied. */
public final class MappedDomain {
    /** Nine arrows then fall on points of the curve. */
    private static final int CURVE_SEGMENTS = 72;

    private MappedDomain() {}

    public static boolean isMapped(Case drawn) {
        return drawn.mesh().fitting() instanceof MeshSpec.Mapped;
    }

    /** A point that the map cannot place stays where it is; the solver's check says what is wrong. */
    static Point bent(Case drawn, Point point) {
        if (drawn.mesh().fitting() instanceof MeshSpec.Mapped(var map)) {
            Point mapped =
                    new Point(BoundarySegment.valueOf(map.x(), point, 0), BoundarySegment.valueOf(map.y(), point, 0));
            return Double.isFinite(mapped.x() + mapped.y()) ? mapped : point;
        }
        return point;
    }

    /** Empty for a straight side. */
    static List<Point> curveOf(Case drawn, BoundarySegment segment) {
        return IntStream.rangeClosed(0, isMapped(drawn) ? CURVE_SEGMENTS : -1)
                .mapToObj(i -> segment.pointAt(drawn, (double) i / CURVE_SEGMENTS))
                .toList();
    }

    public static Interval width(Case drawn) {
        return extent(drawn, Point::x, drawn.domain().x());
    }

    public static Interval height(Case drawn) {
        return extent(drawn, Point::y, Objects.requireNonNullElse(drawn.domain().y(), Interval.EVERYWHERE));
    }

    private static Interval extent(Case drawn, ToDoubleFunction<Point> coordinate, Interval unbent) {
        DoubleSummaryStatistics range = BoundarySegment.allOf(drawn).stream()
                .flatMap(segment -> curveOf(drawn, segment).stream())
                .mapToDouble(coordinate)
                .summaryStatistics();
        return range.getMin() < range.getMax() ? new Interval(range.getMin(), range.getMax()) : unbent;
    }
}
