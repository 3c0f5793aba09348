package eddyline.result;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.FittedMesh;
import eddyline.mesh.Gradients;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.Region;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Point;
import java.util.Arrays;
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
            double aside = Math.abs((point.y() - face.y()) * face.normalX() - (point.x() - face.x()) * face.normalY());
            int f = mesh.cells.interiorFaces + b;
            double pastEnd = Math.max(0, aside - 0.5 * polygons.length(mesh.edgeOf[f]));
            double nearness = 1 + (beyond - pastEnd) / mesh.cells.distance[f];
            if (nearness > nearest && !Double.isNaN(onBoundary[b])) {
                nearest = nearness;
                bend = bend(b);
            }
        }
        return mesh.distanceOutside(cell, point) > BULGE * mesh.size(cell) ? Double.NaN : value + nearest * bend;
    }

    /** What the value on a boundary face has over the plane of its cell. */
    private double bend(int b) {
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

    static PolygonField vorticity(PolygonField u, PolygonField v) {
        double[] curl = new double[u.byCell.length];
        Arrays.setAll(curl, cell -> v.slopeX[cell] - u.slopeY[cell]);
        ControlVolumes cells = u.mesh.cells;
        double[] value = Arrays.copyOf(curl, cells.nodes());
        // On a boundary the normal slopes are those from the node to the face, as in the solver's shear.
        for (int b = 0; b < cells.boundary.size(); b++) {
            int f = cells.interiorFaces + b;
            BoundaryFace face = cells.boundary.get(b);
            value[cells.size + b] = curl[cells.owner[f]]
                    + (face.normalX() * v.bend(b) - face.normalY() * u.bend(b)) / cells.distance[f];
        }
        return new PolygonField(u.mesh, value, u.region, null);
    }
}
