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

/** A simulation under the user's control. Commands only leave orders and return at once; slices do the work. */
public final class ManagedRun implements MemoryAdmission.Guest {
    private static final Logger LOG = LoggerFactory.getLogger(ManagedRun.class);
    private static final long RETRY_NANOS = Duration.ofSeconds(2).toNanos();

    /** A step that ends this soon after an order is worth finishing, as a cancelled one costs all since the checkpoint. */
    private static final long GRACE_NANOS = Duration.ofMillis(500).toNanos();

    /** Those who watch this run by its id. */
    public final Subscribers audience = new Subscribers();

    private final RunRow file;
    private final RunHistory history;
    private final RunServices services;
    private final RunExecutor engine;
    private final Scheduler.Job job;
    private final AtomicBoolean mustUnload = new AtomicBoolean();

    /** Those of the finished run whose fields it started from. Until it has more, it has no result of its own. */
    private final long inheritedSteps;

    /** That of the session which has it open. */
    private volatile @Nullable Subscribers host;

    // Written under this.
    private volatile ValidCase target;
    private volatile Phase phase;
    private volatile Pace pace;
    private final AtomicInteger stepsOrdered = new AtomicInteger();
    private boolean isDisturbed;

    // Of the slice under way, and used only by its thread.
    private RunExecutor.@Nullable Orders underWay;
    private OptionalLong overruledAt = OptionalLong.empty();
    private boolean wasHeld;

    ManagedRun(RunRow file, RunRow.Position stored, RunHistory history, RunServices services) {
        this(file, stored, history, services, 0);
    }

    ManagedRun(RunRow file, RunRow.Position stored, RunHistory history, RunServices services, long inheritedSteps) {
        this.inheritedSteps = inheritedSteps;
        this.file = file;
        this.history = history;
        this.services = services;
        target = stored.target();
        phase = stored.phase();
        pace = stored.pace();
        String errand = file.entry.errand();
        engine = new RunExecutor(
                this,
                services,
                stored,
                errand == null ? null : services.workers().errand(errand, stored.solved()));
        job = services.scheduler().job(file.entry.owner(), this::slice, this::supervise);
    }

    public String id() {
        return file.entry.id();
    }

    public RunRow file() {
        return file;
    }

    public RunHistory history() {
        return history;
    }

    /** The phase is read first: once it says that the run is over, the result is the last. */
    public RunRow.Position position() {
        Phase present = phase;
        return new RunRow.Position(present, pace, target, engine.standing(), engine.failures(), engine.cpuNanos());
    }

    /** Its place in the queue from 1, or 0. */
    public int queuePlace() {
        return services.room().placeOf(this);
    }

    public boolean isAway() {
        return engine.isAway();
    }

    boolean isLoaded() {
        return engine.isLoaded();
    }

    public void setHost(@Nullable Subscribers session) {
        host = session;
    }

    public boolean hasHost() {
        return host != null;
    }

    @Override
    public String owner() {
        return file.entry.owner();
    }

    @Override
    public boolean isFromScript() {
        return file.entry.caseId() == null;
    }

    @Override
    public boolean isWatched() {
        Subscribers session = host;
        return audience.size() > 0 || (session != null && session.size() > 0);
    }

    public boolean isRunning() {
        return phase == Phase.RUNNING;
    }

    /** One that is not loaded has only just been seated. Two that wait to take a step would evict each other for ever. */
    @Override
    public boolean isBusy() {
        return isRunning() || stepsOrdered.get() > 0 || !isLoaded();
    }

    @Override
    public void wake() {
        job.wake(0);
    }

    @Override
    public void giveWay() {
        mustUnload.set(true);
        wake();
    }

    /** Plays, pauses or stops a run that is under way. */
    public synchronized void enter(Phase next) {
        if (phase.isUnderWay() && phase != next) {
            order(next);
        }
    }

    /** Stops it for a reason that the user should hear. */
    public synchronized void stop(Problem reason) {
        if (phase.isUnderWay()) {
            engine.fail(List.of(reason));
            order(Phase.STOPPED);
        }
    }

    public synchronized void step() {
        if (phase.isUnderWay()) {
            stepsOrdered.incrementAndGet();
            order(Phase.PAUSED);
        }
    }

    public synchronized void setPace(Pace next) {
        if (pace != next) {
            pace = next;
            order(phase);
        }
    }

