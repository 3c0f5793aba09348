package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import eddyline.lab.Lab;
import eddyline.lab.config.Setting;
import eddyline.lab.record.Phase;
import eddyline.lab.session.CaseLibrary;
import eddyline.model.Keywords;
import eddyline.web.form.TabContext;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** My cases: opens, renames, duplicates and deletes them, and leads to their past runs. */
final class CaseLibraryDialog {
    private static final int MOST_RUNS = 50;
    private static final int MOST_MEASURES = 3;

    private final TabContext tab;
    private final CaseLibrary library;
    private final long storageLimit;
    private final Dialog dialog = Widgets.dialog("My cases", 720);
    private final Div list = styled(new Div(), "entries");

    CaseLibraryDialog(TabContext tab, Lab lab) {
        this.tab = tab;
        library = lab.caseLibrary(tab.session());
        storageLimit = lab.settings().bytes(Setting.STORAGE_MB);
    }

    void open() {
        dialog.add(styled(new Div(list), "sheaf"));
        fill();
        dialog.open();
    }

    private void fill() {
        list.removeAll();
        for (CaseLibrary.Item item : library.items()) {
            list.add(rowOf(item));
            addRuns(NumberText.count(item.runs().size(), "run"), item.runs());
        }
        addRuns("Runs from scripts", library.apiRuns());
        list.add(Widgets.note("Cases save themselves. Start another with New, or from the Gallery. You use "
                + DisplayText.megabytes(library.bytesUsed()) + " of " + DisplayText.megabytes(storageLimit) + "."));
    }

    private Component rowOf(CaseLibrary.Item item) {
        String title = DisplayText.title(item.title());
        Div row = styled(new Div(), "entry");
        row.setClassName("open", item.isOpen());
        row.add(
                Widgets.entry(
                        title,
                        (item.isOpen() ? "Open now · changed " : "Changed ") + DisplayText.ago(item.changed()),
                        () -> {
                            if (tab.change(() -> library.open(item.id()))) {
                                dialog.close();
                            }
                        }),
                Widgets.iconButton("Rename " + title, "rename", () -> rename(item, row)),
                Widgets.iconButton("Duplicate " + title, "duplicate", () -> change(() -> library.duplicate(item.id()))),
                Widgets.iconButton(
                        "Delete " + title,
                        "remove",
                        () -> Widgets.confirm(
                                "Delete this case?",
                                "“" + title + "” will be gone for good, with its runs and studies. "
                                        + (item.hasLiveLink() ? "Its live link will end, embedded or not. " : "")
                                        + "Links to fixed copies of it keep working.",
                                "Delete it",
                                () -> change(() -> library.delete(item.id())))));
        return row;
    }

    private void rename(CaseLibrary.Item item, Div row) {
        TextField name = new TextField("New name", item.title(), "");
        name.setAutoselect(true);
        Runnable rename =
                () -> change(() -> library.rename(item.id(), name.getValue().strip()));
        name.setValueChangeMode(ValueChangeMode.EAGER);
        name.addKeyPressListener(Key.ENTER, _ -> rename.run());
        row.removeAll();
        row.addClassName("renaming");
        row.add(name, styled(new Button("Rename", _ -> rename.run()), "primary"), new Button("Cancel", _ -> fill()));
        name.focus();
    }

    private void change(Runnable change) {
        var _ = tab.change(change);
        fill();
    }

    private void addRuns(String heading, List<CaseLibrary.PastRun> runs) {
        if (runs.isEmpty()) {
            return;
        }
        Details details = styled(new Details(heading), "runs");
        details.addOpenedChangeListener(_ -> {
            details.removeAll();
            runs.stream().limit(MOST_RUNS).forEach(run -> details.add(lineOf(run)));
        });
        list.add(details);
    }

    private static Component lineOf(CaseLibrary.PastRun run) {
        JsonNode summary = JsonMapper.shared().readTree(Objects.requireNonNullElse(run.summary(), "{}"));
        List<String> parts = new ArrayList<>(List.of(
                run.phase() == Phase.ENDED
                        ? summary.path("status").asString("ended").replace('-', ' ')
                        : Keywords.key(run.phase())));
        if (summary.path("changed_in_mid_run").asBoolean(false)) {
            parts.add("changed in mid-run");
        }
        summary.path("measures").properties().stream()
                .filter(measure -> measure.getValue().isNumber())
                .limit(MOST_MEASURES)
                .forEach(measure -> parts.add(measure.getKey() + " = "
                        + NumberText.shown(measure.getValue().asDouble())));
        if (!run.hasFields() && run.summary() != null) {
            parts.add("fields dropped for space");
        }
        Anchor link = Widgets.pageLink(
                "r/" + run.id(), DisplayText.title(run.title()) + ", " + DisplayText.ago(run.started()));
        return styled(new Div(link, Widgets.note(String.join(" · ", parts))), "past-run");
    }
}
