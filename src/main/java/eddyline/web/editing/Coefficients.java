package eddyline.web.editing;

import eddyline.lab.record.Draft;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Fix;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.web.widget.NumberText;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The factor 2/(ρU²L) that makes a force a coefficient, and a warning when later edits have outdated it. */
public final class Coefficients {
    /** Allows for the rounding of the scales as they were typed. */
    private static final double SAME_FACTOR = 0.02;

    /** The reference speed may be the mean, or the peak of a plane or round parabolic profile. */
    private static final List<Double> SPEEDS_OVER_MEAN = List.of(1.0, 1.5, 2.0);

    private final double density;
    private final double speed;
    /** The possible reference lengths, the usual one first. In an axisymmetric case they are areas. */
    private final double[] sizes;

    private Coefficients(double density, double speed, double[] sizes) {
        this.density = density;
        this.speed = speed;
        this.sizes = sizes;
    }

    /** Empty while the case has no speed to refer a force to. */
    public static Optional<Coefficients> of(Draft draft, String boundary) {
        Case drawn = draft.drawn();
        Flow flow = drawn.flow();
        Characteristics scales = Characteristics.of(draft);
        if (flow == null || !(scales.speed() > 0)) {
            return Optional.empty();
        }
        List<Point> body = drawn.shapes().stream()
                .filter(shape -> shape.name().equals(boundary))
                .flatMap(shape -> extremesOf(shape.outline()).stream())
                .toList();
        double span = drawn.domain().x().length();
        DoubleStream sizes;
        if (drawn.domain().axisymmetric()) {
            double radius = body.stream().mapToDouble(Point::y).max().orElse(scales.length() / 2);
            sizes = DoubleStream.of(Math.PI * radius * radius, 2 * Math.PI * radius * span);
        } else if (body.isEmpty()) {
            sizes = DoubleStream.of(scales.length(), span);
        } else {
            sizes = DoubleStream.of(heightIn(drawn, body), extent(body, Point::x), chord(body), scales.length());
        }
        return Optional.of(new Coefficients(
                flow.density(),
                scales.speed(),
                sizes.filter(size -> size > 0 && Double.isFinite(size)).toArray()));
    }

    /** As a formula whose parts the user can recognise. */
    public String factor() {
        return "2/(%s*%s^2*%s)"
                .formatted(NumberText.typed(density), NumberText.typed(speed, 4), NumberText.typed(sizes[0], 6));
    }

    /** Of each force whose factor has the form of a coefficient's, but not the value that the case now calls for. */
    public static List<Problem> outdatedIn(Draft draft) {
        return draft.drawn().measures().stream()
                .flatMap(measure -> outdated(draft, measure).stream())
                .toList();
    }

    private static Optional<Problem> outdated(Draft draft, Measure measure) {
        String key = "measures." + measure.name() + ".times";
        String written = draft.document().textAt(key).orElse("");
        if (!(measure.quantity() instanceof Measure.ForceOn force) || !written.matches("2\\s*/.*")) {
            return Optional.empty();
        }
        return of(draft, force.boundary())
                .filter(scales -> !scales.allows(measure.factor()))
                .map(scales -> Problem.warning(
                                ProblemCode.OUTDATED_COEFFICIENT,
                                key,
                                "The force is multiplied by " + written + ", but its coefficient in this fluid, at"
                                        + " this speed and size, needs " + scales.factor() + ".",
                                "Update the factor, unless you mean other scales.")
                        .fixedBy(Fix.labelled("Update the factor").set(key, CaseDocument.quote(scales.factor()))));
    }

    private boolean allows(double factor) {
        return SPEEDS_OVER_MEAN.stream()
                .flatMapToDouble(ratio ->
                        DoubleStream.of(sizes).map(size -> 0.5 * density * Math.pow(ratio * speed, 2) * size))
                .anyMatch(reference -> Math.abs(factor * reference - 1) < SAME_FACTOR);
    }

    private static List<Point> extremesOf(Shape.Outline outline) {
        return switch (outline) {
            case Shape.Circle(Point centre, double radius) ->
                List.of(
                        new Point(centre.x() - radius, centre.y()),
                        new Point(centre.x() + radius, centre.y()),
                        new Point(centre.x(), centre.y() - radius),
                        new Point(centre.x(), centre.y() + radius));
            case Shape.Rectangle(Interval x, Interval y) ->
                List.of(new Point(x.from(), y.from()), new Point(x.to(), y.to()));
            case Shape.Polygon(List<Point> vertices) -> vertices;
            case Shape.InMeshFile _ -> List.of();
        };
    }

    /** Of the part that the stream meets, or of the whole if that is none. */
    private static double heightIn(Case drawn, List<Point> body) {
        Interval y = drawn.domain().y();
        double inside = y == null ? 0 : extent(body, point -> Math.clamp(point.y(), y.from(), y.to()));
        return inside > 0 ? inside : extent(body, Point::y);
    }

    private static double extent(List<Point> body, ToDoubleFunction<Point> coordinate) {
        DoubleSummaryStatistics all = body.stream().mapToDouble(coordinate).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    /** From the point furthest upstream, which is near enough for an aerofoil at an angle. */
    private static double chord(List<Point> body) {
        Point nose = body.stream().reduce((a, b) -> b.x() < a.x() ? b : a).orElseThrow();
        return body.stream()
                .mapToDouble(point -> new Measure.Line(nose, point).length())
                .max()
                .orElseThrow();
    }
}
