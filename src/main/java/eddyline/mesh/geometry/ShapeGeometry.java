package eddyline.mesh.geometry;

import eddyline.mesh.Grid;
import eddyline.model.Point;
import eddyline.model.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Answers questions about one drawn shape, on any kind of mesh. */
public final class ShapeGeometry {
    /** Outlines nearer than this share of the domain's size touch. */
    private static final double TOUCHING = 1e-7;

    private final Geometry whole;
    private final Geometry domain;
    private final double tolerance;

    /** The grid gives the domain, and how finely a circle is drawn. */
    public ShapeGeometry(Shape.Outline outline, Grid grid) {
        whole = new OutlinePolygon(outline, grid).geometry();
        domain = Polygons.domain(grid);
        tolerance = TOUCHING * grid.x().length();
    }

    /** The share of the outline within the domain that lies in another shape or against it. */
    public double shareCoveredBy(ShapeGeometry other) {
        if (!whole.getEnvelopeInternal().intersects(other.whole.getEnvelopeInternal())) {
            return 0;
        }
        Geometry outline = partIn(whole.getBoundary(), domain.buffer(-tolerance));
        double length = outline.getLength();
        return length == 0 ? 0 : partIn(outline, other.whole.buffer(tolerance)).getLength() / length;
    }

    private static Geometry partIn(Geometry lines, Geometry area) {
        return OverlayNGRobust.overlay(LineStringExtracter.getGeometry(lines), area, OverlayNG.INTERSECTION);
    }

    /** The distance from a point to the parts of the shape that are at least this thick; infinite if there are none. */
    public double distanceToPartThickerThan(double thickness, Point point) {
        Geometry core = whole.buffer(-0.5 * thickness);
        return core.isEmpty()
                ? Double.POSITIVE_INFINITY
                : core.distance(OutlinePolygon.GEOMETRY.createPoint(new Coordinate(point.x(), point.y())));
    }

    /** Whether its part in the domain is about as wide as it is long, unlike a plate or strip. */
    public boolean isCompact() {
        Geometry inside = Polygons.intersection(whole, domain);
        return inside.getLength() * inside.getLength() < OutlinePolygon.STRIP_PERIMETER_SQUARED * inside.getArea();
    }
}
