package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Decimals;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Measure;
import eddyline.model.Measure.Quantity;
import eddyline.model.Point;
import eddyline.model.ProblemCode;
import eddyline.model.Side;
import eddyline.model.Time;
import eddyline.model.read.NumberReader.Range;
import eddyline.model.yaml.YamlNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the measures. */
final class MeasureReader {
    private static final List<String> KINDS =
            List.of("value", "min", "max", "mean", "integral", "flux", "force", "separation", "reattachment");

    private final Domain domain;
    private final @Nullable Flow flow;
    private final @Nullable Time time;
    private final BoundaryReader boundaries;

    MeasureReader(Domain domain, @Nullable Flow flow, @Nullable Time time, BoundaryReader boundaries) {
        this.domain = domain;
        this.flow = flow;
        this.time = time;
        this.boundaries = boundaries;
    }

    List<Measure> read(YamlCursor section) {
        for (String field : Flow.FIELDS) {
            String needs = flow == null ? "a 'flow'" : field.equals("p") ? "Navier-Stokes flow" : "two dimensions";
            section.context().nameHints.put(field, "This field exists only in a case with " + needs + ".");
        }
        List<Measure> measures = new ArrayList<>();
        section.table(Limits.ENTRIES).forEach((name, field) -> {
            Quantity quantity = quantity(field.open(Section.MEASURE));
            double factor = NumberReader.number(field.get("times"), Range.ANY, 1);
            Measure.OverTime overTime = overTime(field.get("over_time"), field.get("from"));
            Measure.Expectation expected = expectation(field.get("expect"), field.get("within"));
            if (quantity != null) {
                measures.add(new Measure(NameChecks.label(name, field), quantity, factor, overTime, expected));
            }
        });
        return List.copyOf(measures);
    }

    private @Nullable Quantity quantity(YamlCursor measure) {
        List<YamlCursor> given =
                KINDS.stream().map(measure::get).filter(YamlCursor::isPresent).toList();
        if (given.size() != 1) {
            if (KINDS.stream().map(measure::get).noneMatch(YamlCursor::isExplained)) {
                measure.error(
                        given.isEmpty()
                                ? "The measure does not say what to measure."
                                : "The measure asks for several things.",
                        "Give it one of: " + String.join(", ", KINDS) + ".");
            }
            return null;
        }
        YamlCursor what = given.getFirst();
        return switch (what.name()) {
            case "value" ->
                new Measure.PointValue(
                        formula(what),
                        inside(place(measure, what, "at")
                                .require("Say where, as in 'at: [0.5, 0.5]', or 'at: 0.5' in 1D.")));
            case "flux" -> new Measure.FluxThrough(carried(what), boundary(measure, what));
            case "force" -> {
                String wall = boundary(measure, what);
                needWall(what, wall);
                yield new Measure.ForceOn(what.option(Direction.values(), Direction.X), wall);
            }
            case "separation", "reattachment" -> shearReversal(measure, what);
            default ->
                new Measure.Aggregate(
                        Measure.Reduction.valueOf(what.name().toUpperCase(Locale.ROOT)),
                        formula(what),
                        line(place(measure, what, "along")));
        };
    }

    /** The one key that says where this kind of measure is taken. */
    private static YamlCursor place(YamlCursor measure, YamlCursor what, String key) {
        for (String other : List.of("at", "along", "boundary")) {
            if (!other.equals(key)) {
                measure.get(other)
                        .forbid(
                                "'" + other + "' does not go with '" + what.name() + "'.",
                                key.equals(what.name()) ? "Remove it." : "Use '" + key + "' instead.");
            }
        }
        return measure.get(key);
    }

    private String boundary(YamlCursor measure, YamlCursor what) {
        return boundaries.resolve(place(measure, what, "boundary").require("Name a side, a part of one, or a shape."));
    }

    private String carried(YamlCursor what) {
        List<String> known = new ArrayList<>(what.context().scalars);
        if (known.contains(what.text()) || !Keywords.plain(what.text()).equals("mass")) {
            known.addAll(flow == null ? List.of() : List.of("mass"));
            PhysicsReader.checkScalar(what, known);
            return what.text();
        }
        if (flow == null) {
            what.error("No mass flows in a case without a flow.", "Add a 'flow', or remove the measure.");
        }
        return "mass";
    }

    private Quantity shearReversal(YamlCursor measure, YamlCursor what) {
        String name = boundaries.resolve(place(measure, what, what.name()));
        needWall(what, name);
        if (!name.isEmpty() && boundaries.sideOf(name).isEmpty()) {
            what.error(
                    "This is measured along a side, and " + Keywords.quote(name) + " is a shape.",
                    "Name a side, or a part of one.");
        }
        return new Measure.ShearReversal(what.name().equals("separation"), name);
    }

