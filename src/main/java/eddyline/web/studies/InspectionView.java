package eddyline.web.studies;

import com.vaadin.flow.component.html.Div;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Stencil;
import eddyline.study.Findings;
import eddyline.study.Inspection;
import eddyline.study.StudyRequest;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.Scene;
import eddyline.web.form.Form;
import eddyline.web.form.Picker;
import eddyline.web.form.RequestField;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The cell inspector: a picture of any field, diagnostic ones too, in which a click picks the cell to inspect. */
final class InspectionView extends StudyView<StudyRequest.Inspect> {
    private static final int PIXELS = 1000;
    /** The inspector repeats the session's run up to its current step, unless that took longer than this. */
    private static final double MOST_SECONDS_TO_REPEAT = 20;

    private static final long TO_THE_END = 999_999_999_999L;

    private final Heatmaps picture = new Heatmaps(this::pick);
    private final StencilPane stencil = new StencilPane();
    private StudyRequest.Inspect request = new StudyRequest.Inspect("-", new Point(0, 0), 1);
    private @Nullable Inspection found;
    private String field = "";

    InspectionView(TabContext tab, Consumer<StudyRequest> ask) {
        super("Inspect", StudyRequest.Inspect.class, tab, ask);
        results.add(new Div(picture, stencil.matrix()), stencil.view());
        results.addClassName("columns");
        layout.addClassName("inspection");
    }

    @Override
    StudyRequest.Inspect first(Case drawn) {
        SolverSession.State state = tab.session().state();
        RunResult result = state.result();
        long steps = result == null
                        || state.isStale()
                        || result.changedInMidRun()
                        || result.summary().seconds() > MOST_SECONDS_TO_REPEAT
                ? 1
                : Math.max(1, result.steps());
        String equation =
                drawn.scalars().isEmpty() ? "u" : drawn.scalars().getFirst().name();
        return new StudyRequest.Inspect(
                equation, Heatmaps.middle(drawn.domain().x(), drawn.domain().y()), steps);
    }

    @Override
    void draw(StudyRequest.Inspect asked, @Nullable Findings findings) {
        request = asked;
        found = findings instanceof Inspection inspection ? inspection : null;
        redraw();
    }

    private void pick(Point point) {
        ask.accept(new StudyRequest.Inspect(request.equation(), point, request.steps()));
    }

    private void goTo(long steps) {
        ask.accept(new StudyRequest.Inspect(request.equation(), request.at(), steps));
    }

    private Map<String, Scene.Field> fields(Inspection inspection) {
        Map<String, Scene.Field> fields = new LinkedHashMap<>();
        FieldLabels.of(tab.drawn()).stream()
                .filter(one -> inspection.solution().fieldNames().contains(one.name()))
                .forEach(one -> fields.put(one.name(), one));
        for (String name : inspection.diagnostics().fieldNames()) {
            String label = Character.toUpperCase(name.charAt(0)) + name.substring(1);
            fields.putIfAbsent(name, new Scene.Field(name, label, "", true));
        }
        return fields;
    }

    @Override
    void describe(Form form) {
        Inspection inspection = found;
        if (inspection == null) {
            return;
        }
        Map<String, Scene.Field> fields = fields(inspection);
        field = fields.containsKey(field) ? field : fields.keySet().iterator().next();
        List<Picker.Option> options = fields.values().stream()
                .map(one -> new Picker.Option(one.name(), one.label(), ""))
                .toList();
        form.menu("Show", options, field, picked -> {
            field = picked;
            redraw();
        });
        form.menu(
                "Equation",
                inspection.equations().stream().map(Picker.Option::named).toList(),
                inspection.stencil().equation(),
                picked -> ask.accept(new StudyRequest.Inspect(picked, request.at(), request.steps())));
        Point at = inspection.stencil().place();
        RequestField.in(form, "At x", NumberText.typed(at.x(), 6), text -> pick(new Point(tab.numberIn(text), at.y())))
                .addClassName("narrow");
        if (!form.isOneDimensional()) {
            RequestField.in(
                            form,
                            "At y",
                            NumberText.typed(at.y(), 6),
                            text -> pick(new Point(at.x(), tab.numberIn(text))))
                    .addClassName("narrow");
        }
        Progress progress = inspection.progress();
        if (inspection.status() == Status.RUNNING) {
            Widgets.repeatable(form.button("One more step", "step", () -> goTo(progress.steps() + 1)));
            form.button("To the end", "play", () -> goTo(TO_THE_END));
        } else if (progress.steps() > 1) {
            form.button("Back to the first step", "undo", () -> goTo(1));
        }
        Double time = progress.time();
        form.note("After " + NumberText.count(progress.steps(), time == null ? "iteration" : "step")
                + (time == null ? "" : ", at t = " + NumberText.shown(time))
                + (inspection.status() == Status.RUNNING
                        ? ""
                        : ", " + inspection.status().key().replace('-', ' '))
                + (inspection.status() == Status.RUNNING ? coarseness(inspection.solution()) : "")
                + ". Select a cell; scroll or pinch to zoom.");
    }

    /** A steady flow is solved on coarser meshes first. */
    private String coarseness(Snapshot solution) {
        PolygonMesh own = tab.draft().polygons();
        int all = own != null
                ? own.cells
                : Grid.of(tab.drawn().domain(), tab.drawn().mesh()).cells();
        int cells = solution.polygons()
                .map(mesh -> mesh.cells)
                .orElse(solution.grid().cells());
        return tab.drawn().time() == null && cells < all
                ? ", on a coarser mesh (" + NumberText.count(cells) + " of " + NumberText.count(all, "cell")
                        + ") that gives the solver its start"
                : "";
    }

    private void redraw() {
        controls.render();
        Inspection inspection = found;
        results.setVisible(inspection != null);
        if (inspection == null) {
            return;
        }
        Scene.Field shown = Objects.requireNonNull(fields(inspection).get(field));
        Snapshot source =
                inspection.solution().fieldNames().contains(field) ? inspection.solution() : inspection.diagnostics();
        Stencil row = inspection.stencil();
        List<Heatmaps.Pin> pins = new ArrayList<>(List.of(new Heatmaps.Pin(row.place(), "P")));
        row.faces().forEach(face -> pins.add(new Heatmaps.Pin(face.beyond(), face.name())));
        picture.showCells(tab.drawn(), List.of(Heatmap.of(shown.label(), "", source, shown, PIXELS)), source, pins);
        stencil.show(inspection);
    }
}
