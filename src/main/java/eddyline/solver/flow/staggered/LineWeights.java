package eddyline.solver.flow.staggered;

import eddyline.mesh.Axis;
import eddyline.scheme.ConvectionScheme;

/**
 * A linear convection scheme and diffusion along one axis, as weights for whole rows of faces. Face k lies between
 * nodes k + 1 and k + 2, so that its stencil is nodes k to k + 3.
 */
final class LineWeights {
    final boolean isCentral;

    private final double[] perDistance;
    /** For forward flow, the weights of the differences upstream of the face and across it; then for backward flow. */
    private final double[] forwardBehind;

    private final double[] forwardAcross;
    private final double[] backwardBehind;
    private final double[] backwardAcross;

    /** The nodes are on the axis's faces, or else at its centres. */
    LineWeights(Axis axis, boolean onFaces, ConvectionScheme scheme) {
        isCentral = scheme == ConvectionScheme.CENTRAL;
        double[] node = onFaces ? axis.faces() : axis.centres();
        perDistance = new double[node.length - 3];
        forwardBehind = new double[perDistance.length];
        forwardAcross = new double[perDistance.length];
        backwardBehind = new double[perDistance.length];
        backwardAcross = new double[perDistance.length];
        for (int k = 0; k < perDistance.length; k++) {
            double before = node[k + 1] - node[k];
            double across = node[k + 2] - node[k + 1];
            double after = node[k + 3] - node[k + 2];
            double reach = onFaces ? 0.5 * across : 0.5 * axis.width(k + 1);
            perDistance[k] = 1 / across;
            forwardBehind[k] = scheme.increment(1 / before, 0, before, reach, across);
            forwardAcross[k] = scheme.increment(0, 1 / across, before, reach, across);
            backwardBehind[k] = scheme.increment(1 / after, 0, after, across - reach, across);
            backwardAcross[k] = scheme.increment(0, 1 / across, after, across - reach, across);
        }
    }

    /**
     * Overwrites {@code out} with the momentum flux through the faces within a row. {@code row[s]} is the row shifted
     * by s nodes, {@code flux} is the mass flux, and {@code diffusion} is μ times the faces' area.
     */
    void fluxAlongRow(double[][] row, double[] flux, double diffusion, double[] out, int count) {
        if (isCentral) {
            central(row[1], row[2], flux, diffusion, perDistance, out, count);
        } else {
            diffuse(row[1], row[2], diffusion, perDistance, out, count);
            convect(row[0], row[1], row[2], flux, 1, forwardBehind, forwardAcross, out, count);
            convect(row[3], row[2], row[1], flux, -1, backwardBehind, backwardAcross, out, count);
        }
    }

    /** Overwrites {@code out} with the momentum flux from row j to the next. The ring holds rows j - 1 to j + 2. */
    void fluxBetweenRows(
            int j, double[][] ring, double[] flux, double viscosity, double[] area, double[] out, int count) {
        double[] low = ring[j & 3];
        double[] high = ring[(j + 1) & 3];
        int face = j - 1;
        if (isCentral) {
            central(low, high, flux, viscosity * perDistance[face], area, out, count);
        } else {
            diffuse(low, high, viscosity * perDistance[face], area, out, count);
            convect(ring[(j - 1) & 3], low, high, flux, 1, forwardBehind[face], forwardAcross[face], out, count);
            convect(ring[(j + 2) & 3], high, low, flux, -1, backwardBehind[face], backwardAcross[face], out, count);
        }
    }

    /** A face's conductance is {@code factor · each[k]}. */
    private static void central(
            double[] low, double[] high, double[] flux, double factor, double[] each, double[] out, int count) {
        for (int k = 0; k < count; k++) {
            out[k] = 0.5 * flux[k] * (low[k] + high[k]) + factor * each[k] * (low[k] - high[k]);
        }
    }

    private static void diffuse(double[] low, double[] high, double factor, double[] each, double[] out, int count) {
        for (int k = 0; k < count; k++) {
            out[k] = factor * each[k] * (low[k] - high[k]);
        }
    }

    /** Adds the convective flux at the faces where the mass flux has this sign. */
    private static void convect(
            double[] far,
            double[] up,
            double[] down,
            double[] flux,
            double sign,
            double[] behind,
            double[] across,
            double[] out,
            int count) {
        for (int k = 0; k < count; k++) {
            double carried = up[k] + behind[k] * (up[k] - far[k]) + across[k] * (down[k] - up[k]);
            out[k] += 0.5 * (flux[k] + sign * Math.abs(flux[k])) * carried;
        }
    }

    /** The same where all faces have the same weights. */
    private static void convect(
            double[] far,
            double[] up,
            double[] down,
            double[] flux,
            double sign,
            double behind,
            double across,
            double[] out,
            int count) {
        for (int k = 0; k < count; k++) {
            double carried = up[k] + behind * (up[k] - far[k]) + across * (down[k] - up[k]);
            out[k] += 0.5 * (flux[k] + sign * Math.abs(flux[k])) * carried;
        }
    }
}