    private void needWall(YamlCursor what, String boundary) {
        if (flow == null || flow.model() != Flow.Model.NAVIER_STOKES) {
            what.error(
                    "'" + what.name() + "' needs a Navier-Stokes flow.",
                    "Add 'flow: {viscosity: ...}', or remove the measure.");
        } else if (boundaries
                .sideOf(boundary)
                .map(Side::normal)
                .filter(domain.periodic()::contains)
                .isPresent()) {
            what.error(
                    Keywords.quote(boundary) + " is periodic, so there is no wall there for the fluid to act on.",
                    "Name another side, or a shape.");
        }
    }

    private Formula formula(YamlCursor field) {
        ReadContext context = field.context();
        Set<String> variables = context.placeTimeAndScalars();
        List<String> fields = flow == null ? List.of() : flow.fields(domain);
        variables.addAll(fields);
        Map<String, Double> parameters = new HashMap<>(context.parameters);
        fields.forEach(parameters::remove);
        Formula formula = NumberReader.formula(field, parameters, variables, Range.ANY);
        for (String name : fields) {
            if (formula.uses(name) && context.parameters.containsKey(name)) {
                field.error(
                        "'" + name + "' could be the parameter or the field of the flow.",
                        "Rename the parameter, to " + name + "0 say.");
            }
        }
        return formula;
    }

    private Measure.@Nullable Line line(YamlCursor along) {
        if (!along.isPresent()) {
            return null;
        }
        List<YamlCursor> ends =
                NumberReader.pair(along, domain.isOneDimensional() ? "[x0, x1]" : "[[x0, y0], [x1, y1]]");
        Point from = inside(ends.get(0));
        Point to = inside(ends.get(1));
        if (from.x() == to.x() && from.y() == to.y()) {
            along.error("The line has no length.", "Give two different ends, or use 'value' with 'at'.");
        }
        return new Measure.Line(from, to);
    }

    /** A point beyond a side by no more than round-off is moved onto it. */
    private Point inside(YamlCursor field) {
        Point point = NumberReader.point(field);
        Interval height = domain.y();
        if (field.context().isMapped) {
            return point;
        }
        return new Point(
                inside(field, "x", point.x(), domain.x()), height == null ? 0 : inside(field, "y", point.y(), height));
    }

    private static double inside(YamlCursor field, String coordinate, double value, Interval extent) {
        if (extent.excludes(value)) {
            field.error(
                    "The point is outside the domain, at " + coordinate + " = " + Decimals.show(value) + ".",
                    "Keep " + coordinate + " from " + Decimals.show(extent.from()) + " to " + Decimals.show(extent.to())
                            + ".");
            return Double.NaN;
        }
        return Math.max(extent.from(), Math.min(value, extent.to()));
    }

    private Measure.@Nullable OverTime overTime(YamlCursor statistic, YamlCursor from) {
        if (!statistic.isPresent()) {
            if (!statistic.isExplained()) {
                from.forbid(
                        "'from' is the time at which 'over_time' starts.",
                        "Add 'over_time:' with min, max, mean or frequency.");
            }
            return null;
        }
        double start = NumberReader.number(from, Range.NOT_NEGATIVE, 0);
        if (statistic.context().isSteady) {
            statistic.error(
                    "A steady case has no time to measure over.", "Add 'time: {end: ...}', or remove 'over_time'.");
        } else if (time != null && start >= time.end()) {
            from.warn(
                    ProblemCode.MEASURE_WITHOUT_VALUE,
                    "The run ends at t = " + Decimals.show(time.end()) + ", which leaves this measure no time.",
                    "Lower 'from', or raise 'time.end'.");
        }
        return new Measure.OverTime(statistic.option(Measure.Statistic.values(), Measure.Statistic.MEAN), start);
    }

    private static Measure.@Nullable Expectation expectation(YamlCursor expect, YamlCursor within) {
        if (!expect.isPresent()) {
            within.warnIfPresent("'within' has no effect without 'expect'.", "Add the expected value, or remove it.");
            return null;
        }
        double value = NumberReader.number(expect, Range.ANY);
        String text = within.require("Say how close is close enough, as in 'within: 0.001' or 'within: 1%'.")
                .text()
                .strip();
        if (!text.endsWith("%")) {
            return new Measure.Expectation(value, NumberReader.number(within, Range.NOT_NEGATIVE));
        }
        if (value == 0) {
            within.error(
                    "A percentage of 0 allows no error at all.", "Give an absolute tolerance, as in 'within: 1e-6'.");
        }
        int start = within.node().start();
        YamlNode bare = YamlNode.scalar(
                YamlNode.Kind.SCALAR,
                text.substring(0, text.length() - 1),
                start,
                within.node().end() - 1);
        double percent =
                NumberReader.number(new YamlCursor(within.context(), within.key(), bare, start), Range.NOT_NEGATIVE);
        return new Measure.Expectation(value, Math.abs(value) * percent / 100);
    }
}
