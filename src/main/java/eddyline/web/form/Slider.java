package eddyline.web.form;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.RangeInput;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.value.ValueChangeMode;
import eddyline.model.Interval;
import eddyline.web.editing.Edit;
import eddyline.web.widget.NumberText;

/** Moves one parameter through its range, by ratio where that spans decades. */
public final class Slider implements Form.Control {
    private static final int POSITIONS = 200;
    private static final int MILLISECONDS_BETWEEN_EDITS = 120;
    /** A positive range whose ends differ by at least this factor gets a logarithmic scale. */
    private static final double LOGARITHMIC_RATIO = 50;

    private final TabContext tab;
    private final String key;
    private final RangeInput thumb = new RangeInput();
    private final EntryField exact;
    private final Div layout;
    private Interval range = new Interval(0, 1);

    public Slider(TabContext tab, String name) {
        this.tab = tab;
        key = "parameters." + name + ".value";
        exact = new EntryField(tab, key);
        exact.view().setAriaLabel("Value of " + name);
        thumb.setAriaLabel(name);
        thumb.setMax(POSITIONS);
        thumb.setValueChangeMode(ValueChangeMode.TIMEOUT);
        thumb.setValueChangeTimeout(MILLISECONDS_BETWEEN_EDITS);
        thumb.addValueChangeListener(event -> {
            if (event.isFromClient()) {
                tab.edit(key, Edit.set(key, valueAt(event.getValue())));
            }
        });
        layout = styled(new Div(new Span(name), exact.view(), thumb), "slider");
    }

    @Override
    public Component view() {
        return layout;
    }

    public void show(double value, Interval limits) {
        range = limits;
        String typed = tab.document().textAt(key).orElse("");
        exact.show("", typed, text -> Edit.type(key, text));
        thumb.getElement().setAttribute("aria-valuetext", typed);
        // The update that the thumb's own move causes must not pull it back while it is being dragged.
        if (!typed.equals(valueAt(thumb.getValue()))) {
            double share = isLogarithmic()
                    ? Math.log(value / range.from()) / Math.log(range.to() / range.from())
                    : (value - range.from()) / range.length();
            thumb.setValue((double) Math.clamp(Math.round(share * POSITIONS), 0, POSITIONS));
        }
    }

    /** Rounded to about the size of one position, so that the case file gets 0.35 and not 0.3485. */
    private String valueAt(double position) {
        double share = position / POSITIONS;
        if (share <= 0 || share >= 1) {
            return NumberText.typed(share <= 0 ? range.from() : range.to());
        }
        if (isLogarithmic()) {
            return NumberText.typed(range.from() * Math.pow(range.to() / range.from(), share), 3);
        }
        double step = Math.pow(10, Math.floor(Math.log10(range.length() / POSITIONS)));
        return NumberText.typed(Math.rint((range.from() + share * range.length()) / step) * step);
    }

    private boolean isLogarithmic() {
        return range.from() > 0 && range.to() / range.from() >= LOGARITHMIC_RATIO;
    }
}
