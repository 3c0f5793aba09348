package eddyline.mesh.polygon;

import static eddyline.mesh.MeshChecks.area;
import static eddyline.mesh.MeshChecks.assertConsistent;
import static eddyline.mesh.MeshChecks.edgesOn;
import static eddyline.mesh.MeshChecks.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.formula.Formula;
import eddyline.mesh.Axis;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.Grid;
import eddyline.mesh.MeshQuality;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Side;
import eddyline.model.VectorFormula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappedGridTest {
    private static Axis axis(int cells, boolean periodic) {
        return new Axis(
                IntStream.rangeClosed(0, cells)
                        .mapToDouble(i -> (double) i / cells)
                        .toArray(),
                periodic);
    }

    /** The unit square, in 16 by 4 cells. */
    private static PolygonMesh mapped(boolean isPeriodicInX, String x, String y) {
        return mapped(new Grid(axis(16, isPeriodicInX), axis(4, false), false, false), x, y);
    }

    private static PolygonMesh mapped(Grid grid, String x, String y) {
        Set<String> place = Set.of("x", "y");
        VectorFormula map = new VectorFormula(Formula.parse(x, Map.of(), place), Formula.parse(y, Map.of(), place));
        PolygonMesh mesh = MappedGrid.mesh(grid, map, List.of());
        assertConsistent(mesh);
        return mesh;
    }

    @ParameterizedTest
    @CsvSource({"5, 3, false", "5, 3, true", "2, 1, true", "1, 1, false"})
    void theIdentityKeepsTheGridsCells(int nx, int ny, boolean periodic) {
        Grid grid = new Grid(axis(nx, periodic), axis(ny, periodic), false, false);
        PolygonMesh mesh = mapped(grid, "x", "y");
        assertThat(mesh.edges - mesh.interiorEdges).isEqualTo(periodic ? 0 : 2 * (nx + ny));
        for (int cell = 0; cell < grid.cells(); cell++) {
            assertThat(mesh.cellAt(grid.centre(cell).x(), grid.centre(cell).y()))
                    .isEqualTo(cell);
        }
        assertThat(mesh.cellAt(1, 1)).isEqualTo(mesh.cells - 1);
        assertThat(mesh.cellAt(1.001, 0)).isEqualTo(-1);
        assertThat(mesh.nearestCell(7, -3)).isEqualTo(nx - 1);
        assertThat(mesh.quality().aspectRatio().value()).isCloseTo((double) nx / ny, within(1e-12));
    }

    @Test
    void measuresTheQualityOfAShear() {
        MeshQuality quality = mapped(false, "4*x + y*tan(pi/6)", "y").quality();
        assertThat(quality.nonOrthogonality().value()).isCloseTo(30, within(1e-9));
        assertThat(quality.smallestAngle().value()).isCloseTo(60, within(1e-9));
        assertThat(quality.skewness().value()).isCloseTo(0, within(1e-12));
    }

    @Test
    void aMirroredMapKeepsItsSidesAndTheirCoordinates() {
        PolygonMesh mesh = mapped(false, "-3*x", "y^2");
        assertThat(edgesOn(mesh, BoundaryFace.surfaceOfSide(Side.RIGHT)))
                .allMatch(edge -> mesh.midpoint(edge).x() == -3)
                .extracting(edge -> mesh.along[edge])
                .containsExactly(0.125, 0.375, 0.625, 0.875);
    }

    @ParameterizedTest
    @CsvSource({"true, 1, 32", "false, 1, 40", "true, 0, 16", "false, 0, 24"})
    void polarMapsCloseTheirSeamAndTheirCentre(boolean periodic, int inner, int boundaryEdges) {
        PolygonMesh mesh =
                mapped(periodic, "(%d + y)*cos(2*pi*x)".formatted(inner), "(%d + y)*sin(2*pi*x)".formatted(inner));
        assertThat(area(mesh, _ -> true)).isCloseTo(8 * Math.sin(Math.PI / 8) * (2 * inner + 1), within(1e-13));
        assertThat(mesh.edges - mesh.interiorEdges).isEqualTo(boundaryEdges);
        assertThat(mesh.cellStart[1]).isEqualTo(3 + inner);
        assertThat(mesh.shiftX).containsOnly(0);
        assertThat(mesh.shiftY).containsOnly(0);
    }

    @Test
    void aWavyChannelRepeatsByAShift() {
        PolygonMesh mesh = mapped(true, "2*x + 0.2*y", "y + 0.1*sin(2*pi*x) + x/2");
        assertThat(Arrays.stream(mesh.shiftX).sum()).isCloseTo(-8, within(1e-13));
        assertThat(Arrays.stream(mesh.shiftY).sum()).isCloseTo(-2, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({
        "false, (x - 0.3)^2, y, folds",
        "false, x, x, flattens",
        "false, 1, 2, flattens",
        "false, x, y*(x - 0.47), twists",
        "false, log(x), y, no finite value at the unmapped x = 0",
        "false, (1 + y)*cos(7*x), (1 + y)*sin(7*x), over another",
        "true, (1 + y)*cos(4*pi*x), (1 + y)*sin(4*pi*x), over another",
        "true, (1 + y)*cos(x), (1 + y)*sin(x), neither meet nor differ by a plain shift"
    })
    void refusesABadMap(boolean periodic, String x, String y, String cause) {
        assertThat(refusal(() -> mapped(periodic, x, y)).cause()).contains(cause);
    }
}
