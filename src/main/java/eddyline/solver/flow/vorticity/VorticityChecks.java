package eddyline.solver.flow.vorticity;

import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.cut.WallSegment;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Flow;
import eddyline.model.Numerics;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.staggered.StaggeredMomentum;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds what the stream function-vorticity method cannot do: it needs one value of ψ on every wall. */
public final class VorticityChecks {
    /** A net force above this share of the total is more than round-off, and would speed up the mean flow. */
    private static final double NOTABLE_NET_FORCE = 1e-6;

    private VorticityChecks() {}

    public static @Nullable Problem toCase(Case spec) {
        Flow flow = Objects.requireNonNull(spec.flow());
        for (Boundary boundary : spec.boundaries()) {
            Boundary.FlowCondition condition = boundary.flow();
            if (condition != null && (condition.type().isOpen() || condition.type() == Boundary.Type.INLET)) {
                return refusal("needs a closed domain, and fluid passes through '" + boundary.at() + "'");
            }
        }
        if (spec.numerics().arrangement() == Numerics.Arrangement.COLLOCATED
                || spec.domain().axisymmetric()) {
            return refusal("works on plane Cartesian grids, with the staggered arrangement");
        }
        if (spec.domain().periodic().size() == 1) {
            return refusal("cannot find the flow along a periodic channel, whose walls are like islands");
        }
        if (!flow.viscosity().isConstant()) {
            return refusal("needs a constant viscosity");
        }
        for (Shape shape : spec.shapes()) {
            if (shape.role() != Shape.Role.ZONE && isIsland(shape, spec)) {
                return refusal(
                        "needs a domain without islands, and '" + shape.name() + "' is not a rectangle on a side");
            }
        }
        return null;
    }

    private static boolean isIsland(Shape shape, Case spec) {
        return !spec.domain().periodic().isEmpty()
                || !(shape.outline() instanceof Shape.Rectangle rectangle)
                || (rectangle.x().from() > spec.domain().x().from()
                        && rectangle.x().to() < spec.domain().x().to()
                        && rectangle.y().from()
                                > Objects.requireNonNull(spec.domain().y()).from()
                        && rectangle.y().to()
                                < Objects.requireNonNull(spec.domain().y()).to());
    }

    public static void checkMesh(StaggeredFlow flow) {
        CutGrid mesh = flow.grid;
        for (WallSegment wall : mesh.flowCut.walls()) {
            if (mesh.flowCut.isCut(wall.cell())) {
                throw new CaseException(refusal("needs walls on grid lines, and "
                                + flow.boundary.map.describe(wall.face()) + " cuts through cells")
                        .at(wall.face().point()));
            }
        }
        if (!flow.fluid.hasUniformViscosity()) {
            throw new CaseException(refusal("needs a constant viscosity"));
        }
        if (flow.fluid.wallTreatment != null) {
            throw new CaseException(refusal("takes the vorticity on a wall from no slip, not from a wall treatment"));
        }
        flow.updateFluid(0);
        for (StaggeredMomentum component : flow.components) {
            double[] force = flow.fluid.force(component.direction);
            double net = 0;
            double gross = 0;
            for (int cell = 0; cell < force.length; cell++) {
                net += force[cell] * mesh.cells.volume[cell];
                gross += Math.abs(force[cell]) * mesh.cells.volume[cell];
            }
            if (mesh.grid.x().isPeriodic()
                    && (Math.abs(net) > NOTABLE_NET_FORCE * gross
                            || flow.fluid.hasDrag()
                            || (force.length > 0 && flow.fluid.forceVaries()))) {
                throw new CaseException(refusal("cannot change the mean flow of a periodic box, as this force may"));
            }
        }
    }

    private static Problem refusal(String reason) {
        return Problem.error(
                ProblemCode.INCOMPATIBLE_METHOD,
                "numerics.algorithm",
                "The stream function-vorticity method " + reason + ".",
                "Use auto, projection or simplec, which work with the pressure.");
    }
}
