package eddyline.web.editing;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Boundary.FlowCondition;
import eddyline.model.Boundary.ScalarCondition;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Side;
import eddyline.model.VectorFormula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A part of a side over which the same boundary entries apply. */
public record BoundarySegment(Side side, Interval span, Conditions conditions) {
    /** Fractions of the end time. They are uneven, so that they do not all fall on zeros of a periodic velocity. */
    private static final List<Double> TIME_SAMPLES = List.of(0.0, 0.13, 0.37, 0.71, 1.0);

    /** The side of a 1D domain is a point, to which the grid gives this height. */
    private static final Interval UNIT_HEIGHT = new Interval(-0.5, 0.5);

    /**
     * The combined effect of the boundary entries at one point.
     *
     * @param entry the index of the last of them
     */
    public record Conditions(OptionalInt entry, FlowCondition flow, Map<String, ScalarCondition> scalars) {
        public static Conditions at(Case drawn, String sideOrShape, double along) {
            OptionalInt entry = OptionalInt.empty();
            FlowCondition flow = FlowCondition.STILL_WALL;
            Map<String, ScalarCondition> scalars = new HashMap<>();
            for (int i = 0; i < drawn.boundaries().size(); i++) {
                Boundary boundary = drawn.boundaries().get(i);
                if (boundary.at().equals(sideOrShape) && boundary.span().contains(along)) {
                    entry = OptionalInt.of(i);
                    flow = Objects.requireNonNullElse(boundary.flow(), flow);
                    scalars.putAll(boundary.scalars());
                }
            }
            return new Conditions(entry, flow, scalars);
        }
    }

    public static List<BoundarySegment> allOf(Case drawn) {
        return sidesOf(drawn).stream()
                .flatMap(side -> along(drawn, side).stream())
                .toList();
    }

    /** A mesh file has only those that it names, and those on which it leaves edges without a name. */
    public static List<Side> sidesOf(Case drawn) {
        return drawn.mesh()
                .importedFile()
                .map(file -> file.curves().sides())
                .orElseGet(() -> Arrays.stream(Side.values())
                        .filter(side -> !drawn.domain().isOneDimensional() || side.normal() == Direction.X)
                        .toList());
    }

    public static BoundarySegment around(Case drawn, Selection.OfEdge edge) {
        List<BoundarySegment> segments = along(drawn, edge.side());
        return segments.stream()
                .filter(segment -> edge.at() < segment.span().to())
                .findFirst()
                .orElse(segments.getLast());
    }

    public static Interval wholeOf(Side side, Domain domain) {
        return side.normal().select(Objects.requireNonNullElse(domain.y(), UNIT_HEIGHT), domain.x());
    }

    private static List<BoundarySegment> along(Case drawn, Side side) {
        Interval whole = wholeOf(side, drawn.domain());
        TreeSet<Double> cuts = new TreeSet<>(List.of(whole.from(), whole.to()));
        drawn.boundaries().stream()
                .filter(boundary -> boundary.at().equals(side.key()))
                .flatMap(boundary ->
                        List.of(boundary.span().from(), boundary.span().to()).stream())
                .filter(cut -> whole.from() < cut && cut < whole.to())
                .forEach(cuts::add);
        List<BoundarySegment> segments = new ArrayList<>();
        double from = whole.from();
        for (double to : cuts.tailSet(from, false)) {
            Conditions conditions = Conditions.at(drawn, side.key(), (from + to) / 2);
            if (!segments.isEmpty() && segments.getLast().conditions().equals(conditions)) {
                from = segments.removeLast().span().from();
            }
            segments.add(new BoundarySegment(side, new Interval(from, to), conditions));
            from = to;
        }
        return segments;
    }

    public Selection.OfEdge selection() {
        return new Selection.OfEdge(side, (span.from() + span.to()) / 2);
    }

    public boolean isPeriodic(Domain domain) {
        return domain.periodic().contains(side.normal());
    }

    /** Whether it is the line about which an axisymmetric case turns. */
    public boolean isAxis(Case drawn) {
        return drawn.domain().axisymmetric()
                && side == Side.BOTTOM
                && pointAt(drawn, 0.5).y() == 0;
    }

    /** The middles of so many equal parts. */
    List<Point> samples(Case drawn, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> pointAt(drawn, (i + 0.5) / count))
                .toList();
    }

    Point pointAt(Case drawn, double share) {
        Interval across = wholeOf(side.normal().select(Side.BOTTOM, Side.LEFT), drawn.domain());
        double fixed = side == Side.LEFT || side == Side.BOTTOM ? across.from() : across.to();
        double along = span.from() + span.length() * share;
        return MappedDomain.bent(drawn, side.normal().point(fixed, along));
    }

    /** For drawing and estimates: NaN if the formula needs a field. */
    static double valueOf(Formula formula, Point at, double time) {
        return formula.evaluate(name -> switch (name) {
            case "x" -> at.x();
            case "y" -> at.y();
            case "t" -> time;
            default -> Double.NaN;
        });
    }

    /** A velocity that changes is taken when it is fastest, since many start from rest. */
    static Point peakOf(VectorFormula velocity, Point at, Case drawn) {
        double end = drawn.time() == null ? 0 : drawn.time().end();
        Point peak = new Point(0, 0);
        for (double share : TIME_SAMPLES) {
            Point now = new Point(valueOf(velocity.x(), at, share * end), valueOf(velocity.y(), at, share * end));
            double speed = Math.hypot(now.x(), now.y());
            if (Double.isFinite(speed) && speed > Math.hypot(peak.x(), peak.y())) {
                peak = now;
            }
        }
        return peak;
    }
}
