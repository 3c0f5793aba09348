package eddyline.web.form;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextArea;
import eddyline.web.widget.Widgets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The simple controls of a form. Their callbacks are replaced at each render, as the case changes. */
public final class Controls {
    private Controls() {}

    static final class Toggle implements Form.Control {
        private final Checkbox box;
        private Consumer<Boolean> change = _ -> {};

        Toggle(String label) {
            box = new Checkbox(label, event -> {
                if (event.isFromClient()) {
                    change.accept(event.getValue());
                }
            });
        }

        void show(boolean on, Consumer<Boolean> onChange) {
            change = onChange;
            box.setValue(on);
        }

        @Override
        public Component view() {
            return box;
        }
    }

    static final class Action implements Form.Control {
        private final Button button;
        private Runnable action = () -> {};

        Action(String label, String icon) {
            button = Widgets.button(label, icon, () -> action.run());
        }

        Button show(Runnable onClick) {
            action = onClick;
            return button;
        }

        @Override
        public Component view() {
            return button;
        }
    }

    static final class Unfolder implements Form.Control {
        private final NativeButton button = styled(new NativeButton(), "more");

        Unfolder(String label, Runnable unfold) {
            button.add(Widgets.icon("chevron"), new Span(label));
            button.addClickListener(_ -> unfold.run());
        }

        @Override
        public Component view() {
            return button;
        }
    }

    public static final class Heading implements Form.Control {
        private final Div bar = styled(new Div(), "heading");
        private final Map<String, Runnable> actions = new HashMap<>();

        Heading(String text) {
            bar.add(new H2(text));
        }

        public Heading with(String label, String icon, Runnable action) {
            if (actions.put(label, action) == null) {
                bar.add(Widgets.iconButton(
                        label, icon, () -> actions.getOrDefault(label, action).run()));
            }
            return this;
        }

        @Override
        public Component view() {
            return bar;
        }
    }

    public static final class Row implements Form.Control {
        private final NativeButton button = styled(new NativeButton(), "row");
        private final Span name = new Span();
        private final Span value = styled(new Span(), "value");
        private final Span unit = styled(new Span(), "unit");
        private final Span detail = styled(new Span(), "detail");

        Row(Runnable select) {
            button.add(name, value, unit, detail);
            button.addClickListener(_ -> select.run());
        }

        Row show(String title, String more, boolean isSelected) {
            name.setText(title);
            detail.setText(more);
            button.getElement().setAttribute("aria-pressed", Boolean.toString(isSelected));
            return this;
        }

        /** Puts a number beside the name. The verdict is a class name: met, missed, or open. */
        public void reading(String number, String symbol, String verdict) {
            unit.setText(symbol);
            value.setText(number);
            button.setClassName("row reading " + verdict);
        }

        @Override
        public Component view() {
            return button;
        }
    }

    public static final class Prose implements Form.Control {
        private final TextArea area;

        public Prose(String label, Consumer<String> change) {
            area = new TextArea(label);
            area.setMinRows(6);
            area.addValueChangeListener(event -> {
                if (event.isFromClient()) {
                    change.accept(event.getValue());
                }
            });
        }

        @Override
        public TextArea view() {
            return area;
        }
    }
}
