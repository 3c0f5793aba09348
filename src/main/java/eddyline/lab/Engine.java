package eddyline.lab;

import eddyline.concurrent.Cancelled;
import eddyline.lab.store.Keys;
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
final class Engine {
    private static final long LONGEST_REST = Duration.ofMillis(40).toNanos();

    /** A running run has a new result whenever it has measured, and at least this often. It has {@link Glimpses} in between. */
    private static final long BETWEEN_RESULTS = Duration.ofMillis(500).toNanos();

    /** What a slice is to do. It is disturbed if the user has given any order since the last. */
    record Orders(Edition target, Phase phase, Pace pace, boolean step, boolean isDisturbed, boolean mustUnload) {}

    /** What came of a slice: whether the run can go no further, and how long it should rest, unless until woken. */
    record Outcome(boolean stepped, boolean isOver, OptionalLong restNanos) {
        static final Outcome OVER = new Outcome(false, true, OptionalLong.empty());
        static final Outcome IDLE = new Outcome(false, false, OptionalLong.empty());

        static Outcome after(long restNanos) {
            return new Outcome(false, false, OptionalLong.of(restNanos));
        }
    }

    private final Run run;
    private final Plant plant;
    private @Nullable Edition attempted;
    private @Nullable Edition sized;
    private long sizedBytes;
    private long nextStepNanos = System.nanoTime();
    private long cpuWhenDisturbed;
    private long renewedNanos;
    private long cpuCounted;
    private boolean hadTime;

    private volatile @Nullable Recorder recorder;
    private volatile @Nullable Errand errand;
    private volatile @Nullable Standing standing;
    private volatile List<Problem> failures;
    private final AtomicLong cpuNanos;

    Engine(Run run, Plant plant, RunFile.Position stored, @Nullable Errand errand) {
        this.run = run;
        this.plant = plant;
        this.errand = errand;
        standing = stored.standing();
        attempted = stored.standing() == null ? null : stored.solved();
        failures = stored.failures();
        cpuNanos = new AtomicLong(stored.cpuNanos());
    }

    @Nullable
    Standing standing() {
        return standing;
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
        return errand != null;
    }

    Outcome work(Orders orders, long nanos) {
        cpuCounted = Scheduler.cpuNanos();
        hadTime = plant.quota().hasTimeAfter(cpuNanos.get());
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
        return !plant.quota().hasTimeAfter(countTime()) && hadTime;
    }

    /** Drops a simulation whose slice was cancelled. The run stands where it did before, and keeps its seat. */
    void abandonStep() {
        letGo();
    }

