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
 * Executes a run's scheduler slices: loads the simulation once memory is reserved, steps it, and hands it to a worker
 * and back. Only the run's slices may call it, but any thread may read its state and failures.
 */
final class RunExecutor {
    /** The longest delay between the slices of a slowed-down run, so that it still publishes its results on time. */
    private static final long MAX_DELAY_NANOS = Duration.ofMillis(40).toNanos();

    /** A result is published after each measurement, and at least this often. {@link PreviewFrames} fill the gaps. */
    private static final long RESULT_INTERVAL_NANOS = Duration.ofMillis(500).toNanos();

    /** What a slice is to do. {@code hasNewCommand} is true if the user has given any command since the last slice. */
    record Commands(
            ValidCase target, Phase phase, Pace pace, boolean step, boolean hasNewCommand, boolean mustUnload) {}

    /** Whether a slice stepped, whether the run is over, and the delay to the next slice (empty: until woken). */
    record SliceResult(boolean stepped, boolean isOver, OptionalLong delayNanos) {
        static final SliceResult OVER = new SliceResult(false, true, OptionalLong.empty());
        static final SliceResult IDLE = new SliceResult(false, false, OptionalLong.empty());

        static SliceResult after(long delayNanos) {
            return new SliceResult(false, false, OptionalLong.of(delayNanos));
        }
    }

    private final ManagedRun run;
    private final RunServices services;
    private @Nullable ValidCase attempted;
    private @Nullable ValidCase estimatedCase;
    private long estimatedBytes;
    private long nextStepNanos = System.nanoTime();
    private long cpuAtLastCommand;
    private long publishedNanos;
    private long cpuCounted;
    private boolean hadTime;

    private volatile @Nullable RunRecorder recorder;
    private volatile @Nullable RemoteJob job;
    private volatile @Nullable RunState runState;
    private volatile List<Problem> failures;
    private final AtomicLong cpuNanos;

    RunExecutor(ManagedRun run, RunServices services, RunRow.RunData stored, @Nullable RemoteJob job) {
        this.run = run;
        this.services = services;
        this.job = job;
        runState = stored.runState();
        attempted = stored.runState() == null ? null : stored.solved();
        failures = stored.failures();
        cpuNanos = new AtomicLong(stored.cpuNanos());
    }

