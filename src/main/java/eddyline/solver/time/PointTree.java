package eddyline.solver.time;

import eddyline.model.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A k-d tree: the bounding box of some points, which is split in two when first asked, down to single points. */
final class PointTree {
    final double left;
    final double right;
    final double bottom;
    final double top;
    /** Any one of its points. */
    final Point place;

    private final Point[] places;
    private final int from;
    private final int to;
    private @Nullable PointTree low;
    private @Nullable PointTree high;

    /** Takes over an array of at least one place. */
    PointTree(Point[] places) {
        this(places, 0, places.length);
    }

    private PointTree(Point[] places, int from, int to) {
        this.places = places;
        this.from = from;
        this.to = to;
        place = places[(from + to) / 2];
        left = Arrays.stream(places, from, to).mapToDouble(Point::x).min().orElseThrow();
        right = Arrays.stream(places, from, to).mapToDouble(Point::x).max().orElseThrow();
        bottom = Arrays.stream(places, from, to).mapToDouble(Point::y).min().orElseThrow();
        top = Arrays.stream(places, from, to).mapToDouble(Point::y).max().orElseThrow();
    }

    boolean isSingle() {
        return left == right && bottom == top;
    }

    /** Only for a box that is not {@link #isSingle()}. */
    PointTree half(boolean upper) {
        if (low == null || high == null) {
            boolean alongX = right - left >= top - bottom;
            double end = alongX ? right : top;
            double middle = 0.5 * ((alongX ? left : bottom) + end);
            int split = from;
            for (int k = from; k < to; k++) {
                Point one = places[k];
                double along = alongX ? one.x() : one.y();
                if (along <= middle && along < end) {
                    places[k] = places[split];
                    places[split++] = one;
                }
            }
            low = new PointTree(places, from, split);
            high = new PointTree(places, split, to);
        }
        return upper ? high : low;
    }
}
