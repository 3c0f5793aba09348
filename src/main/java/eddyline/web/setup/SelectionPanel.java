package eddyline.web.setup;

import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.model.Parameter;
import eddyline.result.Measures;
import eddyline.web.catalog.Gallery;
import eddyline.web.catalog.Lessons;
import eddyline.web.editing.FieldLabels;
import eddyline.web.editing.Selection;
import eddyline.web.form.Form;
import eddyline.web.form.Slider;
import eddyline.web.widget.NumberText;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The column beside the picture: what is selected, the sliders, the measures and the notes. */
public final class SelectionPanel {
    private SelectionPanel() {}

    public static void describeSelection(Form form) {
        if (!form.document().isWellFormed()) {
            return;
        }
        switch (form.tab().selection()) {
            case Selection.OfShape shape -> ShapeForm.describe(form, shape);
            case Selection.OfEdge edge -> BoundaryForm.describeEdge(form, edge);
            case Selection.OfCurve curve -> MeshFileForm.describeCurve(form, curve);
            case Selection.OfBoundary boundary -> BoundaryForm.describeEntry(form, boundary.index());
            case Selection.OfMeasure measure -> MeasureForm.describe(form, measure);
            case Selection.Nothing _ -> {}
        }
    }

    static void heading(Form form, String text) {
        form.heading(text).with("Close", "close", () -> form.tab().select(Selection.NOTHING));
    }

    public static void describeSliders(Form form) {
        for (Parameter parameter : form.drawn().parameters()) {
            if (parameter.range() != null && form.document().has("parameters." + parameter.name())) {
                form.control(Slider.class, parameter.name(), () -> new Slider(form.tab(), parameter.name()))
                        .show(parameter.value(), parameter.range());
            }
        }
    }

    public static void describeNotes(Form form) {
        Case drawn = form.drawn();
        // A lesson's notes ask its question already.
        String advice = Gallery.adviceFor(drawn)
                .filter(_ -> Lessons.titled(drawn.title()).isEmpty())
                .map(text -> "**Try this.** " + text)
                .orElse("");
        Stream.of(drawn.notes(), advice).filter(text -> !text.isBlank()).forEach(form::markdown);
        if (drawn.notes().isBlank()
                && advice.isEmpty()
                && drawn.measures().isEmpty()
                && form.tab().selection().equals(Selection.NOTHING)) {
            form.note("What you select in the picture shows here, as do the case’s sliders, measures and notes.");
        }
    }

    /** A value is judged against the expected one only when the run has come to a good end, with no change on the way. */
    public static void describeReadings(Form form, SolverSession.State state) {
        RunResult result = state.result();
        if (!form.drawn().measures().isEmpty()) {
            form.heading("Measures");
        }
        for (Measure measure : form.drawn().measures()) {
            OptionalDouble value = result == null || state.isStale() ? OptionalDouble.empty() : result.valueOf(measure);
            Measure.Expectation expected = measure.expected();
            String detail = expected == null
                    ? ""
                    : "expected " + NumberText.shown(expected.value(), 7) + " ± "
                            + NumberText.shown(expected.within(), 2);
            String verdict = "open";
            if (result != null && value.isEmpty() && !state.isStale()) {
                detail = "measured from the next run on";
            } else if (expected != null
                    && value.isPresent()
                    && result != null
                    && !result.changedInMidRun()
                    && result.summary().status().isSuccess()) {
                boolean met = expected.isMetBy(value.getAsDouble());
                verdict = met ? "met" : "missed";
                detail = (met ? "✓ " : "✗ ") + detail;
            }
            form.row(measure.name(), detail, new Selection.OfMeasure(measure.name()))
                    .reading(
                            NumberText.shown(value.orElse(Double.NaN), 6),
                            value.isPresent() ? FieldLabels.unitOf(measure, form.drawn()) : "",
                            verdict);
            if (result != null && value.isPresent()) {
                Measures.caveat(measure, value.getAsDouble(), result::snapshot).ifPresent(form::note);
            }
        }
    }
}
