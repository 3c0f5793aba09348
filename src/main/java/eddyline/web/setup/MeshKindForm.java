package eddyline.web.setup;

import eddyline.mesh.MeshQuality;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.MeshSpec;
import eddyline.web.editing.Edit;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.widget.NumberText;
import java.util.List;
import java.util.stream.Stream;

/** The kind of mesh, and the settings and quality of those that follow the boundaries. */
public final class MeshKindForm {
    private static final String TRIANGLES = "triangles";
    private static final String MAPPED = "mapped";
    private static final String FILE = "file";
    private static final List<Option> KINDS = List.of(
            new Option("cartesian", "Cartesian", "Rectangles that the shapes cut through: the fastest."),
            new Option(TRIANGLES, "Triangles", "Follow the drawing, finer where a shape asks for it."),
            new Option(MAPPED, "Bent grid", "Rectangles bent by two formulas, as for a nozzle or a ring."));

    private MeshKindForm() {}

    static boolean hasTriangles(CaseDocument document) {
        return document.has("mesh.size")
                || document.textAt("mesh.type")
                        .filter(TRIANGLES::equalsIgnoreCase)
                        .isPresent();
    }

    static String summary(Case drawn) {
        return switch (drawn.mesh().fitting()) {
            case null -> MeshForm.summary(drawn);
            case MeshSpec.Mapped _ -> "Bent, " + MeshForm.summary(drawn);
            case MeshSpec.Triangles triangles -> "Triangles of " + NumberText.shown(triangles.size(), 3) + " m";
            case MeshSpec.Imported imported -> imported.name();
        };
    }

    static void describe(Form form) {
        CaseDocument document = form.document();
        String kind = document.has("mesh.file")
                ? FILE
                : hasTriangles(document) ? TRIANGLES : document.has("mesh.map") ? MAPPED : "cartesian";
        if (!form.isOneDimensional()) {
            Option file =
                    new Option(FILE, document.textAt("mesh.file").orElse(""), "From Gmsh. It is saved with the case.");
            List<Option> kinds = Stream.concat(KINDS.stream(), Stream.of(file).filter(_ -> kind.equals(FILE)))
                    .toList();
            form.menu(
                    "Kind of mesh",
                    kinds,
                    kind,
                    picked -> form.tab()
                            .switchOption(
                                    "mesh",
                                    kind,
                                    picked,
                                    MeshFileForm.detach(form.drawn()).then(switchTo(picked))));
        }
        if (kind.equals(MAPPED)) {
            form.pair(List.of("x goes to", "y goes to"), "mesh.map", "m");
        }
        if (kind.equals(TRIANGLES)) {
            form.entry("Edge length", "mesh.size").unit("m").fallback("about 5,000 triangles");
            form.note("Select a shape to give it a finer one.");
        }
        PolygonMesh polygons = form.tab().draft().polygons();
        if (polygons != null) {
            MeshQuality quality = polygons.quality();
            form.note("%s. At worst: an angle of %s°, non-orthogonality %s°, skewness %s, aspect ratio %s."
                    .formatted(
                            NumberText.count(polygons.cells, "cell"),
                            rounded(quality.smallestAngle()),
                            rounded(quality.nonOrthogonality()),
                            rounded(quality.skewness()),
                            rounded(quality.aspectRatio())));
        }
        if (!kind.equals(TRIANGLES) && !kind.equals(FILE)) {
            MeshForm.describe(form);
        }
        if (!form.isOneDimensional()) {
            MeshFileForm.describeUpload(form);
        }
    }

    /** A perfect mesh should read 0, and not its round-off. */
    private static String rounded(MeshQuality.Worst worst) {
        return NumberText.shown(Math.rint(worst.value() * 100) / 100, 2);
    }

    public static Edit switchTo(String kind) {
        Edit plain = Edit.remove(
                        "mesh.type",
                        "mesh.size",
                        "mesh.coarseness",
                        "mesh.map",
                        "numerics.arrangement",
                        "numerics.gradient")
                .then(Edit.inEach("shapes", shape -> Edit.remove(shape + ".size")));
        return switch (kind) {
            case TRIANGLES -> plain.then(Edit.set("mesh.type", TRIANGLES)).then(Edit.remove("mesh.x", "mesh.y"));
            case MAPPED -> plain.then(Edit.set("mesh.map", "[x, y]"));
            default -> plain;
        };
    }
}
