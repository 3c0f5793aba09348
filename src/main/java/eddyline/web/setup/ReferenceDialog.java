package eddyline.web.setup;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Keywords;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.Reference;
import eddyline.model.table.PointTable;
import eddyline.result.Profile;
import eddyline.web.catalog.PublishedTable;
import eddyline.web.editing.DanglingEntries;
import eddyline.web.editing.DrawnOutline;
import eddyline.web.editing.Edit;
import eddyline.web.form.FileButton;
import eddyline.web.form.Picker;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks what to lay over a profile, and writes that into the case: published or measured points, an exact solution. */
public final class ReferenceDialog {
    private static final int LONGEST_LABEL = 60;

    private final TabContext tab;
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

    public ReferenceDialog(TabContext tab, Profile profile) {
        this.tab = tab;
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

    public void open() {
        dialog.open();
    }

    /** A measure's new name, for what its profile is compared with too. */
    static Edit following(String old, String name) {
        return document ->
                document.keysAt("references").contains(old) ? document.rename("references." + old, name) : document;
    }

    private void showPresent() {
        Reference present = tab.drawn().references().get(profile.name());
        label.setValue(tab.document().textAt(key + ".label").orElse(""));
        formula.setValue(tab.document().textAt(key + ".exact").orElse(""));
        table.setValue((present == null ? List.<Point>of() : present.points())
                .stream().map(point -> point.x() + "\t" + point.y()).collect(Collectors.joining("\n")));
        readTable();
    }

    private Picker published() {
        List<PublishedTable> tables = PublishedTable.all().stream()
                .filter(one -> one.abscissa().equals(profile.abscissa())
                        && one.fieldIn(tab.drawn()).isPresent())
                .filter(_ -> !tab.drawn().domain().isOneDimensional())
                .toList();
        Picker picker = new Picker("A published table").prompt("Choose one");
        picker.view().setEnabled(!tables.isEmpty());
        return picker.show(
                tables.stream().map(one -> Picker.Option.named(one.label())).toList(),
                "",
                picked -> tables.stream()
                        .filter(one -> one.label().equals(picked))
                        .forEach(this::overlayPublished));
    }

    /** A table of u over a profile of speed would make a right answer look wrong, so the line takes the table's field. */
    private void overlayPublished(PublishedTable published) {
        String field = published.fieldIn(tab.drawn()).orElseThrow();
        boolean isOther = !profile.formula().toString().equals(field);
        Edit edit = setPoints(published.legend(), published.points());
        if (apply(isOther ? edit.then(plotting(profile.name(), field)) : edit) && isOther) {
            TabContext.notifyUser("The table is of " + field + ", so “" + profile.name() + "” now plots " + field
                    + " instead of " + profile.formula() + ".");
        }
    }

    private static Edit plotting(String measure, String field) {
        return document -> Stream.of(Measure.Reduction.values())
                .map(kind -> "measures." + measure + "." + Keywords.key(kind))
                .filter(document::has)
                .map(own -> Edit.type(own, field))
                .reduce(Edit.NONE, Edit::then)
                .apply(document);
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
                table.setHelperText(NumberText.count(points.size(), "point")
                        + points.stream()
                                .findFirst()
                                .map(first -> ", starting with " + NumberText.shown(first.y(), 6) + " at "
                                        + profile.abscissa() + " = " + NumberText.shown(first.x(), 6) + ".")
                                .orElse(".")
                        + otherField(headings.get(valueColumn)));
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

    /** A caution if a column is headed with a field other than the one that the line plots. */
    private String otherField(String heading) {
        boolean isOther = tab.drawn().fieldsByInterest().contains(heading) && !heading.equals(profile.label());
        return isOther ? " These are of " + heading + ", but the line plots " + profile.label() + "." : "";
    }

    /** Columns that are headed with the profile's own names are taken first. */
    private void offerColumns(PointTable read) {
        List<String> found = read.headings();
        if (!found.equals(headings)) {
            headings = found;
            OptionalInt named = valueColumnOf(read, profile);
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

    /** The one of the profile's field, or else the first after the coordinates. */
    static OptionalInt valueColumnOf(PointTable read, Profile profile) {
        OptionalInt own = read.columnHeaded(profile.label());
        int lastCoordinate = Stream.of("x", "y", "z")
                .mapToInt(coordinate -> read.columnHeaded(coordinate).orElse(-1))
                .max()
                .orElseThrow();
        boolean follows =
                lastCoordinate >= 0 && lastCoordinate + 1 < read.headings().size();
        return own.isPresent() || !follows ? own : OptionalInt.of(lastCoordinate + 1);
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
        CaseDocument before = tab.document();
        Optional<Problem> fault = before.isWellFormed()
                ? DanglingEntries.newErrors(before, edit.apply(before)).stream().findFirst()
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
        String yaml = new DrawnOutline(DrawnOutline.Kind.POLYGON, points).yaml(false);
        return Edit.set(key + ".points", yaml).then(Edit.type(key + ".label", source));
    }

    private boolean apply(Edit edit) {
        boolean isMade = tab.editIfValid(edit);
        if (isMade) {
            dialog.close();
        }
        return isMade;
    }
}
