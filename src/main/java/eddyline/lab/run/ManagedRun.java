package eddyline.lab.run;

import eddyline.concurrent.Cancelled;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.record.ValidCase;
import eddyline.lab.schedule.Failures;
import eddyline.lab.schedule.MemoryAdmission;
import eddyline.lab.schedule.Scheduler;
import eddyline.lab.schedule.Subscribers;
import eddyline.model.Problem;
import eddyline.result.Status;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** A run under the user's control. Commands only set flags and return; scheduler slices do the work. */
public final class ManagedRun implements MemoryAdmission.Run {
    private static final Logger LOG = LoggerFactory.getLogger(ManagedRun.class);
    private static final long RETRY_NANOS = Duration.ofSeconds(2).toNanos();

    /** A step gets this long to finish after a command, since cancelling it loses all work since the checkpoint. */
    private static final long GRACE_NANOS = Duration.ofMillis(500).toNanos();

    /** Viewers who opened this run by its id. */
    public final Subscribers subscribers = new Subscribers();

    private final RunRow row;
    private final RunHistory history;
    private final RunServices services;
    private final RunExecutor executor;
    private final Scheduler.Job job;
    private final AtomicBoolean mustUnload = new AtomicBoolean();

    /** The steps of the finished run that this one started from. Until it has more, it has no result of its own. */
    private final long inheritedSteps;

    /** The subscribers of the session that has this run open, if any. */
    private volatile @Nullable Subscribers sessionSubscribers;

    // Written under this.
    private volatile ValidCase target;
    private volatile Phase phase;
    private volatile Pace pace;
    private final AtomicInteger stepsOrdered = new AtomicInteger();
    private boolean hasNewCommand;

    // Of the slice under way, and used only by its thread.
    private RunExecutor.@Nullable Commands sliceCommands;
    private OptionalLong supersededAt = OptionalLong.empty();
    private boolean wasHeld;

    ManagedRun(RunRow row, RunRow.RunData stored, RunHistory history, RunServices services) {
        this(row, stored, history, services, 0);
    }

    ManagedRun(RunRow row, RunRow.RunData stored, RunHistory history, RunServices services, long inheritedSteps) {
        this.inheritedSteps = inheritedSteps;
        this.row = row;
        this.history = history;
        this.services = services;
        target = stored.target();
        phase = stored.phase();
        pace = stored.pace();
        String remoteJobId = row.entry.remoteJobId();
        executor = new RunExecutor(
                this,
                services,
                stored,
                remoteJobId == null ? null : services.workers().remoteJob(remoteJobId, stored.solved()));
        job = services.scheduler().job(row.entry.owner(), this::runSlice, this::supervise);
    }

    public String id() {
        return row.entry.id();
    }

    public RunRow row() {
        return row;
    }

    public RunHistory history() {
        return history;
    }

    /** The phase is read first: once it says that the run is over, the result is the last. */
    public RunRow.RunData data() {
        Phase present = phase;
        return new RunRow.RunData(present, pace, target, executor.runState(), executor.failures(), executor.cpuNanos());
    }

    /** Its place in the queue from 1, or 0. */
    public int queuePlace() {
        return services.admission().placeOf(this);
    }

    public boolean isOnWorker() {
        return executor.isOnWorker();
    }

    boolean isLoaded() {
        return executor.isLoaded();
    }

    public void setSession(@Nullable Subscribers session) {
        sessionSubscribers = session;
    }

    public boolean isOpenInSession() {
        return sessionSubscribers != null;
    }

    @Override
    public String owner() {
        return row.entry.owner();
    }

    @Override
    public boolean isFromApi() {
        return row.entry.caseId() == null;
    }

    @Override
    public boolean isWatched() {
        Subscribers session = sessionSubscribers;
        return subscribers.size() > 0 || (session != null && session.size() > 0);
    }

    public boolean isRunning() {
        return phase == Phase.RUNNING;
    }

    /** An unloaded run has only just been admitted. It counts as busy, or two could evict each other for ever. */
    @Override
    public boolean isBusy() {
        return isRunning() || stepsOrdered.get() > 0 || !isLoaded();
    }

    @Override
    public void wake() {
        job.wake(0);
    }

    @Override
    public void evict() {
        mustUnload.set(true);
        wake();
    }

    /** Plays, pauses or stops a run that is under way. */
    public synchronized void setPhase(Phase next) {
        if (phase.isUnderWay() && phase != next) {
            command(next);
        }
    }

    /** Stops the run, with a reason to show to the user. */
    public synchronized void stop(Problem reason) {
        if (phase.isUnderWay()) {
            executor.fail(List.of(reason));
            command(Phase.STOPPED);
        }
    }

    public synchronized void step() {
        if (phase.isUnderWay()) {
            stepsOrdered.incrementAndGet();
            command(Phase.PAUSED);
        }
    }

