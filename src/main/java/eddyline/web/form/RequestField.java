package eddyline.web.form;

import com.vaadin.flow.component.textfield.TextField;
import eddyline.model.CaseException;
import java.util.function.Consumer;

/** A text field that asks for work rather than editing the case. What it cannot use stays in it, with the reason. */
public final class RequestField implements Form.Control {
    private final TextField field = new TextField();
    private Consumer<String> use = _ -> {};
    private String shown = "";

    private RequestField() {
        field.setManualValidation(true);
        field.getElement().setAttribute("autocomplete", "off").setAttribute("spellcheck", "false");
        field.addValueChangeListener(event -> {
            if (event.isFromClient()) {
                submit(event.getValue());
            }
        });
    }

    /** The consumer may throw a {@link CaseException}. */
    public static TextField in(Form form, String label, String value, Consumer<String> use) {
        RequestField control = form.control(RequestField.class, label, RequestField::new);
        control.use = use;
        control.field.setLabel(label);
        if (!value.equals(control.shown)) {
            control.shown = value;
            control.field.setValue(value);
            control.field.setInvalid(false);
        }
        return control.field;
    }

    private void submit(String text) {
        try {
            field.setInvalid(false);
            use.accept(text);
            // A field for a one-off action is cleared, or the same text could not be submitted twice.
            if (shown.isEmpty()) {
                field.clear();
            }
        } catch (CaseException refusal) {
            field.setErrorMessage(refusal.problems().getFirst().message());
            field.setInvalid(true);
        }
    }

    @Override
    public TextField view() {
        return field;
    }
}
