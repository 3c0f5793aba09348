package eddyline.solver.post;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.fv.CutCellInertia;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import java.util.Arrays;
import java.util.function.Predicate;

/** The force that accelerates the extra inertia of nodes beside a moving wall. */
final class CutCellInertiaForce {
    private CutCellInertiaForce() {}

    /**
     * What to add to the force on accelerating walls, so that it leaves out the force on the {@link CutCellInertia}.
     */
    static double force(IncompressibleFlow flow, Direction direction, Predicate<BoundaryFace> on) {
        if (!flow.boundary.hasWallsThatSpeedUp()) {
            return 0;
        }
        TransportEquation component = flow.components().get(direction.index());
        Transport transport = component.transport();
        ControlVolumes volumes = transport.volumes;

        double[] inertia = transport.state.inertia;
        double[] shares = CutCellInertia.shares(
                transport,
                Arrays.stream(inertia)
                        .map(mass -> mass / flow.fluid.uniformDensity)
                        .toArray());
        double force = 0;
        for (int b = 0; b < shares.length; b++) {
            BoundaryFace face = volumes.boundary.get(b);
            int node = volumes.owner[volumes.interiorFaces + b];
            if (shares[b] > 0 && component.isInFluid(node) && volumes.volume[node] > 0 && on.test(face)) {
                force += shares[b] * inertia[node] * flow.boundary.acceleration(face, direction);
            }
        }
        return force;
    }
}
