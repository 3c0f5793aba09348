package eddyline.study;

import eddyline.formula.Formula;
import eddyline.formula.FormulaException;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.model.Time;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * The method of manufactured solutions: edits a case so that a formula is the exact solution for one of its scalars.
 * Parameters stay as names in what it writes, so the solution stays exact when they change.
 */
public final class Manufactured {
    /** The relative mismatch of a periodic solution across the domain, sampled at arbitrary, irregular points. */
    private static final double PERIODIC_TOLERANCE = 1e-6;

    private final Case spec;
    private final String scalar;
    private final String key;
    private final Set<String> names;
    private final Formula exact;
    private final Formula conductivity;
    private CaseDocument document;

    private Manufactured(CaseDocument document, String scalar, String solution) {
        this.document = document;
        this.scalar = scalar;
        spec = document.toCase();
        key = "scalars." + scalar;
        requireKnownEquation();
        names = new HashSet<>(document.parameters().keySet());
        names.add("x");
        if (!spec.domain().isOneDimensional()) {
            names.add("y");
        }
        if (spec.time() != null) {
            names.add("t");
        }
        exact = Formula.parse(solution, Map.of(), names);
        names.add("t");
        conductivity = property(key + ".conductivity", "0");
    }

    /**
     * Replaces the scalar's source, boundary values and initial value, and adds measures of its true error. A side
     * keeps its kind of condition, and gets a value if it had none. Other measures lose their expected values.
     *
     * @throws CaseException if the formula cannot be read, or the case does not allow it
     */
    public static CaseDocument apply(CaseDocument document, String scalar, String solution) {
        try {
            Manufactured edit = new Manufactured(document, scalar, solution);
            edit.requirePeriodic();
            edit.setSource();
            edit.setConditions();
            edit.setMeasures();
            edit.document.toCase();
            return edit.document;
        } catch (FormulaException unreadable) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "",
                    "The exact solution cannot be used. " + unreadable.getMessage(),
                    "It may use the parameters, x, y in 2D, and t in a transient case."));
        }
    }

    private void requireKnownEquation() {
        List<String> scalars = spec.scalars().stream().map(Scalar::name).toList();
        if (!scalars.contains(scalar)) {
            throw refusal(
                    "scalars",
                    "The case has no scalar called '" + scalar + "'.",
                    scalars.isEmpty() ? "Add one first." : "Use one of: " + String.join(", ", scalars) + ".");
        }
        if (spec.mesh().fitting() instanceof MeshSpec.Imported) {
            throw refusal(
                    "mesh.file",
                    "A mesh from a file cannot be refined to show the error's order.",
                    "Draw the domain instead.");
        }
        Flow flow = spec.flow();
        if (flow != null && flow.model() != Flow.Model.PRESCRIBED) {
            throw refusal(
                    "flow",
                    "The source of a manufactured solution needs the velocity as a formula.",
                    "Prescribe the velocity, or remove the flow.");
        }
        for (int i = 0; i < spec.shapes().size(); i++) {
            Shape shape = spec.shapes().get(i);
            if (shape.overrides().containsKey(scalar) || (flow != null && shape.role() != Shape.Role.ZONE)) {
                throw refusal(
                        "shapes." + i,
                        "'" + shape.name()
                                + "' makes the properties or the flow jump, which one smooth solution cannot follow.",
                        "Remove the shape.");
            }
        }
    }

    private void requirePeriodic() {
        Domain domain = spec.domain();
        // A mapped mesh is not checked: the map decides where its periodic sides lie, as when it closes a ring.
        for (Direction direction :
                spec.mesh().fitting() instanceof MeshSpec.Mapped ? Set.<Direction>of() : domain.periodic()) {
            Interval along = domain.along(direction);
            Interval across = domain.isOneDimensional() ? new Interval(0, 1) : domain.along(direction.other());
            double level = across.from() + 0.37 * across.length();
            for (Formula formula : List.of(exact, exact.derivative(axis(direction)))) {
                double[] values = DoubleStream.of(0, 1, 0.23, 0.61)
                        .map(share -> valueAt(formula, direction.point(along.from() + share * along.length(), level)))
                        .toArray();
                if (Math.abs(values[1] - values[0])
                        > PERIODIC_TOLERANCE
                                * Arrays.stream(values).map(Math::abs).sum()) {
                    throw refusal(
                            "domain.periodic",
                            "The domain is periodic in " + axis(direction) + ", and the exact solution is not.",
                            "Choose one that repeats with its slope, such as a whole number of sine waves.");
                }
            }
        }
    }

    private double valueAt(Formula formula, Point point) {
        Time time = spec.time();
        return formula.at(
                point.x(),
                point.y(),
                time == null ? 0 : 0.43 * time.end(),
                name -> document.parameters().getOrDefault(name, Double.NaN));
    }

    /** S = ∂(Cφ)/∂t + ∇·(Cuφ − Γ∇φ). */
    private void setSource() {
        Formula content = join("(%s)*(%s)", property(key + ".capacity", "1"), exact);
        Formula source = spec.time() == null ? Formula.constant(0) : content.derivative("t");
        for (Direction direction : Direction.values()) {
            Formula velocity = property("flow.velocity." + direction.index(), "0");
            Formula flux =
                    join("(%s)*(%s) - (%s)*(%s)", velocity, content, conductivity, exact.derivative(axis(direction)));
            source = join("(%s) + (%s)", source, flux.derivative(axis(direction)));
            if (direction == Direction.Y && spec.domain().axisymmetric()) {
                source = join("(%s) + (%s)/y", source, flux);
            }
        }
        document = document.setText(key + ".source", source.toString());
        if (spec.time() != null) {
            document = document.setText(key + ".initial", exact.toString());
        }
    }

    private void setConditions() {
        if (!document.keysAt("boundaries").isEmpty()) {
            document = document.set(
                    "boundaries", "[" + document.yamlAt("boundaries").orElseThrow() + "]");
        }
        Set<String> open = new LinkedHashSet<>();
        spec.domain().boundingSides().forEach(side -> open.add(side.key()));
        spec.shapes().stream()
                .filter(shape -> shape.role() == Shape.Role.WALL)
                .forEach(shape -> open.add(shape.name()));
        for (int i = 0; i < spec.boundaries().size(); i++) {
            Boundary boundary = spec.boundaries().get(i);
            Boundary.ScalarCondition condition = boundary.scalars().get(scalar);
            String entry = "boundaries." + i + ".";
            if (condition != null) {
                document = document.set(entry + scalar, condition(boundary.at(), condition, entry + scalar));
                if (!document.has(entry + "from") && !document.has(entry + "to")) {
                    open.remove(boundary.at());
                }
            }
        }
        // These go first, so that the entries for parts of a side override them.
        for (String place : List.copyOf(open).reversed()) {
            String entry = "{at: " + CaseDocument.quote(place) + ", " + scalar + ": {value: " + quoted(exact) + "}}";
            int last = document.sizeAt("boundaries");
            document = document.append("boundaries", entry).move("boundaries", last, 0);
        }
    }

    /** A shape or a mapped side has no simple formula for its normal, so it always gets a fixed value. */
    private String condition(String place, Boundary.ScalarCondition kind, String conditionKey) {
        Side side = Side.named(place).orElse(null);
        if (side == null || spec.mesh().fitting() instanceof MeshSpec.Mapped || kind instanceof Boundary.Value) {
            return "{value: " + quoted(exact) + "}";
        }
        boolean isLow = side == Side.LEFT || side == Side.BOTTOM;
        Formula gradient = join(isLow ? "-(%s)" : "%s", exact.derivative(axis(side.normal())));
        Formula flux = join("(%s)*(%s)", conductivity, gradient);
        if (kind instanceof Boundary.Film) {
            Formula h = property(conditionKey + ".h", "1");
            return "{h: " + quoted(h) + ", ambient: " + quoted(join("(%s) + (%s)/(%s)", exact, flux, h)) + "}";
        }
        return kind instanceof Boundary.Flux ? "{flux: " + quoted(flux) + "}" : "{gradient: " + quoted(gradient) + "}";
    }

    private void setMeasures() {
        for (String measure : document.keysAt("measures")) {
            document = document.remove("measures." + measure + ".expect").remove("measures." + measure + ".within");
        }
        String error = CaseDocument.quote("abs(" + scalar + " - (" + exact + "))");
        for (String norm : List.of("max", "mean")) {
            document = document.set("measures." + scalar + "_error_" + norm, "{" + norm + ": " + error + "}");
        }
    }

    /** A formula of the case, with the exact solution in place of the scalar. */
    private Formula property(String at, String otherwise) {
        Set<String> withScalars = new HashSet<>(names);
        spec.scalars().forEach(other -> withScalars.add(other.name()));
        // In 1D a list of one item needs no brackets.
        String text = document.textAt(at)
                .or(() -> document.textAt(at.replaceFirst("\\.0$", "")))
                .orElse(otherwise);
        Formula written = Formula.parse(text, Map.of(), withScalars);
        if (written.variables().stream().anyMatch(name -> !names.contains(name) && !name.equals(scalar))) {
            throw refusal(at, "This depends on another scalar, whose solution is not known.", "Make it independent.");
        }
        String name = "(?U)\\b" + Pattern.quote(scalar) + "\\b(?!\\()";
        return Formula.parse(
                written.toString().replaceAll(name, Matcher.quoteReplacement("(" + exact + ")")), Map.of(), names);
    }

    /** Puts formulas in place of each %s. */
    private Formula join(String pattern, Formula... parts) {
        String text = pattern;
        for (Formula part : parts) {
            text = text.replaceFirst("%s", Matcher.quoteReplacement(part.toString()));
        }
        return Formula.parse(text, Map.of(), names);
    }

    private static String quoted(Formula formula) {
        return CaseDocument.quote(formula.toString());
    }

    private static String axis(Direction direction) {
        return direction.select("x", "y");
    }

    private static CaseException refusal(String at, String cause, String remedy) {
        return new CaseException(Problem.error(ProblemCode.INVALID_STUDY, at, cause, remedy));
    }
}
