package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.study.Findings;
import eddyline.study.StabilityAdvice;
import eddyline.study.StudyRequest;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Chart;
import eddyline.web.widget.ChartPane;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.TablePane;
import eddyline.web.widget.Widgets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stability adviser. It follows the edits, so the numbers move as the step or a scheme is changed. */
final class AdviceView extends StudyView<StudyRequest.Advise> {
    /** A step this near the limit, relatively, gets no second curve, as the two would coincide. */
    private static final double SAME_STEP = 1e-3;

    private final Div remarks = styled(new Div(), "remarks");
    private final TablePane table = new TablePane("");
    private final H3 title = new H3();
    private final ChartPane chart = new ChartPane("Amplification factor against phase angle", "");
    private final Paragraph legend = Widgets.note("");
    private final Div plot = styled(new Div(title, chart.view(), legend), "plot");

    AdviceView(TabContext tab, Consumer<StudyRequest> ask) {
        super("Stability", StudyRequest.Advise.class, tab, ask);
        Button run = Widgets.button("Run it and watch", "play", () -> {
            tab.session().studies().hide();
            tab.session().play();
        });
        results.add(remarks, table.view(), plot, run);
    }

    @Override
    StudyRequest.Advise first(Case drawn) {
        return new StudyRequest.Advise();
    }

    @Override
    void draw(StudyRequest.Advise request, @Nullable Findings findings) {
        results.setVisible(findings != null);
        if (findings instanceof StabilityAdvice advice) {
            remarks.removeAll();
            for (StabilityAdvice.Remark remark : advice.remarks()) {
                Div message = styled(
                        new Div(Widgets.icon(remark.isWarning() ? "warning" : "info"), new Paragraph(remark.text())),
                        "message");
                message.setClassName("warning", remark.isWarning());
                remarks.add(message);
            }
            table.show(advice.table(), 3);
            plot.setVisible(!Double.isNaN(advice.step()));
            if (plot.isVisible()) {
                plot(advice);
            }
        }
    }

    private void plot(StabilityAdvice advice) {
        Map<String, List<Point>> curves = new LinkedHashMap<>();
        curves.put("Δt = " + NumberText.shown(advice.step()), advice.amplification(advice.step()));
        double limit = advice.largestStep();
        if (limit > 0 && Double.isFinite(limit) && Math.abs(limit / advice.step() - 1) > SAME_STEP) {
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
