package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import eddyline.formula.Formula;
import eddyline.lab.Result;
import eddyline.lab.SolverSession;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Plots a field along a line: that of any measure taken along one, and in 1D the domain itself. */
final class Profiles {
    /** The abscissa is x or y for a line that follows one, and otherwise the distance along it. */
    record Profile(String name, Formula formula, Measure.Line line) {
        String abscissa() {
            return line.from().y() == line.to().y()
                    ? "x"
                    : line.from().x() == line.to().x() ? "y" : "distance";
        }

        /** Another formula's values along this line. */
        List<Point> sample(Formula of, Snapshot snapshot) {
            Point from = line.from();
            double dx = line.to().x() - from.x();
            double dy = line.to().y() - from.y();
            return IntStream.rangeClosed(0, Chart.MOST_POINTS)
                    .mapToDouble(i -> (double) i / Chart.MOST_POINTS)
                    .mapToObj(share -> {
                        Point at = new Point(from.x() + share * dx, from.y() + share * dy);
                        double along = dy == 0 ? at.x() : dx == 0 ? at.y() : share * Math.hypot(dx, dy);
                        return new Point(along, snapshot.valueAt(of, at));
                    })
                    .toList();
        }
    }

    private final Desk desk;
    private final ChartPane pane =
            new ChartPane("Profile along a line", "Drag a profile line across the picture and run, to plot it here.");
    private final Picker lines = new Picker("Profile to plot").unlabelled();
    private final Div choices;
    private final Map<String, Reference> references = new HashMap<>();
    private String chosen = "";

    Profiles(Desk desk) {
        this.desk = desk;
        Button compare = new Button("Compare with…", _ -> current().ifPresent(this::compare));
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

    void forget() {
        references.clear();
    }

    void show(SolverSession.State state) {
        Optional<Profile> current = current();
        choices.setVisible(current.isPresent());
        List<Picker.Option> options = all().stream()
                .map(profile -> Picker.Option.named(profile.name()))
                .toList();
        lines.show(options, current.map(Profile::name).orElse(""), name -> {
            choose(name);
            show(desk.session().state());
        });
        Result result = state.result();
        List<Chart.Series> series = new ArrayList<>();
        if (current.isPresent() && result != null && !state.isStale()) {
            Profile profile = current.get();
            String label = profile.formula().toString().length() <= 12
                    ? profile.formula().toString()
                    : "computed";
            series.add(Chart.Series.of(label, false, profile.sample(profile.formula(), result.snapshot())));
            Optional.ofNullable(references.get(profile.name()))
                    .ifPresent(reference -> series.add(reference.series(profile, desk.document(), result.snapshot())));
        }
        pane.show(new Chart.Plot(current.map(Profile::abscissa).orElse("") + " (m)", false, series));
    }

    private void compare(Profile profile) {
        new ReferenceDialog(desk.document(), profile.abscissa(), references.get(profile.name()), reference -> {
                    references.compute(profile.name(), (_, _) -> reference.orElse(null));
                    show(desk.session().state());
                })
                .open();
    }

    private Optional<Profile> current() {
        List<Profile> profiles = all();
        return profiles.stream()
                .filter(profile -> profile.name().equals(chosen))
                .findFirst()
                .or(() -> profiles.stream().findFirst());
    }

    private List<Profile> all() {
        Case drawn = desk.drawn();
        List<Profile> profiles = new ArrayList<>();
        for (Measure measure : drawn.measures()) {
            if (measure.quantity() instanceof Measure.Aggregate(var _, Formula formula, Measure.Line line)
                    && line != null) {
                profiles.add(new Profile(measure.name(), formula, line));
            }
        }
        Interval x = drawn.domain().x();
        for (Scene.Field field : drawn.domain().isOneDimensional() ? Fields.of(drawn) : List.<Scene.Field>of()) {
            Formula formula = Formula.parse(field.name(), Map.of(), Set.of(field.name()));
            Measure.Line whole = new Measure.Line(new Point(x.from(), 0), new Point(x.to(), 0));
            profiles.add(new Profile(field.name() + " along x", formula, whole));
        }
        return profiles;
    }
}
