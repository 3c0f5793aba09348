package eddyline.web.results;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import eddyline.lab.record.Draft;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.Case;
import eddyline.model.Domain;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Scalar;
import eddyline.result.Profile;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import eddyline.web.editing.Selection;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Chart;
import eddyline.web.widget.ChartPane;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.SeriesScaling;
import eddyline.web.widget.TabbedPanes;
import eddyline.web.widget.TablePane;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Under the picture: on the left how the solving goes, on the right what it finds. */
public final class ChartPanel {
    private static final String MASS = "mass";

    private final TabContext tab;
    private final TabbedPanes solving = new TabbedPanes("Progress of the solver");
    private final TabbedPanes findings = new TabbedPanes("Findings");
    private final ChartPane residuals =
            new ChartPane("Residuals, on a log scale", "Once you run, each equation’s residual is plotted here.");
    private final TablePane balances = new TablePane("Once you run, what goes in and out is added up here.");
    private final TablePane work = new TablePane("Once you run, the methods in use and their work are listed here.");
    private final ChartPane measures =
            new ChartPane("Measures through the run", "Probes and other measures are plotted here as the run goes.");
    private final Profiles profiles;
    private final Form equations;
    private final Div equationPane;
    private SolverSession.State state;
    private @Nullable Draft described;
    private @Nullable Double replayed;
    private String opened = "";
    private Selection selected = Selection.NOTHING;

    public ChartPanel(TabContext tab) {
        this.tab = tab;
        state = tab.state();
        profiles = new Profiles(tab);
        equations = new Form(tab, EquationText::describe);
        equationPane = styled(new Div(equations.view()), "pane", "equations");
        solving.add("Residuals", residuals.view(), this::showResiduals);
        solving.add("Balances", balances.view(), this::showBalances);
        solving.add("Solver", work.view(), this::showWork);
        findings.add("History", measures.view(), this::showMeasures);
        findings.add("Profiles", profiles.view(), this::showProfiles);
        findings.add("Equations", equationPane, this::showEquations);
    }

    public Component view() {
        return styled(new Div(solving.view(), findings.view()), "dock");
    }

    /** Brings the profiles forward, if there are any. */
    public Optional<Profile> revealProfile() {
        profiles.current().ifPresent(_ -> findings.bringForward(profiles.view()));
        return profiles.current();
    }

    public void show(SolverSession.State present) {
        state = present;
        Case drawn = tab.drawn();
        if (!opened.equals(state.draft().opened())) {
            opened = state.draft().opened();
            boolean hasLine = drawn.measures().stream().anyMatch(Profiles::isLine);
            boolean hasHistory = drawn.time() != null && !drawn.measures().isEmpty();
            findings.bringForward(hasHistory ? measures.view() : hasLine ? profiles.view() : equationPane);
        }
        if (!selected.equals(tab.selection())) {
            selected = tab.selection();
            drawn.measures().stream()
                    .filter(measure -> selected.equals(new Selection.OfMeasure(measure.name())))
                    .forEach(measure -> {
                        profiles.choose(measure.name());
                        findings.bringForward(Profiles.isLine(measure) ? profiles.view() : measures.view());
                    });
        }
        solving.update();
        findings.update();
    }

    /** Marks the instant that the picture is replaying, and plots the profiles at it; null stands for the latest. */
    public void replay(@Nullable Double time) {
        replayed = time;
        residuals.mark(time);
        measures.mark(time);
        findings.update();
    }

    private void showProfiles() {
        RunHistory history = state.history();
        List<Snapshot> instants = history == null || replayed == null ? List.of() : history.instants();
        profiles.replay(instants.stream()
                .filter(instant -> Objects.equals(instant.time(), replayed))
                .findFirst()
                .orElse(null));
        profiles.show(state);
    }

