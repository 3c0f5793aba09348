package eddyline.lab.record;

import eddyline.lab.schedule.Scheduler;
import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.Time;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.solver.MemoryLimit;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps one simulation and writes its history, with little overhead. It is not thread-safe. */
public final class RunRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(RunRecorder.class);

    /** A run is sampled at least about this often, however many steps it takes. */
    private static final int SAMPLES = 600;

    /** Residuals and measures may take 1/N of the stepping time, plus an allowance for JIT warm-up. */
    private static final int MEASURING_SHARE = 100;

    /** They may also take 1/N of the time that a slowed-down run spends waiting. */
    private static final int SPARE_SHARE = 30;

    /** They may take 1/N of a long step's time, since cancelling the next step would discard the simulation. */
    private static final int LONG_STEP_SHARE = 10;

    private static final long LONG_STEP_NANOS = 300_000_000;

    private static final long MEASURING_ALLOWANCE_NANOS = 500_000_000;

    /** Minimum work between checkpoints, overall and per byte of one: saving time against steps to repeat. */
    private static final long CHECKPOINT_NANOS = 500_000_000;

    private static final long CHECKPOINT_NANOS_PER_BYTE = 600;

    private final ValidCase validCase;
    private final Case solved;
    private final Simulation simulation;
    private final RunHistory history;
    private final long stepsBefore;

    /** Computing time that the simulation has not counted: from before an edit, or from after the checkpoint. */
    private final double secondsBefore;

    private final boolean changedInMidRun;
    private final LateMeasures lateMeasures;
    private RunResult result;
    private Summary summary;
    private Progress progress;
    private long measuringCredit = MEASURING_ALLOWANCE_NANOS;

    /** The part of a transient run that the last step covered. Until there is one, assume the most. */
    private double stepShare = 1;

    private RunState.@Nullable Checkpoint checkpoint;
    private long workSinceCheckpoint;
    private long measuredSteps = -1;

    /** The stored state of a restored run, which is shown until the simulation has caught up with it. */
    private @Nullable RunState restored;

    private RunRecorder(
            ValidCase validCase,
            Simulation simulation,
            RunHistory history,
            long stepsBefore,
            double secondsSoFar,
            boolean changedInMidRun) {
        this.validCase = validCase;
        this.simulation = simulation;
        this.history = history;
        this.stepsBefore = stepsBefore;
        this.changedInMidRun = changedInMidRun;
        solved = validCase.parsed();
        progress = simulation.progress();
        lateMeasures = new LateMeasures(solved, simulation);
        Summary own = simulation.summary();
        summary = own.withSeconds(Math.max(secondsSoFar, own.seconds()));
        secondsBefore = summary.seconds() - own.seconds();
        result = resultWith(simulation.snapshot());
    }

    /** Starts a case, or carries on from the result of another. */
    public static RunRecorder start(
            ValidCase validCase, @Nullable RunResult earlier, RunHistory history, MemoryLimit limit) {
        Simulation simulation = earlier == null
                ? Simulations.start(validCase.parsed(), limit)
                : Simulations.resume(validCase.parsed(), earlier.snapshot(), limit);
        long before = earlier == null ? 0 : earlier.steps();
        RunRecorder recorder = new RunRecorder(
                validCase,
                simulation,
                history,
                before - simulation.progress().steps(),
                earlier == null ? 0 : earlier.summary().seconds(),
                before > 0);
        recorder.saveIfPossible();
        recorder.keepForReplay();
        return recorder;
    }

    /** Resumes exactly from the checkpoint. Without a usable one it restarts from the fields, and is marked as changed. */
    public static RunRecorder restore(RunState stored, RunHistory history, MemoryLimit limit) {
        RunState.Checkpoint checkpoint = stored.checkpoint();
        try {
            if (checkpoint != null) {
                Simulation simulation = Simulations.restore(
                        stored.solved().parsed(), checkpoint.state().array(), limit);
                RunRecorder recorder = new RunRecorder(
                        stored.solved(),
                        simulation,
                        history,
                        checkpoint.stepsBefore(),
                        stored.result().summary().seconds(),
                        stored.result().changedInMidRun());
                recorder.checkpoint = checkpoint;
                recorder.restored = stored;
                return recorder;
            }
        } catch (IllegalArgumentException unusable) {
            LOG.warn("A run goes on from its fields, as its checkpoint cannot be used: {}", unusable.getMessage());
        }
        return start(stored.solved(), stored.result(), history, limit);
    }

    private @Nullable RunState catchUpTarget() {
        if (restored != null && (hasEnded() || steps() >= restored.result().steps())) {
            restored = null;
        }
        return restored;
    }

    /** Takes again the steps between the checkpoint and the stored result. Returns whether it had any to take. */
    public boolean catchUp(long nanos) {
        RunState goal = catchUpTarget();
        if (goal == null) {
            return false;
        }
        long deadline = System.nanoTime() + nanos;
        var _ = lateMeasures.withLock(() -> step((double) (goal.result().steps() - steps()), deadline));
        return true;
    }

    public boolean hasEnded() {
        return simulation.status() != Status.RUNNING;
    }

    /**
     * Takes at least one step, and goes on until the time is spent or the pace allows no more in it.
     *
     * @return the time that those steps should take at this pace
     */
    public long advance(long nanos, Pace pace) {
        return lateMeasures.withLock(() -> takeSteps(nanos, pace));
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
            long worked = System.nanoTime() - start;
            measuringCredit += worked / (worked > LONG_STEP_NANOS ? LONG_STEP_SHARE : MEASURING_SHARE)
                    + Math.max(0, (long) paced - worked) / SPARE_SHARE;
            if (measuringCredit > 0) {
                measure();
            } else if (solved.time() == null) {
                history.addResiduals(abscissa(), progress.residuals());
            }
            keepForReplay();
        } while (!hasEnded() && System.nanoTime() - deadline < 0 && due < nanos);
        return (long) due;
    }

    /** The state with the current fields. With {@code atRest}, its summary is brought up to date too. */
    public RunState runState(boolean atRest) {
        RunState goal = catchUpTarget();
        return goal != null ? goal : new RunState(validCase, lateMeasures.withLock(() -> result(atRest)), checkpoint);
    }

    /** Whether it has measured since this result. */
    public boolean hasNumbersAfter(RunResult shown) {
        return shown.summary().seconds() != summary.seconds();
    }

    public Snapshot preview() {
        return lateMeasures.withLock(simulation::glimpse);
    }

    private RunResult result(boolean atRest) {
        boolean measuresNow =
                (atRest && measuredSteps != steps()) || (hasEnded() && summary.status() == Status.RUNNING);
        if (measuresNow) {
            measuredSteps = steps();
            measure();
        }
        result = resultWith(measuresNow || result.steps() != steps() ? simulation.snapshot() : result.snapshot());
        return result;
    }

    private long checkpointNanos() {
        return Math.max(
                CHECKPOINT_NANOS,
                checkpoint == null
                        ? 0
                        : CHECKPOINT_NANOS_PER_BYTE * checkpoint.state().capacity());
    }

    private void saveIfPossible() {
        if (simulation.canSave()) {
            checkpoint = new RunState.Checkpoint(stepsBefore, ByteBuffer.wrap(simulation.save()));
            workSinceCheckpoint = 0;
        }
    }

    /** Asking for the progress costs a pass over the cells, so steps are taken in batches. */
    private int step(double wanted, long deadline) {
        double before = now();
        int taken = 0;
        long clock = System.nanoTime();
        do {
            simulation.step();
            taken++;
            long previous = clock;
            clock = System.nanoTime();
            workSinceCheckpoint += clock - previous;
            if (workSinceCheckpoint >= checkpointNanos()) {
                saveIfPossible();
            }
        } while (taken + 1 <= wanted && !hasEnded() && clock - deadline < 0);
        Time time = solved.time();
        // Residuals cost too much beside one time step, so they are left to the next call of measure().
        progress = time == null || hasEnded()
                ? simulation.progress()
                : new Progress(
                        progress.steps() + taken,
                        simulation.time(),
                        progress.residuals(),
                        progress.courant(),
                        progress.cellPeclet());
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
        // Processor time, since a stall for garbage collection must not leave a gap in the history.
        long start = Scheduler.cpuNanos();
        progress = solved.time() == null ? progress : simulation.progress();
        history.addResiduals(abscissa(), progress.residuals());
        Summary own = simulation.summary();
        summary = own.withSeconds(Math.max(summary.seconds(), secondsBefore + own.seconds()));
        lateMeasures.expire();
        // Only the numbers are read, so the fields need not be copied yet.
        history.addMeasures(abscissa(), resultWith(result.snapshot())::valueOf);
        measuringCredit -= Scheduler.cpuNanos() - start;
    }

    private void keepForReplay() {
        if (solved.time() != null && !hasEnded() && history.wantsInstantAt(now())) {
            history.addInstant(result(false).snapshot(), validCase);
        }
    }

    private RunResult resultWith(Snapshot snapshot) {
        return new RunResult(solved, snapshot, progress, summary, steps(), changedInMidRun, lateMeasures::valueOf);
    }

    private long steps() {
        return stepsBefore + progress.steps();
    }

    private double now() {
        return Objects.requireNonNullElse(progress.time(), 0.0);
    }

    private double abscissa() {
        return solved.time() == null ? (double) steps() : now();
    }
}
