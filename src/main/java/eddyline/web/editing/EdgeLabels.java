package eddyline.web.editing;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Boundary.ScalarCondition;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Keywords;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.VectorFormula;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Says in words and arrows what holds on each edge, defaults included. */
public final class EdgeLabels {
    private static final int ARROWS = 9;

    private EdgeLabels() {}

    public static List<Scene.Edge> of(Case drawn) {
        List<BoundarySegment> segments = BoundarySegment.allOf(drawn);
        double topSpeed = segments.stream()
                .flatMap(segment -> velocities(drawn, segment).stream())
                .mapToDouble(velocity -> Math.hypot(velocity.x(), velocity.y()))
                .reduce(Double.MIN_NORMAL, Math::max);
        return segments.stream()
                .map(segment -> new Scene.Edge(
                        segment.selection().id(),
                        segment.side().key(),
                        segment.span(),
                        type(drawn, segment),
                        caption(drawn, segment),
                        velocities(drawn, segment).stream()
                                .map(velocity -> new Point(velocity.x() / topSpeed, velocity.y() / topSpeed))
                                .toList(),
                        heat(drawn, segment),
                        MappedDomain.curveOf(drawn, segment)))
                .toList();
    }

    public static boolean solvesFlow(Case drawn) {
        return drawn.flow() != null && drawn.flow().model() != Flow.Model.PRESCRIBED;
    }

    public static String caption(Case drawn, BoundarySegment segment) {
        if (segment.isPeriodic(drawn.domain())) {
            return "periodic";
        }
        return segment.isAxis(drawn) ? "axis" : caption(drawn, segment.conditions());
    }

    /** Such as "inlet, u = 1 · T = 20". */
    public static String caption(Case drawn, BoundarySegment.Conditions conditions) {
        List<String> parts = new ArrayList<>();
        if (solvesFlow(drawn)) {
            parts.add(caption(conditions.flow()));
        }
        for (Scalar scalar : drawn.scalars()) {
            String name = scalar.name();
            parts.add(
                    switch (conditions.scalars().get(name)) {
                        case null -> "∂" + name + "/∂n = 0";
                        case Boundary.Value given -> name + " = " + brief(given.value());
                        case Boundary.Gradient given -> "∂" + name + "/∂n = " + brief(given.gradient());
                        case Boundary.Flux given -> name + " flux " + brief(given.flux());
                        case Boundary.Film film ->
                            "h = " + brief(film.h()) + ", " + name + "∞ = " + brief(film.ambient());
                    });
        }
        return String.join(" · ", parts);
    }

    private static String caption(Boundary.FlowCondition flow) {
        VectorFormula velocity = flow.velocity();
        String moving = (velocity.x().isZero() ? "" : ", u = " + brief(velocity.x()))
                + (velocity.y().isZero() ? "" : ", v = " + brief(velocity.y()));
        return switch (flow.type()) {
            case WALL -> moving.isEmpty() ? "wall" : "moving wall" + moving;
            case INLET -> "inlet" + moving;
            case OUTLET -> flow.pressure().isZero() ? "outlet" : "outlet, p = " + brief(flow.pressure());
            case PRESSURE -> "open, p = " + brief(flow.pressure());
            case SYMMETRY -> "symmetry";
        };
    }

    static String brief(Formula formula) {
        return formula.isConstant()
                ? NumberText.shown(formula.constantValue(), 5)
                : "f(" + String.join(", ", formula.variables()) + ")";
    }

    private static String type(Case drawn, BoundarySegment segment) {
        if (segment.isPeriodic(drawn.domain())) {
            return "periodic";
        }
        if (segment.isAxis(drawn)) {
            return "symmetry";
        }
        if (solvesFlow(drawn)) {
            return Keywords.key(segment.conditions().flow().type());
        }
        return drawn.flow() == null ? "wall" : "open";
    }

    private static List<Point> velocities(Case drawn, BoundarySegment segment) {
        Flow flow = drawn.flow();
        if (flow == null || (solvesFlow(drawn) && segment.isPeriodic(drawn.domain()))) {
            return List.of();
        }
        VectorFormula velocity = solvesFlow(drawn) ? segment.conditions().flow().velocity() : flow.velocity();
        return segment.samples(drawn, drawn.domain().isOneDimensional() ? 1 : ARROWS).stream()
                .map(at -> BoundarySegment.peakOf(velocity, at, drawn))
                .toList();
    }

    /** Which way the first scalar is driven: by the sign of a flux, or by a value above or below the others given. */
    private static int heat(Case drawn, BoundarySegment segment) {
        if (drawn.scalars().isEmpty()
                || segment.isAxis(drawn)
                || segment.conditions().flow().type() == Boundary.Type.INLET) {
            return 0;
        }
        Scalar scalar = drawn.scalars().getFirst();
        Point middle = segment.samples(drawn, 1).getFirst();
        DoubleSummaryStatistics levels = levels(drawn, scalar).summaryStatistics();
        double mean = (levels.getMin() + levels.getMax()) / 2;
        double drive = switch (segment.conditions().scalars().get(scalar.name())) {
            case null -> 0;
            case Boundary.Flux given -> BoundarySegment.valueOf(given.flux(), middle, 0);
            case Boundary.Gradient given -> BoundarySegment.valueOf(given.gradient(), middle, 0);
            case Boundary.Value given -> BoundarySegment.valueOf(given.value(), middle, 0) - mean;
            case Boundary.Film film -> BoundarySegment.valueOf(film.ambient(), middle, 0) - mean;
        };
        return (int) Math.signum(drive);
    }

    /** The constant values that a scalar is held at, drawn towards, or in a transient case starts from. */
    static DoubleStream levels(Case drawn, Scalar scalar) {
        Stream<Formula> initial = Stream.ofNullable(
                drawn.time() == null ? null : scalar.properties().get(Scalar.Property.INITIAL));
        Stream<Formula> given = drawn.boundaries().stream()
                .flatMap(boundary -> Stream.ofNullable(boundary.scalars().get(scalar.name())))
                .flatMap(condition -> level(condition).stream());
        return Stream.concat(initial, given).filter(Formula::isConstant).mapToDouble(Formula::constantValue);
    }

    private static Optional<Formula> level(ScalarCondition condition) {
        return switch (condition) {
            case Boundary.Value given -> Optional.of(given.value());
            case Boundary.Film film -> Optional.of(film.ambient());
            default -> Optional.empty();
        };
    }
}
