package eddyline.web.setup;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.DrawnOutline;
import eddyline.web.editing.EdgeLabels;
import eddyline.web.editing.Edit;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.MappedDomain;
import eddyline.web.editing.Renaming;
import eddyline.web.editing.Selection;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns what the user does in the picture into edits of the case. */
public final class Gestures {
    /** Mirrors Request in frontend/src/stage/gestures.ts. The field is the one being shown. */
    public record Gesture(
            String action,
            @Nullable String id,
            @Nullable String kind,
            List<Point> points,
            @Nullable String field) {
        Optional<DrawnOutline> outline() {
            return Arrays.stream(DrawnOutline.Kind.values())
                    .filter(known -> known.key().equals(kind) && points.size() >= known.fewestPoints)
                    .map(known -> new DrawnOutline(known, points))
                    .findFirst();
        }
    }

    private final TabContext tab;

    public Gestures(TabContext tab) {
        this.tab = tab;
    }

    public void perform(Gesture gesture) {
        Selection target = Selection.withId(Objects.requireNonNullElse(gesture.id(), ""));
        switch (gesture.action()) {
            case "select" -> tab.select(target);
            case "draw" -> gesture.outline().ifPresent(outline -> draw(outline, gesture.field()));
            case "reshape" -> gesture.outline().ifPresent(outline -> reshape(target, outline));
            case "split" -> split(target, gesture.points());
            case "remove" -> remove(target);
            case "duplicate" -> duplicate(target);
            case "undo" -> tab.undo();
            case "redo" -> tab.redo();
            default -> {}
        }
    }

    private void draw(DrawnOutline outline, @Nullable String field) {
        Case drawn = tab.drawn();
        if (outline.kind() == DrawnOutline.Kind.PROBE || outline.kind() == DrawnOutline.Kind.LINE) {
            boolean isProbe = outline.kind() == DrawnOutline.Kind.PROBE;
            String of = Objects.requireNonNullElse(
                    field, FieldLabels.of(drawn).getFirst().name());
            String name = Renaming.fresh(of + "_" + outline.kind().key(), takenByMeasures());
            Selection added = new Selection.OfMeasure(name);
            String entry = "{%s: %s, %s}"
                    .formatted(isProbe ? "value" : "mean", CaseDocument.quote(of), place(within(outline)));
            add(Edit.set(added.id(), entry), added);
        } else {
            addShape(isLine() ? "layer" : outline.kind().key(), outline);
        }
    }

    void addShape(String stem, DrawnOutline outline) {
        Case drawn = tab.drawn();
        // Where nothing flows, a shape is far more often another material than a hole.
        String role = drawn.flow() == null
                ? ", role: solid"
                : EdgeLabels.solvesFlow(drawn) && !isLine() ? "" : ", role: zone";
        String entry = "{name: %s, %s%s}".formatted(CaseDocument.quote(freshShapeName(stem)), place(outline), role);
        add(
                Edit.append("shapes", entry),
                new Selection.OfShape(drawn.listedShapes().size()));
    }

    private String place(DrawnOutline outline) {
        return outline.kind().word + ": " + outline.yaml(isLine());
    }

    /** A shape may cross the border, but nothing can be measured beyond it. */
    private DrawnOutline within(DrawnOutline outline) {
        Interval x = MappedDomain.width(tab.drawn());
        Interval y = MappedDomain.height(tab.drawn());
        return new DrawnOutline(
                outline.kind(),
                outline.points().stream()
                        .map(p -> new Point(Math.clamp(p.x(), x.from(), x.to()), Math.clamp(p.y(), y.from(), y.to())))
                        .toList());
    }

    private void reshape(Selection target, DrawnOutline outline) {
        DrawnOutline fitted = target instanceof Selection.OfMeasure ? within(outline) : outline;
        tab.editIfValid(outlineOf(target)
                .filter(old -> old.kind() == fitted.kind() && !old.equals(fitted))
                .map(old -> fitted.replacing(old, target.id(), isLine()))
                .orElse(Edit.NONE));
    }

    private void split(Selection target, List<Point> ends) {
        if (target instanceof Selection.OfEdge edge && ends.size() == 2) {
            double[] along = ends.stream()
                    .mapToDouble(end -> edge.side().normal().select(end.y(), end.x()))
                    .sorted()
                    .toArray();
            String entry = BoundaryForm.entry(edge.side().key(), new Interval(along[0], along[1]));
            add(Edit.append("boundaries", entry), new Selection.OfEdge(edge.side(), (along[0] + along[1]) / 2));
        }
    }

