package eddyline.solver.fv;

import eddyline.linear.Lattice;
import eddyline.mesh.ControlVolumes;
import java.util.function.IntPredicate;

/**
 * Extra inertia for schemes that are not fully implicit. A node very near a shape with a Dirichlet condition has a huge
 * conductance, which would force tiny explicit steps, and oscillate for ever under Crank-Nicolson. Its volume in the
 * time term is enlarged until it responds no faster than an ordinary node. It then lags by O(Δx²), since it all but
 * follows the wall anyway. Steady states are unchanged.
 *
 * <p>What the added inertia stores comes straight from the wall, and is left out of every flux, force and balance.
 */
public final class CutCellInertia {
    private CutCellInertia() {}

    /** The nodes' volumes, enlarged beside the shapes' Dirichlet faces. */
    public static double[] volumes(ControlVolumes volumes, IntPredicate isDirichlet) {
        double[] stiffness = new double[0];
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            if (!volumes.boundary.get(b).isOnSide() && isDirichlet.test(b) && volumes.distance[f] > 0) {
                stiffness = stiffness.length == 0 ? new double[volumes.size] : stiffness;
                stiffness[volumes.owner[f]] += volumes.area[f] / volumes.distance[f];
            }
        }
        if (stiffness.length == 0 || volumes.lattice == null) {
            return volumes.volume;
        }
        for (int f = 0; f < volumes.faces; f++) {
            boolean interior = f < volumes.interiorFaces;
            if (interior || volumes.boundary.get(f - volumes.interiorFaces).isOnSide()) {
                double share = (interior ? 2 : 1) * volumes.area[f] / volumes.distance[f];
                stiffness[volumes.owner[f]] += stiffness[volumes.owner[f]] > 0 ? share : 0;
                if (interior && stiffness[volumes.neighbour[f]] > 0) {
                    stiffness[volumes.neighbour[f]] += share;
                }
            }
        }
        Lattice lattice = volumes.lattice;
        double[] enlarged = volumes.volume.clone();
        for (int node = 0; node < volumes.size; node++) {
            double ordinary = 0;
            for (int axis = 0; axis < lattice.axes; axis++) {
                double width = lattice.width(node, axis);
                ordinary += axis > 0 && lattice.count(axis) == 1 ? 0 : 4 / (width * width);
            }
            enlarged[node] = Math.max(enlarged[node], enlarged[node] > 0 ? stiffness[node] / ordinary : 0);
        }
        return enlarged;
    }

    /** By boundary face: the added share of its node's inertia, divided among faces on shapes by their conductance. */
    public static double[] shares(Transport transport, double[] enlarged) {
        ControlVolumes volumes = transport.volumes;
        double[] shares = new double[volumes.boundary.size()];
        double[] total = new double[volumes.size];
        for (int b = 0; b < shares.length; b++) {
            shares[b] = volumes.boundary.get(b).isOnSide() ? 0 : Math.max(0, transport.closure.transfer[b]);
            total[volumes.owner[volumes.interiorFaces + b]] += shares[b];
        }
        for (int b = 0; b < shares.length; b++) {
            int node = volumes.owner[volumes.interiorFaces + b];
            shares[b] *=
                    shares[b] > 0 && enlarged[node] > 0 ? (1 - volumes.volume[node] / enlarged[node]) / total[node] : 0;
        }
        return shares;
    }
}
