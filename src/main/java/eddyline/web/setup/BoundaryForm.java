package eddyline.web.setup;

import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Interval;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.Characteristics;
import eddyline.web.editing.EdgeLabels;
import eddyline.web.editing.Edit;
import eddyline.web.editing.MappedDomain;
import eddyline.web.editing.MeshNames;
import eddyline.web.editing.Renaming;
import eddyline.web.editing.Scene;
import eddyline.web.editing.Selection;
import eddyline.web.form.EntryField;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.widget.NumberText;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conditions on an edge or on a shape's surface. An entry is added to the file when the first is set. */
public final class BoundaryForm {
    private static final String UNSTATED = "unstated";
    private static final String NOT_ON_SHAPES = "Only the sides of the domain can be this.";

    private final Form form;
    private final String at;
    private final int index;
    private final String key;
    private final Optional<Side> side;
    private final BoundarySegment.Conditions conditions;

    private BoundaryForm(Form form, String at, int index, BoundarySegment.Conditions conditions) {
        this.form = form;
        this.at = at;
        this.index = index;
        this.conditions = conditions;
        key = "boundaries." + index;
        side = Side.named(at);
    }

    public static String summary(Case drawn) {
        if (drawn.mesh().importedFile().isPresent()) {
            return NumberText.count(drawn.boundaries().size(), "condition") + " on the mesh’s curves";
        }
        Stream<String> onShapes = drawn.listedShapes().stream()
                .filter(shape -> shape.role() == Shape.Role.WALL)
                .map(shape -> EdgeLabels.caption(drawn, BoundarySegment.Conditions.at(drawn, shape.name(), 0)));
        String stated = Stream.concat(EdgeLabels.of(drawn).stream().map(Scene.Edge::caption), onShapes)
                .flatMap(caption -> Stream.of(caption.split(" · ", -1)))
                .filter(part -> !part.endsWith("/∂n = 0"))
                .map(part -> part.replaceFirst(", [uvp] = .*", ""))
                .distinct()
                .collect(Collectors.joining(" · "));
        return stated.isEmpty() ? "No gradient on any edge" : stated;
    }

    /** Lists every edge, and the entries that no edge shows. */
    static void describeList(Form form) {
        Case drawn = form.drawn();
        Set<Integer> shown = new HashSet<>();
        boolean isFromFile = drawn.mesh().importedFile().isPresent();
        for (String curve : MeshNames.curvesOf(form.tab().draft())) {
            MeshNames.conditionsOn(drawn, curve).entry().ifPresent(shown::add);
            form.row(curve, MeshNames.captionOf(drawn, curve), new Selection.OfCurve(curve));
        }
        for (BoundarySegment segment : isFromFile ? List.<BoundarySegment>of() : BoundarySegment.allOf(drawn)) {
            segment.conditions().entry().ifPresent(shown::add);
            form.row(title(drawn, segment), EdgeLabels.caption(drawn, segment), segment.selection());
        }
        for (int i = 0; i < drawn.listedShapes().size(); i++) {
            Shape shape = drawn.shapes().get(i);
            BoundarySegment.Conditions surface = BoundarySegment.Conditions.at(drawn, shape.name(), 0);
            surface.entry().ifPresent(shown::add);
            if (shape.role() == Shape.Role.WALL) {
                form.row(shape.name(), EdgeLabels.caption(drawn, surface), new Selection.OfShape(i));
            }
        }
        for (int i = 0; i < drawn.boundaries().size(); i++) {
            if (!shown.contains(i)) {
                form.row(drawn.boundaries().get(i).at(), "beneath a later entry", new Selection.OfBoundary(i));
            }
        }
        if (!form.isOneDimensional() && !MappedDomain.isMapped(drawn) && !isFromFile) {
            form.note("Drag along an edge in the picture to give part of it its own conditions.");
        }
    }

    private static String title(Case drawn, BoundarySegment segment) {
        String side = segment.side().key();
        Interval span = segment.span();
        boolean isWhole = span.equals(BoundarySegment.wholeOf(segment.side(), drawn.domain()));
        return Character.toUpperCase(side.charAt(0)) + side.substring(1) + " edge"
                + (isWhole ? "" : ", " + NumberText.shown(span.from()) + " to " + NumberText.shown(span.to()));
    }

