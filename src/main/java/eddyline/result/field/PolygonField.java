package eddyline.result.field;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.Region;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A field on a body-fitted mesh: linear in each cell, and corrected near a boundary to meet the value there. */
public final class PolygonField implements Field {
    /** A curve bulges beyond the edges that approximate it, by at most about this share of a cell. */
    private static final double BULGE = 0.25;

    /** Faces whose nearness differs by less are equally near, as at a corner. */
    private static final double TIE = 1e-11;

    /** A point this near to an open cell, in cell sizes, is on its edge but for rounding error. */
    private static final double ON_EDGE = 1e-6;

    public final FittedMesh mesh;
    public final Region region;
    public final double[] onBoundary;
    public final double[] slopeX;
    public final double[] slopeY;

    private final double[] byCell;
    private double @Nullable [] boundarySlopes;

    public PolygonField(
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
        int cell = cellAt(point);
        return cell < 0 ? Double.NaN : inCell(cell, point);
    }

    /** For pictures. The planes of neighbouring cells do not quite meet, so they are joined at the vertices. */
    @Override
    public double[] sample(double[] xs, double[] ys) {
        double[] atVertices = vertexValues();
        double[] samples = new double[xs.length * ys.length];
        for (int k = 0; k < samples.length; k++) {
            Point point = new Point(xs[k % xs.length], ys[k / xs.length]);
            int cell = cellAt(point);
            samples[k] = cell < 0 ? Double.NaN : betweenVertices(cell, point, atVertices);
        }
        return samples;
    }

    /** At each vertex, the mean of the values extrapolated from the cells round it. */
    private double[] vertexValues() {
        PolygonMesh polygons = mesh.polygons;
        double[] mean = new double[polygons.x.length];
        int[] count = new int[mean.length];
        for (int cell = 0; cell < polygons.cells; cell++) {
            for (int corner = polygons.cellStart[cell];
                    region.isOpen(cell) && corner < polygons.cellStart[cell + 1];
                    corner++) {
                int vertex = polygons.cellVertex[corner];
                double value = inCell(cell, new Point(polygons.x[vertex], polygons.y[vertex]));
                mean[vertex] += (value - mean[vertex]) / ++count[vertex];
            }
        }
        return mean;
    }

    /** Linear in the triangle from the centre to the edge that the point is furthest towards. */
    private double betweenVertices(int cell, Point point, double[] atVertices) {
        PolygonMesh polygons = mesh.polygons;
        double x = point.x() - polygons.centreX[cell];
        double y = point.y() - polygons.centreY[cell];
        double furthest = 0;
        double rise = 0;
        int first = polygons.cellStart[cell];
        int end = polygons.cellStart[cell + 1];
        for (int corner = first; corner < end; corner++) {
            int a = polygons.cellVertex[corner];
            int b = polygons.cellVertex[corner + 1 < end ? corner + 1 : first];
            double ax = polygons.x[a] - polygons.centreX[cell];
            double ay = polygons.y[a] - polygons.centreY[cell];
            double bx = polygons.x[b] - polygons.centreX[cell];
            double by = polygons.y[b] - polygons.centreY[cell];
            double shareA = (x * by - y * bx) / (ax * by - ay * bx);
            double shareB = (ax * y - ay * x) / (ax * by - ay * bx);
            if (shareA + shareB > furthest) {
                furthest = shareA + shareB;
                rise = shareA * (atVertices[a] - byCell[cell]) + shareB * (atVertices[b] - byCell[cell]);
            }
        }
        return byCell[cell] + rise;
    }

    /** The open cell that holds a point, or -1. */
    private int cellAt(Point point) {
        int cell = mesh.polygons.nearestCell(point.x(), point.y());
        if (cell >= 0 && !region.isOpen(cell)) {
            cell = openCellBeside(cell, point);
        }
        return cell < 0 || mesh.distanceOutside(cell, point) > BULGE * mesh.size(cell) ? -1 : cell;
    }

