package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import eddyline.lab.record.Phase;
import eddyline.lab.session.SessionStudies;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.study.ConvergenceFindings;
import eddyline.study.ConvergenceFindings.Refined;
import eddyline.study.Estimate;
import eddyline.study.Findings;
import eddyline.study.Manufactured;
import eddyline.study.StudyRequest;
import eddyline.web.editing.EdgeLabels;
import eddyline.web.editing.Edit;
import eddyline.web.form.Form;
import eddyline.web.form.Picker;
import eddyline.web.form.RequestField;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Chart;
import eddyline.web.widget.ChartPane;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.TablePane;
import eddyline.web.widget.Widgets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid or time-step study: each measure with its band, and how its error falls. */
final class ConvergenceView extends StudyView<StudyRequest.Study> {
    private static final List<Double> GOALS = List.of(0.05, 0.01, 0.001);

    private final Div cards = styled(new Div(), "estimates");
    private final ChartPane chart = new ChartPane("Error against spacing, on log scales", "No error to plot.");
    private final Paragraph legend = Widgets.note("");
    private final TablePane table = new TablePane("");
    private StudyRequest.Study request = new StudyRequest.Study(Refined.GRID, OptionalDouble.empty());
    private @Nullable ConvergenceFindings found;
    private String scalar = "";

    ConvergenceView(TabContext tab, Consumer<StudyRequest> ask) {
        super("Study", StudyRequest.Study.class, tab, ask);
        results.add(styled(new Div(cards, styled(new Div(chart.view(), legend), "plot")), "columns"), table.view());
    }

    @Override
    StudyRequest.Study first(Case drawn) {
        return new StudyRequest.Study(Refined.GRID, OptionalDouble.empty());
    }

    @Override
    void draw(StudyRequest.Study asked, @Nullable Findings findings) {
        request = asked;
        found = findings instanceof ConvergenceFindings ready
                        && !ready.estimates().isEmpty()
                ? ready
                : null;
        controls.render();
        results.setVisible(found != null);
        if (found != null) {
            show(found);
        }
    }

    @Override
    String whileWorking() {
        return "Solving the case " + (request.refined() == Refined.GRID ? "on three grids" : "with three time steps")
                + ". How each measure changes between them gives its error band. Your case and its run stay as they are.";
    }

    @Override
    void describe(Form form) {
        if (form.drawn().measures().isEmpty()) {
            form.button("Measure the mean of " + plainest(form.drawn()), "add", this::addMeasure);
            describeManufacture(form);
            return;
        }
        List<Picker.Option> kinds = List.of(
                new Picker.Option("GRID", "The grid", "This mesh, and two coarser ones."),
                new Picker.Option("STEP", "The time step", "This step, and two shorter ones.")
                        .unless(form.drawn().time() == null, "A steady case has none."));
        form.menu("Refine", kinds, request.refined().name(), key -> turnTo(Refined.valueOf(key)));
        for (double goal : GOALS) {
            String within = "within " + NumberText.shown(100 * goal) + "%";
            form.button(
                    goal == GOALS.getFirst() ? "Refine until " + within : within,
                    "study",
                    () -> ask.accept(new StudyRequest.Study(request.refined(), OptionalDouble.of(goal))));
        }
        ConvergenceFindings done = found;
        if (done != null
                && request.goal().isPresent()
                && done.trials().getLast().succeeded()) {
            form.button("Use " + done.trials().getLast().label(), "met", () -> adopt(done));
        }
        describeManufacture(form);
    }

    /** A study of that kind that still holds is shown as it is, whatever its goal was. */
    private void turnTo(Refined refined) {
        ask.accept(tab.session()
                .studies()
                .studyOf(tab.document(), refined)
                .filter(state -> state.phase() != Phase.STOPPED)
                .map(SessionStudies.State::request)
                .orElseGet(() -> new StudyRequest.Study(refined, OptionalDouble.empty())));
    }

