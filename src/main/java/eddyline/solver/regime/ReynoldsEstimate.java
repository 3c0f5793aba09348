package eddyline.solver.regime;

import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Time;
import eddyline.model.VectorFormula;
import eddyline.result.Snapshot;
import eddyline.solver.FlowRegime;
import eddyline.solver.FlowRegime.Kind;
import eddyline.solver.regime.WettedSurface.Piece;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Reynolds numbers of a flow: one for each duct, jet, body and moving wall that it has. */
final class ReynoldsEstimate {
    /** A wall that reaches this share of the way along the stream bounds it, and a shorter one is a body in it. */
    private static final double SPANNING = 0.8;

    /** A duct round a body is a wind tunnel if it is fewer heights long than this. Its flow stays laminar for longer. */
    private static final double TUNNEL_LENGTH = 10;

    private static final double TUNNEL_ALLOWANCE = 10;

    /** Between a wall and a line of symmetry, a uniform stream fewer heights long than this is a boundary layer. */
    private static final double HALF_CHANNEL_LENGTH = 7.5;

    /** An inflow whose peak is this many times its mean has come from a duct. */
    private static final double DEVELOPED_PEAK = 1.25;

    /** A body is slender if it is this many times as long as wide, and flat if its width is this share of its length. */
    private static final double SLENDER = 4;

    private static final double FLAT = 1e-3;

    /** Walls that face the drive by less than this share of their area make a straight duct. */
    private static final double STRAIGHT = 0.05;

    /** A wall that starts to move drags along this many times √(νt) of fluid. */
    private static final double STOKES_DEPTH = 4;

    private static final Point STILL = new Point(0, 0);

    private final Case spec;
    private final Flow flow;
    private final CellMesh mesh;
    private final CharacteristicScales scales;
    private final WettedSurface surface;
    private final double viscosity;
    private final double volume;
    private final double duration;

    /**
     * A flow through an opening or along a periodic domain.
     *
     * @param velocity its mean
     * @param rate the volume flow; infinite along a periodic domain
     */
    private record Stream(Point velocity, double rate) {
        double speed() {
            return velocity.length();
        }

        Point along() {
            return times(velocity, 1 / speed());
        }

        Point across() {
            return new Point(-along().y(), along().x());
        }
    }

    ReynoldsEstimate(Case spec, CellMesh mesh, CharacteristicScales scales, double kinematicViscosity) {
        this.spec = spec;
        flow = Objects.requireNonNull(spec.flow());
        this.mesh = mesh;
        this.scales = scales;
        surface = new WettedSurface(spec, mesh);
        viscosity = kinematicViscosity;
        volume = IntStream.range(0, mesh.cells.size)
                .mapToDouble(this::fluidVolume)
                .sum();
        Time time = spec.time();
        duration = time == null ? Double.POSITIVE_INFINITY : time.end();
    }

    private double fluidVolume(int cell) {
        double depth = mesh.grid.isAxisymmetric()
                ? mesh.grid.depth(mesh.cells.point(cell).y())
                : 1;
        return mesh.fluid.openVolume(cell) * depth;
    }

    /** From the velocities that are given, and the laminar flow that a force or pressure drives along a straight duct. */
    List<FlowRegime> expected() {
        List<FlowRegime> found = new ArrayList<>();
        for (double time : scales.isDriven ? scales.times : new double[] {0}) {
            found.addAll(throughOpenings(
                    piece -> at(piece.condition().velocity(), piece.face().point(), time)));
        }
        drivenDuct().ifPresent(found::add);
        movingWall().ifPresent(found::add);
        if (spec.time() != null) {
            List<Point> start = scales.points.stream()
                    .map(point -> at(flow.velocity(), point, 0))
                    .toList();
            Point mean = times(start.stream().reduce(STILL, ReynoldsEstimate::plus), 1.0 / start.size());
            double swirl = start.stream()
                    .mapToDouble(one -> one.minus(mean).length())
                    .max()
                    .orElse(0);
            found.addAll(withoutOpenings(mean, swirl));
        }
        return found;
    }

