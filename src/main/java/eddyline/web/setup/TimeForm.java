package eddyline.web.setup;

import eddyline.lab.record.Draft;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Time;
import eddyline.scheme.TimeScheme;
import eddyline.web.editing.Characteristics;
import eddyline.web.editing.Edit;
import eddyline.web.form.Form;
import eddyline.web.form.MethodMenu;
import eddyline.web.form.Picker.Option;
import eddyline.web.widget.NumberText;
import java.util.List;

/** Whether a case is steady, and if not, how it steps through time. */
final class TimeForm {
    private static final List<Option> TIMES = List.of(
            new Option("steady", "Steady", "Find the state that no longer changes."),
            new Option("transient", "Transient", "Follow the changes from t = 0."));

    private TimeForm() {}

    static String summary(Case drawn) {
        Time time = drawn.time();
        return time == null
                ? "Steady"
                : "Transient, to " + NumberText.shown(time.end()) + " s"
                        + (time.scheme() == null ? "" : " · " + time.scheme().label());
    }

    static void describe(Form form) {
        Case drawn = form.drawn();
        boolean isTransient = form.document().has("time");
        form.menu(
                "Kind of run",
                TIMES,
                isTransient ? "transient" : "steady",
                picked -> form.tab()
                        .switchOption(
                                "time",
                                isTransient ? "transient" : "steady",
                                picked,
                                picked.equals("steady")
                                        ? Edit.remove("time")
                                        : toTransient(form.tab().draft())));
        if (isTransient) {
            form.entry("End time", "time.end").unit("s").half(true);
            form.entry("Step Δt", "time.step").unit("s").fallback("automatic").half(false);
            TimeScheme scheme = drawn.time() == null ? null : drawn.time().scheme();
            Option automatic =
                    new Option(MethodMenu.AUTO, "Automatic", "A second- or third-order scheme that suits the case.");
            List<Option> schemes = MethodMenu.options(drawn, automatic, TimeScheme.values());
            form.choice(
                            "Time scheme",
                            schemes,
                            MethodMenu.current(form, "time.scheme", scheme),
                            picked -> MethodMenu.choose("time.scheme", picked)
                                    .then(
                                            picked.equals(TimeScheme.THETA.key())
                                                    ? Edit.NONE
                                                    : Edit.remove("time.theta")))
                    .explained();
            if (scheme == TimeScheme.THETA) {
                form.entry("Weight θ", "time.theta").fallback("0.5");
            }
        }
    }

    /** Long enough for something to happen, and without the settings that only a steady run takes. */
    private static Edit toTransient(Draft steady) {
        Edit time = Edit.set(
                "time", "{end: " + NumberText.typed(Characteristics.of(steady).duration(), 1) + "}");
        boolean isSteadyOnly = steady.drawn().numerics().algorithm() == Algorithm.PSEUDO_TRANSIENT;
        return isSteadyOnly ? time.then(Edit.remove("numerics.algorithm")) : time;
    }
}
