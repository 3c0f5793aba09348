package eddyline.solver.fv;

import eddyline.mesh.ControlVolumes;
import eddyline.result.field.SideSlope;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.ConvectionScheme.Family;
import java.util.stream.IntStream;

/** Finds the value that the flow carries through each face. */
public sealed class Convection permits FittedConvection {
    /** Above this Péclet number of an outflow face, the weight of the given boundary value falls as its reciprocal. */
    static final double MOST_OUTFLOW_PECLET = 5;

    final ConvectionScheme scheme;
    /** By face, as last found. */
    public final double[] carried;

    final ControlVolumes volumes;

    private final boolean evenWeights;
    private final int[] behindOwner;
    private final int[] beyondNeighbour;
    /**
     * The interior faces with a shape close behind one of their nodes. They are few, so a second pass corrects them.
     */
    private final int[] besideShapes;
    /** The boundary faces whose link a shape cuts short, if the scheme would convect the wall's value out of them. */
    private final int[] cutLinks;

    /**
     * @param evenWeights makes central differences weigh both nodes by half on any grid. That is the form that
     *     conserves kinetic energy (Verstappen and Veldman, 2003)
     */
    Convection(ControlVolumes volumes, ConvectionScheme scheme, boolean evenWeights) {
        this.volumes = volumes;
        this.scheme = scheme;
        this.evenWeights = evenWeights && scheme == ConvectionScheme.CENTRAL;
        carried = new double[volumes.faces];
        behindOwner = isHighOrder() && volumes.skew == null ? volumes.facesBehindOwners() : new int[0];
        beyondNeighbour = isHighOrder() && volumes.skew == null ? volumes.facesBeyondNeighbours() : new int[0];
        besideShapes = IntStream.range(0, scheme.isBounded() ? 0 : beyondNeighbour.length)
                .filter(f -> volumes.isCutLink(behindOwner[f]) || volumes.isCutLink(beyondNeighbour[f]))
                .toArray();
        boolean carriesWallValue = scheme == ConvectionScheme.CENTRAL || scheme == ConvectionScheme.QUICK;
        cutLinks = IntStream.range(volumes.interiorFaces, volumes.faces)
                .filter(f -> carriesWallValue && volumes.isCutLink(f))
                .toArray();
    }

    /** Whether a face's value depends on a node beyond its own two. */
    public boolean isHighOrder() {
        return scheme.family() == Family.UPWIND_BIASED || scheme.family() == Family.LIMITED;
    }

    /** The neighbour's weight in a central difference. */
    double centralWeight(int face) {
        return evenWeights ? 0.5 : volumes.reach[face] / volumes.distance[face];
    }

    /** How the gradient is found at a side of a grid whose value is given. */
    SideSlope sideSlope() {
        return scheme == ConvectionScheme.QUICK ? SideSlope.PARABOLA : SideSlope.HALF_CELL;
    }

    /** The interior face behind a side's face, where QUICK fits its parabola for the gradient; otherwise -1. */
    int parabolaFace(int b) {
        if (sideSlope() != SideSlope.PARABOLA
                || volumes.skew != null
                || !volumes.boundary.get(b).isOnSide()) {
            return -1;
        }
        int behind = behindOwner[volumes.interiorFaces + b];
        return behind >= 0 && behind < volumes.interiorFaces && volumes.area[behind] > 0 ? behind : -1;
    }

