package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import eddyline.formula.FormulaException;
import eddyline.model.CaseDocument;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks what to lay over a profile: a published table, an exact solution, or the user's own points. */
final class ReferenceDialog {
    private final Dialog dialog = new Dialog();
    private final TextField formula = new TextField("Or an exact solution");
    private final TextArea points = new TextArea("Or your own points");
    private final CaseDocument document;
    private final Consumer<Optional<Reference>> onChoice;

    ReferenceDialog(
            CaseDocument document,
            String abscissa,
            @Nullable Reference current,
            Consumer<Optional<Reference>> onChoice) {
        this.document = document;
        this.onChoice = onChoice;
        List<Published> tables = Published.all();
        List<Picker.Option> options = tables.stream()
                .filter(table -> table.abscissa().equals(abscissa))
                .map(table -> Picker.Option.named(table.label()))
                .toList();
        Picker published = new Picker("A published table")
                .prompt("Choose one")
                .show(
                        options,
                        "",
                        label -> tables.stream()
                                .filter(table -> table.label().equals(label))
                                .forEach(table -> choose(table.read())));
        published.view().setEnabled(!options.isEmpty());
        formula.setHelperText("A formula of x, y, t and the parameters.");
        formula.setValue(current instanceof Reference.Exact(String text) ? text : "");
        formula.setManualValidation(true);
        points.setHelperText("Two columns, " + abscissa + " and the value, as pasted from a spreadsheet.");
        points.setManualValidation(true);
        points.setMinRows(4);
        points.setMaxRows(8);
        dialog.setHeaderTitle("Compare the profile with");
        dialog.setWidth("420px");
        dialog.add(styled(new Div(published.view(), formula, points), "form"));
        dialog.getFooter()
                .add(
                        new Button("Show no comparison", _ -> choose(null)),
                        styled(new Button("Overlay", _ -> read()), "primary"));
    }

    void open() {
        dialog.open();
    }

    private void read() {
        try {
            if (!points.getValue().isBlank()) {
                choose(Reference.Points.pasted(points.getValue()));
            } else {
                Reference.Exact exact = new Reference.Exact(formula.getValue());
                var _ = exact.parse(document);
                choose(exact);
            }
        } catch (FormulaException unreadable) {
            flag(formula, unreadable.reason() + " " + unreadable.remedy());
        } catch (IllegalArgumentException unreadable) {
            flag(points, String.valueOf(unreadable.getMessage()));
        }
    }

    private static void flag(HasValidation field, String message) {
        field.setErrorMessage(message);
        field.setInvalid(true);
    }

    private void choose(@Nullable Reference reference) {
        dialog.close();
        onChoice.accept(Optional.ofNullable(reference));
    }
}
