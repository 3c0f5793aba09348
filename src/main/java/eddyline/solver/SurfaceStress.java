package eddyline.solver;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Wall;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.VectorFormula;
import java.util.function.Predicate;

/**
 * The part μ∇uᵀ·n of the viscous force, which the momentum equations leave out because it cancels inside the fluid.
 * Continuity turns it into the change of the boundary's own velocity along the boundary, so it is zero on a still or
 * evenly sliding wall, and over a whole closed surface.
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
                force += onPiece(flow, direction, face, length, flow.boundary.owner(b));
            }
        }
        if (flow instanceof StaggeredFlow staggered) {
            for (Wall wall : staggered.grid.flowCut.walls()) {
                force += on.test(wall.face()) ? onPiece(flow, direction, wall.face(), wall.length(), wall.cell()) : 0;
            }
        }
        return force;
    }

    private static double onPiece(
            IncompressibleFlow flow, Direction direction, BoundaryFace face, double length, int cell) {
        VectorFormula velocity = flow.boundary.map.flow(face).velocity();
        Formula crosswise = velocity.along(direction.other());

        double change = at(flow, crosswise, face, 0.5 * length) - at(flow, crosswise, face, -0.5 * length);
        double stress = direction == Direction.X ? change : -change;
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
