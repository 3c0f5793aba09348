package eddyline.mesh.gmsh;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.gmsh.GmshContents.Patch;
import eddyline.mesh.polygon.CellOrder;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.mesh.polygon.SideSplits;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Interval;
import eddyline.model.MeshFile;
import eddyline.model.Point;
import eddyline.model.Shape;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A plane mesh of triangles and quadrilaterals from a Gmsh file: format 2.2 or 4.1, text or binary. Elements of second
 * and third order are taken by their corners. It is checked as it is read, and is then immutable.
 */
public final class GmshFile implements MeshFile {
    /** How far from one plane nodes may be, as a share of the mesh's extent. */
    private static final double FLAT = 1e-6;

    private static final String REMESH = "Check that no surfaces overlap or cross themselves, and mesh again.";

    private final byte[] digest;
    private final PolygonMeshBuilder builder;
    private final Interval x;
    private final Interval y;
    private final GmshCurves curves;
    private final boolean hasLostGroups;

    private final List<Envelope> periodicShifts;
    private final List<Patch> cellPatch;
    private final Map<Patch, List<String>> surfacesOn = new HashMap<>();

    /** Where in the file each cell was, for refusals. */
    private record Origins(GmshInput input, IntUnaryOperator offset) {}

    private GmshFile(GmshInput input, byte[] digest, int maxCells) {
        this.digest = digest;
        GmshReader reader = new GmshReader(input, maxCells);
        GmshContents contents = reader.contents;
        cellPatch = contents.cellPatch;
        periodicShifts = contents.periodicShifts;
        if (cellPatch.isEmpty()) {
            throw input.refusal(
                    "The file ends without any triangles or quadrilaterals.",
                    "Mesh with 'gmsh -2'. If there are physical groups, one must be a Physical Surface.");
        }
        builder = new PolygonMeshBuilder(
                contents.x,
                contents.y,
                contents.cellStart.build().toArray(),
                contents.cellVertex.build().toArray());
        x = range(builder.x);
        y = range(builder.y);
        int[] offsets = contents.cellOffset.build().toArray();
        Origins origins = new Origins(input, cell -> offsets[cell]);
        requireFlat(contents.z, origins);
        orient(origins);
        join(origins);
        curves = new GmshCurves(builder, contents.lines, reader::curveName, x, y);
        hasLostGroups = reader.hasLostGroups();
        int unjoined = builder.firstCovered(builder.boundary().filter(half -> !curves.hasName(half)), -1);
        if (unjoined >= 0) {
            throw refusal(
                    origins,
                    builder.cellOf[unjoined],
                    "touches another without sharing its nodes, so nothing would pass between them",
                    "Join the surfaces with Coherence or BooleanFragments. For a thin wall, make it a Physical Curve.");
        }
        for (Patch patch : cellPatch) {
            surfacesOn.computeIfAbsent(
                    patch, _ -> patch.groups().stream().map(reader::surfaceName).toList());
        }
    }

    /** Throws {@link CaseException} unless the file is a whole, plane and valid mesh of at most so many cells. */
    static GmshFile parse(byte[] file, int maxCells) {
        return new GmshFile(new GmshInput(file), digestOf(file), maxCells);
    }

