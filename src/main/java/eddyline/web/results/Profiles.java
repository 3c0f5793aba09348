package eddyline.web.results;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import eddyline.formula.Formula;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Reference;
import eddyline.result.Profile;
import eddyline.result.Snapshot;
import eddyline.web.form.Picker;
import eddyline.web.form.TabContext;
import eddyline.web.setup.ReferenceDialog;
import eddyline.web.widget.Chart;
import eddyline.web.widget.ChartPane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plots a field along a line: that of any measure taken along one, and in 1D the domain itself. */
final class Profiles {
    private final TabContext tab;
    private final ChartPane pane =
            new ChartPane("Profile along a line", "Drag a profile line across the picture and run, to plot it here.");
    private final Picker lines = new Picker("Profile to plot").unlabelled();
    private final Div choices;
    private String chosen = "";
    private @Nullable Snapshot replayed;

    Profiles(TabContext tab) {
        this.tab = tab;
        Button compare = new Button(
                "Compare with…", _ -> current().ifPresent(profile -> new ReferenceDialog(tab, profile).open()));
        compare.setVisible(tab.canEdit());
        choices = styled(new Div(lines.view(), compare), "choices");
        pane.view().addComponentAsFirst(choices);
    }

    static boolean isLine(Measure measure) {
        return measure.quantity() instanceof Measure.Aggregate aggregate && aggregate.along() != null;
    }

    Div view() {
        return pane.view();
    }

    void choose(String name) {
        chosen = name;
    }

    /** From now on plots this instant, or with null the latest. */
    void replay(@Nullable Snapshot instant) {
        replayed = instant;
    }

    void show(SolverSession.State state) {
        Optional<Profile> current = current();
        choices.setVisible(current.isPresent());
        List<Picker.Option> options = all().stream()
                .map(profile -> Picker.Option.named(profile.name()))
                .toList();
        lines.show(options, current.map(Profile::name).orElse(""), name -> {
            choose(name);
            show(tab.state());
        });
        RunResult result = state.result();
        Snapshot snapshot =
                result == null || state.isStale() ? null : Objects.requireNonNullElse(replayed, result.snapshot());
        List<Chart.Series> series = current.map(
                        profile -> seriesOf(profile, tab.drawn().references().get(profile.name()), snapshot))
                .orElse(List.of());
        pane.show(new Chart.Plot(current.map(Profile::abscissa).orElse("") + " (m)", false, series));
    }

    private static List<Chart.Series> seriesOf(
            Profile profile, @Nullable Reference reference, @Nullable Snapshot snapshot) {
        List<Chart.Series> series = new ArrayList<>();
        Formula exact = reference == null ? null : reference.exact();
        if (snapshot != null) {
            series.add(Chart.Series.of(
                    profile.label(), false, profile.sample(profile.formula(), snapshot, Chart.MOST_POINTS)));
        }
        if (snapshot != null && exact != null) {
            series.add(Chart.Series.of("exact", false, profile.sample(exact, snapshot, Chart.MOST_POINTS)));
        }
        if (reference != null && !reference.points().isEmpty()) {
            List<Point> sorted = reference.points().stream()
                    .sorted(Comparator.comparingDouble(Point::x))
                    .toList();
            int stride = Math.ceilDiv(sorted.size(), 2 * Chart.MOST_POINTS);
            List<Point> shown = IntStream.iterate(0, i -> i < sorted.size(), i -> i + stride)
                    .mapToObj(sorted::get)
                    .toList();
            series.add(Chart.Series.of(reference.label(), true, shown));
        }
        return series;
    }

    Optional<Profile> current() {
        List<Profile> profiles = all();
        return profiles.stream()
                .filter(profile -> profile.name().equals(chosen))
                .findFirst()
                .or(() -> profiles.stream().findFirst());
    }

    private List<Profile> all() {
        return Profile.allOf(tab.drawn());
    }
}
