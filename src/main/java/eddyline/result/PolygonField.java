package eddyline.result;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.FittedMesh;
import eddyline.mesh.Gradients;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.Region;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Point;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A field on a body-fitted mesh: a plane in each cell, bent to meet the value on a boundary. */
final class PolygonField implements Field {
    /** A curve bulges beyond the chords that stand for it, by at most about this share of a cell. */
    private static final double BULGE = 0.25;

    final FittedMesh mesh;
    final Region region;
    final double[] onBoundary;
    final double[] slopeX;
    final double[] slopeY;

    private final double[] byCell;

    PolygonField(
            FittedMesh mesh, Region region, double[] byCell, double[] onBoundary, double[] slopeX, double[] slopeY) {
        this.mesh = mesh;
        this.region = region;
        this.byCell = byCell;
        this.onBoundary = onBoundary;
        this.slopeX = slopeX;
        this.slopeY = slopeY;
    }

    /** Takes values by node, NaN on a boundary where there is none, and their gradients if they are at hand. */
    PolygonField(FittedMesh mesh, double[] value, Region region, @Nullable Gradients known) {
        ControlVolumes cells = mesh.cells;
        double[] inCells = new double[cells.size];
        Arrays.setAll(inCells, cell -> region.isOpen(cell) ? value[cell] : Double.NaN);
        double[] onFaces = Arrays.copyOfRange(value, cells.size, cells.nodes());
        Gradients gradients = known;
        if (gradients == null) {
            gradients = new Gradients(cells, GradientMethod.LEAST_SQUARES);
            gradients.update(value, new double[onFaces.length], onFaces);
        }
        this(mesh, region, inCells, onFaces, gradients.x.clone(), gradients.y.clone());
    }

    @Override
    public double[] cells() {
        return byCell;
    }

    @Override
    public double at(Point point) {
        PolygonMesh polygons = mesh.polygons;
        int cell = polygons.nearestCell(point.x(), point.y());
        if (cell >= 0 && !region.isOpen(cell)) {
            cell = openCellBeside(cell, point);
        }
        if (cell < 0) {
            return Double.NaN;
        }
        double value = onPlane(cell, point);
        double nearest = 0;
        double bend = 0;
        for (int b : mesh.boundaryFacesOf(cell)) {
            BoundaryFace face = mesh.cells.boundary.get(b);
            double beyond = (point.x() - face.x()) * face.normalX() + (point.y() - face.y()) * face.normalY();
            double nearness = 1 + beyond / mesh.cells.distance[mesh.cells.interiorFaces + b];
            if (nearness > nearest && !Double.isNaN(onBoundary[b])) {
                nearest = nearness;
                bend = onBoundary[b] - onPlane(cell, face.point());
            }
        }
        return mesh.distanceOutside(cell, point) > BULGE * mesh.size(cell) ? Double.NaN : value + nearest * bend;
    }

    private int openCellBeside(int cell, Point point) {
        PolygonMesh polygons = mesh.polygons;
        for (int corner = polygons.cellStart[cell]; corner < polygons.cellStart[cell + 1]; corner++) {
            int edge = polygons.cellEdge[corner];
            int other = polygons.owner[edge] + polygons.neighbour[edge] - cell;
            if (other >= 0 && region.isOpen(other) && mesh.distanceOutside(other, point) < 1e-6 * mesh.size(other)) {
                return other;
            }
        }
        return -1;
    }

    private double onPlane(int cell, Point point) {
        return byCell[cell]
                + slopeX[cell] * (point.x() - mesh.polygons.centreX[cell])
                + slopeY[cell] * (point.y() - mesh.polygons.centreY[cell]);
    }

    /** A field by cell that has no values of its own on the boundary. */
    static PolygonField ofCells(FittedMesh mesh, double[] byCell, Region region) {
        double[] value = Arrays.copyOf(byCell, mesh.cells.nodes());
        Arrays.fill(value, mesh.cells.size, value.length, Double.NaN);
        return new PolygonField(mesh, value, region, null);
    }

    static PolygonField vorticity(PolygonField u, PolygonField v) {
        double[] curl = new double[u.byCell.length];
        Arrays.setAll(curl, cell -> v.slopeX[cell] - u.slopeY[cell]);
        return ofCells(u.mesh, curl, u.region);
    }

    /** Sums the flow through the edges from vertex to vertex, starting at the one nearest the lower left corner. */
    static PolygonField streamFunction(FittedMesh mesh, double[] flux, double factor) {
        PolygonMesh polygons = mesh.polygons;
        double[] byEdge = new double[polygons.edges];
        for (int f = 0; f < flux.length; f++) {
            int edge = mesh.edgeOf[f];
            byEdge[edge] = factor * (mesh.cells.owner[f] == polygons.owner[edge] ? flux[f] : -flux[f]);
        }
        double[] psi = new double[polygons.x.length];
        Arrays.fill(psi, Double.NaN);
        Point corner = new Point(mesh.grid.x().start(), mesh.grid.y().start());
        int[] byDistance = IntStream.range(0, polygons.cells)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        cell -> Math.hypot(polygons.centreX[cell] - corner.x(), polygons.centreY[cell] - corner.y())))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] value = new double[mesh.cells.nodes()];
        boolean[] reached = new boolean[polygons.cells];
        for (int start : byDistance) {
            if (!reached[start]) {
                psi[nearestVertex(polygons, start, corner)] = 0;
                spread(polygons, start, byEdge, psi, reached, value);
            }
        }
        for (int f = mesh.cells.interiorFaces; f < mesh.cells.faces; f++) {
            int edge = mesh.edgeOf[f];
            value[mesh.cells.neighbour[f]] = 0.5 * (psi[polygons.from[edge]] + psi[polygons.to[edge]]);
        }
        return new PolygonField(mesh, value, mesh.fluid, null);
    }

    private static int nearestVertex(PolygonMesh polygons, int cell, Point point) {
        return Arrays.stream(polygons.cellVertex, polygons.cellStart[cell], polygons.cellStart[cell + 1])
                .boxed()
                .min(Comparator.comparingDouble(
                        vertex -> Math.hypot(polygons.x[vertex] - point.x(), polygons.y[vertex] - point.y())))
                .orElseThrow();
    }

    private static void spread(
            PolygonMesh polygons, int start, double[] byEdge, double[] psi, boolean[] reached, double[] byCell) {
        Deque<Integer> waiting = new ArrayDeque<>();
        waiting.add(start);
        reached[start] = true;
        while (!waiting.isEmpty()) {
            int cell = waiting.poll();
            int first = polygons.cellStart[cell];
            int count = polygons.cellStart[cell + 1] - first;
            // Twice round, so that every vertex comes after a known one.
            for (int k = 0; k < 2 * count; k++) {
                int edge = polygons.cellEdge[first + k % count];
                int to = polygons.cellVertex[first + (k + 1) % count];
                if (Double.isNaN(psi[to])) {
                    psi[to] = psi[polygons.cellVertex[first + k % count]]
                            + (polygons.owner[edge] == cell ? 1 : -1) * byEdge[edge];
                }
                int other = polygons.owner[edge] + polygons.neighbour[edge] - cell;
                boolean crossesSeam = polygons.shiftX[edge] != 0 || polygons.shiftY[edge] != 0;
                if (polygons.neighbour[edge] >= 0 && !crossesSeam && !reached[other]) {
                    reached[other] = true;
                    waiting.add(other);
                }
            }
            for (int k = 0; k < count; k++) {
                byCell[cell] += psi[polygons.cellVertex[first + k]] / count;
            }
        }
    }
}
