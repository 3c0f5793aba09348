package eddyline.web.setup;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Paragraph;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.table.OutlineTable;
import eddyline.model.table.PointTable;
import eddyline.result.Profile;
import eddyline.web.form.FileButton;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Widgets;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes any file that is dropped on the page, by what it holds: see frontend/src/file-drop.ts. */
@Tag("eddy-drop")
public final class FileDrop extends Component implements HasComponents {
    private final TabContext tab;
    private final Supplier<Optional<Profile>> profileOnShow;

    public FileDrop(TabContext tab, Supplier<Optional<Profile>> profileOnShow) {
        this.tab = tab;
        this.profileOnShow = profileOnShow;
        add(new Paragraph("Drop a case, a Gmsh mesh, an outline or measured points"));
        add(new FileButton("Open a file", this::take).view());
    }

    /** A case with errors is opened, so that it can be mended; a file that is no case must not replace one. */
    public static CaseDocument caseIn(String name, byte[] file) {
        CaseDocument document = CaseDocument.decode(file);
        boolean isUnread = document.text().isEmpty() && !document.isWellFormed();
        if (isUnread || !(isNamedAsCase(name) || hasCaseKeys(document))) {
            throw new CaseException(document.problems());
        }
        return document;
    }

    private void take(String name, byte[] file) {
        if (name.toLowerCase(Locale.ROOT).endsWith(".msh")) {
            MeshFileForm.attach(tab, name, file);
        } else if (isNamedAsCase(name) || hasCaseKeys(CaseDocument.decode(file))) {
            tab.open(caseIn(name, file));
        } else {
            takeTable(name, PointTable.decode(file));
        }
    }

    private static boolean isNamedAsCase(String name) {
        return name.matches("(?is).*\\.(ya?ml|json)");
    }

    private static boolean hasCaseKeys(CaseDocument document) {
        return document.has("domain") || document.has("mesh");
    }

    private void takeTable(String name, String text) {
        var _ = PointTable.parse(text);
        Optional<Profile> profile = profileOnShow.get();
        Runnable asOutline = () -> OutlineDialog.open(tab, name, text);
        Runnable asPoints = () -> profile.ifPresent(
                shown -> new ReferenceDialog(tab, shown).withTable(name, text).open());
        if (profile.isEmpty()) {
            asOutline.run();
        } else if (tab.drawn().domain().isOneDimensional() || !isOutline(text)) {
            asPoints.run();
        } else {
            ask(name, asOutline, asPoints);
        }
    }

    private static boolean isOutline(String text) {
        try {
            return !OutlineTable.parse(text).isEmpty();
        } catch (CaseException none) {
            return false;
        }
    }

    private static void ask(String name, Runnable asOutline, Runnable asPoints) {
        Dialog dialog = Widgets.dialog("What is “" + name + "”?", 420);
        Button outline = new Button("The outline of a shape", _ -> asOutline.run());
        Button points = styled(new Button("Points to compare with", _ -> asPoints.run()), "primary");
        outline.addClickListener(_ -> dialog.close());
        points.addClickListener(_ -> dialog.close());
        dialog.getFooter().add(outline, points);
        dialog.open();
    }
}
