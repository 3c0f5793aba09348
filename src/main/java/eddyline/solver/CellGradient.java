package eddyline.solver;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The gradient in each cell by Gauss's theorem, on either kind of mesh. As a pressure's force it conserves momentum:
 * what one cell loses through a face, the next gains.
 */
final class CellGradient {
    final double[] x;
    final double[] y;
    /** By boundary face, as last updated. */
    final double[] onBoundary;

    /** By face. */
    final double[] normalX;

    final double[] normalY;
    /** By interior face: the neighbour's share in the face's value. */
    final double[] weight;

    private final ControlVolumes cells;
    private final double[] share;
    private final double[] perVolume;
    private final @Nullable Gradients estimate;
    private double[] value = new double[0];

    /** Boundary face b has the value {@code share[b] ·} its cell's, plus an offset that is given at each update. */
    CellGradient(CellMesh mesh, double[] share) {
        cells = mesh.cells;
        this.share = share;
        x = new double[cells.size];
        y = new double[cells.size];
        onBoundary = new double[share.length];
        normalX = new double[cells.faces];
        normalY = new double[cells.faces];
        for (int f = 0; f < cells.faces; f++) {
            Point normal = mesh.normal(f);
            normalX[f] = normal.x();
            normalY[f] = normal.y();
        }
        weight = new double[cells.interiorFaces];
        Arrays.setAll(weight, f -> cells.reach[f] / cells.distance[f]);
        perVolume = new double[cells.size];
        Arrays.setAll(perVolume, cell -> cells.volume[cell] > 0 ? 1 / cells.volume[cell] : 0);
        estimate = cells.skew == null ? null : new Gradients(cells, GradientMethod.LEAST_SQUARES);
    }

    void update(double[] byCell, double[] offset) {
        value = byCell;
        if (estimate != null) {
            estimate.update(value, share, offset);
        }
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        for (int f = 0; f < cells.interiorFaces; f++) {
            double onFace = estimate == null ? between(f, value) : estimate.onFace(f, value);
            add(f, cells.owner[f], onFace - value[cells.owner[f]]);
            add(f, cells.neighbour[f], value[cells.neighbour[f]] - onFace);
        }
        for (int b = 0; b < share.length; b++) {
            int f = cells.interiorFaces + b;
            double own = value[cells.owner[f]];
            onBoundary[b] = share[b] * (own + (estimate == null ? 0 : estimate.ownerRise[f])) + offset[b];
            add(f, cells.owner[f], onBoundary[b] - own);
        }
        for (int cell = 0; cell < x.length; cell++) {
            x[cell] *= perVolume[cell];
            y[cell] *= perVolume[cell];
        }
    }

    private void add(int face, int cell, double rise) {
        double part = rise * cells.area[face];
        x[cell] += part * normalX[face];
        y[cell] += part * normalY[face];
    }

    /** Any values by cell, interpolated along a face's link; on the boundary, the owner's. */
    double between(int face, double[] byCell) {
        double own = byCell[cells.owner[face]];
        return face < weight.length ? own + weight[face] * (byCell[cells.neighbour[face]] - own) : own;
    }

    /** The slope across a face, less what the cells' gradients make it: zero for a plane, most for a checkerboard. */
    double excess(int face) {
        double beyond = face < weight.length ? value[cells.neighbour[face]] : onBoundary[face - weight.length];
        double slopeX = between(face, x);
        double slopeY = between(face, y);
        double rise = beyond - value[cells.owner[face]];
        if (cells.skew != null) {
            rise -= (cells.skew.ownerOffset[face] - cells.skew.neighbourOffset[face])
                    * cells.skew.along(face, slopeX, slopeY);
        }
        return rise / cells.distance[face] - slopeX * normalX[face] - slopeY * normalY[face];
    }
}
