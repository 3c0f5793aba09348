package eddyline.web.form;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import eddyline.scheme.Choice;
import java.util.List;
import java.util.function.Consumer;

/** A menu in which each option explains itself in a line, and one that does not apply says why. */
public final class Picker implements Form.Control {
    public record Option(String key, String label, String note, boolean applies) {
        public Option(String key, String label, String note) {
            this(key, label, note, true);
        }

        public static Option named(String name) {
            return new Option(name, name, "");
        }

        public static Option of(Choice choice) {
            return new Option(choice.key(), choice.label(), choice.explanation());
        }

        public Option unless(boolean excluded, String reason) {
            return excluded ? new Option(key, label, reason, false) : this;
        }
    }

    private final Select<Option> select = new Select<>();
    private List<Option> options = List.of();
    private Consumer<String> pick = _ -> {};

    public Picker(String label) {
        select.setLabel(label);
        select.setItemLabelGenerator(Option::label);
        select.setItemEnabledProvider(option -> option.applies() || option.equals(select.getValue()));
        select.setRenderer(new ComponentRenderer<>(option ->
                styled(new Div(new Span(option.label()), styled(new Span(option.note()), "note")), "option")));
        select.addValueChangeListener(event -> {
            if (event.isFromClient() && event.getValue() != null) {
                pick.accept(event.getValue().key());
            }
        });
    }

    @Override
    public Select<Option> view() {
        return select;
    }

    public Picker show(List<Option> offered, String current, Consumer<String> onPick) {
        pick = onPick;
        if (!offered.equals(options)) {
            options = offered;
            select.setItems(offered);
        }
        select.setValue(offered.stream()
                .filter(option -> option.key().equals(current))
                .findFirst()
                .orElse(null));
        return this;
    }

    /** Repeats the chosen option's line beneath the menu. */
    public Picker explained() {
        select.setHelperText(select.getOptionalValue().map(Option::note).orElse(""));
        return this;
    }

    public Picker prompt(String text) {
        select.setPlaceholder(text);
        return this;
    }

    /** Keeps the label for screen readers alone, where there is no room for it. */
    public Picker unlabelled() {
        select.setAriaLabel(select.getLabel());
        select.setLabel((String) null);
        return this;
    }

    public Picker half(boolean isFirst) {
        select.addClassName("half");
        select.setClassName("first", isFirst);
        return this;
    }
}
