package eddyline.web.setup;

import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.Shape;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.DrawnOutline;
import eddyline.web.editing.Edit;
import eddyline.web.editing.Renaming;
import eddyline.web.editing.Selection;
import eddyline.web.form.Controls;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.form.TabContext;
import java.util.List;

/** One shape: what it does, what holds on or inside it, and exactly where it is. */
final class ShapeForm {
    /** A freehand outline has too many vertices to list; they can still be dragged, or typed under YAML. */
    private static final int LISTED_VERTICES = 12;

    private static final List<Option> ROLES = List.of(
            new Option("wall", "Obstacle", "Cut out of the domain; its surface takes conditions."),
            new Option("solid", "Conducting solid", "No flow inside, but heat conducts through it."),
            new Option("zone", "Zone", "Only changes properties, such as a source."));

    private ShapeForm() {}

    static void describe(Form form, Selection.OfShape selection) {
        if (selection.index() >= form.drawn().listedShapes().size()) {
            return;
        }
        TabContext tab = form.tab();
        Shape shape = form.drawn().shapes().get(selection.index());
        String key = selection.id();
        DrawnOutline outline = DrawnOutline.of(shape.outline(), form.isOneDimensional());
        Gestures gestures = new Gestures(tab);
        boolean isDrawn = !(shape.outline() instanceof Shape.InMeshFile);
        Controls.Heading heading = form.heading("Shape: " + kindOf(shape, form.isOneDimensional()))
                .with("Bring to the front", "raise", () -> gestures.raise(selection));
        if (isDrawn) {
            heading.with("Duplicate", "duplicate", () -> gestures.duplicate(selection));
        }
        heading.with("Delete", "remove", () -> gestures.remove(selection))
                .with("Close", "close", () -> tab.select(Selection.NOTHING));
        String role = form.keyword(key + ".role", shape.role());
        form.menu(
                "Acts as",
                ROLES,
                role,
                picked -> tab.switchOption(key + " " + shape.name(), role, picked, recast(form, key, picked)));
        if (!role.equals("zone")) {
            BoundaryForm.describe(
                    form,
                    shape.name(),
                    Interval.EVERYWHERE,
                    BoundarySegment.Conditions.at(form.drawn(), shape.name(), 0));
        }
        if (!role.equals("wall")) {
            for (String scalar : form.document().keysAt("scalars")) {
                form.heading(scalar + " inside");
                PhysicsForm.propertiesInside(form, scalar, key);
            }
        }
        if (form.document().keysAt("scalars").isEmpty()) {
            PhysicsForm.offerHeat(form);
        }
        Flow flow = form.drawn().flow();
        if (!role.equals("zone") && flow != null && flow.model() == Flow.Model.NAVIER_STOKES) {
            form.button("Measure its drag", "add", () -> MeasureForm.addDrag(tab, shape.name()));
        }
        if (!isDrawn) {
            form.note("This is the physical surface “" + shape.name() + "” of the mesh file.");
            return;
        }
        form.heading("Name and place");
        form.entry("Name", key + ".name", shape.name(), typed -> Renaming.of(key, shape.name(), typed))
                .strict();
        coordinates(form, key + "." + outline.kind().word, outline.kind());
        if (MeshKindForm.hasTriangles(form.document())) {
            form.entry("Edge length of its triangles", key + ".size").unit("m").fallback("automatic");
        }
    }

    static String kindOf(Shape shape, boolean isOneDimensional) {
        return shape.outline() instanceof Shape.InMeshFile
                ? "mesh surface"
                : DrawnOutline.of(shape.outline(), isOneDimensional).kind().key();
    }

    private static Edit recast(Form form, String key, String role) {
        return !role.equals("wall")
                ? Edit.set(key + ".role", role)
                : form.document().keysAt("scalars").stream()
                        .map(scalar -> Edit.remove(key + "." + scalar, key + ".material"))
                        .reduce(
                                form.document().has("mesh.file")
                                        ? Edit.set(key + ".role", role)
                                        : Edit.remove(key + ".role"),
                                Edit::then);
    }

    static void coordinates(Form form, String key, DrawnOutline.Kind kind) {
        switch (kind) {
            case CIRCLE -> {
                form.vector("Centre x", "Centre y", key + ".center", "m");
                form.entry("Radius", key + ".radius").unit("m").half(true);
            }
            case PROBE -> form.vector("At x", "At y", key, "m");
            case POLYGON -> {
                int count = form.document().sizeAt(key);
                for (int i = 0; count <= LISTED_VERTICES && i < count; i++) {
                    form.vector("Vertex " + (i + 1) + " x", "Vertex " + (i + 1) + " y", key + "." + i, "m");
                }
                form.note(count + " vertices. Drag one to move it, or press it twice to remove it.");
            }
            case RECTANGLE, INTERVAL, LINE -> {
                if (form.isOneDimensional()) {
                    form.pair(List.of("From x", "To x"), key, "m");
                } else {
                    form.vector("From x", "From y", key + ".0", "m");
                    form.vector("To x", "To y", key + ".1", "m");
                }
            }
        }
    }
}
