package eddyline.web.setup;

import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.Coefficients;
import eddyline.web.editing.DrawnOutline;
import eddyline.web.editing.Edit;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.Renaming;
import eddyline.web.editing.Scene;
import eddyline.web.editing.Selection;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.form.TabContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The numbers that the user wants from a run. */
final class MeasureForm {
    private static final List<Option> DIRECTIONS = List.of(Option.named("x"), Option.named("y"));
    private static final List<Option> STATISTICS = List.of(
            new Option("now", "The latest value", ""),
            new Option("mean", "Mean", ""),
            new Option("min", "Lowest", ""),
            new Option("max", "Highest", ""),
            new Option("frequency", "Frequency", "Of its oscillation."));

    private MeasureForm() {}

    static String summary(Case drawn) {
        String names = drawn.measures().stream().map(Measure::name).collect(Collectors.joining(", "));
        return names.isEmpty() ? "None yet" : names;
    }

    static void describeList(Form form) {
        CaseDocument document = form.document();
        List<Option> kinds = kinds(form.drawn());
        for (String name : document.keysAt("measures")) {
            Selection selection = new Selection.OfMeasure(name);
            String kind = kindOf(form, selection.id());
            String label = kinds.stream()
                    .filter(o -> o.key().equals(kind))
                    .map(Option::label)
                    .findFirst()
                    .orElse("");
            form.row(
                    name,
                    label + ": " + document.textAt(selection.id() + "." + kind).orElse(""),
                    selection);
        }
        form.menu("Add a measure", kinds, "", kind -> {
                    Selection added = new Selection.OfMeasure(Renaming.fresh(kind, document.keysAt("measures")));
                    if (form.tab().editIfValid(define(form.drawn(), added.id(), kind))) {
                        form.tab().select(added);
                    }
                })
                .prompt("Choose a kind");
    }

    private static List<Option> kinds(Case drawn) {
        boolean lacksFlow = drawn.flow() == null || drawn.flow().model() != Flow.Model.NAVIER_STOKES;
        String reason = "Needs a Navier-Stokes flow.";
        return List.of(
                new Option("value", "Value at a point", "A probe."),
                new Option("min", "Minimum", "Over the domain or along a line."),
                new Option("max", "Maximum", "Over the domain or along a line."),
                new Option("mean", "Mean", "Over the domain or along a line."),
                new Option("integral", "Integral", "Over the domain or along a line."),
                new Option("flux", "Flux", "Of heat, a scalar or mass: in through an edge, or out of a shape."),
                new Option("force", "Force", "Drag or lift on a boundary.").unless(lacksFlow, reason),
                new Option("separation", "Separation", "Where the flow first leaves a side.").unless(lacksFlow, reason),
                new Option("reattachment", "Reattachment", "Where it last returns to it.").unless(lacksFlow, reason));
    }

    private static String kindOf(Form form, String key) {
        return kinds(form.drawn()).stream()
                .map(Option::key)
                .filter(kind -> form.document().has(key + "." + kind))
                .findFirst()
                .orElse("");
    }

    /** Gives the measure at a key a kind, with whatever that needs to be valid. */
    private static Edit define(Case drawn, String key, String kind) {
        Edit field =
                Edit.type(key + "." + kind, FieldLabels.of(drawn).getFirst().name());
        Edit boundary = Edit.type(
                key + ".boundary",
                drawn.shapes().stream()
                        .filter(shape -> shape.role() == Shape.Role.WALL
                                || (kind.equals("force") && shape.role() == Shape.Role.SOLID))
                        .map(Shape::name)
                        .findFirst()
                        .or(() -> kind.equals("force") ? firstWall(drawn) : Optional.empty())
                        .orElseGet(() -> boundaries(drawn, false).getFirst().key()));
        Domain domain = drawn.domain();
        return switch (kind) {
            case "value" -> {
                Point middle = new Point(domain.x().from() + domain.x().length() / 2, middleY(domain));
                yield field.then(Edit.set(
                        key + ".at",
                        new DrawnOutline(DrawnOutline.Kind.PROBE, List.of(middle)).yaml(domain.isOneDimensional())));
            }
            case "flux" ->
                Edit.type(key + ".flux", carried(drawn).getFirst().key()).then(boundary);
            case "force" -> Edit.set(key + ".force", "x").then(boundary);
            case "separation", "reattachment" -> Edit.set(key + "." + kind, Side.BOTTOM.key());
            default -> field;
        };
    }

    /** A side that is a wall from end to end, and along the stream if there is such a one. */
    private static Optional<String> firstWall(Case drawn) {
        List<BoundarySegment> segments = BoundarySegment.allOf(drawn);
        return Stream.of(Side.BOTTOM, Side.TOP, Side.LEFT, Side.RIGHT)
                .filter(side -> drawn.mesh().importedFile().isEmpty()
                        && BoundarySegment.sidesOf(drawn).contains(side))
                .filter(side -> segments.stream()
                        .filter(segment -> segment.side() == side)
                        .allMatch(segment -> segment.conditions().flow().type() == Boundary.Type.WALL
                                && !segment.isPeriodic(drawn.domain())
                                && !segment.isAxis(drawn)))
                .map(Side::key)
                .findFirst();
    }

    private static double middleY(Domain domain) {
        return domain.y() == null ? 0 : (domain.y().from() + domain.y().to()) / 2;
    }

    private static DrawnOutline middleLine(Domain domain) {
        double y = middleY(domain);
        return new DrawnOutline(
                DrawnOutline.Kind.LINE,
                List.of(new Point(domain.x().from(), y), new Point(domain.x().to(), y)));
    }

