package eddyline.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import eddyline.model.CaseException;
import eddyline.model.Point;
import eddyline.model.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What must hold of every polygon mesh, and sums to compare with a drawing. */
public final class MeshChecks {
    private MeshChecks() {}

    /** Gauss's theorem on each cell, from the edge arrays alone, must give back its area and no net normal. */
    public static void assertConsistent(PolygonMesh mesh) {
        double[] normalX = new double[mesh.cells];
        double[] normalY = new double[mesh.cells];
        double[] area = new double[mesh.cells];
        for (int edge = 0; edge < mesh.edges; edge++) {
            boolean isInterior = edge < mesh.interiorEdges;
            require(isInterior ? mesh.neighbour[edge] >= mesh.owner[edge] : mesh.neighbour[edge] == -1, "order", edge);
            require(isInterior == (mesh.surface[edge] < 0), "surface", edge);
            require(edge == 0 || edge == mesh.interiorEdges || mesh.owner[edge - 1] <= mesh.owner[edge], "sort", edge);
            Point middle = mesh.midpoint(edge);
            for (int sign = 1; sign >= (isInterior ? -1 : 1); sign -= 2) {
                int cell = sign > 0 ? mesh.owner[edge] : mesh.neighbour[edge];
                double outX = sign * (mesh.y[mesh.to[edge]] - mesh.y[mesh.from[edge]]);
                double outY = sign * (mesh.x[mesh.from[edge]] - mesh.x[mesh.to[edge]]);
                double reachX = middle.x() - mesh.centreX[cell] - (sign > 0 ? 0 : mesh.shiftX[edge]);
                double reachY = middle.y() - mesh.centreY[cell] - (sign > 0 ? 0 : mesh.shiftY[edge]);
                require(reachX * outX + reachY * outY > 0, "outward normal", edge);
                normalX[cell] += outX;
                normalY[cell] += outY;
                area[cell] += 0.5 * (reachX * outX + reachY * outY);
            }
        }
        for (int cell = 0; cell < mesh.cells; cell++) {
            require(Math.abs(area[cell] / mesh.area[cell] - 1) < 1e-6, "area", cell);
            require(Math.hypot(normalX[cell], normalY[cell]) < 1e-6 * Math.sqrt(area[cell]), "closure", cell);
            require(mesh.cellAt(mesh.centreX[cell], mesh.centreY[cell]) == cell, "search", cell);
            for (int k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) {
                int edge = mesh.cellEdge[k];
                require(mesh.neighbour[edge] == cell || mesh.from[edge] == mesh.cellVertex[k], "cell's edge", cell);
            }
        }
        assertThat(Arrays.stream(mesh.cellVertex).distinct().count()).isEqualTo(mesh.x.length);
    }

    private static void require(boolean holds, String what, int index) {
        if (!holds) {
            throw new AssertionError("Wrong " + what + " at " + index);
        }
    }

    public static double area(PolygonMesh mesh, IntPredicate cells) {
        return IntStream.range(0, mesh.cells)
                .filter(cells)
                .mapToDouble(cell -> mesh.area[cell])
                .sum();
    }

    public static IntStream edgesOn(PolygonMesh mesh, int surface) {
        return IntStream.range(mesh.interiorEdges, mesh.edges).filter(edge -> mesh.surface[edge] == surface);
    }

    public static double lengthOf(PolygonMesh mesh, int surface) {
        return edgesOn(mesh, surface).mapToDouble(mesh::length).sum();
    }

    public static Problem refusal(Runnable action) {
        CaseException refused = catchThrowableOfType(CaseException.class, action::run);
        assertThat(refused).as("a refusal").isNotNull();
        return refused.problems().getFirst();
    }
}
