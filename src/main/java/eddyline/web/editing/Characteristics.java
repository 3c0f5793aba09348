package eddyline.web.editing;

import eddyline.formula.Formula;
import eddyline.lab.record.Draft;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sizes that characterise a case, guessed from its set-up, and the dimensionless groups that follow. They are the
 * ones that a textbook would quote, where the solver's own scales are upper bounds for choosing a step.
 *
 * @param speed the mean on the fastest inlet or moving wall, else the top given or initial speed; 0 if there is none
 * @param length the height of the tallest obstacle in a driven flow, else the domain's shorter side or a pipe's diameter
 */
public record Characteristics(Case drawn, double speed, double length) {
    /** Midpoint-rule samples for a boundary's mean speed: accuracy against the cost at each edit. */
    private static final int SPEED_SAMPLES = 200;

    /** A relative difference that hardly shows in the three figures of a displayed group. */
    private static final double SAME_VALUE = 0.005;

    private static final int SAMPLES = 24;

    /** A transient run that the page sets up lasts this many passages through the domain. */
    private static final int PASSAGES = 10;

    public record Group(String symbol, String definition, double value) {
        String text() {
            return symbol + " " + NumberText.shown(value, 3);
        }
    }

    public static Characteristics of(Draft draft) {
        Case drawn = draft.drawn();
        Domain domain = drawn.domain();
        double side = Math.min(domain.x().length(), widthOf(domain));
        Flow flow = drawn.flow();
        if (flow == null) {
            return new Characteristics(drawn, 0, side);
        }
        DoubleStream speedsOnSides = BoundarySegment.allOf(drawn).stream()
                .filter(_ -> drawn.mesh().importedFile().isEmpty())
                .mapToDouble(segment -> meanSpeed(segment, drawn));
        double driven = EdgeLabels.solvesFlow(drawn)
                ? DoubleStream.concat(speedsOnSides, MeshNames.meanSpeeds(draft))
                        .max()
                        .orElse(0)
                : 0;
        double given = lattice(domain)
                .mapToDouble(
                        at -> BoundarySegment.peakOf(flow.velocity(), at, drawn).length())
                .max()
                .orElse(0);
        boolean hasInlet = drawn.boundaries().stream()
                .anyMatch(boundary -> boundary.flow() != null && boundary.flow().type() == Boundary.Type.INLET);
        DoubleStream heights = drawn.shapes().stream()
                .filter(shape -> shape.role() != Shape.Role.ZONE && !(shape.outline() instanceof Shape.InMeshFile))
                .mapToDouble(shape -> height(shape.outline()));
        // The longest line round a mesh file is its outside, and the others are holes.
        DoubleStream holes = MeshNames.rimOf(draft).stream().skip(1).mapToDouble(Characteristics::height);
        double tallest = DoubleStream.concat(heights, holes).max().orElse(side);
        double length = hasInlet && !domain.isOneDimensional() ? Math.min(side, tallest) : side;
        return new Characteristics(drawn, driven > 0 ? driven : given, length);
    }

    /** A round pipe's is its diameter. */
    private static double widthOf(Domain domain) {
        Interval y = domain.y();
        return y == null ? Double.MAX_VALUE : domain.axisymmetric() && y.from() == 0 ? 2 * y.to() : y.length();
    }

    /** By area, which about an axis grows with the radius. */
    private static double meanSpeed(BoundarySegment segment, Case drawn) {
        double sum = 0;
        double area = 0;
        for (Point at : segment.samples(drawn, SPEED_SAMPLES)) {
            double weight = drawn.domain().axisymmetric() ? at.y() : 1;
            sum += weight
                    * BoundarySegment.peakOf(segment.conditions().flow().velocity(), at, drawn)
                            .length();
            area += weight;
        }
        return area > 0 ? sum / area : 0;
    }

