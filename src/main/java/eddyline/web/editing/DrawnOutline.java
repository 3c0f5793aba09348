package eddyline.web.editing;

import eddyline.model.Keywords;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.web.widget.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A shape, probe or line as the picture handles it, and as the case file writes it.
 *
 * @param points two corners, the centre and a point due east on the rim, the vertices, the ends, or the place
 */
public record DrawnOutline(Kind kind, List<Point> points) {
    public enum Kind {
        RECTANGLE("rectangle", 2),
        CIRCLE("circle", 2),
        POLYGON("polygon", 3),
        INTERVAL("interval", 2),
        PROBE("at", 1),
        LINE("along", 2);

        /** The key that holds it in a shape or measure. */
        public final String word;

        public final int fewestPoints;

        Kind(String word, int fewestPoints) {
            this.word = word;
            this.fewestPoints = fewestPoints;
        }

        public String key() {
            return Keywords.key(this);
        }
    }

    public static DrawnOutline of(Shape.Outline outline, boolean isOneDimensional) {
        return switch (outline) {
            case Shape.Rectangle(var x, var _)
            when isOneDimensional ->
                new DrawnOutline(Kind.INTERVAL, List.of(new Point(x.from(), 0), new Point(x.to(), 0)));
            case Shape.Rectangle(var x, var y) ->
                new DrawnOutline(Kind.RECTANGLE, List.of(new Point(x.from(), y.from()), new Point(x.to(), y.to())));
            case Shape.Circle(Point centre, double radius) ->
                new DrawnOutline(Kind.CIRCLE, List.of(centre, new Point(centre.x() + radius, centre.y())));
            case Shape.Polygon polygon -> new DrawnOutline(Kind.POLYGON, polygon.vertices());
            case Shape.InMeshFile _ -> new DrawnOutline(Kind.POLYGON, List.of());
        };
    }

    public static Optional<DrawnOutline> of(Measure measure) {
        if (measure.quantity() instanceof Measure.PointValue value) {
            return Optional.of(new DrawnOutline(Kind.PROBE, List.of(value.at())));
        }
        if (measure.quantity() instanceof Measure.Aggregate(var _, var _, Measure.Line line) && line != null) {
            return Optional.of(new DrawnOutline(Kind.LINE, List.of(line.from(), line.to())));
        }
        return Optional.empty();
    }

    public DrawnOutline shifted(double dx, double dy) {
        return new DrawnOutline(
                kind,
                points.stream().map(p -> new Point(p.x() + dx, p.y() + dy)).toList());
    }

    public String yaml(boolean isOneDimensional) {
        Point a = points.getFirst();
        Point b = points.getLast();
        return switch (kind) {
            case CIRCLE -> "{center: " + yaml(a, false) + ", radius: " + radius() + "}";
            case PROBE -> yaml(a, isOneDimensional);
            case RECTANGLE, INTERVAL ->
                yaml(
                        List.of(
                                new Point(Math.min(a.x(), b.x()), Math.min(a.y(), b.y())),
                                new Point(Math.max(a.x(), b.x()), Math.max(a.y(), b.y()))),
                        isOneDimensional);
            case POLYGON, LINE -> yaml(points, isOneDimensional);
        };
    }

    /** Puts this in place of another in the entry at a key. A circle keeps the formula of a part that is unchanged. */
    public Edit replacing(DrawnOutline old, String entry, boolean isOneDimensional) {
        String key = entry + "." + kind.word;
        if (kind == Kind.CIRCLE) {
            String centre = yaml(points.getFirst(), false);
            boolean moved = !centre.equals(yaml(old.points.getFirst(), false));
            return moved ? Edit.set(key + ".center", centre) : Edit.set(key + ".radius", radius());
        }
        int[] moved = IntStream.range(0, Math.min(points.size(), old.points.size()))
                .filter(i -> !points.get(i).equals(old.points.get(i)))
                .toArray();
        boolean isOneVertex = kind == Kind.POLYGON && moved.length == 1 && points.size() == old.points.size();
        return document -> isOneVertex && document.sizeAt(key) == points.size()
                ? document.set(key + "." + moved[0], yaml(points.get(moved[0]), false))
                : document.set(key, yaml(isOneDimensional));
    }

    /** The subtraction loses digits where the centre is far from 0. */
    private String radius() {
        return NumberText.typed(points.getLast().x() - points.getFirst().x(), 8);
    }

    private static String yaml(List<Point> list, boolean isOneDimensional) {
        return list.stream().map(p -> yaml(p, isOneDimensional)).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String yaml(Point point, boolean isOneDimensional) {
        String x = NumberText.typed(point.x());
        return isOneDimensional ? x : "[" + x + ", " + NumberText.typed(point.y()) + "]";
    }
}
