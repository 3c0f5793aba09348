package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Boundary.FlowCondition;
import eddyline.model.Boundary.ScalarCondition;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Keywords;
import eddyline.model.Side;
import eddyline.model.VectorFormula;
import eddyline.model.read.NumberReader.Range;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what one boundary says about the flow and about a scalar. */
final class ConditionReader {
    private static final int SAMPLES = 16;

    /** A wall's normal velocity below this fraction of the speed beside the wall is round-off. */
    private static final double NORMAL_TOLERANCE = 1e-9;

    private ConditionReader() {}

    static @Nullable FlowCondition flow(YamlCursor boundary, @Nullable Flow flow) {
        ReadContext context = boundary.context();
        YamlCursor typeField = boundary.get("type");
        YamlCursor velocity = boundary.get("velocity");
        YamlCursor pressure = boundary.get("pressure");
        if (!typeField.isPresent() && !velocity.isPresent() && !pressure.isPresent()) {
            return null;
        }
        if (Keywords.plain(typeField.node().text()).equals("periodic")) {
            typeField.error(
                    "Periodic is not a type of boundary.", "Write 'periodic: [x]' or [y] under 'domain' instead.");
            return null;
        }
        Boundary.Type stated = typeField.option(Boundary.Type.values());
        if (stated == null && (typeField.isPresent() || typeField.isExplained())) {
            return null;
        }
        Boundary.Type type = stated == null ? Boundary.Type.WALL : stated;
        if (flow == null || flow.model() == Flow.Model.PRESCRIBED) {
            String cause = flow == null
                    ? "This has no effect: the case has no flow, so nothing moves."
                    : "This has no effect: a prescribed flow follows its own formulas on the boundary too.";
            (velocity.isPresent() ? velocity : pressure).warnIfPresent(cause, "Remove it, or solve for the flow.");
        } else {
            checkFits(type, velocity, pressure);
        }
        return new FlowCondition(
                type,
                NumberReader.vector(velocity, context.parameters, context.placeAndTime()),
                NumberReader.formula(pressure, context.placeAndTime(), Range.ANY, 0));
    }

    private static void checkFits(Boundary.Type type, YamlCursor velocity, YamlCursor pressure) {
        String kind = "A boundary of type " + Keywords.key(type);
        if (type == Boundary.Type.INLET) {
            velocity.require("An inlet needs one, as in 'velocity: [1, 0]'.");
        } else if (type != Boundary.Type.WALL) {
            velocity.forbid(kind + " takes no velocity.", "Remove it, or write 'type: inlet'.");
        }
        if (!type.isOpen()) {
            pressure.forbid(kind + " takes no pressure.", "Remove it, or write 'type: outlet' or 'type: pressure'.");
        }
    }

    /** A formula's normal part may vanish only on the wall, so it is sampled there, at arbitrary irregular offsets. */
    static void checkSliding(YamlCursor field, VectorFormula velocity, Side side, double position, Interval span) {
        String across = Keywords.key(side.normal());
        double normal = 0;
        double size = 0;
        for (int i = 0; i < SAMPLES; i++) {
            double along = span.from() + span.length() * (i + 0.37) / SAMPLES;
            double time = field.context().isSteady ? 0 : 0.37 * i;
            ToDoubleFunction<String> onWall = name -> name.equals("t") ? time : name.equals(across) ? position : along;
            ToDoubleFunction<String> beside =
                    name -> onWall.applyAsDouble(name) + (name.equals(across) ? 0.037 * span.length() : 0);
            normal = Math.max(normal, Math.abs(velocity.along(side.normal()).evaluate(onWall)));
            size = Math.max(
                    size, Math.hypot(velocity.x().evaluate(beside), velocity.y().evaluate(beside)));
        }
        if (normal > NORMAL_TOLERANCE * size) {
            field.error(
                    "This velocity goes through the " + side.key() + " wall, which can only slide along itself.",
                    "Write 'type: inlet' to let fluid through, or make the " + across + " component 0.");
        }
    }

    static ScalarCondition scalar(YamlCursor condition) {
        Set<String> variables = condition.context().placeTimeAndScalars();
        List<YamlCursor> kinds = Stream.of("value", "gradient", "flux", "h")
                .map(condition.open(Section.CONDITION)::get)
                .toList();
        List<YamlCursor> given = kinds.stream().filter(YamlCursor::isPresent).toList();
        YamlCursor ambient = condition.get("ambient");
        if (given.size() != 1 || (ambient.isPresent() && !kinds.getLast().isPresent())) {
            if (kinds.stream().noneMatch(YamlCursor::isExplained)) {
                condition.error(
                        given.isEmpty()
                                ? "The condition is incomplete."
                                : "A boundary takes one condition for a scalar, not several.",
                        "Write one of {value: v}, {gradient: g}, {flux: q} and {h: h, ambient: v}.");
            }
            return new Boundary.Gradient(Formula.constant(0));
        }
        YamlCursor field = given.getFirst();
        Formula formula =
                NumberReader.formula(field, variables, field.name().equals("h") ? Range.NOT_NEGATIVE : Range.ANY);
        return switch (field.name()) {
            case "value" -> new Boundary.Value(formula);
            case "gradient" -> new Boundary.Gradient(formula);
            case "flux" -> new Boundary.Flux(formula);
            default -> {
                ambient.require("A film needs the value of the surroundings, as in {h: 10, ambient: 20}.");
                yield new Boundary.Film(formula, NumberReader.formula(ambient, variables, Range.ANY));
            }
        };
    }
}
