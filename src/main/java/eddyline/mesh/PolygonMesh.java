package eddyline.mesh;

import eddyline.concurrent.Preemption;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.model.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The geometry and topology of a mesh of polygons. Every cell's centroid lies strictly inside all of its edges. The
 * arrays are open for the solver's loops to read, and must not be written.
 */
public final class PolygonMesh {
    /** The vertices. */
    public final double[] x;

    public final double[] y;

    public final int cells;
    /** A cell's vertices are {@code cellVertex[cellStart[cell] .. cellStart[cell + 1])}, anticlockwise. */
    public final int[] cellStart;

    public final int[] cellVertex;
    /** The edge that leads from each entry of {@link #cellVertex} to the cell's next vertex. */
    public final int[] cellEdge;
    /** The centroids. */
    public final double[] centreX;

    public final double[] centreY;
    public final double[] area;

    /** Interior edges come first and boundary edges after them, each sorted by owner. */
    public final int interiorEdges;

    public final int edges;
    public final int[] owner;
    /** -1 on the boundary, and otherwise above the owner; equal to it only where a period is one cell long. */
    public final int[] neighbour;
    /** An edge's vertices, anticlockwise round its owner. */
    public final int[] from;

    public final int[] to;
    /** What to add to the neighbour's centroid to put it beside the owner: zero except across a periodic boundary. */
    public final double[] shiftX;

    public final double[] shiftY;
    /** By edge, as in {@link BoundaryFace}; -1 for an interior edge. */
    public final int[] surface;
    /** For an edge on a side, its midpoint's coordinate along that side, before any mapping; otherwise NaN. */
    public final double[] along;

    private final List<List<Integer>> shapesOver;
    private volatile @Nullable CellFinder finder;

    public PolygonMesh(PolygonMeshBuilder builder) {
        x = builder.x;
        y = builder.y;
        cells = builder.cells;
        cellStart = builder.cellStart;
        cellVertex = builder.cellVertex;
        shapesOver = builder.shapesOver;
        centreX = new double[cells];
        centreY = new double[cells];
        area = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
            Preemption.point(cell);
            Point centre = builder.centroid(cell);
            centreX[cell] = centre.x();
            centreY[cell] = centre.y();
            area[cell] = builder.area(cell);
        }
        int boundaryEdges = (int) builder.boundary().count();
        interiorEdges = (cellVertex.length - boundaryEdges) / 2;
        edges = interiorEdges + boundaryEdges;
        cellEdge = new int[cellVertex.length];
        owner = new int[edges];
        neighbour = new int[edges];
        from = new int[edges];
        to = new int[edges];
        shiftX = new double[edges];
        shiftY = new double[edges];
        surface = new int[edges];
        along = new double[edges];
        int nextInterior = 0;
        int nextBoundary = interiorEdges;
        for (int half = 0; half < cellVertex.length; half++) {
            Preemption.point(half);
            if (builder.twin[half] < 0) {
                copyEdge(builder, half, nextBoundary++);
            } else if (builder.twin[half] > half) {
                copyEdge(builder, half, nextInterior++);
            }
        }
    }

    private void copyEdge(PolygonMeshBuilder builder, int half, int edge) {
        int twin = builder.twin[half];
        cellEdge[half] = edge;
        owner[edge] = builder.cellOf[half];
        neighbour[edge] = twin < 0 ? -1 : builder.cellOf[twin];
        from[edge] = builder.from(half);
        to[edge] = builder.to(half);
        PolygonMeshBuilder.Label label = twin < 0 ? builder.label(half) : PolygonMeshBuilder.Label.NONE;
        surface[edge] = label.surface();
        along[edge] = label.along();
        if (twin >= 0) {
            cellEdge[twin] = edge;
            shiftX[edge] = x[from[edge]] - x[builder.to(twin)];
            shiftY[edge] = y[from[edge]] - y[builder.to(twin)];
        }
    }

    /** The indices of the solid and zone shapes that cover a cell, ascending. */
    public List<Integer> shapesOver(int cell) {
        return shapesOver.get(cell);
    }

    /** The cell that holds a point, its edges included; -1 outside the mesh. */
    public int cellAt(double px, double py) {
        return finder().holding(px, py, -1);
    }

    /** The cell that holds a point, or else the one whose outline is nearest; -1 only if the point is not finite. */
    public int nearestCell(double px, double py) {
        return finder().nearest(px, py);
    }

    public Point centre(int cell) {
        return new Point(centreX[cell], centreY[cell]);
    }

    public boolean isTriangle(int cell) {
        return cellStart[cell + 1] - cellStart[cell] == 3;
    }

    public Point midpoint(int edge) {
        return new Point(0.5 * (x[from[edge]] + x[to[edge]]), 0.5 * (y[from[edge]] + y[to[edge]]));
    }

    /** Whether an edge is on the boundary, or joins two periodic sides. */
    public boolean isOnRim(int edge) {
        return edge >= interiorEdges || shiftX[edge] != 0 || shiftY[edge] != 0;
    }

    public double length(int edge) {
        return Math.hypot(x[to[edge]] - x[from[edge]], y[to[edge]] - y[from[edge]]);
    }

    /** Measures the whole mesh on each call. */
    public MeshQuality quality() {
        return MeshQuality.of(this);
    }

    /** By cell, the largest {@link MeshQuality#nonOrthogonality()} of its edges. */
    public double[] nonOrthogonality() {
        double[] worst = new double[cells];
        for (int edge = 0; edge < interiorEdges; edge++) {
            double angle = MeshQuality.nonOrthogonality(this, edge);
            worst[owner[edge]] = Math.max(worst[owner[edge]], angle);
            worst[neighbour[edge]] = Math.max(worst[neighbour[edge]], angle);
        }
        return worst;
    }

    /** Threads that race here build equal finders, so no lock is needed. */
    private CellFinder finder() {
        CellFinder known = finder;
        if (known == null) {
            known = new CellFinder(x, y, cellStart, cellVertex);
            finder = known;
        }
        return known;
    }
}
