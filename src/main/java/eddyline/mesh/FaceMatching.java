package eddyline.mesh;

import eddyline.model.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pairs the faces of a mesh without its solids with those of the whole. */
public final class FaceMatching {
    private FaceMatching() {}

    /** By face of the part: the face of the whole that the same fluid crosses, or -1 for the surface of a solid. */
    public static int[] of(CellMesh part, CellMesh whole) {
        Map<Integer, List<Integer>> byOwner = IntStream.range(0, whole.cells.faces)
                .filter(face -> whole.flowArea[face] > 0)
                .boxed()
                .collect(Collectors.groupingBy(face -> whole.cells.owner[face]));
        return IntStream.range(0, part.cells.faces)
                .map(face -> part.cells.area[face] == 0
                        ? -1
                        : byOwner.getOrDefault(part.cells.owner[face], List.of()).stream()
                                .filter(other -> farSide(whole.cells, other) == farSide(part.cells, face))
                                .min(Comparator.comparingDouble(
                                        other -> distance(whole.flowMidpoint(other), part.flowMidpoint(face))))
                                .orElse(-1))
                .toArray();
    }

    /** The neighbouring cell, or for a boundary a negative number that identifies its surface. */
    private static int farSide(ControlVolumes cells, int face) {
        return face < cells.interiorFaces
                ? cells.neighbour[face]
                : -1 - cells.boundary.get(face - cells.interiorFaces).surface();
    }

    private static double distance(Point a, Point b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }
}