    void remove(Selection target) {
        Selection entry = target;
        if (target instanceof Selection.OfEdge edge) {
            int index = BoundarySegment.around(tab.drawn(), edge)
                    .conditions()
                    .entry()
                    .orElse(-1);
            entry = index < 0 ? Selection.NOTHING : new Selection.OfBoundary(index);
        }
        if (entry instanceof Selection.Entry) {
            Edit names = entry instanceof Selection.OfShape ? Renaming.ofUnnamedShapes(tab.drawn()) : Edit.NONE;
            tab.select(Selection.NOTHING);
            tab.editAndRemoveDangling(names.then(Edit.remove(entry.id())));
        }
    }

    /** The copy lies a little to one side, and takes the conditions on the original's surface too. */
    void duplicate(Selection target) {
        Optional<DrawnOutline> original = outlineOf(target);
        Optional<String> entry = tab.document().yamlAt(target.id());
        if (original.isEmpty() || entry.isEmpty()) {
            return;
        }
        Case drawn = tab.drawn();
        DrawnOutline moved = original.get()
                .shifted(Double.parseDouble(NumberText.typed(drawn.domain().x().length() / 20, 1)), 0);
        if (target instanceof Selection.OfShape(int index)) {
            String old = drawn.shapes().get(index).name();
            String name = CaseDocument.quote(freshShapeName(old.replaceFirst("\\d+$", "")));
            Selection copy = new Selection.OfShape(drawn.listedShapes().size());
            Edit surface = Edit.inEach(
                    "boundaries",
                    boundary -> document -> document.textAt(boundary + ".at")
                                    .filter(old::equals)
                                    .isEmpty()
                            ? document
                            : copyBoundary(document, boundary, name));
            add(
                    Edit.append("shapes", entry.get())
                            .then(Edit.set(copy.id() + ".name", name))
                            .then(moved.replacing(original.get(), copy.id(), isLine()))
                            .then(surface),
                    copy);
        } else if (target instanceof Selection.OfMeasure(String old)) {
            Selection copy = new Selection.OfMeasure(
                    Renaming.fresh(old.replaceFirst("\\d+$", "").replace('.', '_'), takenByMeasures()));
            add(
                    Edit.set(copy.id(), entry.get()).then(within(moved).replacing(original.get(), copy.id(), isLine())),
                    copy);
        }
    }

    private static CaseDocument copyBoundary(CaseDocument document, String boundary, String at) {
        String copy = "boundaries." + document.sizeAt("boundaries");
        return document.append("boundaries", document.yamlAt(boundary).orElseThrow())
                .set(copy + ".at", at)
                .remove(copy + ".name");
    }

    void raise(Selection.OfShape shape) {
        int last = tab.drawn().listedShapes().size() - 1;
        add(
                Renaming.ofUnnamedShapes(tab.drawn()).then(document -> document.move("shapes", shape.index(), last)),
                new Selection.OfShape(last));
    }

    private void add(Edit edit, Selection added) {
        if (tab.editIfValid(edit)) {
            tab.select(added);
        }
    }

    private Optional<DrawnOutline> outlineOf(Selection target) {
        Case drawn = tab.drawn();
        return switch (target) {
            case Selection.OfShape(int index)
            when index < drawn.shapes().size() ->
                Optional.of(DrawnOutline.of(drawn.shapes().get(index).outline(), isLine()))
                        .filter(outline -> !outline.points().isEmpty());
            case Selection.OfMeasure(String name) ->
                drawn.measures().stream()
                        .filter(m -> m.name().equals(name))
                        .findFirst()
                        .flatMap(DrawnOutline::of);
            default -> Optional.empty();
        };
    }

    /** A file may still hold the points of a line that has gone, which are not for a new one. */
    private List<String> takenByMeasures() {
        return Stream.of("measures", "references")
                .flatMap(section -> tab.document().keysAt(section).stream())
                .toList();
    }

    private String freshShapeName(String stem) {
        // A number after one that ends the stem, as in naca2412, would change its meaning.
        return Renaming.fresh(
                stem.matches(".*\\d") ? stem + "_" : stem,
                tab.drawn().shapes().stream().map(Shape::name).toList());
    }

    private boolean isLine() {
        return tab.drawn().domain().isOneDimensional();
    }
}