    private double inCell(int cell, Point point) {
        double nearest = 0;
        double correction = 0;
        int equallyNear = 0;
        for (int b : mesh.boundaryFacesOf(cell)) {
            if (Double.isNaN(onBoundary[b])) {
                continue;
            }
            BoundaryFace face = mesh.cells.boundary.get(b);
            double normal = (point.x() - face.x()) * face.normalX() + (point.y() - face.y()) * face.normalY();
            double tangential = (point.y() - face.y()) * face.normalX() - (point.x() - face.x()) * face.normalY();
            int f = mesh.cells.interiorFaces + b;
            double half = 0.5 * mesh.polygons.length(mesh.edgeOf[f]);
            double nearness = 1 + (normal - Math.max(0, Math.abs(tangential) - half)) / mesh.cells.distance[f];
            // A side with a uniform value keeps it all along, and into a corner.
            boolean isLevel = boundarySlope(b) == 0;
            nearness += isLevel ? 2 * TIE : 0;
            if (nearness > nearest + TIE) {
                nearest = nearness;
                equallyNear = 0;
            }
            if (nearness > nearest - TIE) {
                double levelling = isLevel ? Math.clamp(tangential, -half, half) * slopeMismatch(b) : 0;
                correction += (valueMismatch(b) + levelling - correction) / ++equallyNear;
            }
        }
        return onPlane(cell, point) + nearest * correction;
    }

    private synchronized double boundarySlope(int b) {
        if (boundarySlopes == null) {
            boundarySlopes = BoundarySlopes.of(mesh, onBoundary);
        }
        return boundarySlopes[b];
    }

    /** The slope along a boundary face, minus that of its cell's plane. */
    private double slopeMismatch(int b) {
        BoundaryFace face = mesh.cells.boundary.get(b);
        int cell = mesh.cells.owner[mesh.cells.interiorFaces + b];
        double slopeMismatch = boundarySlope(b) - (slopeY[cell] * face.normalX() - slopeX[cell] * face.normalY());
        return Double.isNaN(slopeMismatch) ? 0 : slopeMismatch;
    }

    /** The value on a boundary face, minus that extrapolated from its cell. */
    private double valueMismatch(int b) {
        ControlVolumes cells = mesh.cells;
        return onBoundary[b]
                - onPlane(
                        cells.owner[cells.interiorFaces + b],
                        cells.boundary.get(b).point());
    }

    private int openCellBeside(int cell, Point point) {
        PolygonMesh polygons = mesh.polygons;
        for (int corner = polygons.cellStart[cell]; corner < polygons.cellStart[cell + 1]; corner++) {
            int edge = polygons.cellEdge[corner];
            int other = polygons.owner[edge] + polygons.neighbour[edge] - cell;
            if (other >= 0 && region.isOpen(other) && mesh.distanceOutside(other, point) < ON_EDGE * mesh.size(other)) {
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

    static PolygonField vorticity(PolygonField u, PolygonField v) {
        double[] curl = new double[u.byCell.length];
        Arrays.setAll(curl, cell -> v.slopeX[cell] - u.slopeY[cell]);
        ControlVolumes cells = u.mesh.cells;
        double[] value = Arrays.copyOf(curl, cells.nodes());
        // On a boundary the normal slopes are those from the node to the face, as in the solver's shear. The
        // tangential slopes come from the values along the boundary.
        for (int b = 0; b < cells.boundary.size(); b++) {
            int f = cells.interiorFaces + b;
            BoundaryFace face = cells.boundary.get(b);
            value[cells.size + b] = curl[cells.owner[f]]
                    + (face.normalX() * v.valueMismatch(b) - face.normalY() * u.valueMismatch(b)) / cells.distance[f]
                    - (face.normalX() * u.slopeMismatch(b) + face.normalY() * v.slopeMismatch(b));
        }
        return new PolygonField(u.mesh, value, u.region, null);
    }
}
