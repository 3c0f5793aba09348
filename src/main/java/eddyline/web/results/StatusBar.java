package eddyline.web.results;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Footer;
import com.vaadin.flow.component.html.Span;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.Keywords;
import eddyline.model.Problem;
import eddyline.model.Time;
import eddyline.result.Progress;
import eddyline.result.Status;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.List;

/** One line on where the run stands. */
public final class StatusBar {
    private final Span phase = new Span();
    private final Span figures = styled(new Span(), "figures");
    private final Span flag = styled(new Span(), "flag");
    private final Footer bar = new Footer(phase, figures, flag);

    private final boolean canRun;

    public StatusBar(boolean canRun) {
        this.canRun = canRun;
        phase.getElement().setAttribute("role", "status");
    }

    /** Puts controls at the far end of the bar. */
    public void add(Component controls) {
        bar.add(controls);
    }

    public Component view() {
        return bar;
    }

    public void show(SolverSession.State state) {
        RunResult result = state.result();
        phase.setText(phaseOf(state));
        String ending = result != null && result.summary().status().isSuccess() ? "succeeded" : "failed";
        phase.setClassName("phase " + (state.phase() == Phase.ENDED ? ending : Keywords.key(state.phase())));
        boolean isReady = canRun && state.phase() == Phase.READY && !hasErrors(state);
        figures.setText(result != null ? figuresOf(result) : isReady ? "Press Run to solve this case." : "");
        flag.setText(flagOf(state));
    }

    /** The gist, for where there is no room for the bar. */
    public static String statusOf(SolverSession.State state) {
        return phaseOf(state) + (flagOf(state).isEmpty() ? "" : " · " + flagOf(state));
    }

    private static boolean hasErrors(SolverSession.State state) {
        return state.draft().problems().stream().anyMatch(Problem::isError);
    }

    private static String phaseOf(SolverSession.State state) {
        RunResult result = state.result();
        if (state.queuePlace() > 0) {
            return "Waiting for room on the server: number " + state.queuePlace() + " in the queue";
        }
        return switch (state.phase()) {
            case READY -> hasErrors(state) ? "The case has errors" : "Ready";
            case RUNNING -> "Running";
            case PAUSED -> "Paused";
            case STOPPED -> "Stopped";
            case ENDED ->
                switch (result == null ? Status.RUNNING : result.summary().status()) {
                    case CONVERGED -> "Converged";
                    case FINISHED -> "Finished";
                    case NOT_CONVERGED -> "Not converged";
                    case DIVERGED -> "Diverged";
                    // A run that has ended is not running, so this stands for a missing result.
                    case RUNNING -> "Over, and its fields are no longer kept";
                };
        };
    }

    private static String flagOf(SolverSession.State state) {
        RunResult result = state.result();
        if (state.isStale()) {
            return "Out of date";
        }
        return result != null && result.changedInMidRun() ? "Changed in mid-run" : "";
    }

    private static String figuresOf(RunResult result) {
        Progress progress = result.progress();
        Time time = result.solved().time();
        List<String> parts = new ArrayList<>();
        if (time != null) {
            parts.add(
                    "t = " + NumberText.shown(result.snapshot().time()) + " of " + NumberText.shown(time.end()) + " s");
        }
        parts.add((time == null ? "iteration " : "step ") + NumberText.count(result.steps()));
        if (result.solved().flow() != null) {
            if (progress.courant() != null) {
                parts.add("Courant " + NumberText.shown(progress.courant(), 2));
            }
            parts.add("cell Péclet " + NumberText.shown(progress.cellPeclet(), 2));
        }
        Double mass = progress.residuals().get("mass");
        if (mass != null) {
            parts.add(mass == 0 ? "mass balanced to round-off" : "mass residual " + NumberText.shown(mass, 1));
        }
        parts.add(NumberText.shown(result.summary().seconds(), 2) + " s of computing");
        return String.join("  ·  ", parts);
    }
}