    private static List<Option> carried(Case drawn) {
        return Stream.concat(
                        drawn.scalars().stream().map(Scalar::name),
                        Stream.ofNullable(drawn.flow()).map(_ -> "mass"))
                .map(Option::named)
                .toList();
    }

    private static List<Option> boundaries(Case drawn, boolean withShapes) {
        Stream<String> shapes = drawn.shapes().stream()
                .filter(shape -> withShapes && shape.role() != Shape.Role.ZONE)
                .map(Shape::name);
        Stream<String> parts = drawn.boundaries().stream().map(Boundary::name).flatMap(Stream::ofNullable);
        Stream<String> sides = BoundarySegment.sidesOf(drawn).stream().map(Side::key);
        return Stream.of(shapes, parts, sides)
                .flatMap(names -> names)
                .map(Option::named)
                .toList();
    }

    static void describe(Form form, Selection.OfMeasure selection) {
        TabContext tab = form.tab();
        Case drawn = form.drawn();
        String key = selection.id();
        form.heading("Measure")
                .with("Delete", "remove", () -> new Gestures(tab).remove(selection))
                .with("Close", "close", () -> tab.select(Selection.NOTHING));
        form.entry(
                        "Name",
                        key,
                        selection.name(),
                        typed -> document -> ReferenceDialog.following(selection.name(), typed.strip())
                                .apply(document.rename(key, typed.strip())))
                .strict()
                .then(typed -> tab.select(new Selection.OfMeasure(typed.strip())));
        String kind = kindOf(form, key);
        form.choice("Kind", kinds(drawn), kind, picked -> redefine(drawn, key, kind, picked));
        switch (kind) {
            case "flux", "force" -> {
                pick(
                        form,
                        kind.equals("flux") ? "Of" : "Along",
                        key + "." + kind,
                        kind.equals("flux") ? carried(drawn) : DIRECTIONS);
                pick(form, "On boundary", key + ".boundary", boundaries(drawn, true));
            }
            case "separation", "reattachment" -> pick(form, "On side", key + "." + kind, boundaries(drawn, false));
            case "" -> {}
            default -> place(form, key, kind);
        }
        if (form.document().has("time")) {
            String statistic = form.document().textAt(key + ".over_time").orElse("now");
            form.choice(
                    "Over time",
                    STATISTICS,
                    statistic,
                    picked -> picked.equals("now")
                            ? Edit.remove(key + ".over_time", key + ".from")
                            : Edit.set(key + ".over_time", picked));
            if (!statistic.equals("now")) {
                form.entry("From time", key + ".from").unit("s").fallback("0");
            }
        }
        form.entry("Multiply by", key + ".times").fallback("1");
        if (kind.equals("force") && !form.document().has(key + ".times")) {
            offerCoefficient(form, key);
        }
        String expected = form.document().textAt(key + ".expect").orElse("");
        form.entry(
                        "Expected",
                        key + ".expect",
                        expected,
                        typed -> Edit.type(key + ".expect", typed)
                                .then(
                                        typed.isBlank()
                                                ? Edit.remove(key + ".within")
                                                : Edit.ensure(key + ".within", "1%")))
                .half(true);
        if (!expected.isEmpty()) {
            form.entry("Within", key + ".within").half(false);
        }
    }

    private static void offerCoefficient(Form form, String key) {
        String label = form.drawn().domain().axisymmetric() ? "Divide by ½ρU²A" : "Divide by ½ρU²L";
        Coefficients.of(
                        form.tab().draft(),
                        form.document().textAt(key + ".boundary").orElse(""))
                .map(Coefficients::factor)
                .ifPresent(factor ->
                        form.button(label, "add", () -> form.tab().edit(Edit.type(key + ".times", factor))));
    }

    static void addDrag(TabContext tab, String shape) {
        Selection added =
                new Selection.OfMeasure(Renaming.fresh("drag", tab.document().keysAt("measures")));
        if (tab.editIfValid(Edit.set(added.id(), "{force: x, boundary: " + CaseDocument.quote(shape) + "}"))) {
            tab.select(added);
        }
    }

    /** One reduction becomes another in place; any other change starts afresh. */
    private static Edit redefine(Case drawn, String key, String from, String to) {
        List<String> reductions = List.of("min", "max", "mean", "integral");
        if (reductions.contains(from) && reductions.contains(to)) {
            return document -> document.rename(key + "." + from, to);
        }
        return Edit.remove(key + "." + from, key + ".at", key + ".along", key + ".boundary")
                .then(define(drawn, key, to));
    }

    private static void place(Form form, String key, String kind) {
        String own = key + "." + kind;
        String fields =
                FieldLabels.of(form.drawn()).stream().map(Scene.Field::name).collect(Collectors.joining(", "));
        form.entry(
                "Of",
                own,
                form.document().textAt(own).orElse(""),
                typed -> Edit.type(own, typed.isBlank() ? "0" : typed));
        form.note("A formula of " + fields + ", position and time.");
        if (kind.equals("value")) {
            ShapeForm.coordinates(form, key + ".at", DrawnOutline.Kind.PROBE);
            return;
        }
        String along = key + ".along";
        String line = middleLine(form.drawn().domain()).yaml(form.isOneDimensional());
        form.toggle(
                "Along a line",
                form.document().has(along),
                on -> form.tab().edit(on ? Edit.set(along, line) : Edit.remove(along)));
        if (form.document().has(along)) {
            ShapeForm.coordinates(form, along, DrawnOutline.Kind.LINE);
        }
    }

    private static void pick(Form form, String label, String key, List<Option> options) {
        form.choice(label, options, form.document().textAt(key).orElse(""), picked -> Edit.type(key, picked));
    }
}
