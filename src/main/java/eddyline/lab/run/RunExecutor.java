package eddyline.lab.run;

import eddyline.concurrent.Cancelled;
import eddyline.lab.database.Keys;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.PreviewFrames;
import eddyline.lab.record.RunRecorder;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.record.ValidCase;
import eddyline.lab.schedule.Scheduler;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of a run's slices: loads the simulation when there is room, steps it, and lends it to the workers and
 * takes it back. Only slices may call it, but any thread may read what it has to show.
 */
final class RunExecutor {
    private static final long LONGEST_REST = Duration.ofMillis(40).toNanos();

    /** A running run has a new result whenever it has measured, and at least this often. It has {@link PreviewFrames} in between. */
    private static final long BETWEEN_RESULTS = Duration.ofMillis(500).toNanos();

    /** What a slice is to do. It is disturbed if the user has given any order since the last. */
    record Orders(ValidCase target, Phase phase, Pace pace, boolean step, boolean isDisturbed, boolean mustUnload) {}

    /** What came of a slice: whether the run can go no further, and how long it should rest, unless until woken. */
    record Outcome(boolean stepped, boolean isOver, OptionalLong restNanos) {
        static final Outcome OVER = new Outcome(false, true, OptionalLong.empty());
        static final Outcome IDLE = new Outcome(false, false, OptionalLong.empty());

        static Outcome after(long restNanos) {
            return new Outcome(false, false, OptionalLong.of(restNanos));
        }
    }

    private final ManagedRun run;
    private final RunServices services;
    private @Nullable ValidCase attempted;
    private @Nullable ValidCase sized;
    private long sizedBytes;
    private long nextStepNanos = System.nanoTime();
    private long cpuWhenDisturbed;
    private long renewedNanos;
    private long cpuCounted;
    private boolean hadTime;

    private volatile @Nullable RunRecorder recorder;
    private volatile @Nullable RemoteJob job;
    private volatile @Nullable RunState runState;
    private volatile List<Problem> failures;
    private final AtomicLong cpuNanos;

    RunExecutor(ManagedRun run, RunServices services, RunRow.Position stored, @Nullable RemoteJob job) {
        this.run = run;
        this.services = services;
        this.job = job;
        runState = stored.standing();
        attempted = stored.standing() == null ? null : stored.solved();
        failures = stored.failures();
        cpuNanos = new AtomicLong(stored.cpuNanos());
    }

    @Nullable
    RunState standing() {
        return runState;
    }

    /** Why the run could not start, take up a change, or go on. */
    List<Problem> failures() {
        return failures;
    }

    void fail(List<Problem> reasons) {
        failures = reasons;
    }

    long cpuNanos() {
        return cpuNanos.get();
    }

    boolean isLoaded() {
        return recorder != null;
    }

    boolean isAway() {
        return job != null;
    }

    Outcome work(Orders orders, long nanos) {
        cpuCounted = Scheduler.cpuNanos();
        hadTime = services.quota().hasTimeAfter(cpuNanos.get());
        try {
            return carryOut(orders, nanos);
        } finally {
            countTime();
        }
    }

    private long countTime() {
        long before = cpuCounted;
        cpuCounted = Scheduler.cpuNanos();
        return cpuNanos.addAndGet(cpuCounted - before);
    }

    /** Whether the slice under way has taken the run past its limit of processor time. */
    boolean runsOutOfTime() {
        return !services.quota().hasTimeAfter(countTime()) && hadTime;
    }

    /** Drops a simulation whose slice was cancelled. The run stands where it did before, and keeps its seat. */
    void abandonStep() {
        letGo();
    }

    private Outcome carryOut(Orders orders, long nanos) {
        cpuWhenDisturbed = orders.isDisturbed() ? cpuNanos.get() : cpuWhenDisturbed;
        RemoteJob trip = job;
        if (trip != null && follow(trip, orders)) {
            return Outcome.after(RemoteJob.restNanos(run.isWatched()));
        }
        if (orders.mustUnload()) {
            settle();
            unload();
        } else if (!orders.target().equals(attempted)) {
            // An edit goes on from the present fields, which may be later than those on show.
            settle();
        }
        boolean advances = orders.phase() == Phase.RUNNING || orders.step();
        boolean showsEdit = orders.phase() == Phase.PAUSED
                && run.hasHost()
                && !orders.target().equals(attempted);
        if (!advances && !showsEdit) {
            settle();
            if (recorder == null || !orders.phase().isUnderWay()) {
                retire();
            }
            return Outcome.IDLE;
        }
        if (!services.quota().hasTimeAfter(cpuNanos.get())) {
            settle();
            throw services.quota().outOfTime();
        }
        if (!load(orders.target())) {
            return lend(orders) || services.workers().arePossible()
                    ? Outcome.after(RemoteJob.restNanos(isAway()))
                    : Outcome.IDLE;
        }
        RunRecorder current = recorder;
        return current == null ? Outcome.OVER : advance(current, orders, nanos);
    }