    /** From a result. */
    List<FlowRegime> observed(Snapshot fields) {
        List<FlowRegime> found = new ArrayList<>(throughOpenings(piece -> {
            Point place = piece.face().point();
            Point velocity = new Point(fields.at("u", place), fields.at("v", place));
            return Double.isFinite(velocity.length()) ? velocity : STILL;
        }));
        movingWall().ifPresent(found::add);
        if (surface.openings.isEmpty()) {
            double[] u = fields.cellValues("u");
            double[] v = fields.cellValues("v");
            Point mean = new Point(meanOf(u), meanOf(v));
            double swirl = IntStream.range(0, u.length)
                    .filter(cell -> mesh.fluid.isOpen(cell) && !mesh.fluid.isBuried(cell))
                    .mapToDouble(cell -> Math.pow(u[cell] - mean.x(), 2) + Math.pow(v[cell] - mean.y(), 2))
                    .max()
                    .orElse(0);
            found.addAll(withoutOpenings(mean, Math.sqrt(swirl)));
        }
        return found;
    }

    private double meanOf(double[] byCell) {
        return IntStream.range(0, byCell.length)
                        .filter(cell -> Double.isFinite(byCell[cell]))
                        .mapToDouble(cell -> byCell[cell] * fluidVolume(cell))
                        .sum()
                / volume;
    }

    private List<FlowRegime> throughOpenings(Function<Piece, Point> velocity) {
        List<FlowRegime> found = new ArrayList<>();
        Optional<Stream> main = surface.openings.stream()
                .map(opening -> new Stream(
                        mean(opening, velocity),
                        sum(opening, piece -> Math.max(0, -piece.outward(velocity.apply(piece))))))
                .filter(stream -> stream.rate() > 0 && stream.speed() > 0)
                .max(Comparator.comparingDouble(Stream::rate));
        List<FlowRegime> bodies = main.map(this::bodiesIn).orElse(List.of());
        for (List<Piece> opening : surface.openings) {
            ductOrJet(opening, velocity)
                    .map(duct -> !bodies.isEmpty() && isTunnel(duct) ? duct.withLimitTimes(TUNNEL_ALLOWANCE) : duct)
                    .ifPresent(found::add);
        }
        if (found.isEmpty()) {
            main.map(this::boundaryLayerIn).ifPresent(found::add);
        }
        found.addAll(bodies);
        return found;
    }

    private boolean isTunnel(FlowRegime duct) {
        return duct.kind() != Kind.JET
                && longestSide() < TUNNEL_LENGTH * duct.length()
                && duct.length() > 0.5 * scales.length;
    }

    private Optional<FlowRegime> ductOrJet(List<Piece> opening, Function<Piece, Point> velocity) {
        double area = WettedSurface.area(opening);
        double outflow = sum(opening, piece -> piece.outward(velocity.apply(piece))) / area;
        double speed = Math.abs(outflow);
        if (speed == 0) {
            return Optional.empty();
        }
        List<Point> ends = WettedSurface.endsOf(opening);
        List<Point> walled = ends.stream()
                .filter(end -> !isOnAxis(end) && surface.meets(end, Boundary.Type.WALL))
                .toList();
        boolean hasAxis = ends.stream().anyMatch(this::isOnAxis);
        boolean isMirrored = hasAxis || ends.stream().anyMatch(end -> surface.meets(end, Boundary.Type.SYMMETRY));
        double perimeter =
                walled.stream().mapToDouble(end -> mesh.grid.depth(end.y())).sum();
        double span = ends.getFirst().minus(ends.getLast()).length();
        double width = (isMirrored && walled.size() < 2 ? 2 : 1) * span;
        boolean isInlet = opening.getFirst().is(Boundary.Type.INLET);
        if (hasAxis && walled.size() == 1) {
            double diameter = 4 * area / perimeter;
            double throat = isInlet ? Math.min(diameter, narrowestBore()) : diameter;
            return Optional.of(
                    FlowRegime.reynolds(Kind.PIPE, speed * Math.pow(diameter / throat, 2), throat, viscosity));
        }
        double peak = opening.stream()
                .mapToDouble(piece -> velocity.apply(piece).length())
                .max()
                .orElse(0);
        boolean isDeveloped = longestSide() >= HALF_CHANNEL_LENGTH * width
                || (outflow < 0 && (!isInlet || peak > DEVELOPED_PEAK * speed));
        if (walled.size() == 2 || (walled.size() == 1 && isMirrored && isDeveloped)) {
            return Optional.of(FlowRegime.reynolds(Kind.CHANNEL, speed, 2 * area / perimeter, viscosity));
        }
        boolean isJet = isInlet && outflow < 0 && span < 0.5 * scales.length;
        return isJet ? Optional.of(FlowRegime.reynolds(Kind.JET, speed, width, viscosity)) : Optional.empty();
    }

