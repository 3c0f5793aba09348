package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Point;
import eddyline.model.PointTable;
import eddyline.model.Problem;
import eddyline.model.Reference;
import eddyline.result.Profile;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Asks what to lay over a profile, and writes that into the case: published or measured points, an exact solution. */
final class ReferenceDialog {
    private static final int LONGEST_LABEL = 60;

    private final Desk desk;
    private final Profile profile;
    private final String key;
    private final Dialog dialog = Widgets.dialog("Compare the profile with", 420);
    private final TextArea table = new TextArea("Or your own points");
    private final Picker positions = new Picker("Position from").half(true);
    private final Picker values = new Picker("Value from").half(false);
    private final TextField label = new TextField("Name of the points");
    private final TextField formula = new TextField("Or an exact solution");
    private List<String> headings = List.of();
    private int positionColumn;
    private int valueColumn = 1;

    ReferenceDialog(Desk desk, Profile profile) {
        this.desk = desk;
        this.profile = profile;
        key = "references." + profile.name();
        table.setManualValidation(true);
        table.setMinRows(4);
        table.setMaxRows(8);
        table.setValueChangeMode(ValueChangeMode.LAZY);
        table.addValueChangeListener(_ -> readTable());
        label.setPlaceholder("measured");
        label.setMaxLength(LONGEST_LABEL);
        formula.setHelperText("A formula of x, y, t and the parameters.");
        formula.setManualValidation(true);
        showPresent();
        FileButton file = new FileButton("Read a CSV file", (name, bytes) -> withTable(name, PointTable.decode(bytes)));
        dialog.add(styled(
                new Div(published().view(), table, positions.view(), values.view(), file.view(), label, formula),
                "form"));
        dialog.getFooter()
                .add(
                        new Button("Show no comparison", _ -> apply(Edit.remove(key))),
                        styled(new Button("Overlay", _ -> overlay()), "primary"));
    }

    ReferenceDialog withTable(String fileName, String text) {
        String stem = fileName.replaceFirst("\\.[^.]*$", "");
        label.setValue(stem.substring(0, Math.min(stem.length(), LONGEST_LABEL)));
        table.setValue(text);
        return this;
    }

    void open() {
        dialog.open();
    }

    /** A measure's new name, for what its profile is compared with too. */
    static Edit following(String old, String name) {
        return document ->
                document.keysAt("references").contains(old) ? document.rename("references." + old, name) : document;
    }

    private void showPresent() {
        Reference present = desk.drawn().references().get(profile.name());
        label.setValue(desk.document().textAt(key + ".label").orElse(""));
        formula.setValue(desk.document().textAt(key + ".exact").orElse(""));
        table.setValue((present == null ? List.<Point>of() : present.points())
                .stream().map(point -> point.x() + "\t" + point.y()).collect(Collectors.joining("\n")));
        readTable();
    }

    private Picker published() {
        List<Published> tables = Published.all().stream()
                .filter(one -> one.abscissa().equals(profile.abscissa()))
                .toList();
        Picker picker = new Picker("A published table").prompt("Choose one");
        picker.view().setEnabled(!tables.isEmpty());
        return picker.show(
                tables.stream().map(one -> Picker.Option.named(one.label())).toList(),
                "",
                picked -> tables.stream()
                        .filter(one -> one.label().equals(picked))
                        .forEach(one -> apply(setPoints(one.authors(), one.points()))));
    }

    /** Says how the text was understood, before it is used. */
    private List<Point> readTable() {
        List<Point> points = List.of();
        table.setInvalid(false);
        table.setHelperText("Columns of " + profile.abscissa() + " and the value, as pasted from a spreadsheet.");
        try {
            if (!table.getValue().isBlank()) {
                PointTable read = PointTable.parse(table.getValue());
                offerColumns(read);
                points = read.points(positionColumn, valueColumn);
                table.setHelperText(Numbers.count(points.size(), "point")
                        + points.stream()
                                .findFirst()
                                .map(first -> ", starting with " + Numbers.shown(first.y(), 6) + " at "
                                        + profile.abscissa() + " = " + Numbers.shown(first.x(), 6) + ".")
                                .orElse("."));
            }
        } catch (CaseException refusal) {
            table.setErrorMessage(refusal.problems().getFirst().message());
            table.setInvalid(true);
        }
        boolean hasColumns = !table.getValue().isBlank() && !table.isInvalid();
        positions.view().setVisible(hasColumns);
        values.view().setVisible(hasColumns);
        return points;
    }

    /** Columns that are headed with the profile's own names are taken first. */
    private void offerColumns(PointTable read) {
        List<String> found = read.headings();
        if (!found.equals(headings)) {
            headings = found;
            OptionalInt named = read.columnHeaded(profile.label());
            positionColumn = read.columnHeaded(profile.abscissa()).orElse(named.orElse(1) == 0 ? 1 : 0);
            valueColumn = named.orElse(positionColumn == 0 ? 1 : 0);
        }
        List<Picker.Option> options = IntStream.range(0, found.size())
                .mapToObj(i -> new Picker.Option(Integer.toString(i), found.get(i), ""))
                .toList();
        positions.show(options, Integer.toString(positionColumn), picked -> {
            positionColumn = Integer.parseInt(picked);
            readTable();
        });
        values.show(options, Integer.toString(valueColumn), picked -> {
            valueColumn = Integer.parseInt(picked);
            readTable();
        });
    }

    private void overlay() {
        List<Point> points = readTable();
        String exact = Decimals.withPoint(formula.getValue());
        if (table.isInvalid()) {
            return;
        }
        Edit edit = points.isEmpty() && exact.isBlank()
                ? Edit.remove(key)
                : setPoints(label.getValue(), points).then(Edit.type(key + ".exact", exact));
        CaseDocument before = desk.document();
        Optional<Problem> fault = before.isWellFormed()
                ? Desk.newErrors(before, edit.apply(before)).stream().findFirst()
                : Optional.empty();
        if (fault.filter(problem -> problem.key().endsWith(".exact")).isPresent()) {
            formula.setErrorMessage(fault.get().message());
            formula.setInvalid(true);
        } else {
            apply(edit);
        }
    }

    private Edit setPoints(String source, List<Point> points) {
        if (points.isEmpty()) {
            return Edit.remove(key + ".label", key + ".points");
        }
        String yaml = new Outline(Outline.Kind.POLYGON, points).yaml(false);
        return Edit.set(key + ".points", yaml).then(Edit.type(key + ".label", source));
    }

    private void apply(Edit edit) {
        if (desk.attempt(edit)) {
            dialog.close();
        }
    }
}
