package eddyline.mesh.geometry;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.Grid;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The shapes of a case, painted in order over a grid. Each shape is only ever compared with those near it. */
public final class Drawing {
    /** Distances that differ by less than this, in cell widths, count as equal. */
    private static final double TIE = 1e-7;

    public final Grid grid;
    public final List<OutlinePolygon> outlines;
    private final BoxTree boxes;
    private final List<Shape> shapes;

    public Drawing(Grid grid, List<Shape> shapes) {
        this.grid = grid;
        this.shapes = shapes;
        outlines = shapes.stream()
                .map(shape -> new OutlinePolygon(shape.outline(), grid))
                .toList();
        boxes = new BoxTree(shapes.size(), (s, box) -> box.expandToInclude(outlines.get(s).bounds));
    }

    public boolean has(Predicate<Shape.Role> role) {
        return shapes.stream().map(Shape::role).anyMatch(role);
    }

    /** The area that shapes of the blocking roles leave open. A solid that does not block reopens a wall beneath it. */
    public Geometry open(Predicate<Shape.Role> blocks) {
        List<Geometry> blocked = IntStream.range(0, shapes.size())
                .filter(s -> blocks.test(shapes.get(s).role()))
                .mapToObj(s -> blockedBy(s, blocks))
                .toList();
        Geometry domain = Polygons.domain(grid);
        return Polygons.intersection(Polygons.difference(domain, Polygons.union(blocked)), domain);
    }

    /** A blocking shape, less the later solids that reopen it. */
    private Geometry blockedBy(int shape, Predicate<Shape.Role> blocks) {
        OutlinePolygon outline = outlines.get(shape);
        return without(
                outline.geometry(),
                overlapping(outline.bounds)
                        .filter(s -> s > shape && shapes.get(s).role() == Shape.Role.SOLID)
                        .filter(s -> !blocks.test(shapes.get(s).role()))
                        .mapToObj(s -> outlines.get(s).geometry()));
    }

    /** The part of a shape within the domain that neither a wall nor a later one of the competing shapes hides. */
    public Geometry exposed(int shape, IntPredicate competes) {
        OutlinePolygon outline = outlines.get(shape);
        Stream<Geometry> walls = overlapping(outline.bounds)
                .filter(s -> shapes.get(s).role() == Shape.Role.WALL)
                .mapToObj(s -> blockedBy(s, role -> role == Shape.Role.WALL));
        Stream<Geometry> later = overlapping(outline.bounds)
                .filter(s -> s > shape && competes.test(s))
                .mapToObj(s -> outlines.get(s).geometry());
        return without(Polygons.intersection(Polygons.domain(grid), outline.geometry()), Stream.concat(walls, later));
    }

    private static Geometry without(Geometry area, Stream<Geometry> covers) {
        List<Geometry> removed = covers.toList();
        return removed.isEmpty() ? area : Polygons.difference(area, Polygons.union(removed));
    }

    /** The shapes whose boxes meet a box, in painting order. */
    private IntStream overlapping(Envelope box) {
        return Arrays.stream(boxes.near(box)).filter(s -> outlines.get(s).bounds.intersects(box));
    }

    /** The blocking surface nearest to a point; of several that are equally near, the one painted last. */
    public int nearestSurface(Point point, Predicate<Shape.Role> blocks) {
        IntToDoubleFunction distance = s -> blocks.test(shapes.get(s).role())
                ? outlines.get(s).distanceTo(point.x(), point.y())
                : Double.POSITIVE_INFINITY;
        BoxTree.Found nearest = boxes.nearest(point.x(), point.y(), Double.POSITIVE_INFINITY, distance);
        double reach = nearest.distance() + TIE * grid.size(grid.cellAt(point.x(), point.y()));
        Envelope around = new Envelope(point.x() - reach, point.x() + reach, point.y() - reach, point.y() + reach);
        return BoundaryFace.surfaceOfShape(overlapping(around)
                .filter(s -> s > nearest.item() && distance.applyAsDouble(s) <= reach)
                .max()
                .orElse(nearest.item()));
    }

    /** Reports where any outline crosses a line, as fractions of the way along it. */
    public void crossings(Point from, Point to, DoubleConsumer fraction) {
        crossings(from, to, _ -> true, fraction);
    }

    public void crossings(Point from, Point to, IntPredicate counts, DoubleConsumer fraction) {
        overlapping(new Envelope(from.x(), to.x(), from.y(), to.y()))
                .filter(counts)
                .forEach(s -> outlines.get(s).crossings(from, to, fraction));
    }

    /** The last painted of the competing shapes that hold a point. */
    public OptionalInt uppermost(Point point, IntPredicate competes) {
        return overlapping(new Envelope(point.x(), point.x(), point.y(), point.y()))
                .filter(s -> competes.test(s) && outlines.get(s).contains(point.x(), point.y()))
                .max();
    }

    /** Whether a shape is so thin and oblique to the grid that the nodes in it are not connected. */
    public boolean isThinAndSlanted(int shape) {
        return outlines.get(shape).isThinAndSlanted(grid);
    }

    /** The longer side of the box around a shape. */
    public double extent(int shape) {
        return outlines.get(shape).extent();
    }

    /** The area of a shape that lies within the domain. */
    public double areaInDomain(int shape) {
        return Polygons.intersection(outlines.get(shape).geometry(), Polygons.domain(grid))
                .getArea();
    }
}
