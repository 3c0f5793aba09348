package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import eddyline.formula.Formula;
import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.Profile;
import eddyline.result.Snapshot;
import eddyline.study.Trial;
import eddyline.web.catalog.OverlayChoices;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.Scene;
import eddyline.web.form.Form;
import eddyline.web.form.Picker;
import eddyline.web.form.TabContext;
import eddyline.web.widget.Chart;
import eddyline.web.widget.ChartPane;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs of a sweep seen together: heatmaps on one scale, a difference, profiles and residual histories. */
final class ComparisonPlots {
    /** A run whose values reach this many times as far as the median run's would flatten all the others. */
    private static final double OFF_SCALE = 20;

    private static final int PIXELS = 360;

    private final Form choices;
    private final Heatmaps pictures = new Heatmaps(this::mark);
    private final ChartPane profiles = new ChartPane("Profiles of all runs", "No profile to plot.");
    private final ChartPane differences = new ChartPane("Difference between two runs", "A difference needs two runs.");
    private final ChartPane residuals =
            new ChartPane("Largest residual of each run, on a log scale", "No residuals to plot.");
    private final H3 profileTitle = new H3();
    private final H3 differenceTitle = new H3();
    private final Div differencePlot = styled(new Div(differenceTitle, differences.view()), "plot");
    private final Div layout;
    private List<Solution> runs = List.of();
    private @Nullable Point marked;
    private String opened = "";
    private String field = "";
    private String line = "";
    private int other;

    private record Solution(Trial trial, Snapshot fields) {}

    ComparisonPlots(TabContext tab) {
        choices = new Form(tab, this::describe);
        layout = new Div(
                choices.view(),
                pictures,
                styled(
                        new Div(
                                styled(new Div(profileTitle, profiles.view()), "plot", "profiles"),
                                differencePlot,
                                styled(new Div(new H3("Residuals"), residuals.view()), "plot", "residuals")),
                        "columns"));
    }

    Component view() {
        return layout;
    }