    @Nullable
    RunState runState() {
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

    boolean isOnWorker() {
        return job != null;
    }

    SliceResult runSlice(Commands commands, long nanos) {
        cpuCounted = Scheduler.cpuNanos();
        hadTime = services.limits().hasTimeAfter(cpuNanos.get());
        try {
            return execute(commands, nanos);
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
        return !services.limits().hasTimeAfter(countTime()) && hadTime;
    }

    /** Drops a simulation whose slice was cancelled. The run keeps its last state and its memory reservation. */
    void abandonStep() {
        releaseSimulation();
    }

    private SliceResult execute(Commands commands, long nanos) {
        cpuAtLastCommand = commands.hasNewCommand() ? cpuNanos.get() : cpuAtLastCommand;
        RemoteJob remote = job;
        if (remote != null && pollWorker(remote, commands)) {
            return SliceResult.after(RemoteJob.delayNanos(run.isWatched()));
        }
        if (commands.mustUnload()) {
            refreshResult();
            unload();
        } else if (!commands.target().equals(attempted)) {
            // An edit goes on from the present fields, which may be newer than the published ones.
            refreshResult();
        }
        boolean advances = commands.phase() == Phase.RUNNING || commands.step();
        boolean showsEdit = commands.phase() == Phase.PAUSED
                && run.isOpenInSession()
                && !commands.target().equals(attempted);
        if (!advances && !showsEdit) {
            refreshResult();
            if (recorder == null || !commands.phase().isUnderWay()) {
                unloadIfUnused();
            }
            return SliceResult.IDLE;
        }
        if (!services.limits().hasTimeAfter(cpuNanos.get())) {
            refreshResult();
            throw services.limits().outOfTime();
        }
        if (!load(commands.target())) {
            return handOver(commands) || services.workers().areSupported()
                    ? SliceResult.after(RemoteJob.delayNanos(isOnWorker()))
                    : SliceResult.IDLE;
        }
        RunRecorder current = recorder;
        return current == null ? SliceResult.OVER : advance(current, commands, nanos);
    }

    private SliceResult advance(RunRecorder current, Commands commands, long nanos) {
        if (current.catchUp(nanos)) {
            return SliceResult.after(0);
        }
        long start = System.nanoTime();
        RunState before = runState;
        boolean hasStepped = false;
        if (commands.step() && !current.hasEnded()) {
            var _ = current.advance(0, Pace.FULL);
        } else if (commands.phase() == Phase.RUNNING && start - nextStepNanos >= 0 && !current.hasEnded()) {
            nextStepNanos = start + current.advance(nanos, commands.pace());
            hasStepped = true;
        }
        boolean isAtRest = current.hasEnded() || commands.phase() != Phase.RUNNING;
        RunState now = before;
        PreviewFrames previewFrames = run.history().previewFrames();
        boolean isDue = previewFrames.isResultWanted() || System.nanoTime() - publishedNanos > RESULT_INTERVAL_NANOS;
        if (now == null || isAtRest || isDue || commands.hasNewCommand() || current.hasNumbersAfter(now.result())) {
            now = publishResult(current, commands.phase() != Phase.RUNNING);
        } else if (hasStepped) {
            previewFrames.updateIfWanted(current::preview);
        }
        if (isAtRest) {
            return new SliceResult(commands.step(), current.hasEnded(), OptionalLong.empty());
        }
        // Just after a checkpoint, a worker has the fewest steps to take again.
        boolean isFresh = before == null || !Objects.equals(before.checkpoint(), now.checkpoint());
        if (isFresh
                && services.workers().isWorthHandingOverAfter(cpuNanos.get() - cpuAtLastCommand)
                && handOver(commands)) {
            return SliceResult.after(RemoteJob.delayNanos(true));
        }
        return SliceResult.after(Math.clamp(nextStepNanos - System.nanoTime(), 0, MAX_DELAY_NANOS));
    }

    private RunState publishResult(RunRecorder current, boolean atRest) {
        RunState now = current.runState(atRest);
        runState = now;
        run.history().previewFrames().replace(now.result().snapshot());
        publishedNanos = System.nanoTime();
        return now;
    }

    /** Brings the measures up to date, which lag while the run goes on. */
    private void refreshResult() {
        RunRecorder current = recorder;
        if (current != null) {
            var _ = publishResult(current, true);
        }
    }

    void unload() {
        releaseSimulation();
        services.admission().release(run);
    }

    private void releaseSimulation() {
        RunState last = runState;
        runState = last == null ? null : last.detached();
        recorder = null;
        run.history().previewFrames().replace(null);
    }

    /** A run open in a session keeps its simulation, for evaluating new measures, until it is evicted. */
    void unloadIfUnused() {
        if (recorder == null || !run.isOpenInSession()) {
            unload();
        }
    }

    /**
     * False if the run must wait for memory. If the solver refuses an edited case, whatever ran before goes on, since
     * the user may be half-way through a change.
     */
    private boolean load(ValidCase target) {
        RunState earlier = runState;
        if (!target.equals(attempted)) {
            try {
                services.limits().requireMemoryFor(target.parsed());
                if (!reserveMemory(target)) {
                    return false;
                }
                recorder = RunRecorder.start(
                        target,
                        earlier == null ? null : earlier.result(),
                        run.history(),
                        services.limits().limit(bytes -> resizeReservation(target, bytes)));
                failures = List.of();
            } catch (CaseException refusal) {
                failures = refusal.problems();
            }
            attempted = target;
        }
        if (recorder == null && earlier != null && !earlier.hasEnded()) {
            if (!reserveMemory(earlier.solved())) {
                return false;
            }
            recorder = RunRecorder.restore(
                    earlier,
                    run.history(),
                    services.limits().limitForRestoring(bytes -> resizeReservation(earlier.solved(), bytes)));
        }
        return true;
    }

    private long bytesFor(ValidCase validCase) {
        return validCase.equals(estimatedCase)
                ? estimatedBytes
                : services.limits().bytesFor(validCase.parsed());
    }

    /** Takes the solver's better estimate once the mesh exists. If that does not fit, the run is queued again. */
    private void resizeReservation(ValidCase validCase, long bytes) {
        estimatedCase = validCase;
        estimatedBytes = bytes;
        if (!reserveMemory(validCase)) {
            throw new Cancelled();
        }
    }

    private boolean reserveMemory(ValidCase validCase) {
        boolean isAdmitted = services.admission().admit(run, bytesFor(validCase));
        if (!isAdmitted) {
            releaseSimulation();
        }
        return isAdmitted;
    }

    /** A run on a worker keeps a reservation of 0 bytes, so that it still counts towards its user's limit. */
    private boolean handOver(Commands commands) {
        RunState last = runState;
        ValidCase validCase = last == null ? commands.target() : last.solved();
        boolean isWaitingForEdit = last != null && !commands.target().equals(attempted);
        if (commands.phase() != Phase.RUNNING
                || isWaitingForEdit
                || !services.workers().haveSlotFor(bytesFor(validCase))
                || !services.admission().admit(run, 0)) {
            return false;
        }
        releaseSimulation();
        attempted = commands.target();
        RemoteJob remote = services.workers().remoteJob(Keys.id(), validCase);
        run.row().handOver(run::data, run.history());
        job = remote;
        remote.begin(run.id());
        return true;
    }

    /** Whether the run stays on the worker. Any command reclaims it, since the server responds to commands faster. */
    private boolean pollWorker(RemoteJob remote, Commands commands) {
        runState = remote.latest(runState, run.history());
        OptionalLong spent = remote.cpuNanosUnlessLost();
        if (spent.isPresent() && !commands.hasNewCommand() && commands.phase() == Phase.RUNNING) {
            cpuNanos.accumulateAndGet(spent.getAsLong(), Math::max);
            var _ = services.admission().admit(run, 0);
            return true;
        }
        remote.end();
        Optional<RunRow.RunData> stored = run.row().read(run.history());
        stored.ifPresent(this::adoptStored);
        // Reclaim only after reading. Otherwise the worker's last write could be overwritten, or missed by a reader.
        run.row().reclaim();
        job = null;
        if (stored.isPresent()
                && stored.get().phase() == Phase.STOPPED
                && !stored.get().failures().isEmpty()) {
            throw new CaseException(stored.get().failures());
        }
        return false;
    }

    private void adoptStored(RunRow.RunData stored) {
        cpuAtLastCommand = cpuNanos.accumulateAndGet(stored.cpuNanos(), Math::max);
        RunState last = RemoteJob.later(runState, stored.runState());
        runState = last;
        attempted = last == null ? null : Objects.requireNonNullElse(attempted, last.solved());
    }
}
