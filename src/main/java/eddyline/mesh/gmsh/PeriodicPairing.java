package eddyline.mesh.gmsh;

import eddyline.mesh.geometry.BoxTree;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Makes a mesh from a file periodic, by joining the edges of its boundary that lie one period apart. */
final class PeriodicPairing {
    /** The tolerance of the pairing, as a share of the mesh's extent. */
    private static final double MISMATCH = 1e-5;

    /** How far a node may be from the image of its partner, as a share of the edge's length. */
    private static final double NODE_MISMATCH = 100 * MISMATCH;

    private final PolygonMeshBuilder builder;
    private final Direction direction;
    private final int[] boundary;
    private final BoxTree tree;

    private PeriodicPairing(PolygonMeshBuilder builder, Direction direction) {
        this.builder = builder;
        this.direction = direction;
        boundary = builder.boundary().toArray();
        tree = new BoxTree(
                boundary.length,
                (k, box) -> box.expandToInclude(
                        builder.midpoint(boundary[k]).x(),
                        builder.midpoint(boundary[k]).y()));
    }

    /**
     * The period is the longest shift of the file's periodic curves in that direction, or else the mesh's extent.
     *
     * @param shifts see {@link GmshContents#periodicShifts}
     */
    static void join(PolygonMeshBuilder builder, Direction direction, Interval extent, List<Envelope> shifts) {
        double slack = MISMATCH * extent.length();
        double period = shifts.stream()
                .filter(box -> box.maxExtent() < slack)
                .map(box -> new Point(box.getMinX(), box.getMinY()))
                .filter(shift -> Math.abs(direction.other().of(shift)) < slack)
                .mapToDouble(shift -> Math.abs(direction.of(shift)))
                .max()
                .orElse(extent.length());
        PeriodicPairing pairing = new PeriodicPairing(builder, direction);
        int joined = 0;
        for (int half : pairing.boundary) {
            joined += pairing.joinToImage(half, period) ? 1 : 0;
        }
        // An edge left over at either end would silently be a wall.
        IntStream leftOver = period < extent.length() - slack
                ? IntStream.empty()
                : builder.boundary().filter(half -> {
                    double place = direction.of(builder.midpoint(half));
                    return Math.min(place - extent.from(), extent.to() - place) < 1e-3 * slack;
                });
        int unmatched = leftOver.findFirst().orElse(joined == 0 ? pairing.boundary[0] : -1);
        if (unmatched >= 0) {
            throw pairing.refusal(builder.midpoint(unmatched), period);
        }
    }

    private boolean joinToImage(int half, double period) {
        Point shift = direction.point(period, 0);
        Point middle = builder.midpoint(half);
        Point image = new Point(middle.x() + shift.x(), middle.y() + shift.y());
        double allowed = NODE_MISMATCH * distance(vertex(builder.from(half)), vertex(builder.to(half)));
        int found = tree.nearest(image.x(), image.y(), allowed, k -> distance(builder.midpoint(boundary[k]), image))
                .item();
        if (found < 0 || builder.twin[half] >= 0 || builder.twin[boundary[found]] >= 0) {
            return false;
        }
        Point start = new Point(builder.x[builder.from(half)] + shift.x(), builder.y[builder.from(half)] + shift.y());
        boolean matches = distance(start, vertex(builder.to(boundary[found]))) < allowed;
        if (matches) {
            builder.join(half, boundary[found]);
        }
        return matches;
    }

    private Point vertex(int vertex) {
        return new Point(builder.x[vertex], builder.y[vertex]);
    }

    private static double distance(Point a, Point b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    private CaseException refusal(Point place, double period) {
        String axis = direction.name().toLowerCase(Locale.ROOT);
        return new CaseException(Problem.error(
                        ProblemCode.MESH_NOT_PERIODIC,
                        "domain.periodic",
                        "The mesh is not periodic in " + axis + ": its edge at (" + Decimals.show(place.x(), 4) + ", "
                                + Decimals.show(place.y(), 4) + ") has no partner " + Decimals.show(period, 4)
                                + " away.",
                        "In Gmsh, make the two ends physical curves, and pair them with Periodic Curve and a Translate along "
                                + axis + ". Curves that are turned against each other cannot be joined.")
                .at(place));
    }
}
