package eddyline.mesh.triangle;

import eddyline.concurrent.Preemption;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins pairs of needle-shaped triangles into quadrilaterals. Where two outlines close to a cusp no triangle can be
 * good, and the line between two needles' centroids runs almost along the edge that they share. The quadrilateral has
 * only the short edges across the gap, which are crossed squarely.
 */
final class Slivers {
    /** The sine of the angle below which a triangle is a needle. */
    private static final double NEEDLE = Math.sin(Math.toRadians(20));

    private Slivers() {}

    /** The cells of a triangulation, with its vertices put at other coordinates, and their shapes by region. */
    static PolygonMeshBuilder joined(DelaunayTriangulation mesh, double[] x, double[] y, BorderEdges borders) {
        int[] diagonal = new int[mesh.count];
        Arrays.setAll(diagonal, triangle -> diagonal(mesh, triangle));
        IntStream.Builder cellStart = IntStream.builder().add(0);
        IntStream.Builder cellVertex = IntStream.builder();
        List<List<Integer>> shapes = new ArrayList<>();
        int corners = 0;
        for (int triangle = 0; triangle < mesh.count; triangle++) {
            Preemption.point(triangle);
            int half = diagonal[triangle];
            int[] cell;
            if (half < 0) {
                cell = Arrays.copyOfRange(mesh.from, 3 * triangle, 3 * triangle + 3);
            } else if (half < mesh.twin[half]) {
                cell = new int[] {mesh.from[half], mesh.apex(mesh.twin[half]), mesh.to(half), mesh.apex(half)};
            } else {
                continue;
            }
            Arrays.stream(cell).forEach(cellVertex);
            corners += cell.length;
            cellStart.add(corners);
            shapes.add(borders.edges.get(mesh.region[triangle]).inside().solidsAndZones());
        }
        PolygonMeshBuilder builder = new PolygonMeshBuilder(
                x, y, cellStart.build().toArray(), cellVertex.build().toArray());
        Collections.copy(builder.shapesOver, shapes);
        return builder;
    }

    /** The half-edge to remove, or -1: the longest inner edge of two needles that form a convex quadrilateral. */
    private static int diagonal(DelaunayTriangulation mesh, int triangle) {
        int half = longestIfNeedle(mesh, triangle);
        int twin = half < 0 ? -1 : mesh.twin[half];
        boolean isPair = twin >= 0 && longestIfNeedle(mesh, twin / 3) == twin;
        return isPair && isConvexAtStart(mesh, half) && isConvexAtStart(mesh, twin) ? half : -1;
    }

    private static boolean isConvexAtStart(DelaunayTriangulation mesh, int half) {
        int beyond = mesh.apex(mesh.twin[half]);
        return mesh.cross(DelaunayTriangulation.previous(half), mesh.x[beyond], mesh.y[beyond]) > 0;
    }

    private static int longestIfNeedle(DelaunayTriangulation mesh, int triangle) {
        if (mesh.quality(triangle) >= NEEDLE) {
            return -1;
        }
        int longest = -1;
        for (int half = 3 * triangle; half < 3 * triangle + 3; half++) {
            if (mesh.twin[half] >= 0 && (longest < 0 || mesh.lengthSquared(half) > mesh.lengthSquared(longest))) {
                longest = half;
            }
        }
        return longest;
    }
}
