package eddyline.solver.monitor;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Boundary;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import java.util.Optional;

/** Warns of flows for which a body-fitted mesh is much less accurate than a grid of the same size. */
public final class FittedMeshChecks {
    /** Here the flow through a channel is about 2% off, and at twice this it may not converge. */
    private static final double FREE_INFLOW_CELL_REYNOLDS = 3;

    /** The ratio of viscosities between two cells beyond which the stiffer part may move wrongly. */
    private static final double LARGEST_VISCOSITY_JUMP = 1000;

    private FittedMeshChecks() {}

    /** Also for a run that did not converge, as either problem may be the reason. */
    public static void afterRun(EquationSet equationSet) {
        IncompressibleFlow flow = equationSet.flow;
        if (flow != null && flow.mesh instanceof FittedMesh mesh) {
            freeInflow(flow, mesh).ifPresent(equationSet.report::warn);
            viscosityJump(flow.fluid, mesh).ifPresent(equationSet.report::warn);
        }
    }

    /**
     * Only viscosity sets the inflow profile at a given pressure, and on triangles convection's errors can outweigh it.
     */
    private static Optional<Problem> freeInflow(IncompressibleFlow flow, FittedMesh mesh) {
        for (int b = 0; b < mesh.cells.boundary.size(); b++) {
            BoundaryFace face = mesh.cells.boundary.get(b);
            int cell = flow.boundary.owner(b);
            double reynolds = -flow.fluid.densityIn(cell)
                    * flow.outflow(b)
                    / (mesh.grid.depth(face.y()) * flow.fluid.viscosityIn(cell));
            if (mesh.polygons.isTriangle(cell)
                    && flow.boundary.type(b) == Boundary.Type.PRESSURE
                    && reynolds > FREE_INFLOW_CELL_REYNOLDS) {
                return Optional.of(Problem.warning(
                                ProblemCode.COARSE_PRESSURE_INFLOW,
                                "mesh",
                                "Fluid enters " + flow.boundary.map.describe(face)
                                        + " at a given pressure, through triangles whose Reynolds number is above "
                                        + MessageText.number(FREE_INFLOW_CELL_REYNOLDS)
                                        + ", so the flow rate may be off by several percent or more.",
                                "Use smaller triangles or a grid, or give the velocity with type: inlet.")
                        .at(face.point()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Problem> viscosityJump(Fluid fluid, FittedMesh mesh) {
        for (int f = 0; f < mesh.cells.interiorFaces && !fluid.hasUniformViscosity(); f++) {
            double near = fluid.viscosity[mesh.cells.owner[f]];
            double far = fluid.viscosity[mesh.cells.neighbour[f]];
            if (Math.max(near, far) > LARGEST_VISCOSITY_JUMP * Math.min(near, far)) {
                return Optional.of(Problem.warning(
                                ProblemCode.VISCOSITY_JUMP,
                                "flow.viscosity",
                                "The viscosity jumps more than " + MessageText.number(LARGEST_VISCOSITY_JUMP)
                                        + "-fold between two cells. On a body-fitted mesh the stiff part may then move"
                                        + " quite wrongly.",
                                "Use a Cartesian grid or a smaller jump, or draw what should stay still as a shape.")
                        .at(mesh.flowMidpoint(f)));
            }
        }
        return Optional.empty();
    }
}