    private static String plainest(Case drawn) {
        return drawn.scalars().isEmpty() ? "speed" : drawn.scalars().getFirst().name();
    }

    private void addMeasure() {
        String field = plainest(tab.drawn());
        tab.edit(Edit.set("measures.mean_" + field, "{mean: " + CaseDocument.quote(field) + "}"));
        ask.accept(request);
    }

    private void adopt(ConvergenceFindings done) {
        tab.edit(done::atFinestResolution);
        tab.session().studies().hide();
    }

    private void describeManufacture(Form form) {
        List<String> scalars = form.drawn().scalars().stream().map(Scalar::name).toList();
        if (scalars.isEmpty() || EdgeLabels.solvesFlow(form.drawn())) {
            return;
        }
        scalar = scalars.contains(scalar) ? scalar : scalars.getFirst();
        if (scalars.size() > 1) {
            form.menu("Scalar", scalars.stream().map(Picker.Option::named).toList(), scalar, picked -> {
                scalar = picked;
                form.render();
            });
        }
        TextField exact = RequestField.in(form, "Manufacture an exact solution for " + scalar, "", this::manufacture);
        exact.setPlaceholder(form.isOneDimensional() ? "sin(pi*x)" : "sin(pi*x)*exp(y)");
        exact.setHelperText("Rewrites the source and boundary values; Undo takes it back.");
        exact.addClassName("wide");
    }

    private void manufacture(String solution) {
        if (!solution.isBlank()) {
            CaseDocument made = Manufactured.apply(tab.document(), scalar, solution);
            tab.edit(_ -> made);
            ask.accept(first(tab.drawn()));
        }
    }

    private void show(ConvergenceFindings done) {
        cards.removeAll();
        for (Estimate estimate : done.estimates()) {
            cards.add(styled(
                    new Div(
                            styled(new Span(estimate.name()), "name"),
                            styled(new Span(estimate.text().replace('-', '−')), "value"),
                            styled(new Span(done.verdict(estimate)), "verdict")),
                    "estimate",
                    estimate.isTrusted() ? "trusted" : "doubtful"));
        }
        done.notes().forEach(note -> cards.add(Widgets.note(note)));
        plot(done);

        List<String> headings = new ArrayList<>(List.of("Measure"));
        done.trials().forEach(trial -> headings.add(trial.label()));
        headings.addAll(List.of("Order", "Extrapolated", "GCI", "Convergence"));
        table.show(headings, done.estimates().stream().map(ConvergenceView::row).toList(), "");
    }

    private static List<String> row(Estimate estimate) {
        List<String> row = new ArrayList<>(List.of(estimate.name()));
        estimate.values().forEach(value -> row.add(NumberText.shown(value, 7)));
        row.add(NumberText.shown(estimate.order(), 3));
        row.add(NumberText.shown(estimate.extrapolated(), 7));
        row.add(NumberText.shown(100 * estimate.gci(), 2) + (Double.isFinite(estimate.gci()) ? "%" : ""));
        row.add(estimate.trend().key());
        return row;
    }

    /** Where there are true errors, estimated ones would only distract from them. */
    private void plot(ConvergenceFindings done) {
        boolean isTrue = done.estimates().stream().anyMatch(Estimate::isTrueError);
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (Estimate estimate : done.estimates()) {
            if (estimate.isTrueError() == isTrue && estimate.trend() != Estimate.Trend.EXACT) {
                lines.put(
                        estimate.name(),
                        Stream.of(2, 1, 0)
                                .map(run -> new Point(
                                        done.spacings().get(run),
                                        estimate.errors().get(run)))
                                .filter(point -> point.y() > 0)
                                .toList());
            }
        }
        String across = done.refined() == Refined.GRID ? "cell size (m)" : "time step (s)";
        chart.show(Chart.Plot.of(across, true, lines).onLogX());
        legend.setText((isTrue ? "The true error." : "Each value’s distance from the extrapolated one.")
                + " The slope is the order.");
    }
}
