package eddyline.web.widget;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import org.jspecify.annotations.Nullable;

/** A chart, or while it has nothing to show, a line on what will come. */
public final class ChartPane {
    private final Chart chart;
    private final Paragraph hint;
    private final Div pane;
    private final String whileEmpty;

    public ChartPane(String description, String whileEmpty) {
        this.whileEmpty = whileEmpty;
        chart = new Chart(description);
        hint = Widgets.note(whileEmpty);
        pane = styled(new Div(chart, hint), "pane");
    }

    public Div view() {
        return pane;
    }

    public void mark(@Nullable Double place) {
        chart.mark(place);
    }

    /** Shows some words in place of the chart. */
    public void say(String text) {
        hint.setText(text);
        hint.setVisible(true);
        chart.setVisible(false);
    }

    public void show(Chart.Plot plot) {
        hint.setText(whileEmpty);
        boolean isEmpty = plot.series().isEmpty();
        hint.setVisible(isEmpty);
        chart.setVisible(!isEmpty);
        chart.show(plot);
    }
}
