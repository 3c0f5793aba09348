package eddyline.mesh.triangle;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.geometry.OutlinePolygon;
import eddyline.mesh.geometry.Polygons;
import eddyline.model.Boundary;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.MeshSpec;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A drawing as the triangulator sees it: in the {@link UnitFrame}, and with a cell size for every shape. */
public final class MeshingInput {
    /** With this many sides, a polygon's area is within 0.2% of its circle's. */
    public static final int EDGES_ROUND_CIRCLE = 64;

    public static final int EDGES_ALONG_SHAPE = 12;
    /** Lines closer than this share of the finest size were meant to touch. */
    private static final double TOUCHING = 1e-4;
    /** Below this tolerance, the rounding of the {@link UnitFrame} would matter. */
    private static final double LEAST_TOLERANCE = 1e-9;
    /** Beyond this radius, in domain sizes, the round-off in a point on the circle would matter. */
    private static final double LARGEST_RADIUS = 1e6;

    /** In tolerances. Snapping could collapse a thinner shape. */
    private static final double LEAST_THICKNESS = 4;

    /**
     * @param askedSize the shape's own size, or else the mesh's
     * @param outlineSize no more than that, and less on a small or tightly curved shape
     */
    record SizedShape(Shape.Outline outline, Shape.Role role, double askedSize, double outlineSize) {}

    final UnitFrame frame;
    final Envelope box;
    final Set<Direction> periodic;
    final List<Boundary> boundaries;
    final List<SizedShape> sizedShapes = new ArrayList<>();
    final double size;
    /** The factor on every size, chosen or automatic. */
    final double coarseness;

    final double tolerance;
    private final Grid oneCell;

    MeshingInput(Domain domain, List<Shape> shapes, List<Boundary> boundaries, MeshSpec.Triangles wanted) {
        this.boundaries = boundaries;
        coarseness = wanted.coarseness();
        periodic = domain.periodic();
        frame = new UnitFrame(domain.x(), domain.along(Direction.Y));
        box = new Envelope(0, frame.width, 0, frame.height);
        oneCell = new Grid(
                new Axis(new double[] {0, frame.width}, false),
                new Axis(new double[] {0, frame.height}, false),
                false,
                false);
        size = unitSize(wanted.size());
        double finest = Math.min(size, box.minExtent());
        List<Shape.Outline> outlines =
                shapes.stream().map(shape -> frame.outline(shape.outline())).toList();
        OutlineCrossings.checkCrossings(outlines);
        for (int s = 0; s < shapes.size(); s++) {
            Shape.Outline outline = outlines.get(s);
            double asked = Math.min(size, unitSize(wanted.shapeSizes().getOrDefault(s, wanted.size())));
            double onOutline = Math.min(asked, coarseness * sizeToResolve(outline));
            sizedShapes.add(new SizedShape(outline, shapes.get(s).role(), asked, onOutline));
            finest = Math.min(finest, onOutline);
        }
        tolerance = Math.max(LEAST_TOLERANCE, TOUCHING * finest);
        refuseIfThin(box.minExtent(), "domain", "The domain is too slender");
        for (int s = 0; s < shapes.size(); s++) {
            if (outlines.get(s) instanceof Shape.Circle circle && circle.radius() > LARGEST_RADIUS) {
                throw new CaseException(Problem.error(
                        ProblemCode.CANNOT_TRIANGULATE,
                        "shapes." + s,
                        "'" + shapes.get(s).name() + "' is over a million times the size of the domain.",
                        "Check its units, or draw a polygon instead."));
            }
            refuseIfThin(
                    thickness(sizedShapes.get(s).outline),
                    "shapes." + s,
                    "'" + shapes.get(s).name() + "' is too thin beside the domain");
        }
    }

    private double unitSize(double userSize) {
        return Math.clamp(frame.length(coarseness * userSize), LEAST_TOLERANCE, 1);
    }

    private double sizeToResolve(Shape.Outline outline) {
        if (outline instanceof Shape.Circle circle) {
            return 2 * Math.PI * circle.radius() / EDGES_ROUND_CIRCLE;
        }
        Geometry area = new OutlinePolygon(outline, oneCell).geometry();
        return area.isEmpty() ? size : area.getEnvelopeInternal().maxExtent() / EDGES_ALONG_SHAPE;
    }

    /** Infinite for a shape that is wholly outside the domain. */
    private double thickness(Shape.Outline outline) {
        if (outline instanceof Shape.Circle) {
            return sizeToResolve(outline);
        }
        Geometry area = new OutlinePolygon(outline, oneCell).geometry();
        return area.getEnvelopeInternal().intersects(box)
                ? 2 * area.getArea() / area.getLength()
                : Double.POSITIVE_INFINITY;
    }

    private void refuseIfThin(double thickness, String key, String subject) {
        if (thickness < LEAST_THICKNESS * tolerance) {
            throw new CaseException(Problem.error(
                    ProblemCode.CANNOT_TRIANGULATE,
                    key,
                    subject + " to be meshed with triangles.",
                    "Make it thicker, or use a smaller mesh.size."));
        }
    }

    /** The part of a polygon or rectangle that lies in the domain. */
    Geometry clipped(Shape.Outline outline) {
        return Polygons.intersection(new OutlinePolygon(outline, oneCell).geometry(), domain());
    }

    Geometry domain() {
        return Polygons.domain(oneCell);
    }

    double length(Direction direction) {
        return oneCell.along(direction).length();
    }

    /** The coordinate that is constant on a side. */
    double level(Side side) {
        return side == Side.LEFT || side == Side.BOTTOM ? 0 : length(side.normal());
    }

    /** Where boundary conditions begin and end along a side. */
    DoubleStream conditionEnds(Side side) {
        Direction along = side.normal().other();
        return boundaries.stream()
                .filter(boundary -> boundary.at().equals(side.key()))
                .flatMapToDouble(boundary ->
                        DoubleStream.of(boundary.span().from(), boundary.span().to()))
                .map(end -> frame.coordinate(along, end))
                .filter(end -> end > 0 && end < length(along));
    }
}