    static void describeEdge(Form form, Selection.OfEdge edge) {
        Case drawn = form.drawn();
        BoundarySegment segment = BoundarySegment.around(drawn, edge);
        SelectionPanel.heading(form, title(drawn, segment));
        if (segment.isPeriodic(drawn.domain())) {
            form.note("This edge is periodic: what leaves here enters opposite. Change that under Geometry.");
            return;
        }
        if (segment.isAxis(drawn) && segment.conditions().entry().isEmpty()) {
            form.note("This is the axis, a line of symmetry. Change that under Geometry.");
            return;
        }
        boolean isWhole = segment.span().equals(BoundarySegment.wholeOf(edge.side(), drawn.domain()));
        describe(form, edge.side().key(), isWhole ? Interval.EVERYWHERE : segment.span(), segment.conditions());
    }

    static void describeEntry(Form form, int index) {
        if (index < form.drawn().boundaries().size()) {
            Boundary entry = form.drawn().boundaries().get(index);
            SelectionPanel.heading(form, "Conditions on " + entry.at());
            Boundary.FlowCondition flow = Optional.ofNullable(entry.flow()).orElse(Boundary.FlowCondition.STILL_WALL);
            describe(
                    form,
                    entry.at(),
                    entry.span(),
                    new BoundarySegment.Conditions(OptionalInt.of(index), flow, entry.scalars()));
        }
    }

    static void describe(Form form, String at, Interval span, BoundarySegment.Conditions conditions) {
        // Counting the drawn entries finds the same new one again while an error in it keeps it from being drawn.
        int index = conditions.entry().orElse(form.drawn().boundaries().size());
        BoundaryForm boundary = new BoundaryForm(form, at, index, conditions);
        form.after(Edit.ensure(boundary.key, entry(at, span)), boundary::describe);
    }

    static String entry(String at, Interval span) {
        String part = span.equals(Interval.EVERYWHERE)
                ? ""
                : ", from: " + NumberText.typed(span.from()) + ", to: " + NumberText.typed(span.to());
        return "{at: " + CaseDocument.quote(at) + part + "}";
    }

    private void describe() {
        if (EdgeLabels.solvesFlow(form.drawn())) {
            flow();
        }
        if (form.drawn().shapes().stream().noneMatch(s -> s.name().equals(at) && s.role() == Shape.Role.SOLID)) {
            form.document().keysAt("scalars").forEach(this::scalar);
        }
        if (side.isPresent() && !form.isOneDimensional()) {
            String along = side.get().normal().select("y", "x");
            form.more("Name and extent", List.of(key + ".name", key + ".from", key + ".to"), () -> {
                String name = form.document().textAt(key + ".name").orElse("");
                form.entry("Name, for measures", key + ".name", name, typed -> Renaming.of(key, name, typed))
                        .fallback(at)
                        .strict();
                form.entry("From " + along, key + ".from")
                        .unit("m")
                        .fallback("start")
                        .half(true)
                        .then(_ -> follow());
                form.entry("To " + along, key + ".to")
                        .unit("m")
                        .fallback("end")
                        .half(false)
                        .then(_ -> follow());
            });
        }
        if ((side.isPresent() || MeshNames.isInner(form.drawn(), at))
                && form.document().has(key)) {
            form.button("Remove these conditions", "remove", () -> form.tab().editAndRemoveDangling(Edit.remove(key)));
        }
    }

    /** An edge is selected by a place on it, which an edit to its extent may leave behind. */
    private void follow() {
        BoundarySegment.allOf(form.drawn()).stream()
                .filter(segment -> segment.conditions().entry().equals(OptionalInt.of(index)))
                .findFirst()
                .ifPresent(segment -> form.tab().select(segment.selection()));
    }

    private void flow() {
        boolean isShape = form.drawn().listedShapes().stream()
                .anyMatch(shape -> shape.name().equals(at));
        List<Option> types = List.of(
                new Option("wall", "Wall", "No slip. Give it a velocity to make it slide."),
                new Option("inlet", "Inlet", "The velocity is given."),
                new Option("outlet", "Outlet", "Fluid leaves freely.").unless(isShape, NOT_ON_SHAPES),
                new Option("pressure", "Open", "The pressure is given; fluid may enter or leave.")
                        .unless(isShape, NOT_ON_SHAPES),
                new Option("symmetry", "Symmetry", "Fluid slips along it without friction.")
                        .unless(isShape, NOT_ON_SHAPES));
        String type = form.keyword(key + ".type", conditions.flow().type());
        form.choice("Flow condition", types, type, this::retype);
        // An entry that inherits its flow condition must state the type before it can state a value.
        form.after(type.equals("wall") ? Edit.NONE : Edit.ensure(key + ".type", type), () -> {
            switch (type) {
                case "wall", "inlet" -> form.vector("Velocity u", "Velocity v", key + ".velocity", "m/s");
                case "outlet", "pressure" ->
                    form.entry("Pressure p", key + ".pressure").unit("Pa").fallback("0");
                default -> {}
            }
        });
        boolean isStated = Stream.of(".type", ".velocity", ".pressure")
                .anyMatch(k -> form.document().has(key + k));
        if (!isStated && !conditions.flow().equals(Boundary.FlowCondition.STILL_WALL)) {
            form.note("The flow condition comes from an earlier entry, until you set one here.");
        }
    }