    void show(List<Trial> trials) {
        runs = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.fields()).map(fields -> new Solution(trial, fields)))
                .toList();
        String open = choices.tab().draft().opened();
        if (!runs.isEmpty() && !open.equals(opened)) {
            opened = open;
            marked = null;
            line = "";
            other = Integer.MAX_VALUE;
            field = measuredField();
        }
        draw();
    }

    OverlayChoices choices() {
        return new OverlayChoices(field, line, Math.max(1, other), marked);
    }

    /** For the case that is open now, whose runs may be yet to come. */
    void adopt(OverlayChoices chosen) {
        opened = choices.tab().draft().opened();
        field = chosen.field();
        line = chosen.line();
        other = chosen.other();
        marked = chosen.marked();
    }

    /** What the case's first measure looks at is what its author wanted seen. */
    private String measuredField() {
        return problem().measures().stream()
                .flatMap(measure -> measure.quantity() instanceof Measure.Aggregate all
                        ? all.formula().variables().stream()
                        : Stream.empty())
                .filter(runs.getFirst().fields().fieldNames()::contains)
                .findFirst()
                .orElse("");
    }

    private void mark(Point point) {
        marked = point;
        draw();
    }

    private Case problem() {
        return runs.getFirst().trial().spec();
    }

    private List<Scene.Field> fields() {
        return FieldLabels.of(problem()).stream()
                .filter(one ->
                        runs.stream().allMatch(run -> run.fields().fieldNames().contains(one.name())))
                .toList();
    }

    private Map<String, Measure.Line> lines() {
        Map<String, Measure.Line> lines = new LinkedHashMap<>();
        for (Measure measure : problem().measures()) {
            if (measure.quantity() instanceof Measure.Aggregate aggregate && aggregate.along() != null) {
                lines.put("The line of " + measure.name(), aggregate.along());
            }
        }
        Grid grid = runs.getFirst().fields().grid();
        Interval x = Heatmaps.span(grid.x());
        Interval y = grid.isOneDimensional() ? null : Heatmaps.span(grid.y());
        Point at = marked == null ? Heatmaps.middle(x, y) : marked;
        lines.put("x, through a click", new Measure.Line(new Point(x.from(), at.y()), new Point(x.to(), at.y())));
        if (y != null) {
            lines.put("y, through a click", new Measure.Line(new Point(at.x(), y.from()), new Point(at.x(), y.to())));
        }
        return lines;
    }

    /** Also settles each choice on something that these runs have. */
    private void describe(Form form) {
        List<Picker.Option> names = fields().stream()
                .map(one -> new Picker.Option(one.name(), one.label(), ""))
                .toList();
        field = choose(form, "Field", names, field, picked -> field = picked);
        line = choose(
                form,
                "Profile along",
                lines().keySet().stream().map(Picker.Option::named).toList(),
                line,
                picked -> line = picked);
        List<Picker.Option> later = IntStream.range(1, runs.size())
                .mapToObj(i -> new Picker.Option(
                        Integer.toString(i), runs.get(i).trial().label(), ""))
                .toList();
        choose(
                form,
                "Difference from the first",
                later,
                Integer.toString(compared()),
                picked -> other = Integer.parseInt(picked));
    }

    /** The last run, until the user picks another. */
    private int compared() {
        return Math.min(other, runs.size() - 1);
    }

    private String choose(Form form, String label, List<Picker.Option> options, String current, Consumer<String> keep) {
        List<String> keys = options.stream().map(Picker.Option::key).toList();
        String chosen = keys.isEmpty() || keys.contains(current) ? current : keys.getFirst();
        if (keys.size() > 1) {
            form.menu(label, options, chosen, keep.andThen(_ -> draw()));
        }
        return chosen;
    }

    private void draw() {
        layout.setVisible(!runs.isEmpty() && !fields().isEmpty());
        if (!layout.isVisible()) {
            return;
        }
        choices.render();
        Scene.Field shown = fields().stream()
                .filter(one -> one.name().equals(field))
                .findFirst()
                .orElseThrow();
        Optional<Solution> second = runs.size() < 2 ? Optional.empty() : Optional.of(runs.get(compared()));
        List<Solution> onScale = onScale();
        Measure.Line along = Objects.requireNonNull(lines().get(line));
        boolean isLine = problem().domain().isOneDimensional();
        pictures.setVisible(!isLine);
        differencePlot.setVisible(isLine);
        if (!isLine) {
            drawPictures(shown, onScale, second, along);
        }
        Formula formula = Formula.parse(field, Map.of(), Set.of(field));
        Profile profile = new Profile(line, formula, along);
        String across = profile.abscissa() + " (m)";
        List<String> left = runs.stream()
                .filter(run -> !onScale.contains(run))
                .map(run -> run.trial().label())
                .toList();
        profileTitle.setText(
                shown.label() + (left.isEmpty() ? "" : " (off the scale: " + String.join("; ", left) + ")"));
        profiles.show(overlay(
                across,
                false,
                run -> onScale.contains(run) ? profile.sample(formula, run.fields(), Chart.MOST_POINTS) : List.of()));
        residuals.show(overlay(problem().time() == null ? "iteration" : "t (s)", true, ComparisonPlots::history));
        differenceTitle.setText(second.map(this::differenceName).orElse("Difference"));
        List<Point> gaps = second.stream()
                .flatMap(run -> profile.sample(formula, run.fields(), Chart.MOST_POINTS).stream())
                .map(at -> new Point(at.x(), at.y() - runs.getFirst().fields().valueAt(formula, new Point(at.x(), 0))))
                .toList();
        differences.show(Chart.Plot.of(across, false, Map.of("Δ" + field, isLine ? gaps : List.of())));
    }

    private String differenceName(Solution second) {
        return "(" + second.trial().label() + ") − (" + runs.getFirst().trial().label() + ")";
    }

    private void drawPictures(
            Scene.Field shown, List<Solution> onScale, Optional<Solution> second, Measure.Line along) {
        List<Heatmap> panels = new ArrayList<>();
        for (Solution run : runs) {
            String note = run.trial().succeeded() ? "" : run.trial().status().replace('-', ' ');
            panels.add(Heatmap.of(run.trial().label(), note, run.fields(), shown, PIXELS)
                    .scaled(onScale.contains(run) ? Heatmap.Scale.SHARED : Heatmap.Scale.BORROWED));
        }
        second.ifPresent(run -> panels.add(Heatmap.difference(
                differenceName(run), run.fields(), runs.getFirst().fields(), shown, PIXELS)));
        pictures.show(problem(), panels, List.of(along.from(), along.to()));
    }

    private List<Solution> onScale() {
        double[] reaches = runs.stream().mapToDouble(this::reach).sorted().toArray();
        double most = OFF_SCALE * reaches[(reaches.length - 1) / 2];
        return runs.stream().filter(run -> most == 0 || reach(run) <= most).toList();
    }

    private double reach(Solution run) {
        return run.fields()
                .extremes(field)
                .map(ends -> Math.max(-ends.from(), ends.to()))
                .orElse(0.0);
    }

    /** Every run has a series, even an empty one, so that it has the same colour in each chart. */
    private Chart.Plot overlay(String across, boolean logarithmic, Function<Solution, List<Point>> points) {
        return new Chart.Plot(
                across,
                logarithmic,
                runs.stream()
                        .map(run -> Chart.Series.of(run.trial().label(), false, points.apply(run)))
                        .toList());
    }

    private static List<Point> history(Solution run) {
        return run.trial().history().stream()
                .map(progress -> new Point(
                        Objects.requireNonNullElse(progress.time(), (double) progress.steps()),
                        progress.residuals().values().stream().reduce(0.0, Math::max)))
                .toList();
    }
}
