package eddyline.mesh.polygon;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Makes thin walls (baffles): splits some inner edges of a mesh into two boundary edges each, back to back. */
public final class ThinWalls {
    private ThinWalls() {}

    /**
     * Half-edges keep their numbers. A vertex on a wall gets a copy for each fan of cells round it, so that nothing
     * that is gathered at vertices, such as a picture's colours, passes through the wall.
     *
     * @param halves both halves of each edge
     */
    public static PolygonMeshBuilder cut(PolygonMeshBuilder builder, List<Integer> halves) {
        if (halves.isEmpty()) {
            return builder;
        }
        int[] twin = builder.twin.clone();
        BitSet isOnWall = new BitSet();
        for (int half : halves) {
            twin[half] = -1;
            isOnWall.set(builder.from(half));
        }
        int[] cellVertex = builder.cellVertex.clone();
        int onWalls = (int) Arrays.stream(cellVertex).filter(isOnWall::get).count();
        double[] x = Arrays.copyOf(builder.x, builder.x.length + onWalls);
        double[] y = Arrays.copyOf(builder.y, x.length);
        int copy = builder.x.length;
        for (int first = 0; first < twin.length; first++) {
            int vertex = builder.from(first);
            if (isOnWall.get(vertex) && !isJoined(builder, twin, first)) {
                x[copy] = x[vertex];
                y[copy] = y[vertex];
                for (int corner = first; corner >= 0; corner = nextInFan(builder, twin, corner)) {
                    cellVertex[corner] = copy;
                }
                copy++;
            }
        }
        PolygonMeshBuilder parted =
                new PolygonMeshBuilder(Arrays.copyOf(x, copy), Arrays.copyOf(y, copy), builder.cellStart, cellVertex);
        System.arraycopy(twin, 0, parted.twin, 0, twin.length);
        Collections.copy(parted.shapesOver, builder.shapesOver);
        return parted;
    }

    /** Whether the cell beyond a half-edge shares its vertices, which one across a periodic boundary does not. */
    private static boolean isJoined(PolygonMeshBuilder builder, int[] twin, int half) {
        return twin[half] >= 0 && builder.to(twin[half]) == builder.from(half);
    }

    /** The next half-edge that leaves the same vertex, anticlockwise; -1 at a boundary. */
    private static int nextInFan(PolygonMeshBuilder builder, int[] twin, int half) {
        int cell = builder.cellOf[half];
        int arriving = (half == builder.cellStart[cell] ? builder.cellStart[cell + 1] : half) - 1;
        return twin[arriving] >= 0 && builder.from(twin[arriving]) == builder.from(half) ? twin[arriving] : -1;
    }
}