    /** A new inlet blows inwards at the speed that the case already has. */
    private Edit retype(String type) {
        Edit edit = Edit.set(key + ".type", type).then(Edit.remove(key + ".velocity", key + ".pressure"));
        if (!type.equals("inlet")) {
            return edit;
        }
        double known = Characteristics.of(form.tab().draft()).speed();
        Side from = side.orElse(Side.LEFT);
        String speed = (from == Side.RIGHT || from == Side.TOP ? "-" : "") + NumberText.typed(known > 0 ? known : 1, 2);
        String velocity = form.isOneDimensional() ? speed : from.normal().select(speed + ", 0", "0, " + speed);
        return form.document().keysAt("scalars").stream()
                .map(scalar -> inflowOf(scalar, key))
                .reduce(edit.then(Edit.set(key + ".velocity", "[" + velocity + "]")), Edit::then);
    }

    /** What comes in needs a value, or the scalar would have no level. It starts as the scalar's initial one. */
    static Edit inflowOf(String scalar, String entry) {
        return document -> {
            String initial = document.yamlAt("scalars." + scalar + ".initial").orElse("0");
            return Edit.ensure(entry + "." + scalar, "{value: " + initial + "}").apply(document);
        };
    }

    private void scalar(String name) {
        boolean isHeat = Scalar.isTemperature(name);
        String own = key + "." + name;
        String kind = Stream.of("value", "gradient", "flux", "h")
                .filter(word -> !form.document().keysAt(own).isEmpty()
                        && form.document().has(own + "." + word))
                .findFirst()
                .orElse(UNSTATED);
        boolean inherits = kind.equals(UNSTATED) && conditions.scalars().containsKey(name);
        List<Option> kinds = List.of(
                inherits
                        ? new Option(UNSTATED, "As an earlier entry", "The entry beneath this one says.")
                        : new Option(UNSTATED, isHeat ? "Insulated" : "No gradient", "Nothing is conducted through."),
                new Option("value", isHeat ? "Fixed temperature" : "Fixed value", "Dirichlet: the value is given."),
                new Option("flux", isHeat ? "Heat flux" : "Flux", "What is conducted into the domain is given."),
                new Option("gradient", "Gradient", "Neumann: the slope along the outward normal is given."),
                new Option("h", isHeat ? "Convective cooling" : "Film", "Robin: the flux in is h(ambient − value)."));
        form.choice("Condition for " + name, kinds, kind, picked -> switch (picked) {
            case UNSTATED -> Edit.remove(own);
            case "h" -> Edit.set(own, "{h: 10, ambient: 0}");
            default -> Edit.set(own, "{" + picked + ": " + (picked.equals("gradient") ? 0 : 1) + "}");
        });
        switch (kind) {
            case "value" -> required("Value of " + name, own + ".value").unit(isHeat ? "K" : "");
            case "flux" ->
                required("Flux of " + name + " inwards", own + ".flux").unit(isHeat ? "W/m²" : "");
            case "gradient" -> required("∂" + name + "/∂n", own + ".gradient").unit(isHeat ? "K/m" : "");
            case "h" -> {
                required("Coefficient h", own + ".h")
                        .unit(isHeat ? "W/m²·K" : "")
                        .half(true);
                required("Ambient " + name + "∞", own + ".ambient")
                        .unit(isHeat ? "K" : "")
                        .half(false);
            }
            default -> {}
        }
    }

    /** The key says which kind of condition it is, so emptying the field must not remove it. */
    private EntryField required(String label, String path) {
        return form.entry(
                label,
                path,
                form.document().textAt(path).orElse(""),
                text -> Edit.type(path, text.isBlank() ? "0" : text));
    }
}
