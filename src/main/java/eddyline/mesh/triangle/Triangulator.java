package eddyline.mesh.triangle;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.polygon.CellOrder;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.mesh.triangle.BorderEdges.Edge;
import eddyline.model.Boundary;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.MeshSpec;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.model.Side;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Meshes a drawing with nearly equilateral triangles. A preliminary partition gives the size field; the outlines are
 * divided to that size; then the regions between them are filled by an advancing front, and smoothed. Only in a cusp
 * are there a few quadrilaterals.
 */
public final class Triangulator {
    /** The sine of the smallest angle that is accepted without an attempt at repair. */
    private static final double ACCEPTABLE = Math.sin(Math.toRadians(32));

    private static final int REPAIRS = 3;
    /** The preliminary partition's shortest chord, as a share of the radius or of the domain, whichever is smaller. */
    private static final double FINEST_FIRST_CHORD = 0.005;

    /** The position of an edge along a periodic side, which is the same for its partner on the opposite side. */
    private record PeriodicPosition(Direction normal, double along) {}

    private final MeshingInput input;
    private final BorderEdges borders;
    private final DelaunayTriangulation triangles;

    private Triangulator(MeshingInput input, int maxCells) {
        this.input = input;
        CellLimit cellLimit = new CellLimit(input, maxCells);
        Map<Shape.Circle, Double> chords = firstChords(input);
        DomainPartition preliminary =
                new DomainPartition(input, (circle, _) -> chords.getOrDefault(circle, input.size));
        cellLimit.checkEstimate(preliminary);
        SizeField sizes = new SizeField(input, preliminary, SizeSources.of(input, preliminary, cellLimit));
        DomainPartition partition = chords.isEmpty()
                ? preliminary
                : new DomainPartition(
                        input, (circle, place) -> Math.min(chords.getOrDefault(circle, input.size), sizes.at(place)));
        if (partition.regions.stream().noneMatch(DomainPartition.Region::isMeshed)) {
            throw new CaseException(Problem.error(
                    ProblemCode.DOMAIN_COVERED,
                    "shapes",
                    "Walls cover the whole domain, so there is nothing to mesh.",
                    "Make them smaller, or give one the role solid or zone."));
        }
        borders = new BorderEdges(input, partition, sizes, cellLimit);
        triangles = borders.triangulate();
        triangles.restoreDelaunay();
        cellLimit.check(triangles.count, triangles.centroid(0));
        AdvancingFront front = new AdvancingFront(triangles, sizes, cellLimit);
        Smoothing smoothing = new Smoothing(triangles);
        front.fill();
        smoothing.run();
        for (int repair = 0; repair < REPAIRS && front.splitPoorerThan(ACCEPTABLE); repair++) {
            smoothing.run();
        }
    }

    /**
     * Cuts out the walls, and follows the outlines of solids and zones.
     *
     * @param boundaries each {@code from} and {@code to} of these gets a vertex
     * @throws CaseException if there would be too many cells, or none
     */
    public static PolygonMesh mesh(
            Domain domain, List<Shape> shapes, List<Boundary> boundaries, MeshSpec.Triangles asked) {
        return new Triangulator(new MeshingInput(domain, shapes, boundaries, asked), asked.maxCells()).build();
    }

    /** Equal circles get equal chords, so that their polygons coincide. */
    private static Map<Shape.Circle, Double> firstChords(MeshingInput input) {
        Map<Shape.Circle, Double> chords = new HashMap<>();
        for (MeshingInput.SizedShape sized : input.sizedShapes) {
            if (sized.outline() instanceof Shape.Circle circle) {
                double finest = FINEST_FIRST_CHORD * Math.min(1, circle.radius());
                chords.merge(circle, Math.max(sized.outlineSize(), finest), Math::min);
            }
        }
        return chords;
    }

    private PolygonMesh build() {
        PolygonMeshBuilder builder = Slivers.joined(
                triangles,
                userCoordinates(Direction.X, triangles.x),
                userCoordinates(Direction.Y, triangles.y),
                borders);
        if (builder.joinNeighbours() >= 0 || !IntStream.range(0, builder.cells).allMatch(builder::isValid)) {
            throw OutlineCrossings.tooClose();
        }
        finishBoundary(builder);
        return CellOrder.reverseCuthillMcKee(builder);
    }

    private double[] userCoordinates(Direction direction, double[] unit) {
        return Arrays.stream(unit, 0, triangles.vertices)
                .map(value -> input.frame.userCoordinate(direction, value))
                .toArray();
    }

    /** Joins the periodic sides, and labels every other boundary edge with its surface. */
    private void finishBoundary(PolygonMeshBuilder builder) {
        Map<PeriodicPosition, Integer> periodicWall = new HashMap<>();
        for (Edge edge : borders.edges) {
            Side side = edge.side();
            if (side != null && edge.beyond().equals(DomainPartition.Region.OUTSIDE)) {
                periodicWall.merge(periodicPosition(edge, side), edge.inside().wall(), Math::max);
            }
        }
        Map<PeriodicPosition, Integer> unpaired = new HashMap<>();
        for (int half : builder.boundary().toArray()) {
            Edge edge = borders.edges.get(borders.indexOf(builder.from(half), builder.to(half)));
            Side side = edge.side();
            if (side == null) {
                builder.label(half, BoundaryFace.surfaceOfShape(edge.beyond().wall()));
            } else if (!input.periodic.contains(side.normal())) {
                builder.label(half, BoundaryFace.surfaceOfSide(side));
            } else {
                int wall = periodicWall.getOrDefault(periodicPosition(edge, side), -1);
                Integer partner = unpaired.put(periodicPosition(edge, side), half);
                if (partner != null) {
                    builder.join(half, partner);
                } else if (wall >= 0) {
                    builder.label(half, BoundaryFace.surfaceOfShape(wall));
                }
            }
        }
    }

    private PeriodicPosition periodicPosition(Edge edge, Side side) {
        double[] along = side.normal().select(triangles.y, triangles.x);
        return new PeriodicPosition(side.normal(), Math.min(along[edge.from()], along[edge.to()]));
    }
}