    public synchronized void setPace(Pace next) {
        if (pace != next) {
            pace = next;
            command(phase);
        }
    }

    /**
     * Continues with an edited case, unless the run is over. A steady run that has ended keeps its result, and restarts
     * only if the edit continues the gesture (such as a slider drag) during which it ended.
     *
     * @return the final state, if the edit needs a new run that starts from it
     */
    public synchronized Optional<RunState> change(ValidCase edited, boolean continuesGesture) {
        Optional<RunState> settled = Optional.ofNullable(executor.runState())
                .filter(last -> phase == Phase.ENDED
                        && edited.parsed().time() == null
                        && last.result().summary().status() != Status.DIVERGED);
        if (settled.isPresent() && !continuesGesture && settled.get().result().steps() > inheritedSteps) {
            return settled;
        }
        if (settled.isPresent() || phase.isUnderWay()) {
            target = edited;
            command(settled.isPresent() ? Phase.RUNNING : phase);
        }
        return Optional.empty();
    }

    private synchronized void command(Phase next) {
        phase = next;
        hasNewCommand = true;
        wake();
        notifySubscribers();
    }

    private synchronized RunExecutor.Commands takeCommands() {
        if (phase != Phase.PAUSED || !isOpenInSession()) {
            stepsOrdered.set(0);
        }
        RunExecutor.Commands commands = new RunExecutor.Commands(
                target, phase, pace, stepsOrdered.get() > 0, hasNewCommand, mustUnload.getAndSet(false));
        hasNewCommand = false;
        return commands;
    }

    private void runSlice(long nanos) {
        RunExecutor.Commands commands = takeCommands();
        sliceCommands = commands;
        supersededAt = OptionalLong.empty();
        wasHeld = false;
        try {
            finish(commands, executor.runSlice(commands, nanos));
        } catch (Cancelled superseded) {
            executor.abandonStep();
            mustUnload.compareAndSet(false, commands.mustUnload());
            retry(commands, 0);
        } catch (DataAccessException unreachable) {
            LOG.warn("A run is waiting for the database: {}", unreachable.getMessage());
            retry(commands, RETRY_NANOS);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            executor.unload();
            executor.fail(Failures.explain(failure));
            setPhase(Phase.STOPPED);
        }
        notifySubscribers();
    }

    /** Called during a long step: suspends it for a pause, and cancels it if a command has made it obsolete. */
    private Scheduler.Verdict supervise() {
        RunExecutor.Commands commands = Objects.requireNonNull(sliceCommands);
        Phase present = phase;
        boolean isObsolete = mustUnload.get()
                || !target.equals(commands.target())
                || (!present.isUnderWay() && commands.phase().isUnderWay())
                || executor.runsOutOfTime();
        boolean isPaused = present == Phase.PAUSED && commands.phase() == Phase.RUNNING && stepsOrdered.get() == 0;
        if (!isObsolete && !isPaused) {
            supersededAt = OptionalLong.empty();
            return Scheduler.Verdict.CONTINUE;
        }
        long now = System.nanoTime();
        supersededAt = OptionalLong.of(supersededAt.orElse(now));
        if (now - supersededAt.getAsLong() < GRACE_NANOS) {
            return Scheduler.Verdict.CONTINUE;
        }
        wasHeld |= !isObsolete;
        return isObsolete ? Scheduler.Verdict.CANCEL : Scheduler.Verdict.HOLD;
    }

    private synchronized void retry(RunExecutor.Commands undone, long delayNanos) {
        hasNewCommand |= undone.hasNewCommand();
        job.wake(delayNanos);
    }

    private synchronized void finish(RunExecutor.Commands done, RunExecutor.SliceResult result) {
        if (result.isOver()) {
            executor.unloadIfUnused();
            stepsOrdered.set(0);
            boolean hasResult = executor.runState() != null;
            boolean isEditWaiting = !target.equals(done.target());
            if (phase.isUnderWay() && (hasResult || !isEditWaiting)) {
                // An edit that came during the last slice came in mid-run, so a steady run goes on with it.
                phase = hasResult ? Phase.ENDED : Phase.STOPPED;
                if (isEditWaiting) {
                    var _ = change(target, true);
                }
            }
        } else if (result.stepped() && stepsOrdered.decrementAndGet() > 0) {
            wake();
        } else if (wasHeld && stepsOrdered.get() > 0) {
            // To the user, finishing the suspended step is the single step that they asked for.
            stepsOrdered.decrementAndGet();
        }
        result.delayNanos().ifPresent(job::wake);
    }

    private void notifySubscribers() {
        subscribers.notifyChanged();
        Optional.ofNullable(sessionSubscribers).ifPresent(Subscribers::notifyChanged);
    }
}
