package eddyline.solver.flow.staggered;

import eddyline.mesh.ControlVolumes;
import eddyline.mesh.staggered.StaggeredNodes;
import eddyline.solver.fv.Transport;
import java.util.stream.IntStream;

/**
 * Convection at the staggered nodes that lie inside a shape but whose face is partly open. Such a node has no links,
 * only the viscous drag of a slit. That drag vanishes with the viscosity, and a steady drop in pressure would then
 * accelerate the node without limit. So where fluid is faster in the slit than at the node upstream, the node loses
 * Bernoulli's ½ρ(u² − u_upstream²). In a slit of uniform width that is zero, and Poiseuille's drag stays exact.
 */
final class SlitConvection {
    private final StaggeredNodes nodes;
    private final Transport transport;
    private final double density;
    /** The boundary faces of the buried nodes, one each. */
    private final int[] slits;

    /** By slit: the node upstream of a flow against the axis, and of one along it. */
    private final int[][] upstream;

    SlitConvection(StaggeredNodes nodes, Transport transport, double density) {
        this.nodes = nodes;
        this.transport = transport;
        this.density = density;
        ControlVolumes volumes = transport.volumes;
        slits = IntStream.range(volumes.interiorFaces, volumes.faces)
                .filter(f -> nodes.kind(volumes.owner[f]) == StaggeredNodes.Kind.BURIED)
                .toArray();
        upstream = IntStream.of(slits)
                .mapToObj(f -> new int[] {upstreamOf(volumes.owner[f], -1), upstreamOf(volumes.owner[f], 1)})
                .toArray(int[][]::new);
    }

    /** Applies that loss as a mass flux into each slit's node, which arrives with the wall's velocity. */
    void updateFlux() {
        for (int s = 0; s < slits.length; s++) {
            int f = slits[s];
            int node = transport.volumes.owner[f];
            double wall = transport.closure.reference[f - transport.volumes.interiorFaces];
            int sense = transport.value[node] > wall ? 1 : -1;
            double speed = sense * (transport.value[node] - wall);
            int before = upstream[s][sense > 0 ? 1 : 0];
            double approach = before < 0 ? 0 : Math.max(0, sense * (transport.value[before] - wall));
            transport.flux[f] = speed > approach
                    ? -0.5 * density * nodes.fullArea(node) * (speed - approach * approach / speed)
                    : 0;
        }
    }

    /** -1 if a shape or a side is in the way. */
    private int upstreamOf(int node, int sense) {
        int cell = nodes.cellBeside(node, -sense);
        int next = cell < 0 ? -1 : nodes.original(nodes.onFace(cell, -sense));
        return next >= 0 && nodes.openArea[next] > 0 ? next : -1;
    }
}
