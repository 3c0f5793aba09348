package eddyline.solver.flow;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.VectorFormula;

/**
 * The part μ∇uᵀ·n of the viscous force, which the momentum equations leave out because it cancels inside the fluid.
 * Continuity turns it into the derivative of the boundary's own velocity along the boundary, so it is zero on a still
 * or uniformly sliding wall, and over a whole closed surface.
 */
public final class SurfaceStress {
    private SurfaceStress() {}

    /** On a boundary face of the flow's mesh that is not a line of symmetry. */
    public static double onFace(IncompressibleFlow flow, Direction direction, int b) {
        ControlVolumes cells = flow.mesh.cells;
        BoundaryFace face = cells.boundary.get(b);
        double length = flow.mesh.lengthOf(flow.mesh.flowArea[cells.interiorFaces + b], face.point());
        return onPiece(flow, direction, face, length, flow.boundary.owner(b));
    }

    /** On a piece of boundary of a given length, beside a given cell. */
    public static double onPiece(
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
