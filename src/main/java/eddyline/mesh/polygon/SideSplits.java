package eddyline.mesh.polygon;

import eddyline.mesh.BoundaryFace;
import eddyline.model.Boundary;
import eddyline.model.Side;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Splits the boundary edges of a mapped or imported mesh wherever a condition begins or ends, so that each acts on its
 * true length. The adjacent cell gains a vertex and keeps its shape.
 */
public final class SideSplits {
    /** An end that is nearer to a vertex than this share of the edge was meant to lie on it. */
    private static final double ON_VERTEX = 1e-4;

    private SideSplits() {}

    public static PolygonMeshBuilder atEndsOf(List<Boundary> boundaries, PolygonMeshBuilder builder) {
        Map<Integer, double[]> cuts = new TreeMap<>();
        builder.boundary().forEach(half -> cuts.put(half, cutsOf(builder.label(half), boundaries)));
        cuts.values().removeIf(shares -> shares.length == 0);
        return cuts.isEmpty() ? builder : divided(builder, cuts);
    }

    /** Where to split a half-edge, as ascending fractions of its length. */
    private static double[] cutsOf(PolygonMeshBuilder.Label label, List<Boundary> boundaries) {
        return boundaries.stream()
                .filter(boundary -> Side.named(boundary.at())
                        .filter(side -> BoundaryFace.surfaceOfSide(side) == label.surface())
                        .isPresent())
                .flatMapToDouble(boundary ->
                        DoubleStream.of(boundary.span().from(), boundary.span().to()))
                .map(end -> 0.5 + (end - label.along()) / label.advance())
                .filter(share -> share > ON_VERTEX && share < 1 - ON_VERTEX)
                // Merge ends that differ only by round-off.
                .map(share -> Math.rint(share * 1e12) / 1e12)
                .sorted()
                .distinct()
                .toArray();
    }

    private static PolygonMeshBuilder divided(PolygonMeshBuilder builder, Map<Integer, double[]> cuts) {
        int halves = builder.twin.length;
        int[] newHalf = new int[halves + 1];
        for (int half = 0; half < halves; half++) {
            double[] shares = cuts.get(half);
            newHalf[half + 1] = newHalf[half] + 1 + (shares == null ? 0 : shares.length);
        }
        int vertices = builder.x.length + newHalf[halves] - halves;
        PolygonMeshBuilder divided = new PolygonMeshBuilder(
                Arrays.copyOf(builder.x, vertices),
                Arrays.copyOf(builder.y, vertices),
                Arrays.stream(builder.cellStart).map(half -> newHalf[half]).toArray(),
                new int[newHalf[halves]]);
        Collections.copy(divided.shapesOver, builder.shapesOver);
        for (int half = 0; half < halves; half++) {
            divided.cellVertex[newHalf[half]] = builder.from(half);
            if (builder.twin[half] >= 0) {
                divided.twin[newHalf[half]] = newHalf[builder.twin[half]];
            } else {
                divided.label(newHalf[half], builder.label(half));
            }
        }
        cuts.forEach((half, shares) -> {
            int a = builder.from(half);
            int b = builder.to(half);
            double start = 0;
            for (int k = 0; k < shares.length; k++) {
                int vertex = builder.x.length + newHalf[half] - half + k;
                divided.x[vertex] = builder.x[a] + shares[k] * (builder.x[b] - builder.x[a]);
                divided.y[vertex] = builder.y[a] + shares[k] * (builder.y[b] - builder.y[a]);
                divided.cellVertex[newHalf[half] + k + 1] = vertex;
                divided.label(newHalf[half] + k, builder.label(half).part(start, shares[k]));
                start = shares[k];
            }
            divided.label(newHalf[half] + shares.length, builder.label(half).part(start, 1));
        });
        return divided;
    }
}
