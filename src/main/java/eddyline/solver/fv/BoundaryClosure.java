package eddyline.solver.fv;

import eddyline.mesh.ControlVolumes;
import java.util.Arrays;

/**
 * Every boundary condition, reduced to two linear relations with the value φ of the node inside:
 *
 * <pre>
 *   conduction into the domain = given + transfer · (reference − φ)
 *   value on the boundary      = share · φ + offset
 * </pre>
 *
 * Arrays are by boundary face, and all start as zero gradient.
 */
public final class BoundaryClosure {
    /** The floor under film coefficient times resistance. At −1 the two resistances in series would cancel. */
    private static final double LEAST_BIOT = -0.75;

    public final double[] given;
    public final double[] transfer;
    public final double[] reference;
    public final double[] share;
    public final double[] offset;
    /** Where backflow carries in a value of zero, so that a vortex can leave an outlet without feeding itself. */
    public final boolean[] inflowCarriesNothing;

    /** Where the flux is just {@link #transfer} times the difference, with no correction for the profile's curvature. */
    final boolean[] followsWallLaw;

    private final ControlVolumes volumes;

    BoundaryClosure(ControlVolumes volumes) {
        this.volumes = volumes;
        int count = volumes.boundary.size();
        given = new double[count];
        transfer = new double[count];
        reference = new double[count];
        share = new double[count];
        offset = new double[count];
        inflowCarriesNothing = new boolean[count];
        followsWallLaw = new boolean[count];
        Arrays.fill(share, 1);
    }

    public boolean isDirichlet(int b) {
        return share[b] == 0;
    }

    boolean isZeroGradient(int b) {
        return share[b] == 1 && offset[b] == 0;
    }

    public void setDirichlet(int b, double value, double diffusivity) {
        int f = volumes.interiorFaces + b;
        transfer[b] = diffusivity * volumes.area[f] / volumes.distance[f];
        reference[b] = value;
        share[b] = 0;
        offset[b] = value;
    }

    /** On a Dirichlet face: a flux per unit area of {@code coefficient · (value on the boundary − φ)}. */
    public void setWallLaw(int b, double coefficient) {
        transfer[b] = coefficient * volumes.area[volumes.interiorFaces + b];
        followsWallLaw[b] = true;
    }

    public void setNeumann(int b, double gradient, double diffusivity) {
        int f = volumes.interiorFaces + b;
        given[b] = diffusivity * volumes.area[f] * gradient;
        offset[b] = volumes.distance[f] * gradient;
    }

    /** Sets the boundary value to {@code ofNode · φ + rest}, with the conduction that goes with it. */
    public void setLinearValue(int b, double ofNode, double rest, double diffusivity) {
        int f = volumes.interiorFaces + b;
        double conductance = diffusivity * volumes.area[f] / volumes.distance[f];
        transfer[b] = conductance * (1 - ofNode);
        given[b] = conductance * rest;
        share[b] = ofNode;
        offset[b] = rest;
    }

    /** A flux per unit area of {@code flux + film · (about − φb)}, where φb is the value on the boundary. */
    public void setRobin(int b, double flux, double film, double ambient, double diffusivity) {
        int f = volumes.interiorFaces + b;
        double resistance = diffusivity > 0 ? volumes.distance[f] / diffusivity : 0;
        // The resistance is negative where the node lies beyond the wall, inside a solid.
        resistance = Math.max(resistance, LEAST_BIOT / film);
        double series = 1 + film * resistance;
        given[b] = volumes.area[f] * flux / series;
        transfer[b] = volumes.area[f] * film / series;
        reference[b] = ambient;
        share[b] = 1 - resistance * film / series;
        offset[b] = resistance * (flux + film * ambient) / series;
    }

    /** Overwrites the boundary nodes of an array of values. */
    public void apply(double[] value) {
        for (int b = 0; b < share.length; b++) {
            value[volumes.size + b] = share[b] * value[volumes.owner[volumes.interiorFaces + b]] + offset[b];
        }
    }
}
