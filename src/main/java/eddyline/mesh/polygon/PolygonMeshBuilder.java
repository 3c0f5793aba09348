package eddyline.mesh.polygon;

import eddyline.concurrent.Preemption;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellFinder;
import eddyline.model.Point;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A polygon mesh under construction. Each index into {@code cellVertex} also numbers a half-edge: the side of that cell
 * from that vertex to the next.
 */
public final class PolygonMeshBuilder {
    /** The least area of the triangle from a cell's centroid to an edge, as a share of the edge's length squared. */
    private static final double FLATTEST = 1e-12;
    /** How far beside an edge to look for another cell, as a share of the way to the edge's own centroid. */
    private static final double PROBE = 1e-3;

    /**
     * See {@code PolygonMesh.surface} and {@code PolygonMesh.along}.
     *
     * @param advance by how much the coordinate along the side changes from the half-edge's start to its end
     */
    public record Label(int surface, double along, double advance) {
        public static final Label NONE = new Label(-1, Double.NaN, Double.NaN);

        /** The label of the part between two fractions of the way along the half-edge. */
        Label part(double start, double end) {
            return new Label(surface, along + 0.5 * (start + end - 1) * advance, (end - start) * advance);
        }
    }

    public final double[] x;
    public final double[] y;
    public final int cells;
    public final int[] cellStart;
    public final int[] cellVertex;
    public final int[] cellOf;
    /** The half-edge that runs the other way in the cell beside; -1 on the boundary. */
    public final int[] twin;

    public final List<List<Integer>> shapesOver;
    private final Map<Integer, Label> labels = new HashMap<>();

    public PolygonMeshBuilder(double[] x, double[] y, int[] cellStart, int[] cellVertex) {
        this.x = x;
        this.y = y;
        this.cellStart = cellStart;
        this.cellVertex = cellVertex;
        cells = cellStart.length - 1;
        cellOf = new int[cellVertex.length];
        for (int cell = 0; cell < cells; cell++) {
            Arrays.fill(cellOf, cellStart[cell], cellStart[cell + 1], cell);
        }
        twin = new int[cellVertex.length];
        Arrays.fill(twin, -1);
        shapesOver = new ArrayList<>(Collections.nCopies(cells, List.of()));
    }

    /** One number for an ordered pair of vertices. The odd factor spreads neighbouring pairs over a hash table. */
    public static long key(int from, int to) {
        return (((long) from << 32) | to) * 0x9E3779B97F4A7C15L;
    }

    public int from(int half) {
        return cellVertex[half];
    }

    public int to(int half) {
        return cellVertex[half + 1 < cellStart[cellOf[half] + 1] ? half + 1 : cellStart[cellOf[half]]];
    }

    public Point midpoint(int half) {
        return new Point(0.5 * (x[from(half)] + x[to(half)]), 0.5 * (y[from(half)] + y[to(half)]));
    }

    public IntStream boundary() {
        return IntStream.range(0, twin.length).filter(half -> twin[half] < 0);
    }

    public void join(int half, int other) {
        twin[half] = other;
        twin[other] = half;
    }

    public Label label(int half) {
        return labels.getOrDefault(half, Label.NONE);
    }

    public void label(int half, Label label) {
        labels.put(half, label);
    }

    /** Labels a half-edge of a mesh that has not been mapped, where a side's own coordinate is x or y. */
    public void label(int half, int surface) {
        Side side = surface < 0 ? null : BoundaryFace.sideOf(surface);
        if (side == null) {
            label(half, new Label(surface, Double.NaN, Double.NaN));
        } else {
            double[] along = side.normal().select(y, x);
            label(
                    half,
                    new Label(
                            surface, 0.5 * (along[from(half)] + along[to(half)]), along[to(half)] - along[from(half)]));
        }
    }

    /** The signed area, negative for a clockwise cell. */
    public double area(int cell) {
        int origin = cellVertex[cellStart[cell]];
        double sum = 0;
        for (int half = cellStart[cell]; half < cellStart[cell + 1]; half++) {
            sum += areaFrom(x[origin], y[origin], half);
        }
        return sum;
    }

    public Point centroid(int cell) {
        int origin = cellVertex[cellStart[cell]];
        double area = area(cell);
        double dx = 0;
        double dy = 0;
        for (int half = cellStart[cell]; half < cellStart[cell + 1]; half++) {
            double weight = areaFrom(x[origin], y[origin], half) / (3 * area);
            dx += weight * ((x[from(half)] - x[origin]) + (x[to(half)] - x[origin]));
            dy += weight * ((y[from(half)] - y[origin]) + (y[to(half)] - y[origin]));
        }
        return new Point(x[origin] + dx, y[origin] + dy);
    }

