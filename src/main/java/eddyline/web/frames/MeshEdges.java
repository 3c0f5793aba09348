package eddyline.web.frames;

import eddyline.mesh.PolygonMesh;
import eddyline.model.Point;
import eddyline.web.widget.Floats;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The edges of a body-fitted mesh for the browser: the coordinates of the two ends of each, {@link Floats#packed}. */
public final class MeshEdges {
    /** More would make an SVG picture slow to zoom. */
    private static final int MOST_AROUND = 20_000;

    private MeshEdges() {}

    public static String all(PolygonMesh mesh) {
        return packed(mesh, IntStream.range(0, mesh.edges));
    }

    /** All of a modest mesh, and of a large one the nearest to a point. */
    public static String around(PolygonMesh mesh, Point point) {
        Comparator<Integer> nearestFirst = Comparator.comparingDouble(
                edge -> Math.hypot(mesh.x[mesh.from[edge]] - point.x(), mesh.y[mesh.from[edge]] - point.y()));
        return mesh.edges <= MOST_AROUND
                ? all(mesh)
                : packed(
                        mesh,
                        IntStream.range(0, mesh.edges)
                                .boxed()
                                .sorted(nearestFirst)
                                .limit(MOST_AROUND)
                                .mapToInt(Integer::intValue));
    }

    private static String packed(PolygonMesh mesh, IntStream edges) {
        DoubleStream.Builder ends = DoubleStream.builder();
        edges.forEach(edge -> ends.add(mesh.x[mesh.from[edge]])
                .add(mesh.y[mesh.from[edge]])
                .add(mesh.x[mesh.to[edge]])
                .add(mesh.y[mesh.to[edge]]));
        return Floats.packed(ends.build().toArray());
    }
}
