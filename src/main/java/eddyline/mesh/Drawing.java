package eddyline.mesh;

import eddyline.model.Point;
import eddyline.model.Shape;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Geometry;

/** The shapes of a case, painted in order over a grid. */
public final class Drawing {
    final Grid grid;
    final List<Outline> outlines;
    private final List<Shape> shapes;

    Drawing(Grid grid, List<Shape> shapes) {
        this.grid = grid;
        this.shapes = shapes;
        outlines =
                shapes.stream().map(shape -> new Outline(shape.outline(), grid)).toList();
    }

    boolean has(Shape.Role role) {
        return shapes.stream().anyMatch(shape -> shape.role() == role);
    }

    /** The cells as shapes of the blocking roles leave them. A solid that does not block reopens a wall beneath. */
    CutCells cut(Predicate<Shape.Role> blocks) {
        if (shapes.stream().noneMatch(shape -> blocks.test(shape.role()))) {
            return new CutCells(grid);
        }
        return new CutCells(grid, open(blocks), point -> nearestSurface(point, blocks));
    }

    Geometry open(Predicate<Shape.Role> blocks) {
        Geometry open = Polygons.domain(grid);
        for (int s = 0; s < shapes.size(); s++) {
            Shape.Role role = shapes.get(s).role();
            if (blocks.test(role)) {
                open = Polygons.difference(open, outlines.get(s).geometry());
            } else if (role == Shape.Role.SOLID) {
                open = Polygons.union(open, outlines.get(s).geometry());
            }
        }
        return Polygons.intersection(open, Polygons.domain(grid));
    }

    private int nearestSurface(Point point, Predicate<Shape.Role> blocks) {
        double tie = 1e-7 * grid.size(grid.cellAt(point.x(), point.y()));
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int s = 0; s < shapes.size(); s++) {
            if (blocks.test(shapes.get(s).role())) {
                double distance = outlines.get(s).distanceTo(point.x(), point.y());
                if (distance <= least + tie) {
                    least = distance;
                    nearest = s;
                }
            }
        }
        return BoundaryFace.surfaceOfShape(nearest);
    }

    /** Reports where any outline crosses a line, as fractions of the way along it. */
    void crossings(Point from, Point to, DoubleConsumer fraction) {
        outlines.forEach(outline -> outline.crossings(from, to, fraction));
    }

    /** Whether a shape is too thin for its nodes to touch one another, as a strip across the grid's lines is. */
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
