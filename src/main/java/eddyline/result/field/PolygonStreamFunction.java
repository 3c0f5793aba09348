package eddyline.result.field;

import eddyline.mesh.PolygonMesh;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Point;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stream function on a body-fitted mesh: the flow through the edges, summed from vertex to vertex. */
final class PolygonStreamFunction {
    private final FittedMesh mesh;
    private final PolygonMesh polygons;
    private final double[] byEdge;
    private final double[] byVertex;
    private final boolean[] reached;

    private PolygonStreamFunction(FittedMesh mesh, double[] flux) {
        this.mesh = mesh;
        polygons = mesh.polygons;
        byEdge = new double[polygons.edges];
        for (int f = 0; f < flux.length; f++) {
            int edge = mesh.edgeOf[f];
            byEdge[edge] = (mesh.cells.owner[f] == polygons.owner[edge] ? flux[f] : -flux[f]) / mesh.grid.depth(1);
        }
        byVertex = new double[polygons.x.length];
        Arrays.fill(byVertex, Double.NaN);
        reached = new boolean[polygons.cells];
    }

    /** It is 0 at the vertex nearest the lower left corner, in each connected part of the mesh. */
    static PolygonField of(FittedMesh mesh, double[] flux) {
        PolygonStreamFunction stream = new PolygonStreamFunction(mesh, flux);
        for (int corner = stream.nextStart(); corner >= 0; corner = stream.nextStart()) {
            stream.spreadFrom(corner);
            stream.crossThinWalls();
        }
        return stream.field();
    }

    /** Continues across walls of no thickness, whose two faces are the same streamline. */
    private void crossThinWalls() {
        Map<Point, Double> known = new HashMap<>();
        boolean hasSpread = true;
        while (hasSpread) {
            hasSpread = false;
            for (int edge = polygons.interiorEdges; edge < polygons.edges; edge++) {
                if (reached[polygons.owner[edge]]) {
                    known.put(polygons.midpoint(edge), byVertex[polygons.to[edge]]);
                }
            }
            for (int edge = polygons.interiorEdges; edge < polygons.edges; edge++) {
                Double beyond = known.get(polygons.midpoint(edge));
                if (beyond != null && !reached[polygons.owner[edge]]) {
                    byVertex[polygons.from[edge]] = beyond;
                    int corner = polygons.cellStart[polygons.owner[edge]];
                    while (polygons.cellEdge[corner] != edge) {
                        corner++;
                    }
                    spreadFrom(corner);
                    hasSpread = true;
                }
            }
        }
    }

    /** An index into the cells' vertices; -1 once every cell is reached. */
    private int nextStart() {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < polygons.cells; cell++) {
            for (int corner = polygons.cellStart[cell];
                    corner < polygons.cellStart[cell + 1] && !reached[cell];
                    corner++) {
                double dx =
                        polygons.x[polygons.cellVertex[corner]] - mesh.grid.x().start();
                double dy =
                        polygons.y[polygons.cellVertex[corner]] - mesh.grid.y().start();
                if (dx * dx + dy * dy < least) {
                    least = dx * dx + dy * dy;
                    nearest = corner;
                }
            }
        }
        return nearest;
    }

    private void spreadFrom(int corner) {
        int found = Arrays.binarySearch(polygons.cellStart, corner);
        int start = found >= 0 ? found : -found - 2;
        if (Double.isNaN(byVertex[polygons.cellVertex[corner]])) {
            byVertex[polygons.cellVertex[corner]] = 0;
        }
        Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
        reached[start] = true;
        while (!waiting.isEmpty()) {
            int cell = waiting.poll();
            int first = polygons.cellStart[cell];
            int count = polygons.cellStart[cell + 1] - first;
            // Twice round, so that every vertex comes after a known one.
            for (int k = 0; k < 2 * count; k++) {
                int edge = polygons.cellEdge[first + k % count];
                int from = polygons.cellVertex[first + k % count];
                int to = polygons.cellVertex[first + (k + 1) % count];
                if (Double.isNaN(byVertex[to])) {
                    byVertex[to] = byVertex[from] + (polygons.from[edge] == from ? 1 : -1) * byEdge[edge];
                }
                int other = polygons.owner[edge] + polygons.neighbour[edge] - cell;
                if (!polygons.isOnRim(edge) && !reached[other]) {
                    reached[other] = true;
                    waiting.add(other);
                }
            }
        }
    }

    /** Each cell's plane comes from its own vertices, as the values jump across a periodic boundary. */
    private PolygonField field() {
        double[] byCell = new double[polygons.cells];
        double[] slopeX = new double[polygons.cells];
        double[] slopeY = new double[polygons.cells];
        for (int cell = 0; cell < polygons.cells; cell++) {
            int first = polygons.cellStart[cell];
            int count = polygons.cellStart[cell + 1] - first;
            double offX = 0;
            double offY = 0;
            for (int k = 0; k < count; k++) {
                int from = polygons.cellVertex[first + k];
                int to = polygons.cellVertex[first + (k + 1) % count];
                double onEdge = 0.5 * (byVertex[from] + byVertex[to]) / polygons.area[cell];
                slopeX[cell] += onEdge * (polygons.y[to] - polygons.y[from]);
                slopeY[cell] -= onEdge * (polygons.x[to] - polygons.x[from]);
                byCell[cell] += byVertex[from];
                offX += polygons.centreX[cell] - polygons.x[from];
                offY += polygons.centreY[cell] - polygons.y[from];
            }
            byCell[cell] = mesh.fluid.isOpen(cell)
                    ? (byCell[cell] + slopeX[cell] * offX + slopeY[cell] * offY) / count
                    : Double.NaN;
        }
        double[] onBoundary = Arrays.stream(mesh.edgeOf, mesh.cells.interiorFaces, mesh.cells.faces)
                .mapToDouble(edge -> 0.5 * (byVertex[polygons.from[edge]] + byVertex[polygons.to[edge]]))
                .toArray();
        return new PolygonField(mesh, mesh.fluid, byCell, onBoundary, slopeX, slopeY);
    }
}
