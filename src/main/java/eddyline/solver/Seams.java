package eddyline.solver;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/** Periodic sides, which have no boundary faces: what crosses them passes between the cells that they join. */
final class Seams {
    /** An interior face as seen from one of its two sides, and the sign with which what passes it comes in there. */
    private record Crossing(int face, BoundaryFace onSide, double inward) {}

    private final List<Crossing> crossings = new ArrayList<>();

    Seams(CellMesh mesh, Set<Direction> periodic) {
        for (Side side : Side.values()) {
            double outward = side == Side.LEFT || side == Side.BOTTOM ? -1 : 1;
            for (int f = 0; periodic.contains(side.normal()) && f < mesh.cells.interiorFaces; f++) {
                long laps = laps(mesh, f, side.normal());
                if (laps != 0) {
                    crossings.add(new Crossing(f, onSide(side, outward, mesh.flowMidpoint(f)), -outward * laps));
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

    /** 1 if a face's link leaves by the far side and comes back by the near one, -1 the other way round, or else 0. */
    private static long laps(CellMesh mesh, int face, Direction direction) {
        ControlVolumes cells = mesh.cells;
        double along = cells.distance[face] * direction.of(mesh.normal(face));
        double apart = direction.of(cells.point(cells.neighbour[face])) - direction.of(cells.point(cells.owner[face]));
        return Math.round((along - apart) / mesh.grid.along(direction).length());
    }

    private static BoundaryFace onSide(Side side, double outward, Point middle) {
        Point normal = side.normal().point(outward, 0);
        return new BoundaryFace(
                BoundaryFace.surfaceOfSide(side),
                middle.x(),
                middle.y(),
                normal.x(),
                normal.y(),
                side.normal().other().of(middle));
    }
}
