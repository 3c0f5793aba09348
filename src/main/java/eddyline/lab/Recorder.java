package eddyline.lab;

import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.Time;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps one simulation and writes its history, spending little on watching. One thread at a time may use it. */
final class Recorder {
    /** A run is sampled at least about this often, however many steps it takes. */
    private static final int SAMPLES = 600;

    /** Measures may take one part in this many of the time, beyond an allowance for code not yet compiled. */
    private static final int MEASURING_SHARE = 60;

    private static final long MEASURING_ALLOWANCE_NANOS = 1_000_000_000;

    private final Case solved;
    private final Simulation simulation;
    private final History history;
    private final long stepsBefore;
    private final boolean changedInMidRun;
    private final LateMeasures lateMeasures;
    private Result result;
    private Summary summary;
    private Progress progress;
    private long measuringCredit = MEASURING_ALLOWANCE_NANOS;
    private long quickestMeasuring = Long.MAX_VALUE;

    /** The part of a transient run that the last step covered. Until there is one, assume the most. */
    private double stepShare = 1;

    /** Starts a case, or carries on from an earlier result. */
    Recorder(Case solved, @Nullable Result earlier, History history) {
        this.solved = solved;
        this.history = history;
        simulation = earlier == null ? Simulations.start(solved) : Simulations.resume(solved, earlier.snapshot());
        progress = simulation.progress();
        changedInMidRun = earlier != null && earlier.steps() > 0;
        stepsBefore = earlier == null ? 0 : earlier.steps() - progress.steps();
        lateMeasures = new LateMeasures(solved, simulation);
        summary = simulation.summary();
        result = resultWith(simulation.snapshot());
        keepForReplay();
    }

    boolean hasEnded() {
        return simulation.status() != Status.RUNNING;
    }

    /**
     * Takes at least one step, and goes on until the time is spent or the pace allows no more in it.
     *
     * @return the time that those steps should take at this pace
     */
    long advance(long nanos, Pace pace) {
        return lateMeasures.excludedFrom(() -> takeSteps(nanos, pace));
    }

    private long takeSteps(long nanos, Pace pace) {
        long deadline = System.nanoTime() + nanos;
        double due = 0;
        do {
            long start = System.nanoTime();
            double untilSample =
                    solved.time() == null ? (double) progress.steps() / SAMPLES : 1 / (SAMPLES * stepShare);
            int taken = step(Math.min(untilSample, (nanos - due) / nanosPerStep(pace)), deadline);
            double paced = taken * nanosPerStep(pace);
            due += paced;
            measuringCredit += Math.max((long) paced, System.nanoTime() - start) / MEASURING_SHARE;
            history.addResiduals(when(), progress.residuals());
            if (measuringCredit > 0) {
                measure();
            }
            keepForReplay();
        } while (!hasEnded() && System.nanoTime() - deadline < 0 && due < nanos);
        return (long) due;
    }

    /** With the present fields; its summary is also up to date if the run is coming to rest. */
    Result result(boolean atRest) {
        return lateMeasures.excludedFrom(() -> {
            boolean isLast = atRest || hasEnded();
            if (isLast) {
                measure();
            }
            result = resultWith(isLast || result.steps() != steps() ? simulation.snapshot() : result.snapshot());
            return result;
        });
    }

    /** Asking for the progress costs a pass over the cells, so steps are taken in batches. */
    private int step(double wanted, long deadline) {
        double before = now();
        int taken = 0;
        do {
            simulation.step();
            taken++;
        } while (taken + 1 <= wanted && !hasEnded() && System.nanoTime() - deadline < 0);
        progress = simulation.progress();
        Time time = solved.time();
        stepShare = time == null ? 0 : (now() - before) / taken / time.end();
        return taken;
    }

    private double nanosPerStep(Pace pace) {
        Grid grid = result.snapshot().grid();
        double courant = Objects.requireNonNullElse(progress.courant(), 0.0);
        return pace.nanosFor(
                stepShare, courant / Math.max(grid.x().cells(), grid.y().cells()));
    }

    private void measure() {
        long start = System.nanoTime();
        summary = simulation.summary();
        lateMeasures.expire();
        // Only the numbers are read, so the fields need not be copied yet.
        history.addMeasures(when(), resultWith(result.snapshot())::valueOf);
        // One stall, as for garbage collection, must not leave a gap in the history, so the quickest time is charged.
        quickestMeasuring = Math.min(quickestMeasuring, System.nanoTime() - start);
        measuringCredit -= quickestMeasuring;
    }

    private void keepForReplay() {
        if (solved.time() != null && !hasEnded() && history.wantsInstantAt(now())) {
            history.addInstant(result(false).snapshot());
        }
    }

    private Result resultWith(Snapshot snapshot) {
        return new Result(solved, snapshot, progress, summary, steps(), changedInMidRun, lateMeasures::valueOf);
    }

    private long steps() {
        return stepsBefore + progress.steps();
    }

    private double now() {
        return Objects.requireNonNullElse(progress.time(), 0.0);
    }

    private double when() {
        return solved.time() == null ? (double) steps() : now();
    }
}