    private static byte[] digestOf(byte[] file) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(file);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Equal if read from the same bytes, so that a stored run can be matched with the open case. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GmshFile mesh && Arrays.equals(digest, mesh.digest);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(digest);
    }

    private Interval range(double[] coordinate) {
        DoubleSummaryStatistics used = Arrays.stream(builder.cellVertex)
                .mapToDouble(v -> coordinate[v])
                .summaryStatistics();
        return new Interval(used.getMin(), used.getMax());
    }

    private void requireFlat(double[] z, Origins origins) {
        double slack = FLAT * Math.max(x.length(), y.length());
        for (int half = 0; half < builder.cellVertex.length; half++) {
            if (Math.abs(z[builder.from(half)] - z[builder.from(0)]) > slack) {
                throw refusal(
                        origins,
                        builder.cellOf[half],
                        "leaves the x-y plane, so the mesh is 3D",
                        "Draw the geometry with z = 0 everywhere.");
            }
        }
    }

    /**
     * A cell may list its corners either way round. One that is truly inverted then lies on the same side of an edge as
     * its neighbour, which joining them finds.
     */
    private void orient(Origins origins) {
        for (int cell = 0; cell < builder.cells; cell++) {
            if (builder.area(cell) < 0) {
                builder.reverse(cell);
            }
            if (!builder.isValid(cell)) {
                throw refusal(origins, cell, "is flat or twisted", REMESH);
            }
        }
    }

    private void join(Origins origins) {
        int repeated = builder.joinNeighbours();
        if (repeated >= 0) {
            throw refusal(
                    origins,
                    builder.cellOf[repeated],
                    "is on the same side of an edge as another, so the mesh is folded or not a single sheet",
                    REMESH);
        }
        int covered = builder.firstCovered(builder.boundary(), 1);
        if (covered >= 0) {
            throw refusal(origins, builder.cellOf[covered], "overlaps another", REMESH);
        }
    }

    private CaseException refusal(Origins origins, int cell, String fault, String remedy) {
        Point place = builder.midpoint(builder.cellStart[cell]);
        String cause = "The element at (" + Decimals.show(place.x(), 4) + ", " + Decimals.show(place.y(), 4) + ") "
                + fault + ".";
        return new CaseException(origins.input
                .problem(origins.offset.applyAsInt(cell), cause, remedy)
                .at(place));
    }

    @Override
    public int cells() {
        return builder.cells;
    }

    /** With {@link #y()}, the box round the mesh. */
    @Override
    public Interval x() {
        return x;
    }

    @Override
    public Interval y() {
        return y;
    }

    @Override
    public Curves curves() {
        return curves;
    }

    /** Whether a face lies on a physical curve or a side, whichever name it takes its conditions from. */
    public Predicate<BoundaryFace> facesOn(String place) {
        return curves.facesOn(place);
    }

    @Override
    public boolean hasLostGroups() {
        return hasLostGroups;
    }

    /** The physical surfaces that hold cells, in alphabetical order. One with no name has its number. */
    @Override
    public List<String> surfaceNames() {
        return surfacesOn.values().stream()
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether the file has a Periodic Curve. */
    public boolean hasPeriodicCurves() {
        return !periodicShifts.isEmpty();
    }

    @Override
    public List<String> curvesSharingEdgesWith(String curve) {
        return curves.sharingEdgesWith(curve);
    }

    /** The mesh with a case's periodicity, boundaries and shapes applied. The shapes refer to its physical names. */
    public PolygonMesh mesh(Case spec) {
        PolygonMeshBuilder joined = builder.copy();
        spec.domain().periodic().stream()
                .sorted()
                .forEach(direction -> PeriodicPairing.join(joined, direction, direction.select(x, y), periodicShifts));
        Map<Patch, List<Integer>> shapesOn = new HashMap<>();
        surfacesOn.forEach((patch, names) -> shapesOn.put(patch, shapesCalled(names, spec.shapes())));
        for (int cell = 0; cell < builder.cells; cell++) {
            joined.shapesOver.set(cell, shapesOn.getOrDefault(cellPatch.get(cell), List.of()));
        }
        return CellOrder.reverseCuthillMcKee(SideSplits.atEndsOf(spec.boundaries(), curves.applyTo(joined, spec)));
    }

    private static List<Integer> shapesCalled(List<String> surfaces, List<Shape> shapes) {
        return IntStream.range(0, shapes.size())
                .filter(s -> surfaces.contains(shapes.get(s).name())
                        && shapes.get(s).outline().equals(new Shape.InMeshFile(false)))
                .boxed()
                .toList();
    }
}
