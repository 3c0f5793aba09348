package eddyline.lab.run;

import eddyline.lab.config.Store;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Pace;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.record.ValidCase;
import eddyline.lab.schedule.Failures;
import eddyline.lab.store.RunTable;
import eddyline.model.Case;
import eddyline.model.CaseException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The runs that are in memory. It starts them, stores them as they go, and unloads those that nobody needs. */
public final class RunRegistry {
    private static final Logger LOG = LoggerFactory.getLogger(RunRegistry.class);

    /** How long an idle run stays loaded for a script or viewer who may return: memory against reloading. */
    private static final Duration UNLOAD_DELAY = Duration.ofSeconds(5);

    private final Store store;
    private final RunServices services;
    private final Duration checkpointInterval;
    private final Map<String, ManagedRun> loaded = new ConcurrentHashMap<>();

    public RunRegistry(Store store, RunServices services, Duration checkpointInterval) {
        this.store = store;
        this.services = services;
        this.checkpointInterval = checkpointInterval;
    }

    /**
     * Stores a new run. A session's starts paused. An API run (no case id) starts when it is woken.
     *
     * @throws OverLimit if there is no space for it
     */
    public ManagedRun begin(String owner, @Nullable String caseId, ValidCase validCase, Pace pace) {
        return begin(owner, caseId, validCase, pace, null);
    }

    /** The same for a run that starts from the fields of a finished one, if that is given. */
    public ManagedRun begin(
            String owner, @Nullable String caseId, ValidCase validCase, Pace pace, @Nullable RunState origin) {
        Phase phase = caseId == null ? Phase.RUNNING : Phase.PAUSED;
        RunTable.Metadata metadata = new RunTable.Metadata(phase.name(), pace.name(), null, null, 0);
        RunRow row = rowOf(store.runs().add(owner, caseId, validCase.document(), metadata));
        if (caseId != null) {
            store.cases().markKept(owner, caseId);
        }
        RunRow.RunData start =
                new RunRow.RunData(phase, pace, validCase, origin == null ? null : origin.detached(), List.of(), 0);
        row.markSaved(start);
        ManagedRun run = new ManagedRun(
                row,
                start,
                historyFor(row.entry),
                services,
                origin == null ? 0 : origin.result().steps());
        run.history().track(validCase.parsed().measures());
        loaded.put(run.id(), run);
        return run;
    }

    private RunRow rowOf(RunTable.Entry entry) {
        return new RunRow(store.runs(), entry, checkpointInterval, null);
    }

    /** API runs cannot be replayed, so they store no snapshots. */
    private RunHistory historyFor(RunTable.Entry entry) {
        return new RunHistory(
                () -> entry.caseId() == null ? 0 : services.limits().replayBytes(loaded.size()));
    }

    public Collection<ManagedRun> all() {
        return loaded.values();
    }

    public Optional<ManagedRun> ifLoaded(String id) {
        return Optional.ofNullable(loaded.get(id));
    }

    /** The run that a case opens with: its latest, unless that has other unknowns than the draft. */
    public Optional<ManagedRun> latestFor(String caseId, Draft draft) {
        Case open = draft.parsed();
        return store.runs()
                .latestOf(caseId)
                .flatMap(this::load)
                .filter(last -> open == null
                        || ValidCase.hasSameUnknowns(open, last.data().target().parsed()));
    }

    /** Empty if it is not this user's. */
    public Optional<ManagedRun> find(String owner, String id) {
        return store.runs().find(owner, id).flatMap(this::load);
    }

    /** There is never a second object for a run, which could overwrite what the first has stored. */
    private Optional<ManagedRun> load(RunTable.Entry entry) {
        return Optional.ofNullable(loaded.compute(entry.id(), (_, present) -> {
            ManagedRun run = present != null ? present : read(entry);
            if (run != null) {
                run.subscribers.touch();
            }
            return run;
        }));
    }

    private @Nullable ManagedRun read(RunTable.Entry entry) {
        RunRow row = rowOf(entry);
        RunHistory history = historyFor(entry);
        try {
            return row.read(history)
                    .map(stored -> new ManagedRun(row, stored, history, services))
                    .orElse(null);
        } catch (CaseException noLongerValid) {
            LOG.error("The case of run {} cannot be read", entry.id(), noLongerValid);
            row.markFailed(noLongerValid.problems());
            return null;
        }
    }

    /** Resumes the runs that were running when the server last stopped, and returns them. */
    public List<ManagedRun> resume() {
        List<ManagedRun> running = store.runs().inPhase(Phase.RUNNING.name()).stream()
                .flatMap(entry -> load(entry).stream())
                .toList();
        running.forEach(ManagedRun::wake);
        return running;
    }

    /** Returns once the run's phase is durably stored. */
    public void acknowledge(ManagedRun run) {
        run.row().savePhase(run::data);
    }

    public void maintain() {
        loaded.values().forEach(run -> Failures.logged(() -> maintain(run)).run());
    }

    private void maintain(ManagedRun run) {
        run.history().trim();
        if (isUnneeded(run) && (run.isLoaded() || run.isOnWorker())) {
            run.evict();
        }
        run.row().saveIfDue(run::data, run.history(), isUnneeded(run) && !run.isLoaded());
        loaded.computeIfPresent(
                run.id(),
                (_, same) -> isUnneeded(run)
                                && !run.isLoaded()
                                && !run.isOnWorker()
                                && run.row().isSaved(run.data())
                        ? null
                        : same);
    }

    private static boolean isUnneeded(ManagedRun run) {
        return !run.isOpenInSession() && !run.isRunning() && run.subscribers.hasBeenEmptyFor(UNLOAD_DELAY);
    }

    /** The memory held by the results of unloaded simulations. Loaded ones are counted by their reservations. */
    public long idleBytes() {
        return loaded.values().stream()
                .filter(run -> !run.isLoaded())
                .flatMap(run -> Stream.ofNullable(run.data().runState()))
                .mapToLong(RunState::bytes)
                .sum();
    }

    public void storeAll() {
        loaded.values().forEach(run -> run.row().saveIfDue(run::data, run.history(), true));
    }
}
