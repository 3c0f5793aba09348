package eddyline.solver.regime;

import static eddyline.solver.regime.PlaneVectors.ZERO;
import static eddyline.solver.regime.PlaneVectors.plus;
import static eddyline.solver.regime.PlaneVectors.times;
import static eddyline.solver.regime.PlaneVectors.valueAt;

import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Time;
import eddyline.model.VectorFormula;
import eddyline.solver.FlowRegime;
import eddyline.solver.FlowRegime.Kind;
import eddyline.solver.regime.WettedSurface.Piece;
import eddyline.solver.setup.CharacteristicScales;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The Reynolds numbers of a flow with no inlet, which a force, a pressure difference or a moving wall drives. */
final class DrivenFlowEstimate {
    /** A duct is straight if its walls' area, projected along the driving force, is less than this share of the whole. */
    private static final double STRAIGHT = 0.05;

    /** A wall that starts to move drags along this many times √(νt) of fluid. */
    private static final double STOKES_DEPTH = 4;

    private final Case spec;
    private final Flow flow;
    private final CellMesh mesh;
    private final CharacteristicScales scales;
    private final WettedSurface surface;
    private final double viscosity;
    private final double duration;

    DrivenFlowEstimate(
            Case spec, CellMesh mesh, CharacteristicScales scales, WettedSurface surface, double kinematicViscosity) {
        this.spec = spec;
        flow = Objects.requireNonNull(spec.flow());
        this.mesh = mesh;
        this.scales = scales;
        this.surface = surface;
        viscosity = kinematicViscosity;
        Time time = spec.time();
        duration = time == null ? Double.POSITIVE_INFINITY : time.end();
    }

    /** The components of a vector along the periodic directions. */
    Point periodicPart(Point vector) {
        return new Point(
                spec.domain().periodic().contains(Direction.X) ? vector.x() : 0,
                spec.domain().periodic().contains(Direction.Y) ? vector.y() : 0);
    }

    /** A pipe by its hydraulic diameter 4V/A, and a channel by its height, which is half that. */
    Optional<FlowRegime> duct(Point along, double speed) {
        double wetted = surface.walls.stream()
                .filter(wall -> !surface.isBody(wall, along))
                .mapToDouble(WettedSurface::area)
                .sum();
        boolean isPipe = surface.isOnAxis(new Point(0, mesh.grid.y().start()));
        return wetted == 0
                ? Optional.empty()
                : Optional.of(FlowRegime.reynolds(
                        isPipe ? Kind.PIPE : Kind.CHANNEL,
                        speed,
                        (isPipe ? 4 : 2) * surface.fluidVolume / wetted,
                        viscosity));
    }

    /** Poiseuille flow in a straight duct. With bends, bodies or an unsteady drive, only the result gives the speed. */
    Optional<FlowRegime> drivenDuct() {
        boolean hasInlet = surface.pieces.stream().anyMatch(piece -> piece.is(Boundary.Type.INLET));
        if (hasInlet || scales.isDriven) {
            return Optional.empty();
        }
        Point force = times(
                scales.points.stream()
                        .map(point -> valueAt(scales, flow.force(), point, 0))
                        .reduce(ZERO, PlaneVectors::plus),
                1.0 / scales.points.size());
        Point drive = periodicPart(force);
        double length = Double.POSITIVE_INFINITY;
        if (surface.openings.size() == 2) {
            List<List<Piece>> ends = List.copyOf(surface.openings);
            Point gap = middle(ends.getLast()).minus(middle(ends.getFirst()));
            length = gap.length();
            double work = pressureOn(ends.getFirst()) - pressureOn(ends.getLast()) + force.dot(gap);
            drive = times(gap, work / (length * length));
        }
        double acceleration = drive.length() / flow.density();
        Point along = times(drive, 1 / drive.length());
        List<Piece> walls = surface.walls.stream().flatMap(List::stream).toList();
        if (!(acceleration > 0)
                || WettedSurface.integral(walls, piece -> Math.abs(piece.outward(along)))
                        > STRAIGHT * WettedSurface.area(walls)
                || surface.walls.stream().anyMatch(wall -> surface.isBody(wall, along))) {
            return Optional.empty();
        }
        return duct(along, 1).flatMap(unit -> {
            double developed =
                    acceleration * unit.length() * unit.length() / ((unit.kind() == Kind.PIPE ? 32 : 12) * viscosity);
            return duct(along, -developed * Math.expm1(-acceleration * duration / developed));
        });
    }

    private static Point middle(List<Piece> opening) {
        List<Point> ends = WettedSurface.endsOf(opening);
        return times(plus(ends.getFirst(), ends.getLast()), 0.5);
    }

    private double pressureOn(List<Piece> opening) {
        return WettedSurface.integral(
                        opening,
                        piece -> scales.evaluate(
                                piece.condition().pressure(), piece.face().point(), 0))
                / WettedSurface.area(opening);
    }

    /** A driven cavity or Couette flow, by the fastest wall. */
    Optional<FlowRegime> movingWall() {
        if (surface.pieces.stream().anyMatch(piece -> piece.is(Boundary.Type.INLET))) {
            return Optional.empty();
        }
        return surface.walls.stream()
                .max(Comparator.comparingDouble(this::topSpeed))
                .filter(wall -> topSpeed(wall) > 0)
                .map(wall -> {
                    if (surface.openings.isEmpty()
                            && spec.domain().periodic().isEmpty()
                            && !WettedSurface.isClosed(wall)) {
                        return FlowRegime.reynolds(Kind.CAVITY, topSpeed(wall), scales.length, viscosity);
                    }
                    double gap = 2
                            * surface.fluidVolume
                            / surface.walls.stream()
                                    .mapToDouble(WettedSurface::area)
                                    .sum();
                    double diameter = WettedSurface.isClosed(wall) ? WettedSurface.extent(wall, new Point(1, 0)) : gap;
                    double depth = STOKES_DEPTH * Math.sqrt(viscosity * duration);
                    return FlowRegime.reynolds(
                            Kind.COUETTE, topSpeed(wall), Math.min(Math.min(gap, diameter), depth), viscosity);
                });
    }

    private double topSpeed(List<Piece> wall) {
        return wall.stream()
                .filter(piece -> !piece.condition().velocity().equals(VectorFormula.ZERO))
                .flatMapToDouble(piece -> Arrays.stream(scales.isDriven ? scales.times : new double[] {0})
                        .map(time -> valueAt(
                                        scales,
                                        piece.condition().velocity(),
                                        piece.face().point(),
                                        time)
                                .length()))
                .max()
                .orElse(0);
    }
}
