package eddyline.web.setup;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Interval;
import eddyline.model.MeshFile;
import eddyline.model.Problem;
import eddyline.model.Shape;
import eddyline.web.editing.BoundarySegment;
import eddyline.web.editing.Edit;
import eddyline.web.editing.MeshNames;
import eddyline.web.editing.Selection;
import eddyline.web.form.FileButton;
import eddyline.web.form.Form;
import eddyline.web.form.Picker;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import java.util.List;

/** A mesh from a Gmsh file: attaching it, detaching it, and using its physical names. */
final class MeshFileForm {
    private static final String KEY = "mesh.file";

    private MeshFileForm() {}

    static void describeUpload(Form form) {
        TabContext tab = form.tab();
        FileButton.in(form, "Upload a Gmsh mesh", (name, file) -> attach(tab, name, file));
    }

    /** Throws a {@link CaseException}, and changes nothing, unless the file is a sound mesh. */
    static void attach(TabContext tab, String name, byte[] file) {
        CaseDocument alone = CaseDocument.parse("").withMesh(name, file);
        List<Problem> faults = alone.problems().stream()
                .filter(problem -> problem.isError() && problem.key().equals(KEY))
                .toList();
        if (!faults.isEmpty()) {
            throw new CaseException(faults);
        }
        Edit plane = tab.draft().parsed() != null && tab.drawn().domain().isOneDimensional()
                ? GeometryForm.toPlane()
                : Edit.NONE;
        // The case's text is put into the document that holds the mesh, so that the mesh is not read twice.
        Edit carry = document ->
                alone.withText(document.text()).setText(KEY, alone.textAt(KEY).orElseThrow());
        Edit others = tab.document().has(KEY) ? Edit.NONE : MeshKindForm.switchTo("cartesian");
        Edit unused = Edit.remove("domain.x", "domain.y", "domain.periodic", "mesh.x", "mesh.y");
        tab.editAndRemoveDangling(plane.then(others).then(unused).then(carry));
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
        return "[" + NumberText.typed(extent.from()) + ", " + NumberText.typed(extent.to()) + "]";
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
                        if (form.tab().editIfValid(Edit.append("shapes", "{name: " + CaseDocument.quote(name) + "}"))) {
                            form.tab().select(new Selection.OfShape(listed.size()));
                        }
                    })
                    .prompt("Choose one");
        }
    }

    static void describeCurve(Form form, Selection.OfCurve curve) {
        Case drawn = form.drawn();
        String name = curve.name();
        BoundarySegment.Conditions conditions = MeshNames.conditionsOn(drawn, name);
        boolean isIdle = MeshNames.isIdle(drawn, name);
        SelectionPanel.heading(form, (isIdle ? "Curve: " : "Boundary: ") + name);
        if (MeshNames.isInner(drawn, name) && conditions.entry().isEmpty()) {
            form.note("Inside the mesh this curve has no effect. As a thin wall, it can also hold a value.");
            Edit add = Edit.append("boundaries", BoundaryForm.entry(name, Interval.EVERYWHERE));
            form.button("Make it a thin wall", "add", () -> form.tab().editAndRemoveDangling(add));
        } else if (MeshNames.isInner(drawn, name)) {
            form.note("Inside the mesh this is a thin wall, and the conditions hold on each of its two faces.");
        }
        if (!isIdle) {
            BoundaryForm.describe(form, name, Interval.EVERYWHERE, conditions);
        }
    }
}
