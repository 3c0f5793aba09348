package eddyline.solver;

import eddyline.mesh.Axis;
import eddyline.scheme.ConvectionScheme;

/**
 * A linear convection scheme and diffusion along one axis, as weights for whole rows of faces. Face k lies between
 * nodes k + 1 and k + 2, so that its stencil is nodes k to k + 3.
 */
final class LineWeights {
    private final boolean isCentral;
    private final double[] perDistance;
    /** For forward flow, the weights of the differences behind and across the face; then the same for backward. */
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

    /** Overwrites {@code passed} with what crosses the faces within a row; {@code diffusion} is μ times their area. */
    void passAlongRow(double[] row, double[] flux, double diffusion, double[] passed, int count) {
        if (isCentral) {
            centralAlong(row, flux, diffusion, perDistance, passed, count);
        } else {
            forwardAlong(row, flux, diffusion, passed, count);
            backwardAlong(row, flux, passed, count);
        }
    }

    private static void centralAlong(
            double[] row, double[] flux, double diffusion, double[] perDistance, double[] passed, int count) {
        for (int k = 0; k < count; k++) {
            passed[k] =
                    0.5 * flux[k] * (row[k + 1] + row[k + 2]) - diffusion * perDistance[k] * (row[k + 2] - row[k + 1]);
        }
    }

    private void forwardAlong(double[] row, double[] flux, double diffusion, double[] passed, int count) {
        double[] behind = forwardBehind;
        double[] across = forwardAcross;
        double[] perLength = perDistance;
        for (int k = 0; k < count; k++) {
            double rise = row[k + 2] - row[k + 1];
            double carried = row[k + 1] + behind[k] * (row[k + 1] - row[k]) + across[k] * rise;
            passed[k] = 0.5 * (flux[k] + Math.abs(flux[k])) * carried - diffusion * perLength[k] * rise;
        }
    }

    private void backwardAlong(double[] row, double[] flux, double[] passed, int count) {
        double[] behind = backwardBehind;
        double[] across = backwardAcross;
        for (int k = 0; k < count; k++) {
            double carried = row[k + 2] + behind[k] * (row[k + 2] - row[k + 3]) + across[k] * (row[k + 1] - row[k + 2]);
            passed[k] += 0.5 * (flux[k] - Math.abs(flux[k])) * carried;
        }
    }

    /** Overwrites {@code passed} with what crosses from row j to the next, given rows j - 1 to j + 2 in a ring. */
    void passBetweenRows(
            int j, double[][] ring, double[] flux, double viscosity, double[] area, double[] passed, int count) {
        double[] low = ring[j & 3];
        double[] high = ring[(j + 1) & 3];
        double diffusion = viscosity * perDistance[j - 1];
        if (isCentral) {
            centralBetween(low, high, flux, diffusion, area, passed, count);
        } else {
            diffuseBetween(low, high, diffusion, area, passed, count);
            convectBetween(ring[(j - 1) & 3], low, high, flux, j - 1, 1, passed, count);
            convectBetween(ring[(j + 2) & 3], high, low, flux, j - 1, -1, passed, count);
        }
    }

    private static void centralBetween(
            double[] low, double[] high, double[] flux, double diffusion, double[] area, double[] passed, int count) {
        for (int k = 0; k < count; k++) {
            passed[k] = 0.5 * flux[k] * (low[k + 2] + high[k + 2]) - diffusion * area[k] * (high[k + 2] - low[k + 2]);
        }
    }

    private static void diffuseBetween(
            double[] low, double[] high, double diffusion, double[] area, double[] passed, int count) {
        for (int k = 0; k < count; k++) {
            passed[k] = diffusion * area[k] * (low[k + 2] - high[k + 2]);
        }
    }

    /** Adds what the flow carries where it runs in the sense of {@code sign}. */
    private void convectBetween(
            double[] far,
            double[] up,
            double[] down,
            double[] flux,
            int face,
            double sign,
            double[] passed,
            int count) {
        double behind = 0.5 * (sign > 0 ? forwardBehind : backwardBehind)[face];
        double across = 0.5 * (sign > 0 ? forwardAcross : backwardAcross)[face];
        double centre = 0.5 + behind - across;
        for (int k = 0; k < count; k++) {
            passed[k] += (flux[k] + sign * Math.abs(flux[k]))
                    * (centre * up[k + 2] - behind * far[k + 2] + across * down[k + 2]);
        }
    }
}