    /**
     * Carries on with an edited case, unless the run is over. A steady run that has settled keeps its result, and sets
     * off again only for the gesture that it was following when it settled.
     *
     * @return the settled result, if the edit needs a new run that starts from it
     */
    public synchronized Optional<RunState> change(ValidCase edited, boolean continuesGesture) {
        Optional<RunState> settled = Optional.ofNullable(engine.standing())
                .filter(last -> phase == Phase.ENDED
                        && edited.parsed().time() == null
                        && last.result().summary().status() != Status.DIVERGED);
        if (settled.isPresent() && !continuesGesture && settled.get().result().steps() > inheritedSteps) {
            return settled;
        }
        if (settled.isPresent() || phase.isUnderWay()) {
            target = edited;
            order(settled.isPresent() ? Phase.RUNNING : phase);
        }
        return Optional.empty();
    }

    private synchronized void order(Phase next) {
        phase = next;
        isDisturbed = true;
        wake();
        announce();
    }

    private synchronized RunExecutor.Orders takeOrders() {
        if (phase != Phase.PAUSED || !hasHost()) {
            stepsOrdered.set(0);
        }
        RunExecutor.Orders orders = new RunExecutor.Orders(
                target, phase, pace, stepsOrdered.get() > 0, isDisturbed, mustUnload.getAndSet(false));
        isDisturbed = false;
        return orders;
    }

    private void slice(long nanos) {
        RunExecutor.Orders orders = takeOrders();
        underWay = orders;
        overruledAt = OptionalLong.empty();
        wasHeld = false;
        try {
            finish(orders, engine.work(orders, nanos));
        } catch (Cancelled overruled) {
            engine.abandonStep();
            mustUnload.compareAndSet(false, orders.mustUnload());
            retry(orders, 0);
        } catch (DataAccessException unreachable) {
            LOG.warn("A run is waiting for the database: {}", unreachable.getMessage());
            retry(orders, RETRY_NANOS);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            engine.unload();
            engine.fail(Failures.explain(failure));
            enter(Phase.STOPPED);
        }
        announce();
    }

    /** Holds a long step where it is for a pause, and cancels it for any order that makes it useless. */
    private Scheduler.Verdict supervise() {
        RunExecutor.Orders orders = Objects.requireNonNull(underWay);
        Phase present = phase;
        boolean isUseless = mustUnload.get()
                || !target.equals(orders.target())
                || (!present.isUnderWay() && orders.phase().isUnderWay())
                || engine.runsOutOfTime();
        boolean isPaused = present == Phase.PAUSED && orders.phase() == Phase.RUNNING && stepsOrdered.get() == 0;
        if (!isUseless && !isPaused) {
            overruledAt = OptionalLong.empty();
            return Scheduler.Verdict.GO_ON;
        }
        long now = System.nanoTime();
        overruledAt = OptionalLong.of(overruledAt.orElse(now));
        if (now - overruledAt.getAsLong() < GRACE_NANOS) {
            return Scheduler.Verdict.GO_ON;
        }
        wasHeld |= !isUseless;
        return isUseless ? Scheduler.Verdict.CANCEL : Scheduler.Verdict.HOLD;
    }

    private synchronized void retry(RunExecutor.Orders undone, long delayNanos) {
        isDisturbed |= undone.isDisturbed();
        job.wake(delayNanos);
    }

    private synchronized void finish(RunExecutor.Orders done, RunExecutor.Outcome outcome) {
        if (outcome.isOver()) {
            engine.retire();
            stepsOrdered.set(0);
            boolean hasResult = engine.standing() != null;
            boolean isEditWaiting = !target.equals(done.target());
            if (phase.isUnderWay() && (hasResult || !isEditWaiting)) {
                // An edit that came during the last slice came in mid-run, so a steady run goes on with it.
                phase = hasResult ? Phase.ENDED : Phase.STOPPED;
                if (isEditWaiting) {
                    var _ = change(target, true);
                }
            }
        } else if (outcome.stepped() && stepsOrdered.decrementAndGet() > 0) {
            wake();
        } else if (wasHeld && stepsOrdered.get() > 0) {
            // To the user, the rest of the step that was held is the step that they ordered.
            stepsOrdered.decrementAndGet();
        }
        outcome.restNanos().ifPresent(job::wake);
    }

    private void announce() {
        audience.announce();
        Optional.ofNullable(host).ifPresent(Subscribers::announce);
    }
}
