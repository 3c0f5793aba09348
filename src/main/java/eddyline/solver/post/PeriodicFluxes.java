package eddyline.solver.post;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/** The fluxes through periodic sides. These have no boundary faces, so interior faces that wrap round are summed. */
final class PeriodicFluxes {
    /** A wrapping face as a face of one of the two sides, and the sign that makes its flux an inflow there. */
    private record Crossing(int face, BoundaryFace onSide, double inward) {}

    private final List<Crossing> crossings = new ArrayList<>();

    PeriodicFluxes(CellMesh mesh, Set<Direction> periodic) {
        for (Side side : Side.values()) {
            double outward = side == Side.LEFT || side == Side.BOTTOM ? -1 : 1;
            for (int f = 0; periodic.contains(side.normal()) && f < mesh.cells.interiorFaces; f++) {
                Point shift = shift(mesh, f, side.normal(), periodic);
                double wraps = Math.signum(side.normal().of(shift));
                if (wraps != 0) {
                    crossings.add(new Crossing(f, onSide(mesh, f, side, shift, wraps == outward), -outward * wraps));
                }
            }
        }
    }

    /**
     * What enters the domain through the chosen parts of its periodic sides.
     *
     * @param passed by interior face, from owner to neighbour
     */
    double inflow(Predicate<BoundaryFace> on, IntToDoubleFunction passed) {
        double sum = 0;
        for (Crossing crossing : crossings) {
            if (on.test(crossing.onSide())) {
                sum += crossing.inward() * passed.applyAsDouble(crossing.face());
            }
        }
        return sum;
    }

    /**
     * The period, as a vector, if a face's link wraps from the far side to the near; negated the other way; else zero.
     */
    private static Point shift(CellMesh mesh, int face, Direction direction, Set<Direction> periodic) {
        if (mesh instanceof FittedMesh fitted) {
            // A mesh with slanted ends is longer than its period.
            Point shift = fitted.seamShift(face);
            double otherShift = periodic.contains(direction.other())
                    ? Math.abs(direction.other().of(shift))
                    : 0;
            double least = Math.max(otherShift, 0.5 * mesh.size(mesh.cells.owner[face]));
            return Math.abs(direction.of(shift)) > least ? shift : new Point(0, 0);
        }
        ControlVolumes cells = mesh.cells;
        double along = cells.distance[face] * direction.of(mesh.normal(face));
        double apart = direction.of(cells.point(cells.neighbour[face])) - direction.of(cells.point(cells.owner[face]));
        double period = mesh.grid.along(direction).length();
        return direction.point(period * Math.round((along - apart) / period), 0);
    }

    /** The face, placed on one of the two sides, so that a mesh file's curve at that end matches it. */
    private static BoundaryFace onSide(CellMesh mesh, int face, Side side, Point shift, boolean isOwners) {
        Point middle = mesh.flowMidpoint(face);
        Point normal = mesh.normal(face);
        double sign = isOwners ? 1 : -1;
        return new BoundaryFace(
                BoundaryFace.surfaceOfSide(side),
                middle.x() - (isOwners ? 0 : shift.x()),
                middle.y() - (isOwners ? 0 : shift.y()),
                sign * normal.x(),
                sign * normal.y(),
                side.normal().other().of(middle));
    }
}
