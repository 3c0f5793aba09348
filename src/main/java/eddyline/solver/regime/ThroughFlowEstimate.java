package eddyline.solver.regime;

import static eddyline.solver.regime.PlaneVectors.perpendicular;
import static eddyline.solver.regime.PlaneVectors.times;

import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Point;
import eddyline.solver.FlowRegime;
import eddyline.solver.FlowRegime.Kind;
import eddyline.solver.regime.WettedSurface.Piece;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The Reynolds numbers of a flow through the domain: of the ducts and jets at its openings, and the bodies in it. */
final class ThroughFlowEstimate {
    /** A duct round a body is a wind tunnel if it is fewer heights long than this, and then gets this factor on its limit. */
    private static final double TUNNEL_LENGTH = 10;

    private static final double TUNNEL_ALLOWANCE = 10;

    /** Between a wall and a line of symmetry, a uniform stream fewer heights long than this is a boundary layer. */
    private static final double HALF_CHANNEL_LENGTH = 7.5;

    /** An inflow whose peak is this many times its mean has come from a duct. */
    private static final double DEVELOPED_PEAK = 1.25;

    /** A body is slender if it is this many times as long as wide. */
    private static final double SLENDER = 4;

    /** As a share of the domain's smaller side: a narrower inlet is a jet, and a wider duct may be a wind tunnel. */
    private static final double NARROW = 0.5;

    private final CellMesh mesh;
    private final CharacteristicScales scales;
    private final WettedSurface surface;
    private final double viscosity;

    /**
     * A flow through an opening or along a periodic domain.
     *
     * @param velocity its mean
     * @param rate the volume flow; infinite along a periodic domain
     */
    record MeanFlow(Point velocity, double rate) {
        double speed() {
            return velocity.length();
        }

        Point along() {
            return times(velocity, 1 / speed());
        }

        Point across() {
            return perpendicular(along());
        }
    }

    ThroughFlowEstimate(CellMesh mesh, CharacteristicScales scales, WettedSurface surface, double kinematicViscosity) {
        this.mesh = mesh;
        this.scales = scales;
        this.surface = surface;
        viscosity = kinematicViscosity;
    }

    /** Takes the velocity on each piece of the openings. */
    List<FlowRegime> throughOpenings(Function<Piece, Point> velocity) {
        List<FlowRegime> found = new ArrayList<>();
        Optional<MeanFlow> main = surface.openings.stream()
                .map(opening -> new MeanFlow(
                        WettedSurface.mean(opening, velocity),
                        WettedSurface.integral(opening, piece -> Math.max(0, -piece.outward(velocity.apply(piece))))))
                .filter(stream -> stream.rate() > 0 && stream.speed() > 0)
                .max(Comparator.comparingDouble(MeanFlow::rate));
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
                && duct.length() > NARROW * scales.length;
    }

    private Optional<FlowRegime> ductOrJet(List<Piece> opening, Function<Piece, Point> velocity) {
        double area = WettedSurface.area(opening);
        double outflow = WettedSurface.integral(opening, piece -> piece.outward(velocity.apply(piece))) / area;
        double speed = Math.abs(outflow);
        if (speed == 0) {
            return Optional.empty();
        }
        List<Point> ends = WettedSurface.endsOf(opening);
        List<Point> walled = ends.stream()
                .filter(end -> !surface.isOnAxis(end) && surface.meets(end, Boundary.Type.WALL))
                .toList();
        boolean hasAxis = ends.stream().anyMatch(surface::isOnAxis);
        boolean isMirrored = hasAxis || ends.stream().anyMatch(end -> surface.meets(end, Boundary.Type.SYMMETRY));
        double perimeter =
                walled.stream().mapToDouble(end -> mesh.grid.depth(end.y())).sum();
        double span = ends.getFirst().minus(ends.getLast()).length();
        double width = (isMirrored && walled.size() < 2 ? 2 : 1) * span;
        boolean isInlet = opening.getFirst().is(Boundary.Type.INLET);
        if (hasAxis && walled.size() == 1) {
            double diameter = 4 * area / perimeter;
            double throat = isInlet ? Math.min(diameter, surface.narrowestBore()) : diameter;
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
        boolean isJet = isInlet && outflow < 0 && span < NARROW * scales.length;
        return isJet ? Optional.of(FlowRegime.reynolds(Kind.JET, speed, width, viscosity)) : Optional.empty();
    }

    List<FlowRegime> bodiesIn(MeanFlow stream) {
        List<FlowRegime> found = new ArrayList<>();
        for (List<Piece> wall : surface.walls) {
            if (surface.isBody(wall, stream.along())) {
                double width = surface.widthOf(wall, stream.across());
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

    private FlowRegime boundaryLayerIn(MeanFlow stream) {
        double length = surface.walls.stream()
                .mapToDouble(wall -> WettedSurface.extent(wall, stream.along()))
                .max()
                .orElse(0);
        return FlowRegime.reynolds(Kind.BOUNDARY_LAYER, stream.speed(), length, viscosity);
    }

    private double longestSide() {
        return Math.max(mesh.grid.x().length(), mesh.grid.y().length());
    }
}
