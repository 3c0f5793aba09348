package eddyline.mesh.triangle;

import static eddyline.mesh.MeshChecks.area;
import static eddyline.mesh.MeshChecks.assertConsistent;
import static eddyline.mesh.MeshChecks.edgesOn;
import static eddyline.mesh.MeshChecks.lengthOf;
import static eddyline.mesh.MeshChecks.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.Grid;
import eddyline.mesh.MeshQuality;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.geometry.Drawing;
import eddyline.mesh.geometry.OutlinePolygon;
import eddyline.mesh.geometry.Polygons;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Limits;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.Shape;
import eddyline.model.Shape.Role;
import eddyline.model.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class TriangulatorTest {
    private static final Domain SQUARE = new Domain(new Interval(0, 1), new Interval(0, 1), Set.of(), false);
    private static final int FIRST_SHAPE = BoundaryFace.surfaceOfShape(0);

    private static Shape circle(double x, double y, double radius, Role role) {
        return new Shape("circle", new Shape.Circle(new Point(x, y), radius), role, Map.of());
    }

    private static Shape box(double left, double bottom, double right, double top, Role role) {
        return new Shape(
                "box", new Shape.Rectangle(new Interval(left, right), new Interval(bottom, top)), role, Map.of());
    }

    private static PolygonMesh mesh(Domain domain, double size, Shape... shapes) {
        PolygonMesh mesh = Triangulator.mesh(
                domain, List.of(shapes), List.of(), new MeshSpec.Triangles(size, Map.of(), 1, Limits.CELLS));
        assertConsistent(mesh);
        return mesh;
    }

    private static PolygonMesh cylinder(double coarseness) {
        Domain channel = new Domain(new Interval(0, 2.2), new Interval(0, 0.41), Set.of(), false);
        List<Shape> shapes = List.of(circle(0.2, 0.2, 0.05, Role.WALL));
        return Triangulator.mesh(
                channel, shapes, List.of(), new MeshSpec.Triangles(0.01, Map.of(0, 0.0015), coarseness, Limits.CELLS));
    }

    @Test
    void gradesFromACylinderWithGoodTrianglesInANarrowBand() {
        PolygonMesh mesh = cylinder(1);
        assertConsistent(mesh);
        assertThat(mesh.cells).isBetween(22_000, 27_000);
        assertThat(mesh.quality().smallestAngle().value()).isGreaterThan(33);
        assertThat(Arrays.stream(mesh.nonOrthogonality()).average().orElseThrow())
                .isLessThan(5);
        edgesOn(mesh, FIRST_SHAPE).forEach(edge -> {
            assertThat(mesh.length(edge)).isCloseTo(0.0015, withinPercentage(3));
            assertThat(Math.hypot(mesh.x[mesh.to[edge]] - 0.2, mesh.y[mesh.to[edge]] - 0.2))
                    .isCloseTo(0.05, within(1e-10));
        });
        assertThat(mesh.area[mesh.cellAt(1.5, 0.1)]).isCloseTo(Math.sqrt(3) / 4 * 1e-4, withinPercentage(10));
        assertThat(mesh.cellAt(0.2, 0.2)).isEqualTo(-1);
        assertThat(IntStream.range(0, mesh.interiorEdges).map(edge -> mesh.neighbour[edge] - mesh.owner[edge]))
                .allMatch(apart -> apart < 400);
        assertThat((double) mesh.cells / cylinder(2).cells).isBetween(3.7, 4.3);
    }

    @Test
    void aSolidReopensAWallAndAZoneDoesNot() {
        PolygonMesh mesh = mesh(
                SQUARE,
                0.1,
                box(0.2, 0.2, 0.8, 0.8, Role.WALL),
                box(0.1, 0.3, 0.4, 0.5, Role.SOLID),
                box(0.3, 0.4, 2, 0.6, Role.ZONE));
        assertThat(area(mesh, _ -> true)).isCloseTo(1 - 0.36 + 0.04, within(1e-13));
        assertThat(area(mesh, cell -> mesh.shapesOver(cell).equals(List.of(1)))).isCloseTo(0.05, within(1e-13));
        assertThat(area(mesh, cell -> mesh.shapesOver(cell).equals(List.of(1, 2))))
                .isCloseTo(0.01, within(1e-13));
        assertThat(area(mesh, cell -> mesh.shapesOver(cell).equals(List.of(2)))).isCloseTo(0.04, within(1e-13));
        assertThat(lengthOf(mesh, FIRST_SHAPE)).isCloseTo(2.4 + 0.4, within(1e-13));
    }

    @Test
    void aZonesSizeHoldsThroughoutIt() {
        List<Shape> zone = List.of(box(0.2, 0.2, 0.8, 0.8, Role.ZONE));
        PolygonMesh mesh = Triangulator.mesh(
                SQUARE, zone, List.of(), new MeshSpec.Triangles(0.2, Map.of(0, 0.02), 1, Limits.CELLS));
        assertThat(IntStream.range(0, mesh.cells)
                        .filter(cell -> mesh.shapesOver(cell).contains(0)))
                .hasSizeBetween(1900, 2400);
    }

    @Test
    void conditionsBeginAndEndAtVertices() {
        Boundary inlet = new Boundary("left", null, new Interval(0.123, 0.456), null, Map.of());
        PolygonMesh mesh = Triangulator.mesh(
                SQUARE, List.of(), List.of(inlet), new MeshSpec.Triangles(0.1, Map.of(), 1, Limits.CELLS));
        double open = edgesOn(mesh, BoundaryFace.surfaceOfSide(Side.LEFT))
                .filter(edge -> inlet.span().contains(mesh.along[edge]))
                .mapToDouble(mesh::length)
                .sum();
        assertThat(open).isCloseTo(0.333, within(1e-14));
    }

    @Test
    void aWallOnOneSideOfASeamClosesTheOther() {
        Domain ring = new Domain(SQUARE.x(), SQUARE.y(), Set.of(Direction.X), false);
        PolygonMesh mesh = mesh(ring, 0.1, box(-1, 0.3, 0.2, 0.55, Role.WALL));
        double seam = IntStream.range(0, mesh.interiorEdges)
                .filter(edge -> Math.abs(mesh.shiftX[edge]) == 1 && mesh.shiftY[edge] == 0)
                .mapToDouble(mesh::length)
                .sum();
        assertThat(seam).isCloseTo(0.75, within(1e-13));
        assertThat(lengthOf(mesh, FIRST_SHAPE)).isCloseTo(0.9, within(1e-13));
    }

    @Test
    void resolvesSmallShapesAndNarrowGapsUnasked() {
        PolygonMesh mesh = mesh(SQUARE, 0.2, circle(0.5, 0.7, 1e-4, Role.WALL), box(0.2, 0.02, 0.8, 0.3, Role.WALL));
        assertThat(lengthOf(mesh, FIRST_SHAPE)).isCloseTo(2e-4 * Math.PI, withinPercentage(0.1));
        assertThat(mesh.area[mesh.cellAt(0.5, 0.01)]).isLessThan(Math.pow(0.02 / 4, 2));
        assertThat(mesh.quality().smallestAngle().value()).isGreaterThan(28);
    }

    @Test
    void fillsACuspWithQuadrilateralsThatAreCrossedSquarely() {
        PolygonMesh mesh = mesh(SQUARE, 0.1, circle(0.5, 0.2, 0.2, Role.WALL));
        assertThat(mesh.cellVertex.length).isGreaterThan(3 * mesh.cells);
        assertThat(mesh.quality().nonOrthogonality().value()).isLessThan(60);
    }

    @Test
    void meshesOutlinesOfThousandsOfSides() {
        List<Shape> pins = IntStream.range(0, 144)
                .mapToObj(k -> circle((k % 12 + 0.5) / 12, (Math.floorDiv(k, 12) + 0.5) / 12, 0.03, Role.WALL))
                .toList();
        PolygonMesh mesh =
                Triangulator.mesh(SQUARE, pins, List.of(), new MeshSpec.Triangles(0.1, Map.of(), 1, Limits.CELLS));
        assertThat(area(mesh, _ -> true)).isCloseTo(1 - 144 * 9e-4 * Math.PI, within(1e-3));
    }

    @Test
    void meshesAHugeCircleThatOnlyGrazesTheDomain() {
        PolygonMesh mesh = mesh(SQUARE, 0.1, circle(0.5, -1e4 + 0.25, 1e4, Role.WALL));
        assertThat(area(mesh, _ -> true)).isCloseTo(0.75 + 1 / 24e4, within(2e-7));
    }

    @Test
    void refusesWhatCannotBeMeshed() {
        Problem tooFine = refusal(() -> mesh(SQUARE, 1e-5));
        assertThat(tooFine.key()).isEqualTo("mesh.size");
        assertThat(tooFine.cause()).contains("about 2.3e10 triangles");
        List<Shape> wall = List.of(circle(0.5, 0.5, 0.2, Role.WALL));
        assertThat(refusal(() -> Triangulator.mesh(
                                SQUARE,
                                wall,
                                List.of(),
                                new MeshSpec.Triangles(0.1, Map.of(0, 1e-12), 1, Limits.CELLS)))
                        .key())
                .isEqualTo("shapes.0.size");
        assertThat(refusal(() -> Triangulator.mesh(
                                SQUARE, List.of(), List.of(), new MeshSpec.Triangles(0.1, Map.of(), 1, 230)))
                        .cause())
                .contains("limit of 230");
        assertThat(refusal(() -> mesh(SQUARE, 0.1, circle(0.5, 0.5, 1, Role.WALL)))
                        .cause())
                .contains("whole domain");
        assertThat(refusal(() -> mesh(SQUARE, 0.1, box(0.2, 0.5, 0.8, 0.5 + 1e-7, Role.WALL)))
                        .cause())
                .contains("'box' is too thin");
        Shape[] heap = IntStream.range(0, 200)
                .mapToObj(k -> circle(0.4 + k / 1e3, 0.5, 0.3, Role.ZONE))
                .toArray(Shape[]::new);
        assertThat(refusal(() -> mesh(SQUARE, 0.1, heap)).cause()).contains("outlines cross");
    }

    @Property(tries = 6, seed = "9", shrinking = ShrinkingMode.OFF)
    void theMeshIsTheSameInAnyUnits(@ForAll long seed) {
        assertThat(new RandomShapes(seed, 1e-3).mesh().cellVertex)
                .isEqualTo(new RandomShapes(seed, 3e3).mesh().cellVertex);
    }

    @Property(tries = 40, seed = "9", shrinking = ShrinkingMode.OFF)
    void randomDrawingsAreFilledWithGoodTriangles(@ForAll long seed) {
        RandomShapes drawing = new RandomShapes(seed, 1);
        PolygonMesh mesh = drawing.mesh();
        assertConsistent(mesh);
        Grid grid = new Grid(new Axis(new double[] {0, 2}, false), new Axis(new double[] {0, 1}, false), false, false);
        Drawing exact = new Drawing(grid, drawing.shapes);
        Geometry open = exact.open(role -> role == Role.WALL);
        // A circle's chords leave out up to 0.2% of its area.
        assertThat(area(mesh, _ -> true)).isCloseTo(open.getArea(), within(2e-3));
        for (int s = 0; s < drawing.shapes.size(); s++) {
            int shape = s;
            OutlinePolygon outline = exact.outlines.get(shape);
            double covered = drawing.shapes.get(shape).role() == Role.WALL
                    ? 0
                    : Polygons.intersection(open, outline.geometry()).getArea();
            assertThat(area(mesh, cell -> mesh.shapesOver(cell).contains(shape)))
                    .isCloseTo(covered, within(2e-3));
        }
        assertThat(IntStream.range(0, mesh.cells).filter(cell -> MeshQuality.smallestAngle(mesh, cell) < 28))
                .allMatch(cell -> isInWedge(mesh, cell));
    }

    /** Whether all of a cell's vertices are on outlines, as they are where two of those close in on each other. */
    static boolean isInWedge(PolygonMesh mesh, int cell) {
        return Arrays.stream(mesh.cellVertex, mesh.cellStart[cell], mesh.cellStart[cell + 1])
                .allMatch(vertex -> IntStream.range(0, mesh.cellVertex.length)
                        .filter(k -> mesh.cellVertex[k] == vertex)
                        .anyMatch(k -> isOnOutline(mesh, mesh.cellEdge[k])));
    }

    private static boolean isOnOutline(PolygonMesh mesh, int edge) {
        return mesh.isOnRim(edge) || !mesh.shapesOver(mesh.owner[edge]).equals(mesh.shapesOver(mesh.neighbour[edge]));
    }
}
