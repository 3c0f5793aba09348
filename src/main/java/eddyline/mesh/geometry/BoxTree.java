package eddyline.mesh.geometry;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A bounding-volume hierarchy of numbered items, for proximity searches. Once built, any thread may search it. */
public final class BoxTree {
    private static final int LEAF_ITEMS = 6;

    /** Widens a box to hold an item. */
    public interface Extent {
        void include(int item, Envelope box);
    }

    /** An item, or -1, and its distance including its penalty. */
    public record Found(int item, double distance) {}

    private record Node(
            Envelope box,
            double penalty,
            int first,
            int end,
            @Nullable Node low,
            @Nullable Node high) {

        /** A lower bound on the distance, with penalty, to any item in this node. */
        double bound(double x, double y) {
            double dx = x < box.getMinX() ? box.getMinX() - x : x > box.getMaxX() ? x - box.getMaxX() : 0;
            double dy = y < box.getMinY() ? box.getMinY() - y : y > box.getMaxY() ? y - box.getMaxY() : 0;
            return penalty + Math.sqrt(dx * dx + dy * dy);
        }
    }

    private final int[] items;
    private final double[] penalties;
    private final Node root;

    public BoxTree(int count, Extent extent) {
        this(count, extent, item -> 0);
    }

    /** Each item's penalty is added to its distance in searches. */
    public BoxTree(int count, Extent extent, IntToDoubleFunction penalty) {
        penalties = IntStream.range(0, count).mapToDouble(penalty).toArray();
        items = IntStream.range(0, count).toArray();
        double[][] middle = new double[2][count];
        Envelope box = new Envelope();
        for (int item = 0; item < count; item++) {
            box.setToNull();
            extent.include(item, box);
            middle[0][item] = 0.5 * (box.getMinX() + box.getMaxX());
            middle[1][item] = 0.5 * (box.getMinY() + box.getMaxY());
        }
        root = build(0, count, extent, middle);
    }

    private Node build(int first, int end, Extent extent, double[][] middle) {
        Envelope box = new Envelope();
        if (end - first <= LEAF_ITEMS) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = first; k < end; k++) {
                extent.include(items[k], box);
                least = Math.min(least, penalties[items[k]]);
            }
            return new Node(box, least, first, end, null, null);
        }
        int split = divide(first, end, middle);
        Node low = build(first, split, extent, middle);
        Node high = build(split, end, extent, middle);
        box.expandToInclude(low.box);
        box.expandToInclude(high.box);
        return new Node(box, Math.min(low.penalty, high.penalty), first, end, low, high);
    }

    /** Partitions a range of items at the middle of their longer extent, and returns the index of the split. */
    private int divide(int first, int end, double[][] middle) {
        Envelope spread = new Envelope();
        for (int k = first; k < end; k++) {
            spread.expandToInclude(middle[0][items[k]], middle[1][items[k]]);
        }
        int axis = spread.getWidth() >= spread.getHeight() ? 0 : 1;
        double cut = spread.centre().getOrdinate(axis);
        int split = first;
        for (int k = first; k < end; k++) {
            int item = items[k];
            if (middle[axis][item] < cut) {
                items[k] = items[split];
                items[split++] = item;
            }
        }
        return split == first || split == end ? (first + end) / 2 : split;
    }

    /** In ascending order, the items whose boxes may meet a box: all that do, and a few of their neighbours. */
    int[] near(Envelope box) {
        IntStream.Builder found = IntStream.builder();
        collect(root, box, found);
        return found.build().sorted().toArray();
    }

    private void collect(Node node, Envelope box, IntStream.Builder found) {
        if (!node.box.intersects(box)) {
            return;
        }
        if (node.low == null || node.high == null) {
            for (int k = node.first; k < node.end; k++) {
                found.add(items[k]);
            }
        } else {
            collect(node.low, box, found);
            collect(node.high, box, found);
        }
    }

    /**
     * The nearest item that is nearer than a limit.
     *
     * @param distance from the point to an item: no less than to its box, and infinite for an item to be ignored
     */
    public Found nearest(double x, double y, double limit, IntToDoubleFunction distance) {
        return search(root, x, y, new Found(-1, limit), distance);
    }

    private Found search(Node node, double x, double y, Found known, IntToDoubleFunction distance) {
        Found best = known;
        if (node.low == null || node.high == null) {
            for (int k = node.first; k < node.end; k++) {
                double found = penalties[items[k]] + distance.applyAsDouble(items[k]);
                if (found < best.distance) {
                    best = new Found(items[k], found);
                }
            }
            return best;
        }
        double toLow = node.low.bound(x, y);
        double toHigh = node.high.bound(x, y);
        if (Math.min(toLow, toHigh) < best.distance) {
            best = search(toLow <= toHigh ? node.low : node.high, x, y, best, distance);
        }
        if (Math.max(toLow, toHigh) < best.distance) {
            best = search(toLow <= toHigh ? node.high : node.low, x, y, best, distance);
        }
        return best;
    }
}