    private Outcome advance(RunRecorder current, Orders orders, long nanos) {
        if (current.catchUp(nanos)) {
            return Outcome.after(0);
        }
        long start = System.nanoTime();
        RunState before = runState;
        boolean hasStepped = false;
        if (orders.step() && !current.hasEnded()) {
            var _ = current.advance(0, Pace.FULL);
        } else if (orders.phase() == Phase.RUNNING && start - nextStepNanos >= 0 && !current.hasEnded()) {
            nextStepNanos = start + current.advance(nanos, orders.pace());
            hasStepped = true;
        }
        boolean isAtRest = current.hasEnded() || orders.phase() != Phase.RUNNING;
        RunState now = before;
        PreviewFrames glimpses = run.history().glimpses();
        boolean isDue = glimpses.isResultWanted() || System.nanoTime() - renewedNanos > BETWEEN_RESULTS;
        if (now == null || isAtRest || isDue || orders.isDisturbed() || current.hasNumbersAfter(now.result())) {
            now = renew(current, orders.phase() != Phase.RUNNING);
        } else if (hasStepped) {
            glimpses.renewIfWanted(current::glimpse);
        }
        if (isAtRest) {
            return new Outcome(orders.step(), current.hasEnded(), OptionalLong.empty());
        }
        // Just after a checkpoint, a worker has the fewest steps to take again.
        boolean isFresh = before == null || !Objects.equals(before.checkpoint(), now.checkpoint());
        if (isFresh && services.workers().isWorthLendingAfter(cpuNanos.get() - cpuWhenDisturbed) && lend(orders)) {
            return Outcome.after(RemoteJob.restNanos(true));
        }
        return Outcome.after(Math.clamp(nextStepNanos - System.nanoTime(), 0, LONGEST_REST));
    }

    private RunState renew(RunRecorder current, boolean atRest) {
        RunState now = current.standing(atRest);
        runState = now;
        run.history().glimpses().replace(now.result().snapshot());
        renewedNanos = System.nanoTime();
        return now;
    }

    /** Brings the measures up to date, which lag while the run goes on. */
    private void settle() {
        RunRecorder current = recorder;
        if (current != null) {
            var _ = renew(current, true);
        }
    }

    void unload() {
        letGo();
        services.room().leave(run);
    }

    private void letGo() {
        RunState last = runState;
        runState = last == null ? null : last.detached();
        recorder = null;
        run.history().glimpses().replace(null);
    }

    /** An open run keeps its simulation, from which new measures are read, until another run needs the room. */
    void retire() {
        if (recorder == null || !run.hasHost()) {
            unload();
        }
    }

    /**
     * False if the run must wait for room. If the solver refuses an edited case, whatever ran before goes on, since
     * the user may be half-way through a change.
     */
    private boolean load(ValidCase target) {
        RunState earlier = runState;
        if (!target.equals(attempted)) {
            try {
                services.quota().requireMemoryFor(target.parsed());
                if (!seat(target)) {
                    return false;
                }
                recorder = RunRecorder.start(
                        target,
                        earlier == null ? null : earlier.result(),
                        run.history(),
                        services.quota().limit(bytes -> reseat(target, bytes)));
                failures = List.of();
            } catch (CaseException refusal) {
                failures = refusal.problems();
            }
            attempted = target;
        }
        if (recorder == null && earlier != null && !earlier.hasEnded()) {
            if (!seat(earlier.solved())) {
                return false;
            }
            recorder = RunRecorder.restore(
                    earlier,
                    run.history(),
                    services.quota().limitForRestoring(bytes -> reseat(earlier.solved(), bytes)));
        }
        return true;
    }

    private long bytesFor(ValidCase validCase) {
        return validCase.equals(sized) ? sizedBytes : services.quota().bytesFor(validCase.parsed());
    }

    /** The solver knows better once it has the mesh. If that is more than there is room for, the run joins the queue. */
    private void reseat(ValidCase validCase, long bytes) {
        sized = validCase;
        sizedBytes = bytes;
        if (!seat(validCase)) {
            throw new Cancelled();
        }
    }

    private boolean seat(ValidCase validCase) {
        boolean isSeated = services.room().admit(run, bytesFor(validCase));
        if (!isSeated) {
            letGo();
        }
        return isSeated;
    }

    /** A run that is away keeps a seat of no size, so that it still counts towards its user's runs. */
    private boolean lend(Orders orders) {
        RunState last = runState;
        ValidCase validCase = last == null ? orders.target() : last.solved();
        boolean isWaitingForEdit = last != null && !orders.target().equals(attempted);
        if (orders.phase() != Phase.RUNNING
                || isWaitingForEdit
                || !services.workers().haveRoomFor(bytesFor(validCase))
                || !services.room().admit(run, 0)) {
            return false;
        }
        letGo();
        attempted = orders.target();
        RemoteJob trip = services.workers().errand(Keys.id(), validCase);
        run.file().lend(run::position, run.history());
        job = trip;
        trip.begin(run.id());
        return true;
    }

    /** Whether the run stays away. Any order brings it home, where the next step answers at once. */
    private boolean follow(RemoteJob trip, Orders orders) {
        runState = trip.latest(runState, run.history());
        OptionalLong spent = trip.cpuNanosUnlessLost();
        if (spent.isPresent() && !orders.isDisturbed() && orders.phase() == Phase.RUNNING) {
            cpuNanos.accumulateAndGet(spent.getAsLong(), Math::max);
            var _ = services.room().admit(run, 0);
            return true;
        }
        trip.end();
        Optional<RunRow.Position> stored = run.file().read(run.history());
        stored.ifPresent(this::takeUp);
        // Only now is it home: any sooner, what the worker stored could be overwritten, or missed by a reader.
        run.file().takeBack();
        job = null;
        if (stored.isPresent()
                && stored.get().phase() == Phase.STOPPED
                && !stored.get().failures().isEmpty()) {
            throw new CaseException(stored.get().failures());
        }
        return false;
    }

    private void takeUp(RunRow.Position stored) {
        cpuWhenDisturbed = cpuNanos.accumulateAndGet(stored.cpuNanos(), Math::max);
        RunState last = RemoteJob.later(runState, stored.standing());
        runState = last;
        attempted = last == null ? null : Objects.requireNonNullElse(attempted, last.solved());
    }
}
