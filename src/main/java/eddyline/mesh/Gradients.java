package eddyline.mesh;

import eddyline.concurrent.Preemption;
import eddyline.model.Numerics.GradientMethod;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * The gradient in each cell of a body-fitted mesh, exact for a linear field under any boundary condition.
 *
 * <p>Least squares fits it to the differences to the neighbours. Gauss's theorem sums the values on the faces, which
 * need that first estimate to be moved to the faces' middles.
 */
public final class Gradients {
    /** A limit on the ratio of conductivities, which keeps the weights finite beside a perfect insulator. */
    private static final double LARGEST_RATIO = 1e8;

    /** The normal matrix is of order 1. Below this, the neighbours are taken to lie on one line. */
    private static final double SINGULAR_DETERMINANT = 1e-12;

    private static final double[] NO_KNOWN_PART = new double[0];

    public final double[] x;
    public final double[] y;
    /** By face: the gradient's correction from the owner's value to that at its auxiliary node; see {@link Skew}. */
    public final double[] ownerRise;

    public final double[] neighbourRise;

    private final ControlVolumes volumes;
    private final Skew skew;
    private final GradientMethod method;
    /** Four for each interior face: the least-squares weights d/|d|², x and y, of the owner and then the neighbour. */
    private final double[] weights;
    /**
     * Three for each cell: the normal matrix (xx, xy, yy) from its interior faces. {@link #moments} adds the boundary.
     */
    private final double[] interiorMoments;

    private final double[] moments;
    private final boolean[] isAtInterface;

    public Gradients(ControlVolumes volumes, GradientMethod method) {
        Preemption.point();
        this.volumes = volumes;
        this.method = method;
        skew = Objects.requireNonNull(volumes.skew);
        x = new double[volumes.size];
        y = new double[volumes.size];
        ownerRise = new double[volumes.faces];
        neighbourRise = new double[volumes.interiorFaces];
        weights = new double[4 * volumes.interiorFaces];
        interiorMoments = new double[3 * volumes.size];
        moments = new double[interiorMoments.length];
        isAtInterface = new boolean[volumes.size];
        setConductivityRatios(_ -> 1);
    }

