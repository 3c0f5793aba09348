package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a case for a number of steps, and then examines it. Runs are reproducible, so this matches any earlier run. */
final class Replay implements Job {
    private final CaseDocument document;
    private final Case spec;
    private final JobLimits limits;
    private final long wanted;
    private final Function<Simulation, Findings> examine;
    private @Nullable Simulation simulation;
    private long steps;
    private @Nullable Findings findings;

    Replay(CaseDocument document, JobLimits limits, long wanted, Function<Simulation, Findings> examine) {
        this.document = document;
        this.limits = limits;
        this.wanted = wanted;
        this.examine = examine;
        spec = document.toCase(limits.cells());
    }

    void continueFrom(Replay earlier) {
        if (earlier.document.equals(document) && earlier.steps <= wanted) {
            simulation = earlier.simulation;
            steps = earlier.steps;
        }
    }

    @Override
    public void step() {
        Simulation run = simulation;
        if (run == null) {
            simulation = limits.start(spec);
        } else if (steps < wanted && run.status() == Status.RUNNING) {
            run.step();
            steps++;
        } else if (findings == null) {
            findings = examine.apply(run);
            steps += findings instanceof CorrectionStages ? 1 : 0;
        }
    }

    @Override
    public boolean isDone() {
        return findings != null;
    }

    @Override
    public String progressText() {
        return steps == 0 ? "Setting up" : (spec.time() == null ? "Iteration " : "Step ") + steps;
    }

    @Override
    public double fraction() {
        return isDone() ? 1 : steps / (wanted + 1.0);
    }

    @Override
    public @Nullable Findings findings() {
        return findings;
    }
}