    private double areaFrom(double px, double py, int half) {
        int a = from(half);
        int b = to(half);
        return 0.5 * ((x[a] - px) * (y[b] - py) - (y[a] - py) * (x[b] - px));
    }

    public void reverse(int cell) {
        for (int low = cellStart[cell], high = cellStart[cell + 1] - 1; low < high; low++, high--) {
            int vertex = cellVertex[low];
            cellVertex[low] = cellVertex[high];
            cellVertex[high] = vertex;
        }
    }

    /** Whether a cell runs anticlockwise round its centroid, as a flat, twisted or inverted one does not. */
    public boolean isValid(int cell) {
        Point centre = centroid(cell);
        for (int half = cellStart[cell]; half < cellStart[cell + 1]; half++) {
            double dx = x[to(half)] - x[from(half)];
            double dy = y[to(half)] - y[from(half)];
            if (!(areaFrom(centre.x(), centre.y(), half) > FLATTEST * (dx * dx + dy * dy))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Joins the half-edges that share both vertices.
     *
     * @return a half-edge that runs the same way as an earlier one, so that their cells overlap; or -1
     */
    public int joinNeighbours() {
        int[] start = new int[x.length + 1];
        for (int vertex : cellVertex) {
            start[vertex + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        // The half-edges that leave each vertex, sorted by where they end.
        long[] leaving = new long[twin.length];
        int[] filled = start.clone();
        for (int half = 0; half < twin.length; half++) {
            leaving[filled[from(half)]++] = ((long) to(half) << 32) | half;
        }
        for (int vertex = 0; vertex < x.length; vertex++) {
            Arrays.sort(leaving, start[vertex], start[vertex + 1]);
            for (int k = start[vertex] + 1; k < start[vertex + 1]; k++) {
                if (leaving[k] >> 32 == leaving[k - 1] >> 32) {
                    return (int) leaving[k];
                }
            }
        }
        for (int half = 0; half < twin.length; half++) {
            Preemption.point(half);
            int end = start[to(half) + 1];
            int found = Arrays.binarySearch(leaving, start[to(half)], end, (long) from(half) << 32);
            int k = found < 0 ? -found - 1 : found;
            if (k < end && leaving[k] >> 32 == from(half)) {
                twin[half] = (int) leaving[k];
            }
        }
        return -1;
    }

    /**
     * The first of some half-edges that has another cell just inside it (sign 1) or just outside (-1), or -1. Where
     * valid cells overlap, the overlap ends at a boundary, so only the boundary need be searched.
     */
    public int firstCovered(IntStream halves, int sign) {
        CellFinder finder = new CellFinder(x, y, cellStart, cellVertex);
        return halves.filter(half -> {
                    Point middle = midpoint(half);
                    Point centre = centroid(cellOf[half]);
                    double px = middle.x() + sign * PROBE * (centre.x() - middle.x());
                    double py = middle.y() + sign * PROBE * (centre.y() - middle.y());
                    return finder.holding(px, py, cellOf[half]) >= 0;
                })
                .findFirst()
                .orElse(-1);
    }

    /** A copy without the vertices that no cell uses. */
    public PolygonMeshBuilder copy() {
        return inOrder(IntStream.range(0, cells).toArray());
    }

    /** A copy with the cells in a new order, and the vertices that they use in the order that they use them. */
    PolygonMeshBuilder inOrder(int[] order) {
        int[] newStart = new int[cells + 1];
        int[] newHalf = new int[twin.length];
        int[] newCellVertex = new int[twin.length];
        int[] newVertex = new int[x.length];
        Arrays.fill(newVertex, -1);
        int[] oldVertex = new int[x.length];
        int vertices = 0;
        int next = 0;
        for (int cell = 0; cell < cells; cell++) {
            Preemption.point(cell);
            for (int half = cellStart[order[cell]]; half < cellStart[order[cell] + 1]; half++) {
                if (newVertex[from(half)] < 0) {
                    oldVertex[vertices] = from(half);
                    newVertex[from(half)] = vertices++;
                }
                newCellVertex[next] = newVertex[from(half)];
                newHalf[half] = next++;
            }
            newStart[cell + 1] = next;
        }
        PolygonMeshBuilder copy = new PolygonMeshBuilder(
                Arrays.stream(oldVertex, 0, vertices).mapToDouble(v -> x[v]).toArray(),
                Arrays.stream(oldVertex, 0, vertices).mapToDouble(v -> y[v]).toArray(),
                newStart,
                newCellVertex);
        for (int half = 0; half < twin.length; half++) {
            copy.twin[newHalf[half]] = twin[half] < 0 ? -1 : newHalf[twin[half]];
        }
        for (int cell = 0; cell < cells; cell++) {
            copy.shapesOver.set(cell, shapesOver.get(order[cell]));
        }
        labels.forEach((half, label) -> copy.label(newHalf[half], label));
        return copy;
    }
}
