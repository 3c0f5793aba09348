package eddyline.web.results;

import eddyline.export.RunLog;
import eddyline.export.RunOutcome;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunResult;
import eddyline.lab.session.SolverSession;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import eddyline.study.ConvergenceFindings;
import eddyline.web.widget.DisplayText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers what a session knows of its run, for export. */
public final class RunOutcomes {
    private RunOutcomes() {}

    /** The open case, if there is a result and it is of that case. */
    static Optional<Case> caseWithResult(SolverSession.State state) {
        return Optional.ofNullable(state.draft().parsed()).filter(_ -> state.result() != null && !state.isStale());
    }

    public static Optional<RunOutcome> of(SolverSession.State state, List<ConvergenceFindings> studies) {
        RunResult result = state.result();
        RunHistory history = state.history();
        return caseWithResult(state).flatMap(spec -> {
            if (result == null) {
                return Optional.empty();
            }
            boolean isTransient = spec.time() != null;
            return Optional.of(new RunOutcome(
                    DisplayText.title(spec.title()),
                    state.draft().document(),
                    result.measuredAs(spec).summary(),
                    result.snapshot(),
                    RunLog.of(isTransient, history == null ? Map.of() : history.residuals(Integer.MAX_VALUE)),
                    RunLog.of(isTransient, history == null ? Map.of() : probesOf(spec, history)),
                    instantsOf(state),
                    history == null ? Map.of() : casesOfInstants(history),
                    studies,
                    isChanged(state)));
        });
    }

    private static Map<Snapshot, Case> casesOfInstants(RunHistory history) {
        Map<Snapshot, Case> cases = new HashMap<>();
        history.instants()
                .forEach(instant -> history.caseAt(instant).ifPresent(then -> cases.put(instant, then.drawn())));
        return cases;
    }

    /** As the command line records them: without the signals of measures that are taken over time. */
    private static Map<String, List<Point>> probesOf(Case spec, RunHistory history) {
        Map<String, List<Point>> lines = history.measures(Integer.MAX_VALUE);
        spec.measures().stream()
                .filter(measure -> measure.overTime() != null)
                .forEach(measure -> lines.remove(measure.name()));
        return lines;
    }

    /** Also while the run has yet to take up an edit. */
    static boolean isChanged(SolverSession.State state) {
        RunResult result = state.result();
        return result != null
                && (result.changedInMidRun()
                        || !result.solved().solvesTheSameAs(state.draft().drawn()));
    }

    static List<Snapshot> instantsOf(SolverSession.State state) {
        RunResult result = state.result();
        RunHistory history = state.history();
        if (result == null || history == null || result.solved().time() == null) {
            return List.of();
        }
        return history.instantsUpTo(result.snapshot());
    }
}