    /**
     * Allows for material interfaces, given by interior face the ratio of the owner's conductivity to the neighbour's.
     */
    public void setConductivityRatios(IntToDoubleFunction ratio) {
        Arrays.fill(interiorMoments, 0);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double slopeRatio = Math.clamp(ratio.applyAsDouble(f), 1 / LARGEST_RATIO, LARGEST_RATIO);
            double near = volumes.reach[f];
            double far = volumes.distance[f] - near;
            double sideways = skew.slant(f);
            // Beyond an interface the normal slope is steeper by the ratio, as if the node lay that much further.
            addLink(f, near + far * slopeRatio, sideways, volumes.owner[f], interiorMoments, weights, 4 * f);
            addLink(f, near / slopeRatio + far, sideways, volumes.neighbour[f], interiorMoments, weights, 4 * f + 2);
            isAtInterface[volumes.owner[f]] |= slopeRatio != 1;
            isAtInterface[volumes.neighbour[f]] |= slopeRatio != 1;
        }
    }

    /**
     * After {@link #setConductivityRatios}: scales the difference across each interior face, for its owner and its
     * neighbour.
     */
    public void scaleDifferences(double[] byOwner, double[] byNeighbour) {
        for (int slot = 0; slot < weights.length; slot++) {
            weights[slot] *= (slot % 4 < 2 ? byOwner : byNeighbour)[slot / 4];
        }
    }

    private void addLink(int face, double across, double along, int cell, double[] sums, double[] weight, int slot) {
        double dx = across * skew.normalX[face] - along * skew.normalY[face];
        double dy = across * skew.normalY[face] + along * skew.normalX[face];
        double perSquare = 1 / (dx * dx + dy * dy);
        weight[slot] = dx * perSquare;
        weight[slot + 1] = dy * perSquare;
        sums[3 * cell] += dx * weight[slot];
        sums[3 * cell + 1] += dx * weight[slot + 1];
        sums[3 * cell + 2] += dy * weight[slot + 1];
    }

    /**
     * Finds the gradients of values by cell. Boundary face b has the value {@code share[b] · φ + offset[b]}, where φ is
     * that of its owner's auxiliary node; a face whose offset is NaN is left out.
     */
    public void update(double[] value, double[] share, double[] offset) {
        update(value, NO_KNOWN_PART, share, offset);
    }

    /** The same after subtracting a known part from the difference across each interior face; empty for none. */
    public void update(double[] value, double[] knownPart, double[] share, double[] offset) {
        Preemption.point();
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            int owner = volumes.owner[f];
            int neighbour = volumes.neighbour[f];
            double rise = value[neighbour] - value[owner] - (knownPart.length == 0 ? 0 : knownPart[f]);
            x[owner] += weights[4 * f] * rise;
            y[owner] += weights[4 * f + 1] * rise;
            x[neighbour] += weights[4 * f + 2] * rise;
            y[neighbour] += weights[4 * f + 3] * rise;
        }
        System.arraycopy(interiorMoments, 0, moments, 0, moments.length);
        double[] weight = new double[2];
        for (int b = 0; b < share.length; b++) {
            int f = volumes.interiorFaces + b;
            int owner = volumes.owner[f];
            if (!Double.isNaN(offset[b])) {
                addLink(f, volumes.distance[f], (1 - share[b]) * skew.ownerOffset[f], owner, moments, weight, 0);
                double rise = (share[b] - 1) * value[owner] + offset[b];
                x[owner] += weight[0] * rise;
                y[owner] += weight[1] * rise;
            }
        }
        solveEachCell();
        if (method == GradientMethod.GAUSS) {
            findRises();
            removeOutwardShift();
            sumOverFaces(value, share, offset);
        }
        findRises();
    }

    private void solveEachCell() {
        for (int cell = 0; cell < x.length; cell++) {
            double xx = moments[3 * cell];
            double xy = moments[3 * cell + 1];
            double yy = moments[3 * cell + 2];
            double determinant = xx * yy - xy * xy;
            double sumX = x[cell];
            double sumY = y[cell];
            if (determinant > SINGULAR_DETERMINANT) {
                double inverse = 1 / determinant;
                x[cell] = (yy * sumX - xy * sumY) * inverse;
                y[cell] = (xx * sumY - xy * sumX) * inverse;
            } else if (xx + yy > 0) {
                // All the neighbours lie on one line, so only the slope along that is known.
                x[cell] = sumX / (xx + yy);
                y[cell] = sumY / (xx + yy);
            }
        }
    }

    private void findRises() {
        for (int f = 0; f < volumes.faces; f++) {
            int owner = volumes.owner[f];
            ownerRise[f] = skew.ownerOffset[f] * skew.along(f, x[owner], y[owner]);
        }
        for (int f = 0; f < volumes.interiorFaces; f++) {
            int neighbour = volumes.neighbour[f];
            neighbourRise[f] = skew.neighbourOffset[f] * skew.along(f, x[neighbour], y[neighbour]);
        }
    }

    /** Gauss's theorem is applied in the plane, and so to the faces' true middles. */
    private void removeOutwardShift() {
        for (int f = 0; f < volumes.interiorFaces; f++) {
            ownerRise[f] -= skew.outwardShift[f] * skew.along(f, x[volumes.owner[f]], y[volumes.owner[f]]);
            neighbourRise[f] -= skew.outwardShift[f] * skew.along(f, x[volumes.neighbour[f]], y[volumes.neighbour[f]]);
        }
    }

    /** The value in the middle of an interior face, from the gradients as last found. */
    public double onFace(int face, double[] value) {
        double near = value[volumes.owner[face]] + ownerRise[face];
        double far = value[volumes.neighbour[face]] + neighbourRise[face];
        return near + volumes.reach[face] / volumes.distance[face] * (far - near);
    }

    private void sumOverFaces(double[] value, double[] share, double[] offset) {
        for (int cell = 0; cell < x.length; cell++) {
            x[cell] = isAtInterface[cell] ? x[cell] : 0;
            y[cell] = isAtInterface[cell] ? y[cell] : 0;
        }
        for (int f = 0; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            int owner = volumes.owner[f];
            double onFace = b < 0 ? onFace(f, value) : share[b] * (value[owner] + ownerRise[f]) + offset[b];
            addFace(f, owner, onFace - value[owner]);
            if (b < 0) {
                addFace(f, volumes.neighbour[f], value[volumes.neighbour[f]] - onFace);
            }
        }
    }

    private void addFace(int face, int cell, double rise) {
        if (!isAtInterface[cell]) {
            double part = rise * skew.length[face] / skew.planarVolume[cell];
            x[cell] += part * skew.normalX[face];
            y[cell] += part * skew.normalY[face];
        }
    }
}