    void update(double[] value, double[] flux, BoundaryClosure closure) {
        if (scheme == ConvectionScheme.CENTRAL) {
            interpolate(value);
        } else if (isHighOrder()) {
            reconstruct(value, flux, closure);
        } else {
            takeUpwind(value, flux);
        }
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            carried[f] = onBoundary(f, value, flux[f], closure);
        }
        for (int f : cutLinks) {
            if (flux[f] > 0) {
                double own = value[volumes.owner[f]];
                carried[f] = own + wallWeight(f, flux[f], closure) * (value[volumes.neighbour[f]] - own);
            }
        }
    }

    void interpolate(double[] value) {
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double own = value[volumes.owner[f]];
            carried[f] = own + centralWeight(f) * (value[volumes.neighbour[f]] - own);
        }
    }

    private void takeUpwind(double[] value, double[] flux) {
        for (int f = 0; f < volumes.interiorFaces; f++) {
            carried[f] = value[flux[f] >= 0 ? volumes.owner[f] : volumes.neighbour[f]];
        }
    }

    void reconstruct(double[] value, double[] flux, BoundaryClosure closure) {
        for (int f = 0; f < volumes.interiorFaces; f++) {
            boolean forward = flux[f] >= 0;
            carried[f] = fromUpwind(
                    value,
                    f,
                    forward ? volumes.owner[f] : volumes.neighbour[f],
                    forward ? behindOwner[f] : beyondNeighbour[f],
                    forward ? volumes.reach[f] : volumes.distance[f] - volumes.reach[f]);
        }
        for (int f : besideShapes) {
            reconstructBesideShape(value, f, flux[f] >= 0);
        }
    }

    /**
     * A shape can pass arbitrarily near a node, so the slope over that gap is unbounded. It is therefore weighted by
     * the length of the gap, and the downstream slope makes up the rest. A linear profile stays exact.
     */
    private void reconstructBesideShape(double[] value, int face, boolean forward) {
        int behindFace = forward ? behindOwner[face] : beyondNeighbour[face];
        double ahead = volumes.distance[face];
        double reach = forward ? volumes.reach[face] : ahead - volumes.reach[face];
        if (volumes.isCutLink(behindFace) && volumes.distance[behindFace] < reach) {
            int node = forward ? volumes.owner[face] : volumes.neighbour[face];
            double behind = volumes.distance[behindFace];
            double downSlope = (value[volumes.opposite(face, node)] - value[node]) / ahead;
            double wallSlope = (value[node] - value[volumes.neighbour[behindFace]]) / behind;
            double upSlope = downSlope + (wallSlope - downSlope) * behind / reach;
            carried[face] = value[node] + scheme.increment(upSlope, downSlope, spanBehind(behindFace), reach, ahead);
        }
    }

    /** QUICK's mirror node continues the line from a node through the boundary value. */
    private double spanBehind(int face) {
        boolean mirrored = scheme == ConvectionScheme.QUICK && face >= volumes.interiorFaces;
        return mirrored ? 2 * volumes.distance[face] : volumes.distance[face];
    }

    private double fromUpwind(double[] value, int face, int node, int behindFace, double reach) {
        double ahead = volumes.distance[face];
        double downSlope = (value[volumes.opposite(face, node)] - value[node]) / ahead;
        if (behindFace < 0) {
            return scheme.isBounded() ? value[node] : value[node] + reach * downSlope;
        }
        double behind = volumes.distance[behindFace];
        double upSlope = (value[node] - value[volumes.opposite(behindFace, node)]) / behind;
        return value[node] + scheme.increment(upSlope, downSlope, spanBehind(behindFace), reach, ahead);
    }

    private double onBoundary(int face, double[] value, double outflow, BoundaryClosure closure) {
        int b = face - volumes.interiorFaces;
        int node = volumes.owner[face];
        if (outflow <= 0) {
            return closure.inflowCarriesNothing[b] ? 0 : value[volumes.size + b];
        }
        if (scheme.family() == Family.FIRST_ORDER) {
            return value[node];
        }
        return isHighOrder() && closure.share[b] < 1
                ? dirichletOutflow(face, value, outflow, closure)
                : neumannOutflow(face, value);
    }

    /**
     * The largest weight that the boundary value may have in an outflow. Fluid passes between a staggered node and the
     * shape that cuts its link. If it left with the wall's velocity, its momentum would stay behind and accelerate the
     * node. Up to this weight, wall friction removes more kinetic energy than that adds.
     */
    double wallWeight(int face, double outflow, BoundaryClosure closure) {
        return volumes.isCutLink(face) ? Math.min(1, 2 * closure.transfer[face - volumes.interiorFaces] / outflow) : 1;
    }

    /** The value convected out through a zero-gradient or Neumann boundary, or any under central differences. */
    double neumannOutflow(int face, double[] value) {
        return value[volumes.neighbour[face]];
    }

    /** The value that a high-order scheme convects out through a Dirichlet or Robin boundary. */
    double dirichletOutflow(int face, double[] value, double outflow, BoundaryClosure closure) {
        int b = face - volumes.interiorFaces;
        int node = volumes.owner[face];
        int behind = behindOwner[face];
        if (behind < 0) {
            return value[node];
        }
        // A value given downstream is reached in a layer far thinner than a cell, so the outflow is extrapolated from
        // upstream. QUICK convects the given value, as in the textbooks, while the face's Péclet number is low.
        double rise = value[node] - value[volumes.opposite(behind, node)];
        double extrapolated = value[node] + rise * Math.min(1, volumes.reach[face] / volumes.distance[behind]);
        double givenWeight =
                scheme == ConvectionScheme.QUICK ? Math.min(1, MOST_OUTFLOW_PECLET * closure.transfer[b] / outflow) : 0;
        return extrapolated + givenWeight * (value[volumes.size + b] - extrapolated);
    }
}
