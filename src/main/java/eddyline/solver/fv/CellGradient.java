package eddyline.solver.fv;

import eddyline.concurrent.Preemption;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.Skew;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Green-Gauss gradient in each cell, on either kind of mesh. Used as a pressure force it conserves momentum: what
 * one cell loses through a face, the next gains.
 */
public final class CellGradient {
    private static final double[] NO_KNOWN_RISE = new double[0];

    public final double[] x;
    public final double[] y;
    /** By boundary face, as last updated. */
    public final double[] onBoundary;

    /** By face. */
    public final double[] normalX;

    public final double[] normalY;
    /** By interior face: the neighbour's share in the face's value. */
    public final double[] weight;

    private final ControlVolumes cells;
    private final double[] share;
    private final double[] perVolumeX;
    private final double[] perVolumeY;
    private final @Nullable Gradients leastSquares;
    private double[] value = new double[0];
    private double[] knownRise = NO_KNOWN_RISE;

    /** Boundary face b has the value {@code share[b] ·} its cell's, plus an offset that is given at each update. */
    public CellGradient(CellMesh mesh, double[] share) {
        Preemption.point();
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
        perVolumeX = perVolume(normalX);
        perVolumeY = perVolume(normalY);
        leastSquares = cells.skew == null ? null : new Gradients(cells, GradientMethod.LEAST_SQUARES);
    }

    /**
     * The reciprocal of the volume that Gauss's sum is divided by. A cut cell's node stays at the whole cell's centre,
     * so area times distance to the faces can exceed its volume. Dividing by the volume would then overestimate the
     * gradient, and the Rhie-Chow term would amplify where it should damp, so the larger of the two is used.
     */
    private double[] perVolume(double[] normal) {
        double[] swept = new double[cells.size];
        for (int f = 0; f < cells.faces && cells.skew == null; f++) {
            double area = cells.area[f] * Math.abs(normal[f]);
            if (f < cells.interiorFaces) {
                swept[cells.owner[f]] += area * cells.reach[f];
                swept[cells.neighbour[f]] += area * (cells.distance[f] - cells.reach[f]);
            } else if (share[f - cells.interiorFaces] == 0) {
                swept[cells.owner[f]] += area * cells.distance[f];
            }
        }
        Arrays.setAll(swept, cell -> cells.volume[cell] > 0 ? 1 / Math.max(cells.volume[cell], swept[cell]) : 0);
        return swept;
    }

    public void update(double[] byCell, double[] offset) {
        update(byCell, NO_KNOWN_RISE, offset);
    }

    /** The same, after subtracting {@code knownRises}, unless empty, from the difference across each interior face. */
    public void update(double[] byCell, double[] knownRises, double[] offset) {
        value = byCell;
        knownRise = knownRises;
        if (leastSquares != null) {
            leastSquares.update(value, knownRise, share, offset);
        }
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        for (int f = 0; f < cells.interiorFaces; f++) {
            double rise = rise(f);
            double toFace = leastSquares == null
                    ? weight[f] * rise
                    : leastSquares.ownerRise[f]
                            + weight[f] * (rise + leastSquares.neighbourRise[f] - leastSquares.ownerRise[f]);
            add(f, cells.owner[f], toFace);
            add(f, cells.neighbour[f], rise - toFace);
        }
        for (int b = 0; b < share.length; b++) {
            int f = cells.interiorFaces + b;
            double own = value[cells.owner[f]];
            onBoundary[b] = share[b] * (own + (leastSquares == null ? 0 : leastSquares.ownerRise[f])) + offset[b];
            add(f, cells.owner[f], onBoundary[b] - own);
        }
        for (int cell = 0; cell < x.length; cell++) {
            x[cell] *= perVolumeX[cell];
            y[cell] *= perVolumeY[cell];
        }
    }

    private double rise(int face) {
        if (face >= weight.length) {
            return onBoundary[face - weight.length] - value[cells.owner[face]];
        }
        return value[cells.neighbour[face]] - value[cells.owner[face]] - (knownRise.length == 0 ? 0 : knownRise[face]);
    }

    /** The difference that a gradient gives between the two nodes of a face. */
    public double across(int face, double slopeX, double slopeY) {
        return sideways(face, slopeX, slopeY)
                + cells.distance[face] * (slopeX * normalX[face] + slopeY * normalY[face]);
    }

    private double sideways(int face, double slopeX, double slopeY) {
        Skew skew = cells.skew;
        return skew == null ? 0 : skew.slant(face) * skew.along(face, slopeX, slopeY);
    }

    /** The non-orthogonal part of the difference between a face's nodes: that due to their offset along the face. */
    public double sidewaysRise(int face) {
        return sideways(face, between(face, x), between(face, y));
    }

    private void add(int face, int cell, double rise) {
        double part = rise * cells.area[face];
        x[cell] += part * normalX[face];
        y[cell] += part * normalY[face];
    }

    /** Any values by cell, interpolated along a face's link; on the boundary, the owner's. */
    public double between(int face, double[] byCell) {
        double own = byCell[cells.owner[face]];
        return face < weight.length ? own + weight[face] * (byCell[cells.neighbour[face]] - own) : own;
    }

    /**
     * The slope across a face less the interpolated cell gradient: zero for a linear field, most for a checkerboard.
     */
    public double excess(int face) {
        return (rise(face) - across(face, between(face, x), between(face, y))) / cells.distance[face];
    }
}
