package eddyline.lab;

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
    /** A run is sampled about this often, however many steps it takes. */
    private static final int SAMPLES = 600;

    /** Measures may take one part in this many of the time, beyond a first allowance. */
    private static final int MEASURING_SHARE = 10;

    private static final long MEASURING_ALLOWANCE_NANOS = 100_000_000;

    private final Case solved;
    private final Simulation simulation;
    private final History history;
    private final long stepsBefore;
    private final boolean changedInMidRun;
    private Result result;
    private Progress progress;
    private long measuringCredit = MEASURING_ALLOWANCE_NANOS;
    private long quickestMeasuring = Long.MAX_VALUE;
    private double lastTimeStep = Double.POSITIVE_INFINITY;
    private double nextInstant;

    /** Starts a case, or carries on from an earlier result. */
    Recorder(Case solved, @Nullable Result earlier, History history) {
        this.solved = solved;
        this.history = history;
        simulation = earlier == null ? Simulations.start(solved) : Simulations.resume(solved, earlier.snapshot());
        progress = simulation.progress();
        changedInMidRun = earlier != null && earlier.steps() > 0;
        stepsBefore = earlier == null ? 0 : earlier.steps() - progress.steps();
        result = resultWith(simulation.summary());
        if (earlier != null) {
            nextInstant = replayTimeAfter(result.snapshot());
        }
        keepForReplay();
    }

    boolean hasEnded() {
        return simulation.status() != Status.RUNNING;
    }

    /** The share of a transient run that is done; 0 throughout a steady one. */
    double fraction() {
        Time time = solved.time();
        return time == null ? 0 : now() / time.end();
    }

    /** Takes at least one step, and goes on until the deadline passes or the run has come that far. */
    void advance(long deadlineNanos, double untilFraction) {
        do {
            long start = System.nanoTime();
            stepToNextSample(deadlineNanos);
            measuringCredit += (System.nanoTime() - start) / MEASURING_SHARE;
            history.addResiduals(when(), progress.residuals());
            if (measuringCredit > 0) {
                measure();
            }
            keepForReplay();
        } while (!hasEnded() && System.nanoTime() - deadlineNanos < 0 && fraction() < untilFraction);
    }

    /** With the present fields; its summary is also up to date if the run is coming to rest. */
    Result result(boolean atRest) {
        if (atRest || hasEnded()) {
            measure();
        } else if (result.steps() != steps()) {
            result = resultWith(result.summary());
        }
        return result;
    }

    private void stepToNextSample(long deadlineNanos) {
        Time time = solved.time();
        double wanted = time == null ? (double) progress.steps() / SAMPLES : time.end() / SAMPLES / lastTimeStep;
        double before = now();
        int taken = 0;
        do {
            simulation.step();
            taken++;
        } while (taken + 1 <= wanted && !hasEnded() && System.nanoTime() - deadlineNanos < 0);
        progress = simulation.progress();
        lastTimeStep = (now() - before) / taken;
    }

    private void measure() {
        long start = System.nanoTime();
        result = resultWith(simulation.summary());
        history.addMeasures(when(), result);
        // One stall, as for garbage collection, must not leave a gap in the history, so the quickest time is charged.
        quickestMeasuring = Math.min(quickestMeasuring, System.nanoTime() - start);
        measuringCredit -= quickestMeasuring;
    }

    private void keepForReplay() {
        if (solved.time() != null && now() >= nextInstant && !hasEnded()) {
            Snapshot snapshot = result(false).snapshot();
            history.addInstant(snapshot);
            nextInstant = replayTimeAfter(snapshot);
        }
    }

    private double replayTimeAfter(Snapshot snapshot) {
        Time time = solved.time();
        double interval = time == null ? 1 : history.replayInterval(snapshot, time.end());
        return (Math.floor(snapshot.time() / interval) + 1) * interval;
    }

    private Result resultWith(Summary summary) {
        return new Result(solved, simulation.snapshot(), progress, summary, steps(), changedInMidRun);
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
