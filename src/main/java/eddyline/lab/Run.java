package eddyline.lab;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.result.Status;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A simulation under the user's control. Commands only leave orders and return at once; the work is done in short
 * slices on the shared pool. A run has at most one slice queued, so runs take turns.
 */
final class Run {
    private static final Logger LOG = LoggerFactory.getLogger(Run.class);

    /** Each slice ends with a new picture, so this also sets the frame rate. */
    private static final long SLICE_NANOS = Duration.ofMillis(40).toNanos();

    private final ScheduledExecutorService pool;
    private final Supplier<Pace> pace;
    private final Runnable onChange;
    private final History history;

    // Guarded by this.
    private Case target;
    private Phase phase = Phase.PAUSED;
    private int stepsOrdered;
    private boolean ordersChanged;
    private boolean queued;

    // Touched only by slices, which never overlap.
    private @Nullable Recorder recorder;
    private @Nullable Case attempted;
    private long nextStepNanos = System.nanoTime();

    private volatile @Nullable Result result;
    private volatile List<Problem> failures = List.of();

    Run(Case target, History history, ScheduledExecutorService pool, Supplier<Pace> pace, Runnable onChange) {
        this.target = target;
        this.history = history;
        this.pool = pool;
        this.pace = pace;
        this.onChange = onChange;
    }

    synchronized Phase phase() {
        return phase;
    }

    /** The case that is being solved, or will be from the next slice. */
    synchronized Case target() {
        return target;
    }

    @Nullable
    Result result() {
        return result;
    }

    History history() {
        return history;
    }

    /** Why the run could not start, take up a change, or go on. */
    List<Problem> failures() {
        return failures;
    }

    /** Plays, pauses or stops a run that is under way. */
    synchronized void enter(Phase next) {
        if (phase.isUnderWay()) {
            order(next);
        }
    }

    synchronized void step() {
        stepsOrdered++;
        enter(Phase.PAUSED);
    }

    /** Carries on with an edited case. A steady run that has settled sets off again; any other that is over stays so. */
    synchronized void change(Case edited) {
        Result last = result;
        boolean settled = phase == Phase.ENDED
                && edited.time() == null
                && last != null
                && last.summary().status() != Status.DIVERGED;
        if (settled || phase.isUnderWay()) {
            target = edited;
            order(settled ? Phase.RUNNING : phase);
        }
    }

    private synchronized void order(Phase next) {
        phase = next;
        ordersChanged = true;
        queue(0);
    }

    private synchronized void queue(long delayNanos) {
        if (!queued && !pool.isShutdown()) {
            queued = true;
            var _ = pool.schedule(this::slice, delayNanos, TimeUnit.NANOSECONDS);
        }
    }

    private record Orders(Case target, Phase phase, boolean step) {}

    private synchronized Orders takeOrders() {
        boolean step = stepsOrdered > 0 && phase == Phase.PAUSED;
        stepsOrdered = step ? stepsOrdered - 1 : 0;
        ordersChanged = false;
        return new Orders(target, phase, step);
    }

    private void slice() {
        Orders orders = takeOrders();
        boolean failed = true;
        try {
            carryOut(orders);
            failed = result == null;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            failures = explain(failure);
        }
        finishSlice(orders, failed);
        onChange.run();
    }

    /** What to tell the user of something that a slice threw. */
    static List<Problem> explain(Throwable failure) {
        if (failure instanceof CaseException refusal) {
            return refusal.problems();
        }
        if (failure instanceof OutOfMemoryError) {
            return List.of(Problem.error("mesh", "The server ran out of memory.", "Use fewer cells."));
        }
        LOG.error("A run failed", failure);
        return List.of(Problem.error(
                "", "The solver met a fault of its own: " + failure + ".", "Please report it, with the case file."));
    }

    private void carryOut(Orders orders) {
        if (orders.phase().isUnderWay() && !orders.target().equals(attempted)) {
            adopt(orders.target());
        }
        Recorder current = recorder;
        if (current == null) {
            return;
        }
        long start = System.nanoTime();
        if (orders.step() && !current.hasEnded()) {
            var _ = current.advance(0, Pace.FULL);
        } else if (orders.phase() == Phase.RUNNING && start - nextStepNanos >= 0 && !current.hasEnded()) {
            nextStepNanos = start + current.advance(SLICE_NANOS, pace.get());
        }
        result = current.result(orders.phase() != Phase.RUNNING);
    }

    /** If the solver refuses the case, whatever ran before goes on, since the user may be half-way through a change. */
    private void adopt(Case next) {
        attempted = next;
        try {
            recorder = new Recorder(next, result, history);
            failures = List.of();
        } catch (CaseException refusal) {
            failures = refusal.problems();
        }
    }

    private synchronized void finishSlice(Orders done, boolean failed) {
        queued = false;
        boolean editWaiting = !target.equals(done.target());
        if (failed) {
            phase = Phase.STOPPED;
        } else if (phase.isUnderWay() && (recorder == null || recorder.hasEnded())) {
            // An edit that came during the last slice revives only what change() would have revived.
            phase = Phase.ENDED;
            if (editWaiting) {
                change(target);
            }
        }
        if (phase == Phase.RUNNING) {
            queue(Math.clamp(nextStepNanos - System.nanoTime(), 0, SLICE_NANOS));
        } else if (!failed && phase != Phase.ENDED && (ordersChanged || stepsOrdered > 0)) {
            queue(0);
        } else if (phase != Phase.PAUSED) {
            recorder = null;
        }
    }
}
