package eddyline.mesh.geometry;

import eddyline.concurrent.Preemption;
import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Set operations on areas, and their division among the cells of a grid. */
public final class Polygons {
    /** An area below this fraction of a cell is the round-off of clipping. */
    static final double NEGLIGIBLE_AREA = 1e-9;

    /** The relative round-off in the area of a whole block of cells. */
    static final double BLOCK_ROUND_OFF = 1e-14;

    private Polygons() {}

    public static Geometry domain(Grid grid) {
        return box(grid, 0, grid.x().cells(), 0, grid.y().cells());
    }

    public static Geometry intersection(Geometry a, Geometry b) {
        Preemption.point();
        return only(OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION));
    }

    static Geometry union(Geometry a, Geometry b) {
        Preemption.point();
        return only(OverlayNGRobust.overlay(a, b, OverlayNG.UNION));
    }

    static Geometry union(List<Geometry> areas) {
        return areas.size() == 1 ? areas.getFirst() : only(OverlayNGRobust.union(areas, OutlinePolygon.GEOMETRY));
    }

    static Geometry difference(Geometry a, Geometry b) {
        Preemption.point();
        return only(OverlayNGRobust.overlay(a, b, OverlayNG.DIFFERENCE));
    }

    /** Drops the lines and points that are left where outlines only touch. */
    static Geometry only(Geometry geometry) {
        return OutlinePolygon.GEOMETRY.createMultiPolygon(pieces(geometry).toArray(Polygon[]::new));
    }

    public static List<Polygon> pieces(Geometry geometry) {
        List<Polygon> pieces = new ArrayList<>();
        for (int k = 0; k < geometry.getNumGeometries(); k++) {
            if (geometry.getGeometryN(k) instanceof Polygon polygon && !polygon.isEmpty()) {
                pieces.add(polygon);
            }
        }
        return pieces;
    }

    /** Reports each cell that a region fills, and each that it covers in part, with that part. */
    public static void divide(Geometry region, Grid grid, IntConsumer whole, BiConsumer<Integer, Geometry> part) {
        new Division(grid, whole, part)
                .visit(region, 0, grid.x().cells(), 0, grid.y().cells());
    }

    private static Geometry box(Grid grid, int left, int right, int bottom, int top) {
        Axis x = grid.x();
        Axis y = grid.y();
        return OutlinePolygon.GEOMETRY.toGeometry(
                new Envelope(x.face(left), x.face(right), y.face(bottom), y.face(top)));
    }

    /** Halves blocks of cells until each is full, empty or single, so the work follows the outline's length. */
    private record Division(Grid grid, IntConsumer whole, BiConsumer<Integer, Geometry> part) {
        void visit(Geometry around, int left, int right, int bottom, int top) {
            Geometry box = box(grid, left, right, bottom, top);
            Geometry inside = intersection(around, box);
            int nx = grid.x().cells();
            double negligible = NEGLIGIBLE_AREA * grid.volume(bottom * nx + left);
            if (inside.getArea() <= negligible) {
                return;
            }
            if (box.getArea() - inside.getArea() <= negligible + BLOCK_ROUND_OFF * box.getArea()) {
                for (int j = bottom; j < top; j++) {
                    for (int i = left; i < right; i++) {
                        whole.accept(j * nx + i);
                    }
                }
            } else if (right - left > top - bottom) {
                visit(inside, left, (left + right) / 2, bottom, top);
                visit(inside, (left + right) / 2, right, bottom, top);
            } else if (top - bottom > 1) {
                visit(inside, left, right, bottom, (bottom + top) / 2);
                visit(inside, left, right, (bottom + top) / 2, top);
            } else {
                part.accept(bottom * nx + left, inside);
            }
        }
    }
}
