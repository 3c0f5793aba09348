package eddyline.solver.post;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.cut.WallSegment;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.VectorFormula;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.collocated.CollocatedFlow;
import eddyline.solver.flow.staggered.StaggeredFlow;
import java.util.function.Predicate;

/**
 * The part μ∇uᵀ·n of the viscous force, which the momentum equations leave out because it cancels inside the fluid.
 * Continuity turns it into the derivative of the boundary's own velocity along the boundary, so it is zero on a still
 * or uniformly sliding wall, and over a whole closed surface.
 */
final class SurfaceStress {
    private SurfaceStress() {}

    static double force(IncompressibleFlow flow, Direction direction, Predicate<BoundaryFace> on) {
        ControlVolumes cells = flow.mesh.cells;
        double force = 0;
        for (int b = 0; b < cells.boundary.size(); b++) {
            BoundaryFace face = cells.boundary.get(b);
            if (on.test(face) && (face.isOnSide() || flow instanceof CollocatedFlow)) {
                double length = flow.mesh.lengthOf(flow.mesh.flowArea[cells.interiorFaces + b], face.point());
                // A staggered velocity is given on the side that it crosses, so its equation lacks μ∇u·n there too.
                boolean isGivenAtNode = flow instanceof StaggeredFlow && face.normal(direction) != 0;
                force += flow.boundary.type(b) == Boundary.Type.SYMMETRY
                        ? onSymmetry(flow, direction, b)
                        : (isGivenAtNode ? 2 : 1) * onPiece(flow, direction, face, length, flow.boundary.owner(b));
            }
        }
        if (flow instanceof StaggeredFlow staggered) {
            for (WallSegment wall : staggered.grid.flowCut.walls()) {
                force += on.test(wall.face()) ? onPiece(flow, direction, wall.face(), wall.length(), wall.cell()) : 0;
            }
        }
        return force;
    }

    /** The fluid slips here, so the normal stress 2μ ∂u/∂n comes from the solution, and not from a given velocity. */
    private static double onSymmetry(IncompressibleFlow flow, Direction direction, int b) {
        if (!(flow instanceof StaggeredFlow staggered)) {
            // The transposed part doubles the normal stress, and cancels the tangential one of a curved surface.
            BoundaryFace face = flow.mesh.cells.boundary.get(b);
            Point friction = new Point(
                    flow.components().getFirst().transport().conductedIn[b],
                    flow.components().getLast().transport().conductedIn[b]);
            double normal = friction.dot(new Point(face.normalX(), face.normalY()));
            return direction.of(friction) - 2 * normal * face.normal(direction);
        }
        int cell = flow.boundary.owner(b);
        double area = flow.mesh.flowArea[flow.mesh.cells.interiorFaces + b];
        double stress = 2
                * flow.fluid.viscosityIn(cell)
                * staggered.component(direction).stretchingOf(cell);
        return -stress * area * flow.mesh.cells.boundary.get(b).normal(direction);
    }

    private static double onPiece(
            IncompressibleFlow flow, Direction direction, BoundaryFace face, double length, int cell) {
        VectorFormula velocity = flow.boundary.map.flow(face).velocity();
        Formula crosswise = velocity.along(direction.other());

        double change = at(flow, crosswise, face, 0.5 * length) - at(flow, crosswise, face, -0.5 * length);
        double stress = direction.select(change, -change);
        if (flow.mesh.grid.isAxisymmetric() && length > 0) {
            stress += length * face.normal(direction) * at(flow, velocity.y(), face, 0) / face.y();
        }
        return Double.isFinite(stress) ? flow.fluid.viscosityIn(cell) * flow.mesh.grid.depth(face.y()) * stress : 0;
    }

    private static double at(IncompressibleFlow flow, Formula formula, BoundaryFace face, double along) {
        return flow.boundary.valueOf(
                formula, new Point(face.x() - along * face.normalY(), face.y() + along * face.normalX()));
    }
}
