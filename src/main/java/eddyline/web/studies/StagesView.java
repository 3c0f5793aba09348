package eddyline.web.studies;

import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.study.CorrectionStages;
import eddyline.study.Findings;
import eddyline.study.ResultTable;
import eddyline.study.StudyRequest;
import eddyline.web.editing.Scene;
import eddyline.web.form.Form;
import eddyline.web.form.Picker;
import eddyline.web.form.TabContext;
import eddyline.web.widget.TablePane;
import eddyline.web.widget.Widgets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Steps through the pressure corrections of one iteration, a picture at a time. */
final class StagesView extends StudyView<StudyRequest.StepThrough> {
    private static final int STAGES_IN_A_CORRECTION = 4;
    private static final int PIXELS = 360;

    private final Heatmaps pictures = new Heatmaps(_ -> {});
    private final TablePane table = new TablePane("");
    private StudyRequest.StepThrough request = new StudyRequest.StepThrough(Algorithm.SIMPLE, 1);
    private @Nullable CorrectionStages found;
    private int reached;

    StagesView(TabContext tab, Consumer<StudyRequest> ask) {
        super("Stages", StudyRequest.StepThrough.class, tab, ask);
        results.add(pictures, table.view());
        layout.addClassName("stages");
    }

    @Override
    StudyRequest.StepThrough first(Case drawn) {
        Algorithm own = drawn.numerics().algorithm();
        Algorithm usual = drawn.time() == null ? Algorithm.SIMPLE : Algorithm.PROJECTION;
        return new StudyRequest.StepThrough(CorrectionStages.ALGORITHMS.contains(own) ? own : usual, 1);
    }

    @Override
    void draw(StudyRequest.StepThrough asked, @Nullable Findings findings) {
        request = asked;
        reached = Objects.equals(findings, found) ? reached : 0;
        found = findings instanceof CorrectionStages stages ? stages : null;
        redraw();
    }

    @Override
    void describe(Form form) {
        List<Picker.Option> options =
                CorrectionStages.ALGORITHMS.stream().map(Picker.Option::of).toList();
        form.menu(
                "Algorithm to follow",
                options,
                request.algorithm().key(),
                key -> CorrectionStages.ALGORITHMS.stream()
                        .filter(algorithm -> algorithm.key().equals(key))
                        .forEach(algorithm -> ask.accept(new StudyRequest.StepThrough(algorithm, 1))));
        String unit = form.drawn().time() == null ? "iteration" : "time step";
        CorrectionStages stages = found;
        if (stages != null && stages.stages().isEmpty()) {
            form.button("Start again", "undo", () -> goTo(1));
            form.note("The run is over before " + unit + " " + request.iteration() + ": "
                    + stages.status().key().replace('-', ' ') + ".");
        } else if (stages != null) {
            Widgets.repeatable(form.button("Next stage", "step", this::nextStage));
            Widgets.repeatable(form.button("Next " + unit, "play", () -> goTo(request.iteration() + 1)));
            Widgets.repeatable(form.button("Skip 10", "play", () -> goTo(request.iteration() + 10)));
            form.note("Stage " + (reached + 1) + " of " + stages.stages().size() + " in " + unit + " "
                    + request.iteration() + ".");
        }
    }

    private void goTo(long iteration) {
        ask.accept(new StudyRequest.StepThrough(request.algorithm(), iteration));
    }

    private void nextStage() {
        if (found != null && reached + 1 < found.stages().size()) {
            reached++;
            redraw();
        } else {
            goTo(request.iteration() + 1);
        }
    }

    private void redraw() {
        controls.render();
        CorrectionStages stages = found;
        results.setVisible(stages != null && !stages.stages().isEmpty());
        if (stages == null || !results.isVisible()) {
            return;
        }
        List<Heatmap> panels = stages.stages().subList(reached - reached % STAGES_IN_A_CORRECTION, reached + 1).stream()
                .map(stage -> Heatmap.of(
                                stage.title(),
                                stage.explanation(),
                                stage.snapshot(),
                                new Scene.Field(stage.field(), stage.field(), "", true),
                                PIXELS)
                        .scaled(stage.field().equals("speed") ? Heatmap.Scale.SHARED : Heatmap.Scale.SIGNED))
                .toList();
        pictures.show(tab.drawn(), panels, List.of());
        ResultTable sheet = stages.table();
        table.show(new ResultTable(sheet.headings(), sheet.rows().subList(0, reached + 1)), 4);
    }
}
