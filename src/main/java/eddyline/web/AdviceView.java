package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.study.Advice;
import eddyline.study.Findings;
import eddyline.study.Recipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stability adviser. It follows the edits, so the numbers move as the step or a scheme is changed. */
final class AdviceView extends StudyView<Recipe.Advise> {
    private final Div remarks = styled(new Div(), "remarks");
    private final TablePane table = new TablePane("");
    private final H3 title = new H3();
    private final ChartPane chart = new ChartPane("Amplification factor against phase angle", "");
    private final Paragraph legend = Widgets.note("");
    private final Div plot = styled(new Div(title, chart.view(), legend), "plot");

    AdviceView(Desk desk, Consumer<Recipe> ask) {
        super("Stability", Recipe.Advise.class, desk, ask);
        Button run = Widgets.button("Run it and watch", "play", () -> {
            desk.session().studies().hide();
            desk.session().play();
        });
        results.add(remarks, table.view(), plot, run);
    }

    @Override
    Recipe.Advise first(Case drawn) {
        return new Recipe.Advise();
    }

    @Override
    void draw(Recipe.Advise recipe, @Nullable Findings findings) {
        results.setVisible(findings != null);
        if (findings instanceof Advice advice) {
            remarks.removeAll();
            for (Advice.Remark remark : advice.remarks()) {
                Div message = styled(
                        new Div(Widgets.icon(remark.isWarning() ? "warning" : "info"), new Paragraph(remark.text())),
                        "message");
                message.setClassName("warning", remark.isWarning());
                remarks.add(message);
            }
            table.show(advice.sheet(), 3);
            plot.setVisible(!Double.isNaN(advice.step()));
            if (plot.isVisible()) {
                plot(advice);
            }
        }
    }

    private void plot(Advice advice) {
        Map<String, List<Point>> curves = new LinkedHashMap<>();
        curves.put("Δt = " + Numbers.shown(advice.step()), advice.amplification(advice.step()));
        double limit = advice.largestStep();
        if (limit > 0 && Double.isFinite(limit) && Math.abs(limit / advice.step() - 1) > 1e-3) {
            curves.put("at the limit", advice.amplification(limit));
        }
        curves.put("exact", advice.exactAmplification());
        chart.show(Chart.Plot.of("phase angle (°)", false, curves));
        title.setText("Von Neumann amplification |G| of " + advice.tightest().name());
        legend.setText("What one step multiplies each wave by; above 1 it grows. 180° is a zigzag from cell to cell."
                + (advice.isLimited()
                        ? " A limiter is not linear, so this is the upwind bound that keeps it from overshooting."
                        : ""));
    }
}