    /** Those that the case has, and whose ingredients are constants. */
    public List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        Flow flow = drawn.flow();
        double nu = kinematicViscosity();
        double alpha = diffusivity();
        groups.add(new Group("Re", "UL/\\nu", speed * length / nu));
        Flow.Buoyancy buoyancy = flow == null ? null : flow.buoyancy();
        double buoyantAcceleration = buoyancy == null ? Double.NaN : acceleration(buoyancy);
        groups.add(new Group(
                "Ra", "g\\beta\\Delta T L^3/\\nu\\alpha", buoyantAcceleration * Math.pow(length, 3) / (nu * alpha)));
        groups.add(new Group(
                leadingScalar().allMatch(scalar -> Scalar.isTemperature(scalar.name())) ? "Pr" : "Sc",
                "\\nu/\\alpha",
                nu / alpha));
        groups.add(new Group("Pe", "UL/\\alpha", speed * length / alpha));
        groups.add(
                new Group("Gr", "g\\beta\\Delta T L^3/\\nu^2", buoyantAcceleration * Math.pow(length, 3) / (nu * nu)));
        groups.add(new Group("Ri", "g\\beta\\Delta T L/U^2", buoyantAcceleration * length / (speed * speed)));
        groups.removeIf(group -> !(group.value() > 0) || Double.isInfinite(group.value()));
        return groups;
    }

    /** A group as text, with its scales if the case has a parameter of its name and of another value. */
    public String describe(Group group) {
        boolean differs = drawn.parameters().stream()
                .anyMatch(own ->
                        own.name().equals(group.symbol()) && Math.abs(group.value() / own.value() - 1) > SAME_VALUE);
        if (!differs || !group.definition().contains("L")) {
            return group.text();
        }
        String atSpeed = group.definition().contains("U") ? " at " + NumberText.shown(speed, 3) + " m/s" : "";
        return group.text() + " on " + NumberText.shown(length, 3) + " m" + atSpeed;
    }

    /** An end time for the flow to develop: several flow-through or free-fall times, or else the diffusion time. */
    public double duration() {
        Flow flow = drawn.flow();
        Flow.Buoyancy buoyancy = flow == null ? null : flow.buoyancy();
        double span = drawn.domain().x().length();
        double freeFallSpeed = buoyancy == null ? 0 : Math.sqrt(acceleration(buoyancy) * length);
        return DoubleStream.of(
                        PASSAGES * span / speed,
                        PASSAGES * PASSAGES * length / freeFallSpeed,
                        length * length / kinematicViscosity(),
                        length * length / diffusivity())
                .filter(time -> time > 0 && Double.isFinite(time))
                .findFirst()
                .orElse(1);
    }

    private double kinematicViscosity() {
        Flow flow = drawn.flow();
        return flow == null || !EdgeLabels.solvesFlow(drawn) ? Double.NaN : constant(flow.viscosity()) / flow.density();
    }

    /** Of the scalar that drives buoyancy, or else of the first. */
    private double diffusivity() {
        return leadingScalar()
                .mapToDouble(scalar ->
                        property(scalar, Scalar.Property.CONDUCTIVITY) / property(scalar, Scalar.Property.CAPACITY))
                .findFirst()
                .orElse(Double.NaN);
    }

    private Stream<Scalar> leadingScalar() {
        Flow flow = drawn.flow();
        Flow.Buoyancy buoyancy = flow == null ? null : flow.buoyancy();
        return drawn.scalars().stream()
                .filter(scalar -> buoyancy == null || scalar.name().equals(buoyancy.scalar()))
                .limit(1);
    }

    /** gβΔT, with ΔT the spread of the given values. */
    private double acceleration(Flow.Buoyancy buoyancy) {
        DoubleSummaryStatistics levels = leadingScalar()
                .flatMapToDouble(scalar -> EdgeLabels.levels(drawn, scalar))
                .summaryStatistics();
        return buoyancy.gravity().length()
                * Math.abs(buoyancy.expansion())
                * Math.max(0, levels.getMax() - levels.getMin());
    }

    private static double property(Scalar scalar, Scalar.Property property) {
        return constant(Objects.requireNonNull(scalar.properties().get(property)));
    }

    private static double constant(Formula formula) {
        return formula.isConstant() ? formula.constantValue() : Double.NaN;
    }

    private static double height(Shape.Outline outline) {
        return switch (outline) {
            case Shape.Circle circle -> 2 * circle.radius();
            case Shape.InMeshFile _ -> Double.NaN;
            case Shape.Rectangle rectangle -> rectangle.y().length();
            case Shape.Polygon polygon -> height(polygon.vertices());
        };
    }

    private static double height(List<Point> vertices) {
        DoubleSummaryStatistics ys = vertices.stream().mapToDouble(Point::y).summaryStatistics();
        return ys.getMax() - ys.getMin();
    }

    private static Stream<Point> lattice(Domain domain) {
        Interval x = domain.x();
        Interval y = Objects.requireNonNullElse(domain.y(), new Interval(0, 0));
        return IntStream.rangeClosed(0, SAMPLES)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, SAMPLES)
                        .mapToObj(j ->
                                new Point(x.from() + x.length() * i / SAMPLES, y.from() + y.length() * j / SAMPLES)));
    }
}
