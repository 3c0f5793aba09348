package eddyline.web.setup;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Direction;
import eddyline.model.Domain;
import eddyline.model.Flow;
import eddyline.model.Keywords;
import eddyline.model.Shape;
import eddyline.model.table.PointTable;
import eddyline.web.editing.Edit;
import eddyline.web.editing.Selection;
import eddyline.web.form.FileButton;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The domain, and the list of shapes in it. */
public final class GeometryForm {
    private static final List<Option> DIMENSIONS = List.of(
            new Option("1", "1D: a line", "Results are plotted against x."),
            new Option("2", "2D: a rectangle", "Results are per metre of depth."));

    private GeometryForm() {}

    static String summary(Case drawn) {
        Domain domain = drawn.domain();
        String height =
                domain.y() == null ? "" : " × " + NumberText.shown(domain.y().length());
        String shapes = drawn.listedShapes().isEmpty()
                ? ""
                : " · " + NumberText.count(drawn.listedShapes().size(), "shape");
        return NumberText.shown(domain.x().length()) + height + " m" + shapes;
    }

    static void describe(Form form) {
        boolean isLine = form.isOneDimensional();
        if (form.document().has("mesh.file")) {
            form.note("The mesh file gives the domain.");
        } else {
            extent(form, isLine);
        }
        if (!isLine) {
            form.toggle(
                    "Axisymmetric about y = 0",
                    form.drawn().domain().axisymmetric(),
                    on -> form.tab()
                            .editIfValid(
                                    on ? Edit.set("domain.axisymmetric", "true") : Edit.remove("domain.axisymmetric")));
        }
        form.heading("Shapes");
        List<Shape> shapes = form.drawn().listedShapes();
        for (int i = 0; i < shapes.size(); i++) {
            Shape shape = shapes.get(i);
            String kind = ShapeForm.kindOf(shape, isLine);
            form.row(shape.name(), kind + " · " + Keywords.key(shape.role()), new Selection.OfShape(i));
        }
        form.note("Draw one with the tools above the picture. Later shapes lie over earlier ones.");
        MeshFileForm.describeSurfaces(form);
        if (!isLine) {
            TabContext tab = form.tab();
            FileButton.in(
                    form, "Import an outline", (name, file) -> OutlineDialog.open(tab, name, PointTable.decode(file)));
        }
    }

    private static void extent(Form form, boolean isLine) {
        form.menu(
                "Domain",
                DIMENSIONS,
                isLine ? "1" : "2",
                picked -> form.tab()
                        .switchOption(
                                "dimensions",
                                isLine ? "1" : "2",
                                picked,
                                picked.equals("1") ? toLine(form.drawn()) : toPlane()));
        form.pair(List.of("x from", "x to"), "domain.x", "m");
        if (!isLine) {
            form.pair(List.of("y from", "y to"), "domain.y", "m");
        }
        periodic(form, Direction.X, "Periodic from left to right");
        if (!isLine) {
            periodic(form, Direction.Y, "Periodic from bottom to top");
        }
    }

    private static void periodic(Form form, Direction direction, String label) {
        Set<Direction> now = form.drawn().domain().periodic();
        form.toggle(label, now.contains(direction), on -> {
            Set<Direction> wanted = EnumSet.allOf(Direction.class);
            wanted.removeIf(one -> one == direction ? !on : !now.contains(one));
            String list = wanted.stream().map(Keywords::key).collect(Collectors.joining(", ", "[", "]"));
            form.tab()
                    .switchOption(
                            label,
                            String.valueOf(!on),
                            String.valueOf(on),
                            wanted.isEmpty() ? Edit.remove("domain.periodic") : Edit.set("domain.periodic", list));
        });
    }

    public static Edit toLine(Case drawn) {
        boolean wraps = drawn.domain().periodic().contains(Direction.X);
        Edit edit = Edit.remove("domain.y", "domain.axisymmetric", "mesh.y", "shapes", "flow.buoyancy")
                .then(MeshKindForm.switchTo("cartesian"))
                .then(wraps ? Edit.set("domain.periodic", "[x]") : Edit.remove("domain.periodic"))
                .then(eachVector(x -> "[" + x + "]"));
        boolean needsPlane = drawn.flow() != null && drawn.flow().model() == Flow.Model.NAVIER_STOKES;
        return needsPlane ? edit.then(PhysicsForm.switchTo("prescribed", true)) : edit;
    }

    /** Layers become full-height bands, and probes move to half height. */
    public static Edit toPlane() {
        Edit layers = Edit.inEach("shapes", shape -> document -> {
            String interval = shape + ".interval";
            String corners =
                    "[[%s, 0], [%s, 1]]".formatted(at(document, interval + ".0"), at(document, interval + ".1"));
            return document.remove(interval).set(shape + ".rectangle", corners);
        });
        Edit probes = document -> document.keysAt("measures").stream()
                .map(name -> rewrite("measures." + name + ".at", x -> "[" + x + ", 0.5]"))
                .reduce(Edit.NONE, Edit::then)
                .apply(document);
        return Edit.set("domain.y", "[0, 1]").then(layers).then(probes).then(eachVector(x -> "[" + x + ", 0]"));
    }

    private static Edit eachVector(Function<String, String> fromX) {
        return rewrite("flow.velocity", fromX)
                .then(rewrite("flow.force", fromX))
                .then(Edit.inEach("boundaries", entry -> rewrite(entry + ".velocity", fromX)));
    }

    private static Edit rewrite(String key, Function<String, String> fromX) {
        return document -> document.has(key)
                ? document.set(key, fromX.apply(at(document, document.sizeAt(key) > 0 ? key + ".0" : key)))
                : document;
    }

    private static String at(CaseDocument document, String key) {
        return document.yamlAt(key).orElse("0");
    }
}