    private double narrowestBore() {
        return surface.pieces.stream()
                .filter(piece -> piece.is(Boundary.Type.WALL) && piece.face().normalY() > 0.9)
                .mapToDouble(piece -> 2 * piece.face().y())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isOnAxis(Point point) {
        return mesh.grid.isAxisymmetric() && point.y() < 1e-6 * scales.length;
    }

    private List<FlowRegime> bodiesIn(Stream stream) {
        List<FlowRegime> found = new ArrayList<>();
        for (List<Piece> wall : surface.walls) {
            if (isBody(wall, stream.along())) {
                double width = widthOf(wall, stream.across());
                boolean isSlender = WettedSurface.extent(wall, stream.along()) > SLENDER * width;
                // A narrow jet spreads out before it passes a wide body.
                double frontalArea = mesh.grid.isAxisymmetric()
                        ? Math.PI * width * width / 4
                        : WettedSurface.extent(wall, stream.across());
                double speed = Math.min(stream.speed(), stream.rate() / frontalArea);
                found.add(
                        FlowRegime.reynolds(isSlender ? Kind.SLENDER_BODY : Kind.BLUFF_BODY, speed, width, viscosity));
            }
        }
        return found;
    }

    /** A side of the domain is a body only where a map has bent it round one, and a flat stretch of wall is none. */
    private boolean isBody(List<Piece> wall, Point along) {
        boolean canBeBody = !wall.getFirst().face().isOnSide() || isClosed(wall);
        double length = WettedSurface.extent(wall, along);
        double width = WettedSurface.extent(wall, new Point(-along.y(), along.x()));
        return canBeBody && length < SPANNING * domainExtent(along) && width > FLAT * length;
    }

    private static boolean isClosed(List<Piece> wall) {
        Point facing = wall.stream()
                .map(piece ->
                        times(new Point(piece.face().normalX(), piece.face().normalY()), piece.length()))
                .reduce(STILL, ReynoldsEstimate::plus);
        return facing.length()
                < STRAIGHT * wall.stream().mapToDouble(Piece::length).sum();
    }

    /** With its mirror image, if it stands on the axis or a line of symmetry. */
    private double widthOf(List<Piece> body, Point across) {
        List<Point> points = body.stream().flatMap(Piece::ends).toList();
        Comparator<Point> sideways = Comparator.comparingDouble(point -> point.dot(across));
        boolean isHalf = List.of(Collections.min(points, sideways), Collections.max(points, sideways)).stream()
                .anyMatch(edge -> isOnAxis(edge) || surface.meets(edge, Boundary.Type.SYMMETRY));
        return (isHalf ? 2 : 1) * WettedSurface.extent(body, across);
    }

    private FlowRegime boundaryLayerIn(Stream stream) {
        double length = surface.walls.stream()
                .mapToDouble(wall -> WettedSurface.extent(wall, stream.along()))
                .max()
                .orElse(0);
        return FlowRegime.reynolds(Kind.BOUNDARY_LAYER, stream.speed(), length, viscosity);
    }

    /** Takes the mean velocity, and the greatest departure from it. */
    private List<FlowRegime> withoutOpenings(Point mean, double swirl) {
        List<FlowRegime> found = new ArrayList<>();
        if (!surface.openings.isEmpty()) {
            return found;
        }
        Stream stream = new Stream(periodicPart(mean), Double.POSITIVE_INFINITY);
        if (stream.speed() > 0) {
            found.addAll(bodiesIn(stream));
            duct(stream.along(), stream.speed()).ifPresent(found::add);
        }
        boolean isExplained = stream.speed() > 0.1 * swirl && !found.isEmpty();
        if (!isExplained && flow.buoyancy() == null && movingWall().isEmpty()) {
            found.add(FlowRegime.reynolds(Kind.STIRRED, swirl, scales.length, viscosity));
        }
        return found;
    }

    private Point periodicPart(Point vector) {
        return new Point(
                spec.domain().periodic().contains(Direction.X) ? vector.x() : 0,
                spec.domain().periodic().contains(Direction.Y) ? vector.y() : 0);
    }

    /** A pipe by its hydraulic diameter 4V/A, and a channel by its height, which is half that. */
    private Optional<FlowRegime> duct(Point along, double speed) {
        double wetted = surface.walls.stream()
                .filter(wall -> !isBody(wall, along))
                .mapToDouble(WettedSurface::area)
                .sum();
        boolean isPipe = mesh.grid.isAxisymmetric() && mesh.grid.y().start() < 1e-6 * scales.length;
        return wetted == 0
                ? Optional.empty()
                : Optional.of(FlowRegime.reynolds(
                        isPipe ? Kind.PIPE : Kind.CHANNEL, speed, (isPipe ? 4 : 2) * volume / wetted, viscosity));
    }

    /** Poiseuille's flow. What bends, bodies or an unsteady drive let through is known only from the result. */
    private Optional<FlowRegime> drivenDuct() {
        boolean hasInlet = surface.pieces.stream().anyMatch(piece -> piece.is(Boundary.Type.INLET));
        if (hasInlet || scales.isDriven) {
            return Optional.empty();
        }
        Point force = times(
                scales.points.stream().map(point -> at(flow.force(), point, 0)).reduce(STILL, ReynoldsEstimate::plus),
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
                || sum(walls, piece -> Math.abs(piece.outward(along))) > STRAIGHT * WettedSurface.area(walls)
                || surface.walls.stream().anyMatch(wall -> isBody(wall, along))) {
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
        return sum(
                        opening,
                        piece -> scales.evaluate(
                                piece.condition().pressure(), piece.face().point(), 0))
                / WettedSurface.area(opening);
    }

    private Optional<FlowRegime> movingWall() {
        if (surface.pieces.stream().anyMatch(piece -> piece.is(Boundary.Type.INLET))) {
            return Optional.empty();
        }
        return surface.walls.stream()
                .max(Comparator.comparingDouble(this::topSpeed))
                .filter(wall -> topSpeed(wall) > 0)
                .map(wall -> {
                    if (surface.openings.isEmpty() && spec.domain().periodic().isEmpty() && !isClosed(wall)) {
                        return FlowRegime.reynolds(Kind.CAVITY, topSpeed(wall), scales.length, viscosity);
                    }
                    double gap = 2
                            * volume
                            / surface.walls.stream()
                                    .mapToDouble(WettedSurface::area)
                                    .sum();
                    double diameter = isClosed(wall) ? WettedSurface.extent(wall, new Point(1, 0)) : gap;
                    double depth = STOKES_DEPTH * Math.sqrt(viscosity * duration);
                    return FlowRegime.reynolds(
                            Kind.COUETTE, topSpeed(wall), Math.min(Math.min(gap, diameter), depth), viscosity);
                });
    }

    private double topSpeed(List<Piece> wall) {
        return wall.stream()
                .filter(piece -> !piece.condition().velocity().equals(VectorFormula.ZERO))
                .flatMapToDouble(piece -> Arrays.stream(scales.isDriven ? scales.times : new double[] {0})
                        .map(time -> at(
                                        piece.condition().velocity(),
                                        piece.face().point(),
                                        time)
                                .length()))
                .max()
                .orElse(0);
    }

    private double longestSide() {
        return Math.max(mesh.grid.x().length(), mesh.grid.y().length());
    }

    private double domainExtent(Point direction) {
        return Math.abs(direction.x()) * mesh.grid.x().length()
                + Math.abs(direction.y()) * mesh.grid.y().length();
    }

    private Point at(VectorFormula vector, Point place, double time) {
        Point value = new Point(scales.evaluate(vector.x(), place, time), scales.evaluate(vector.y(), place, time));
        return Double.isFinite(value.length()) ? value : STILL;
    }

    private static double sum(List<Piece> pieces, ToDoubleFunction<Piece> perArea) {
        return pieces.stream()
                .mapToDouble(piece -> piece.area() * perArea.applyAsDouble(piece))
                .sum();
    }

    private static Point mean(List<Piece> pieces, Function<Piece, Point> vector) {
        return times(
                new Point(
                        sum(pieces, piece -> vector.apply(piece).x()),
                        sum(pieces, piece -> vector.apply(piece).y())),
                1 / WettedSurface.area(pieces));
    }

    private static Point plus(Point a, Point b) {
        return a.plus(1, b);
    }

    private static Point times(Point vector, double factor) {
        return STILL.plus(factor, vector);
    }
}