    private void showMeasures() {
        Map<String, List<Point>> recorded = lines(RunHistory::measures);
        Map<String, List<Point>> named = new LinkedHashMap<>();
        for (Measure measure : tab.drawn().measures()) {
            String name = measure.overTime() == null ? measure.name() : measure.name() + " signal";
            named.put(name, recorded.getOrDefault(measure.name(), List.of()));
        }
        measures.show(Chart.Plot.of(abscissa(), false, SeriesScaling.toCommonScale(named)));
    }

    private void showResiduals() {
        Map<String, List<Point>> lines = lines(RunHistory::residuals);
        if (!lines.isEmpty() && lines.values().stream().flatMap(List::stream).allMatch(point -> point.y() == 0)) {
            residuals.say(
                    summary().map(Summary::failure).isPresent()
                            ? "The run stopped before it had a residual to plot."
                            : "The equations are met to round-off, so there is no residual to plot.");
        } else {
            residuals.show(Chart.Plot.of(abscissa(), true, named(lines)));
        }
    }

    /** In a transient run they are rates of change, which need not fall. Mass comes last, so colours keep their meaning. */
    private Map<String, List<Point>> named(Map<String, List<Point>> lines) {
        Map<String, List<Point>> named = new LinkedHashMap<>();
        lines.forEach((name, line) -> {
            if (!name.equals(MASS)) {
                named.put(isTransient() ? "∂" + name + "/∂t" : name, line);
            }
        });
        Optional.ofNullable(lines.get(MASS)).ifPresent(line -> named.put(MASS, line));
        return named;
    }

    private Map<String, List<Point>> lines(BiFunction<RunHistory, Integer, Map<String, List<Point>>> thinned) {
        RunHistory history = state.history();
        return history == null ? Map.of() : thinned.apply(history, Chart.MOST_POINTS);
    }

    private String abscissa() {
        return isTransient() ? "t (s)" : "iteration";
    }

    private boolean isTransient() {
        RunResult result = state.result();
        return result != null && result.solved().time() != null;
    }

    private void showEquations() {
        if (!state.draft().equals(described)) {
            described = state.draft();
            equations.render();
        }
    }

    private Optional<Summary> summary() {
        return Optional.ofNullable(state.result()).map(RunResult::summary);
    }

    private void showBalances() {
        List<List<String>> rows = new ArrayList<>();
        summary()
                .ifPresent(summary -> summary.balances()
                        .forEach((name, b) -> rows.add(List.of(
                                Scalar.isTemperature(name) ? "heat" : name,
                                NumberText.shown(b.in()),
                                NumberText.shown(b.out()),
                                NumberText.shown(b.source()),
                                NumberText.shown(b.stored()),
                                NumberText.shown(b.imbalance(), 2)))));
        boolean isSteady = summary().map(Summary::time).isEmpty();
        Domain domain = tab.drawn().domain();
        String measure = domain.axisymmetric()
                ? "over the whole revolution."
                : domain.isOneDimensional() ? "per unit area." : "per unit depth.";
        balances.show(
                List.of("Quantity", "In", "Out", "Source", "Stored", "Imbalance"),
                rows,
                rows.isEmpty() ? "" : (isSteady ? "Rates, " : "Totals so far, ") + measure);
    }

    private void showWork() {
        List<List<String>> rows = new ArrayList<>();
        List<String> methods = new ArrayList<>();
        summary().ifPresent(summary -> {
            summary.linearWork()
                    .forEach((equation, done) -> rows.add(List.of(
                            equation,
                            done.solver().label(),
                            NumberText.count(done.solves()),
                            NumberText.count(done.iterations()),
                            NumberText.shown(done.seconds(), 2))));
            summary.methods()
                    .forEach((key, value) -> methods.add(
                            key.replaceFirst("^(numerics|scalars)\\.", "").replace('.', ' ') + " " + value));
        });
        work.show(
                List.of("Equation", "Linear solver", "Solves", "Iterations", "Seconds"),
                rows,
                methods.isEmpty() ? "" : "Methods used: " + String.join(" · ", methods));
    }
}
