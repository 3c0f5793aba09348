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
    private static final double[] NO_LIFT = new double[0];

    public final double[] x;
    public final double[] y;
    /** By face: what the gradient adds to the owner's value at its auxiliary node. */
    public final double[] ownerRise;

    public final double[] neighbourRise;

    private final ControlVolumes volumes;
    private final Skew skew;
    private final GradientMethod method;
    /** Four to an interior face: the displacement as the owner sees it over its length squared, then the neighbour's. */
    private final double[] weights;
    /** Three to a cell: the sums xx, xy and yy of its interior faces, and a copy to add the boundary's to. */
    private final double[] interiorMoments;

    private final double[] moments;
    private final boolean[] isBesideKink;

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
        isBesideKink = new boolean[volumes.size];
        refract(_ -> 1);
    }

    /** Takes, by interior face, the owner's conductivity over the neighbour's where they are different materials. */
    public void refract(IntToDoubleFunction ratio) {
        Arrays.fill(interiorMoments, 0);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double steepening = Math.clamp(ratio.applyAsDouble(f), 1e-8, 1e8);
            double near = volumes.reach[f];
            double far = volumes.distance[f] - near;
            double sideways = skew.slant(f);
            // Beyond an interface the normal slope is steeper by the ratio, as if the node lay that much further.
            weigh(f, near + far * steepening, sideways, volumes.owner[f], interiorMoments, weights, 4 * f);
            weigh(f, near / steepening + far, sideways, volumes.neighbour[f], interiorMoments, weights, 4 * f + 2);
            isBesideKink[volumes.owner[f]] |= steepening != 1;
            isBesideKink[volumes.neighbour[f]] |= steepening != 1;
        }
    }

    /** After {@link #refract}: multiplies the rise along each interior link as its owner and its neighbour see it. */
    public void scaleRises(double[] byOwner, double[] byNeighbour) {
        for (int slot = 0; slot < weights.length; slot++) {
            weights[slot] *= (slot % 4 < 2 ? byOwner : byNeighbour)[slot / 4];
        }
    }

    private void weigh(int face, double across, double along, int cell, double[] sums, double[] weight, int slot) {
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
        update(value, NO_LIFT, share, offset);
    }

    /** The same after taking a lift, if any is given, off the rise along each interior link. */
    public void update(double[] value, double[] lift, double[] share, double[] offset) {
        Preemption.point();
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            int owner = volumes.owner[f];
            int neighbour = volumes.neighbour[f];
            double rise = value[neighbour] - value[owner] - (lift.length == 0 ? 0 : lift[f]);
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
                weigh(f, volumes.distance[f], (1 - share[b]) * skew.ownerOffset[f], owner, moments, weight, 0);
                double rise = (share[b] - 1) * value[owner] + offset[b];
                x[owner] += weight[0] * rise;
                y[owner] += weight[1] * rise;
            }
        }
        solveEachCell();
        if (method == GradientMethod.GAUSS) {
            findRises();
            unshiftRises();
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
            if (determinant > 1e-12) {
                double inverse = 1 / determinant;
                x[cell] = (yy * sumX - xy * sumY) * inverse;
                y[cell] = (xx * sumY - xy * sumX) * inverse;
            } else if (xx + yy > 0) {
                // All that the cell sees lies on one line, so only the slope along that is known.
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
    private void unshiftRises() {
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
            x[cell] = isBesideKink[cell] ? x[cell] : 0;
            y[cell] = isBesideKink[cell] ? y[cell] : 0;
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
        if (!isBesideKink[cell]) {
            double part = rise * skew.length[face] / skew.planarVolume[cell];
            x[cell] += part * skew.normalX[face];
            y[cell] += part * skew.normalY[face];
        }
    }
}
