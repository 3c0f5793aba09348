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
    private record SeamPlace(Direction normal, double along) {}

    private final MeshingInput sketch;
    private final BorderEdges borders;
    private final DelaunayTriangulation triangles;

    private Triangulator(MeshingInput sketch, int maxCells) {
        this.sketch = sketch;
        CellLimit budget = new CellLimit(sketch, maxCells);
        Map<Shape.Circle, Double> chords = firstChords(sketch);
        DomainPartition firstLook =
                new DomainPartition(sketch, (circle, _) -> chords.getOrDefault(circle, sketch.size));
        budget.checkEstimate(firstLook);
        SizeField sizes = new SizeField(sketch, firstLook, SizeSources.of(sketch, firstLook, budget));
        DomainPartition partition = chords.isEmpty()
                ? firstLook
                : new DomainPartition(
                        sketch, (circle, place) -> Math.min(chords.getOrDefault(circle, sketch.size), sizes.at(place)));
        if (partition.regions.stream().noneMatch(DomainPartition.Region::isMeshed)) {
            throw new CaseException(Problem.error(
                    ProblemCode.DOMAIN_COVERED,
                    "shapes",
                    "Walls cover the whole domain, so there is nothing to mesh.",
                    "Make them smaller, or give one the role solid or zone."));
        }
        borders = new BorderEdges(sketch, partition, sizes, budget);
        triangles = borders.triangulate();
        triangles.restoreDelaunay();
        budget.check(triangles.count, triangles.centroid(0));
        AdvancingFront front = new AdvancingFront(triangles, sizes, budget);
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
    private static Map<Shape.Circle, Double> firstChords(MeshingInput sketch) {
        Map<Shape.Circle, Double> chords = new HashMap<>();
        for (MeshingInput.Figure figure : sketch.figures) {
            if (figure.outline() instanceof Shape.Circle circle) {
                double finest = FINEST_FIRST_CHORD * Math.min(1, circle.radius());
                chords.merge(circle, Math.max(figure.outlineSize(), finest), Math::min);
            }
        }
        return chords;
    }

    private PolygonMesh build() {
        PolygonMeshBuilder draft = Slivers.joined(
                triangles,
                userCoordinates(Direction.X, triangles.x),
                userCoordinates(Direction.Y, triangles.y),
                borders);
        if (draft.joinNeighbours() >= 0 || !IntStream.range(0, draft.cells).allMatch(draft::isSound)) {
            throw OutlineCrossings.tooClose();
        }
        finishBoundary(draft);
        return CellOrder.banded(draft);
    }

    private double[] userCoordinates(Direction direction, double[] unit) {
        return Arrays.stream(unit, 0, triangles.vertices)
                .map(value -> sketch.frame.userCoordinate(direction, value))
                .toArray();
    }

    /** Joins the periodic sides, and labels every other boundary edge with its surface. */
    private void finishBoundary(PolygonMeshBuilder draft) {
        Map<SeamPlace, Integer> wallOnSeam = new HashMap<>();
        for (Edge edge : borders.edges) {
            Side side = edge.side();
            if (side != null && edge.beyond().equals(DomainPartition.Region.OUTSIDE)) {
                wallOnSeam.merge(seamPlace(edge, side), edge.inside().wall(), Math::max);
            }
        }
        Map<SeamPlace, Integer> unpaired = new HashMap<>();
        for (int half : draft.boundary().toArray()) {
            Edge edge = borders.edges.get(borders.indexOf(draft.from(half), draft.to(half)));
            Side side = edge.side();
            if (side == null) {
                draft.label(half, BoundaryFace.surfaceOfShape(edge.beyond().wall()));
            } else if (!sketch.periodic.contains(side.normal())) {
                draft.label(half, BoundaryFace.surfaceOfSide(side));
            } else {
                int wall = wallOnSeam.getOrDefault(seamPlace(edge, side), -1);
                Integer partner = unpaired.put(seamPlace(edge, side), half);
                if (partner != null) {
                    draft.join(half, partner);
                } else if (wall >= 0) {
                    draft.label(half, BoundaryFace.surfaceOfShape(wall));
                }
            }
        }
    }

    private SeamPlace seamPlace(Edge edge, Side side) {
        double[] along = side.normal().select(triangles.y, triangles.x);
        return new SeamPlace(side.normal(), Math.min(along[edge.from()], along[edge.to()]));
    }
}