    private Outcome carryOut(Orders orders, long nanos) {
        cpuWhenDisturbed = orders.isDisturbed() ? cpuNanos.get() : cpuWhenDisturbed;
        Errand trip = errand;
        if (trip != null && follow(trip, orders)) {
            return Outcome.after(Errand.restNanos(run.isWatched()));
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
        if (!plant.quota().hasTimeAfter(cpuNanos.get())) {
            settle();
            throw plant.quota().outOfTime();
        }
        if (!load(orders.target())) {
            return lend(orders) || plant.workers().arePossible()
                    ? Outcome.after(Errand.restNanos(isAway()))
                    : Outcome.IDLE;
        }
        Recorder current = recorder;
        return current == null ? Outcome.OVER : advance(current, orders, nanos);
    }

    private Outcome advance(Recorder current, Orders orders, long nanos) {
        if (current.catchUp(nanos)) {
            return Outcome.after(0);
        }
        long start = System.nanoTime();
        Standing before = standing;
        boolean hasStepped = false;
        if (orders.step() && !current.hasEnded()) {
            var _ = current.advance(0, Pace.FULL);
        } else if (orders.phase() == Phase.RUNNING && start - nextStepNanos >= 0 && !current.hasEnded()) {
            nextStepNanos = start + current.advance(nanos, orders.pace());
            hasStepped = true;
        }
        boolean isAtRest = current.hasEnded() || orders.phase() != Phase.RUNNING;
        Standing now = before;
        Glimpses glimpses = run.history().glimpses();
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
        if (isFresh && plant.workers().isWorthLendingAfter(cpuNanos.get() - cpuWhenDisturbed) && lend(orders)) {
            return Outcome.after(Errand.restNanos(true));
        }
        return Outcome.after(Math.clamp(nextStepNanos - System.nanoTime(), 0, LONGEST_REST));
    }

    private Standing renew(Recorder current, boolean atRest) {
        Standing now = current.standing(atRest);
        standing = now;
        run.history().glimpses().replace(now.result().snapshot());
        renewedNanos = System.nanoTime();
        return now;
    }

    /** Brings the measures up to date, which lag while the run goes on. */
    private void settle() {
        Recorder current = recorder;
        if (current != null) {
            var _ = renew(current, true);
        }
    }

    void unload() {
        letGo();
        plant.room().leave(run);
    }

    private void letGo() {
        Standing last = standing;
        standing = last == null ? null : last.detached();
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
    private boolean load(Edition target) {
        Standing earlier = standing;
        if (!target.equals(attempted)) {
            try {
                plant.quota().requireMemoryFor(target.parsed());
                if (!seat(target)) {
                    return false;
                }
                recorder = Recorder.start(
                        target,
                        earlier == null ? null : earlier.result(),
                        run.history(),
                        plant.quota().limit(bytes -> reseat(target, bytes)));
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
            recorder = Recorder.restore(
                    earlier, run.history(), plant.quota().limitForRestoring(bytes -> reseat(earlier.solved(), bytes)));
        }
        return true;
    }

    private long bytesFor(Edition edition) {
        return edition.equals(sized) ? sizedBytes : plant.quota().bytesFor(edition.parsed());
    }

    /** The solver knows better once it has the mesh. If that is more than there is room for, the run joins the queue. */
    private void reseat(Edition edition, long bytes) {
        sized = edition;
        sizedBytes = bytes;
        if (!seat(edition)) {
            throw new Cancelled();
        }
    }

    private boolean seat(Edition edition) {
        boolean isSeated = plant.room().admit(run, bytesFor(edition));
        if (!isSeated) {
            letGo();
        }
        return isSeated;
    }

    /** A run that is away keeps a seat of no size, so that it still counts towards its user's runs. */
    private boolean lend(Orders orders) {
        Standing last = standing;
        Edition edition = last == null ? orders.target() : last.solved();
        boolean isWaitingForEdit = last != null && !orders.target().equals(attempted);
        if (orders.phase() != Phase.RUNNING
                || isWaitingForEdit
                || !plant.workers().haveRoomFor(bytesFor(edition))
                || !plant.room().admit(run, 0)) {
            return false;
        }
        letGo();
        attempted = orders.target();
        Errand trip = plant.workers().errand(Keys.id(), edition);
        run.file().lend(run::position, run.history());
        errand = trip;
        trip.begin(run.id());
        return true;
    }

    /** Whether the run stays away. Any order brings it home, where the next step answers at once. */
    private boolean follow(Errand trip, Orders orders) {
        standing = trip.latest(standing, run.history());
        OptionalLong spent = trip.cpuNanosUnlessLost();
        if (spent.isPresent() && !orders.isDisturbed() && orders.phase() == Phase.RUNNING) {
            cpuNanos.accumulateAndGet(spent.getAsLong(), Math::max);
            var _ = plant.room().admit(run, 0);
            return true;
        }
        trip.end();
        Optional<RunFile.Position> stored = run.file().read(run.history());
        stored.ifPresent(this::takeUp);
        // Only now is it home: any sooner, what the worker stored could be overwritten, or missed by a reader.
        run.file().takeBack();
        errand = null;
        if (stored.isPresent()
                && stored.get().phase() == Phase.STOPPED
                && !stored.get().failures().isEmpty()) {
            throw new CaseException(stored.get().failures());
        }
        return false;
    }

    private void takeUp(RunFile.Position stored) {
        cpuWhenDisturbed = cpuNanos.accumulateAndGet(stored.cpuNanos(), Math::max);
        Standing last = Errand.later(standing, stored.standing());
        standing = last;
        attempted = last == null ? null : Objects.requireNonNullElse(attempted, last.solved());
    }
}
