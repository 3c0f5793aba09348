package eddyline.solver.fv;

import eddyline.mesh.ControlVolumes;
import eddyline.scheme.ConvectionScheme;

/**
 * The matrix of a transport equation: upwind convection, diffusion, sinks and storage. What a scheme adds to upwind
 * stays in the rate, apart from the share of central differencing that is asked for.
 */
public final class Linearisation {
    private Linearisation() {}

    /**
     * Overwrites the matrix, all but {@link FaceMatrix#isolateIdleNodes}.
     *
     * @param centralShare from 0 for upwind to 1 for central. The central scheme gets 1 regardless wherever its
     *     coefficients stay positive
     */
    public static void assemble(Transport transport, double centralShare, FaceMatrix matrix) {
        matrix.clear();
        addInteriorFaces(transport, centralShare, matrix);
        addBoundaryFaces(transport, centralShare, matrix);
        for (int node = 0; node < transport.sink.length; node++) {
            matrix.addDiagonal(node, transport.sink[node]);
        }
        double timeWeight = transport.state.timeWeight;
        for (int node = 0; node < transport.volumes.size && timeWeight != 0; node++) {
            matrix.addDiagonal(node, timeWeight * transport.storageSlope[node]);
        }
    }

    private static void addInteriorFaces(Transport transport, double centralShare, FaceMatrix matrix) {
        ControlVolumes volumes = transport.volumes;
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double ofNeighbour = neighbourCoefficient(transport, f, centralShare);
            double ofOwner = ofNeighbour + transport.flux(f);
            matrix.couple(f, ofNeighbour, ofOwner);
            matrix.addDiagonal(volumes.owner[f], transport.advective ? ofNeighbour : ofOwner);
            matrix.addDiagonal(volumes.neighbour[f], transport.advective ? ofOwner : ofNeighbour);
        }
    }

    /** The neighbour's coefficient in the owner's equation. The owner's in the neighbour's is larger by the flux. */
    public static double neighbourCoefficient(Transport transport, int face, double centralShare) {
        Convection convection = transport.convection;
        ConvectionScheme scheme = transport.scheme();
        double flux = transport.flux(face);
        double conductance = scheme.effectiveConductance(transport.conductance[face], flux);
        double upwind = flux < 0 ? conductance - flux : conductance;
        if (convection == null || (centralShare == 0 && scheme != ConvectionScheme.CENTRAL)) {
            return upwind;
        }
        double central = conductance - flux * convection.centralWeight(face);
        boolean harmless = scheme == ConvectionScheme.CENTRAL && central >= 0 && central + flux >= 0;
        return upwind + (harmless ? 1 : centralShare) * (central - upwind);
    }

    /** What a boundary face adds to its node's diagonal. */
    public static double boundaryCoefficient(Transport transport, int face, double centralShare) {
        BoundaryClosure closure = transport.closure;
        int b = face - transport.volumes.interiorFaces;
        double outflow = transport.flux(face);
        double transfer = transport.boundaryTransfer(b);
        double carriedShare;
        if (outflow <= 0) {
            carriedShare = closure.inflowCarriesNothing[b] ? 0 : closure.share[b];
        } else {
            boolean isCentral = transport.scheme() == ConvectionScheme.CENTRAL;
            double weight = isCentral && transfer >= outflow ? 1 : centralShare;
            if (transport.convection != null) {
                weight = Math.min(weight, transport.convection.wallWeight(face, outflow, closure));
            }
            carriedShare = 1 + weight * (closure.share[b] - 1);
        }
        return transfer + outflow * (carriedShare - (transport.advective ? 1 : 0));
    }

    private static void addBoundaryFaces(Transport transport, double centralShare, FaceMatrix matrix) {
        ControlVolumes volumes = transport.volumes;
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            int node = volumes.owner[f];
            matrix.addDiagonal(node, boundaryCoefficient(transport, f, centralShare));
            int behind = transport.parabolaFace(b);
            if (behind >= 0) {
                double extra = transport.parabolaConductance(b);
                boolean owns = volumes.owner[behind] == node;
                matrix.couple(behind, owns ? extra : 0, owns ? 0 : extra);
                matrix.addDiagonal(node, extra);
            }
        }
    }
}
