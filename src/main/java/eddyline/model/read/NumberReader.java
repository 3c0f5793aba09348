package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.formula.FormulaException;
import eddyline.model.Decimals;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.VectorFormula;
import eddyline.model.yaml.YamlNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers, formulas and pairs of them. What is absent or refused comes back as NaN, which fails no later
 * comparison and so causes no second message.
 */
final class NumberReader {
    private static final Formula REFUSED = Formula.constant(Double.NaN);

    /** The relative round-off that a formula for a whole number may have. */
    private static final double INTEGER_TOLERANCE = 1e-9;

    /** What a value has to be. */
    enum Range {
        ANY("finite"),
        POSITIVE("greater than 0"),
        NOT_NEGATIVE("0 or more"),
        FRACTION("from 0 to 1"),
        FACTOR("greater than 0 and at most 1"),
        TOLERANCE("greater than 0 and less than 1");

        private final String words;

        Range(String words) {
            this.words = words;
        }

        private boolean contains(double value) {
            return switch (this) {
                case ANY -> true;
                case POSITIVE -> value > 0;
                case NOT_NEGATIVE -> value >= 0;
                case FRACTION -> value >= 0 && value <= 1;
                case FACTOR -> value > 0 && value <= 1;
                case TOLERANCE -> value > 0 && value < 1;
            };
        }
    }

    private NumberReader() {}

    static double number(YamlCursor field, Range range) {
        return formula(field, Set.of(), range).constantValue();
    }

    static double number(YamlCursor field, Range range, double otherwise) {
        return field.isPresent() ? number(field, range) : otherwise;
    }

    /** Null if it is left to the solver. */
    static @Nullable Double optional(YamlCursor field, Range range) {
        return field.isPresent() && !field.isAuto() ? Double.valueOf(number(field, range)) : null;
    }

    /** A whole number from 1 up, as a double since it may be far beyond any limit. */
    static double count(YamlCursor field) {
        double value = number(field, Range.POSITIVE);
        if (Math.abs(value - Math.rint(value)) > INTEGER_TOLERANCE * value) {
            field.error(
                    Decimals.show(value) + " is not a whole number.",
                    "Round it, as in " + Decimals.show(Math.ceil(value)) + " or ceil(...).");
            return Double.NaN;
        }
        return Math.rint(value);
    }

    static Formula formula(YamlCursor field, Set<String> variables, Range range, double otherwise) {
        return field.isPresent() ? formula(field, variables, range) : Formula.constant(otherwise);
    }

    /** The range can be checked only if the formula is constant. */
    static Formula formula(YamlCursor field, Set<String> variables, Range range) {
        return formula(field, field.context().parameters, variables, range);
    }

    static Formula formula(YamlCursor field, Map<String, Double> parameters, Set<String> variables, Range range) {
        String text = field.text();
        if (!field.node().isScalar()) {
            return REFUSED;
        }
        Formula formula;
        try {
            formula = Formula.parse(text, parameters, variables);
        } catch (FormulaException fault) {
            refuse(field, fault, variables);
            return REFUSED;
        }
        if (formula.uses("t") && field.context().isSteady) {
            field.warn("The formula uses t, which stays 0 in a steady case.", "Add 'time: {end: ...}', or remove t.");
        }
        return formula.isConstant() && !isAcceptable(field, formula.constantValue(), range) ? REFUSED : formula;
    }

    /** Two formulas, or one in 1D. */
    static VectorFormula vector(YamlCursor field, Map<String, Double> parameters, Set<String> variables) {
        if (!field.isPresent()) {
            return VectorFormula.ZERO;
        }
        List<YamlCursor> parts = components(field);
        Formula x = formula(parts.getFirst(), parameters, variables, Range.ANY);
        return new VectorFormula(
                x, parts.size() == 1 ? Formula.constant(0) : formula(parts.get(1), parameters, variables, Range.ANY));
    }

    static Point point(YamlCursor field) {
        List<YamlCursor> parts = components(field);
        return new Point(number(parts.getFirst(), Range.ANY), parts.size() == 1 ? 0 : number(parts.get(1), Range.ANY));
    }

    /** Exactly two items, which are absent if the field is anything else. */
    static List<YamlCursor> pair(YamlCursor field, String form) {
        return exactly(2, field, form);
    }

    private static List<YamlCursor> components(YamlCursor field) {
        if (!field.context().isOneDimensional) {
            return pair(field, "[x, y]");
        }
        List<YamlNode> values = field.node().values();
        boolean hasIdleY = values.size() == 2
                && field.node().isList()
                && values.get(1).text().matches("0\\.?0*");
        return hasIdleY ? field.items(2).subList(0, 1) : exactly(1, field, "[x] alone, as the domain has no y");
    }

    private static List<YamlCursor> exactly(int count, YamlCursor field, String form) {
        List<YamlCursor> items = field.items(Limits.VALUES);
        if (items.size() == count) {
            items.forEach(item -> item.require("Write " + form + "."));
            return items;
        }
        field.forbid(
                (count == 1 ? "One value belongs" : "Two values belong") + " here, not " + items.size() + ".",
                "Write " + form + (items.size() > count ? ", with a point for decimals." : "."));
        YamlCursor absent = new YamlCursor(field.context(), field.key(), YamlNode.NOTHING, field.offset());
        return List.of(absent, absent);
    }

    private static boolean isAcceptable(YamlCursor field, double value, Range range) {
        String text = Keywords.quote(field.node().text());
        if (!Double.isFinite(value)) {
            field.error(
                    text + " is not a finite number.",
                    "Look for a division by zero, an overflow, or the root or logarithm of a negative number.");
        } else if (!range.contains(value)) {
            field.error(
                    "'" + field.name() + "' is "
                            + (value < 0 ? "negative (" + Decimals.show(value) + ")" : Decimals.show(value)) + ".",
                    "Make it " + range.words + ".");
        }
        return Double.isFinite(value) && range.contains(value);
    }

    private static void refuse(YamlCursor field, FormulaException fault, Set<String> variables) {
        ReadContext context = field.context();
        String name = fault.unknownName().orElse("");
        if (context.invalidNames.contains(name)) {
            return;
        }
        String hint = context.nameHints.get(name);
        if (hint == null && variables.isEmpty() && context.placeTimeAndScalars().contains(name)) {
            hint = "This must be one number, so it may use only parameters.";
        } else if (hint == null && context.scalars.contains(name)) {
            hint = "This formula may use the coordinates, t and the parameters, but no scalar.";
        }
        YamlNode node = field.node();
        int quotes = node.end() - node.start() - node.text().length();
        context.report(
                Problem.error(
                        ProblemCode.INVALID_FORMULA,
                        field.key(),
                        "In " + Keywords.quote(node.text()) + ": " + fault.reason(),
                        hint == null ? fault.remedy() : hint),
                node.start() + (quotes == 0 || quotes == 2 ? quotes / 2 + fault.position() : 0));
    }
}
