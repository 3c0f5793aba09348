package eddyline.solver.flow.collocated;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.solver.flow.FlowState;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.MomentumBoundary;
import eddyline.solver.fv.Conductances;
import eddyline.solver.fv.CutCellInertia;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;

/** One component of momentum on the cells, all but the pressure. Its flow fills in the fluxes and sources. */
final class CollocatedMomentum implements TransportEquation {
    final Direction direction;
    final MomentumBoundary boundary;
    final double[] velocity;

    private final Fluid fluid;
    private final Transport transport;
    private final ControlVolumes volumes;
    private final double[] boundaryViscosity;
    private final boolean hasHoopStress;
    private boolean stale = true;

    CollocatedMomentum(
            Direction direction,
            CellMesh mesh,
            Fluid fluid,
            BoundaryMap map,
            ResolvedNumerics numerics,
            RunReport report) {
        this.direction = direction;
        this.fluid = fluid;
        volumes = mesh.withDirichlet(_ -> true);
        velocity = new double[volumes.nodes()];
        transport = new Transport(volumes, velocity, numerics.flowConvection(), true, numerics.gradientMethod());
        transport.advective = true;
        boundary = new MomentumBoundary(direction, volumes, map, report, false);
        boundaryViscosity = new double[volumes.boundary.size()];
        hasHoopStress = mesh.grid.isRadial(direction);
        boolean hasSink = hasHoopStress || fluid.hasDrag();
        boolean hasSource = fluid.force(direction).length > 0 || !fluid.hasUniformViscosity() || hasSink;
        transport.source = new double[hasSource ? volumes.size : 0];
        transport.sink = new double[hasSink ? volumes.size : 0];
        double[] bulk = numerics.needsCutCellInertia()
                ? CutCellInertia.volumes(volumes, _ -> fluid.uniformViscosity != 0)
                : volumes.volume;
        Arrays.setAll(transport.state.inertia, cell -> bulk[cell] > 0 ? fluid.densityIn(cell) * bulk[cell] : 1);
    }

    @Override
    public String name() {
        return direction.velocityName();
    }

    @Override
    public Transport transport() {
        return transport;
    }

    /** Takes the {@link Fluid} as last updated. */
    void updateBoundary(double time, FlowState state) {
        if (stale || fluid.viscosityVaries()) {
            for (int f = 0; f < volumes.interiorFaces; f++) {
                double share = volumes.reach[f] / volumes.distance[f];
                double near = fluid.viscosityIn(volumes.owner[f]);
                double far = fluid.viscosityIn(volumes.neighbour[f]);
                transport.conductance[f] =
                        Conductances.inSeries(near, far, share) * volumes.area[f] / volumes.distance[f];
            }
            Arrays.setAll(boundaryViscosity, b -> fluid.viscosityIn(volumes.owner[volumes.interiorFaces + b]));
        }
        if (stale || fluid.viscosityVaries() || boundary.varies()) {
            boundary.close(time, transport.closure, boundaryViscosity);
        }
        if (fluid.wallTreatment != null) {
            boundary.applyWallTreatment(fluid.wallTreatment, transport, state, cell -> cell, cell -> cell);
        }
        stale = false;
    }

    /** Overwrites the source with the body force, the drag, and about an axis the hoop stress −μv/r². */
    void resetSource() {
        double[] force = fluid.force(direction);
        for (int cell = 0; cell < transport.source.length; cell++) {
            transport.source[cell] = force.length == 0 ? 0 : force[cell] * volumes.volume[cell];
        }
        for (int cell = 0; cell < transport.sink.length; cell++) {
            double hoop =
                    hasHoopStress ? fluid.viscosityIn(cell) * volumes.volume[cell] / Math.pow(volumes.y()[cell], 2) : 0;
            transport.sink[cell] = hoop + (fluid.hasDrag() ? fluid.drag[cell] * volumes.volume[cell] : 0);
            transport.source[cell] -= transport.sink[cell] * velocity[cell];
        }
    }

    @Override
    public void evaluate(double time) {
        transport.evaluate();
    }
}
