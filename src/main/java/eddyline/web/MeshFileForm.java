package eddyline.web;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Interval;
import eddyline.model.MeshFile;
import eddyline.model.Problem;
import eddyline.model.Shape;
import java.util.List;

/** A mesh from a Gmsh file: taking it in, letting it go, and putting its physical names to use. */
final class MeshFileForm {
    private static final String KEY = "mesh.file";

    private MeshFileForm() {}

    static void describeUpload(Form form) {
        Desk desk = form.desk();
        FileButton.in(form, "Upload a Gmsh mesh", (name, file) -> attach(desk, name, file));
    }

    /** Throws a {@link CaseException}, and changes nothing, unless the file is a sound mesh. */
    static void attach(Desk desk, String name, byte[] file) {
        CaseDocument alone = CaseDocument.parse("").withMesh(name, file);
        List<Problem> faults = alone.problems().stream()
                .filter(problem -> problem.isError() && problem.key().equals(KEY))
                .toList();
        if (!faults.isEmpty()) {
            throw new CaseException(faults);
        }
        Edit plane = desk.draft().parsed() != null && desk.drawn().domain().isOneDimensional()
                ? GeometryForm.toPlane()
                : Edit.NONE;
        // The case moves in with the mesh, which has been read already.
        Edit carry = document ->
                alone.withText(document.text()).setText(KEY, alone.textAt(KEY).orElseThrow());
        Edit others = desk.document().has(KEY) ? Edit.NONE : MeshKindForm.switchTo("cartesian");
        Edit unused = Edit.remove("domain.x", "domain.y", "domain.periodic", "mesh.x", "mesh.y");
        desk.restructure(plane.then(others).then(unused).then(carry));
    }

    /** The box round the mesh becomes the domain, and the shapes that were its surfaces go. */
    static Edit detach(Case drawn) {
        Edit edit = Edit.remove(KEY);
        for (MeshFile file : drawn.mesh().importedFile().stream().toList()) {
            edit = edit.then(Edit.set("domain.x", yaml(file.x()))).then(Edit.set("domain.y", yaml(file.y())));
            for (int i = drawn.listedShapes().size() - 1; i >= 0; i--) {
                boolean isInFile = drawn.shapes().get(i).outline() instanceof Shape.InMeshFile;
                edit = isInFile ? edit.then(Edit.remove("shapes." + i)) : edit;
            }
        }
        return edit;
    }

    private static String yaml(Interval extent) {
        return "[" + Numbers.typed(extent.from()) + ", " + Numbers.typed(extent.to()) + "]";
    }

    /** Offers each physical surface that is not yet a shape. */
    static void describeSurfaces(Form form) {
        List<Shape> listed = form.drawn().listedShapes();
        List<Picker.Option> unused =
                form.drawn().mesh().importedFile().map(MeshFile::surfaceNames).orElse(List.of()).stream()
                        .filter(name ->
                                listed.stream().noneMatch(shape -> shape.name().equals(name)))
                        .map(Picker.Option::named)
                        .toList();
        if (!unused.isEmpty()) {
            form.menu("Make a shape of a physical surface", unused, "", name -> {
                        if (form.desk().attempt(Edit.append("shapes", "{name: " + CaseDocument.quote(name) + "}"))) {
                            form.desk().select(new Selection.OfShape(listed.size()));
                        }
                    })
                    .prompt("Choose one");
        }
    }

    static void describeCurve(Form form, Selection.OfCurve curve) {
        Case drawn = form.drawn();
        String name = curve.name();
        Stretch.Conditions conditions = MeshNames.conditionsOn(drawn, name);
        boolean isIdle = MeshNames.isIdle(drawn, name);
        Inspector.heading(form, (isIdle ? "Curve: " : "Boundary: ") + name);
        if (MeshNames.isInner(drawn, name) && conditions.entry().isEmpty()) {
            form.note("Inside the mesh this curve has no effect. As a thin wall, it can also hold a value.");
            Edit add = Edit.append("boundaries", BoundaryForm.entry(name, Interval.EVERYWHERE));
            form.button("Make it a thin wall", "add", () -> form.desk().restructure(add));
        } else if (MeshNames.isInner(drawn, name)) {
            form.note("Inside the mesh this is a thin wall, and the conditions hold on each of its two faces.");
        }
        if (!isIdle) {
            BoundaryForm.describe(form, name, Interval.EVERYWHERE, conditions);
        }
    }
}
