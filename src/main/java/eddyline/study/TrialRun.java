package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import eddyline.model.Time;
import eddyline.result.ResidualLog;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.solver.Simulation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a job while it is under way. */
final class TrialRun {
    private static final int HISTORY_LENGTH = 240;

    /** The tolerance that the progress bar assumes if the case leaves it to the solver. */
    private static final double ASSUMED_TOLERANCE = 1e-8;

    private final JobLimits limits;
    private final String label;
    private final CaseDocument document;
    private final Case spec;
    private final ResidualLog history = new ResidualLog(HISTORY_LENGTH);
    private @Nullable Simulation simulation;
    private long steps;

    TrialRun(String label, CaseDocument document, JobLimits limits) {
        this.limits = limits;
        this.label = label;
        this.document = document;
        spec = document.toCase(limits.cells());
    }

    /** Sets the run up or steps it, and gives the trial once it has ended. */
    Optional<Trial> step() {
        Simulation running = simulation;
        if (running == null) {
            return start();
        }
        running.step();
        boolean hasEnded = running.status() != Status.RUNNING;
        if (history.wants(++steps) || hasEnded) {
            history.add(running.progress());
        }
        if (!hasEnded) {
            return Optional.empty();
        }
        Summary summary = running.summary();
        return Optional.of(
                new Trial(label, document, spec, summary, running.snapshot(), history.rows(), summary.failure()));
    }

    private Optional<Trial> start() {
        try {
            simulation = limits.start(spec);
            return Optional.empty();
        } catch (CaseException refusal) {
            Problem reason = refusal.problems().getFirst();
            return Optional.of(new Trial(label, document, spec, null, null, List.of(), reason));
        }
    }

    String progressText() {
        Time time = spec.time();
        if (time != null) {
            return label + ": t = " + Decimals.show(now(), 3) + " of " + Decimals.show(time.end(), 4);
        }
        return label
                + (steps == 0 ? ": setting up" : ": iteration " + steps + ", residual " + Decimals.show(worst(), 2));
    }

    /** A steady run's progress is how far its residual has fallen from 1 towards the tolerance, on a log scale. */
    double fraction() {
        Time time = spec.time();
        if (time != null) {
            return now() / time.end();
        }
        double tolerance = Objects.requireNonNullElse(spec.numerics().tolerance(), ASSUMED_TOLERANCE);
        double share = steps == 0 ? 0 : Math.log(worst()) / Math.log(tolerance);
        return share > 0 ? Math.min(share, 1) : 0;
    }

    private double now() {
        return simulation == null
                ? 0
                : Objects.requireNonNullElse(simulation.progress().time(), 0.0);
    }

    private double worst() {
        return simulation == null
                ? 1
                : simulation.progress().residuals().values().stream().reduce(0.0, Math::max);
    }
}
