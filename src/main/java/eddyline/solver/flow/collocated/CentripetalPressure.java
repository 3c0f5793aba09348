package eddyline.solver.flow.collocated;

import eddyline.mesh.BoundaryChains;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.VectorFormula;
import java.util.Arrays;

/**
 * The slope of pressure that turns the fluid where it slides along a curved boundary of a body-fitted mesh,
 * ∂p/∂n = ρκuₜ². Without it the cells there get half the force that they need, and drift outward.
 */
final class CentripetalPressure {
    /** Less bending than this is the round-off of a straight side. */
    private static final double LEAST_BENDING = 1e-10;

    private final ControlVolumes cells;
    private final double[] u;
    private final double[] v;
    /** By boundary face: ρκ times the length of its link, or 0 if nothing slides along it. */
    private final double[] factor;

    CentripetalPressure(CollocatedFlow flow) {
        cells = flow.mesh.cells;
        u = flow.components.getFirst().velocity;
        v = flow.components.getLast().velocity;
        factor = new double[cells.boundary.size()];
        BoundaryChains chains = new BoundaryChains(
                flow.mesh, b -> cells.skew != null && slides(flow.boundary.map.flow(cells.boundary.get(b))));
        Arrays.setAll(factor, b -> {
            double bending = chains.curvature(b) * cells.distance[cells.interiorFaces + b];
            return Math.abs(bending) < LEAST_BENDING ? 0 : flow.fluid.densityIn(flow.boundary.owner(b)) * bending;
        });
    }

    private static boolean slides(Boundary.FlowCondition condition) {
        return condition.type() == Boundary.Type.SYMMETRY
                || (condition.type() == Boundary.Type.WALL
                        && !condition.velocity().equals(VectorFormula.ZERO));
    }

    /** From a boundary face's cell to the face, with the boundary nodes as last updated. */
    double rise(int b) {
        int cell = cells.owner[cells.interiorFaces + b];
        int node = cells.size + b;
        return factor[b] == 0 ? 0 : factor[b] * (u[cell] * u[node] + v[cell] * v[node]);
    }
}
