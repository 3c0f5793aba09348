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

    /** How long a run at rest stays loaded for a script or a viewer who may come back. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private final Store store;
    private final RunServices services;
    private final Duration checkpointGap;
    private final Map<String, ManagedRun> loaded = new ConcurrentHashMap<>();

    public RunRegistry(Store store, RunServices services, Duration checkpointGap) {
        this.store = store;
        this.services = services;
        this.checkpointGap = checkpointGap;
    }

    /**
     * Files a run. One of a page's waits for its first order, and a script's only to be woken.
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
        RunTable.Notes notes = new RunTable.Notes(phase.name(), pace.name(), null, null, 0);
        RunRow file = fileOf(store.runs().add(owner, caseId, validCase.document(), notes));
        if (caseId != null) {
            store.cases().markWanted(owner, caseId);
        }
        RunRow.Position start =
                new RunRow.Position(phase, pace, validCase, origin == null ? null : origin.detached(), List.of(), 0);
        file.remember(start);
        ManagedRun run = new ManagedRun(
                file,
                start,
                historyFor(file.entry),
                services,
                origin == null ? 0 : origin.result().steps());
        run.history().watch(validCase.parsed().measures());
        loaded.put(run.id(), run);
        return run;
    }

    private RunRow fileOf(RunTable.Entry entry) {
        return new RunRow(store.runs(), entry, checkpointGap, null);
    }

    /** Scripts have no way to replay. */
    private RunHistory historyFor(RunTable.Entry entry) {
        return new RunHistory(
                () -> entry.caseId() == null ? 0 : services.quota().replayBytes(loaded.size()));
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
                        || ValidCase.hasSameUnknowns(
                                open, last.position().target().parsed()));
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
                run.audience.touch();
            }
            return run;
        }));
    }

    private @Nullable ManagedRun read(RunTable.Entry entry) {
        RunRow file = fileOf(entry);
        RunHistory history = historyFor(entry);
        try {
            return file.read(history)
                    .map(stored -> new ManagedRun(file, stored, history, services))
                    .orElse(null);
        } catch (CaseException noLongerValid) {
            LOG.error("The case of run {} cannot be read", entry.id(), noLongerValid);
            file.giveUp(noLongerValid.problems());
            return null;
        }
    }

    /** Sets off again what was running when the server last stopped, and returns those runs. */
    public List<ManagedRun> resume() {
        List<ManagedRun> running = store.runs().inPhase(Phase.RUNNING.name()).stream()
                .flatMap(entry -> load(entry).stream())
                .toList();
        running.forEach(ManagedRun::wake);
        return running;
    }

    /** Returns once the run's phase would outlast a power cut. */
    public void acknowledge(ManagedRun run) {
        run.file().keepPhase(run::position);
    }

    public void tend() {
        loaded.values().forEach(run -> Failures.logged(() -> tend(run)).run());
    }

    private void tend(ManagedRun run) {
        run.history().trim();
        if (isUnneeded(run) && (run.isLoaded() || run.isAway())) {
            run.giveWay();
        }
        run.file().keep(run::position, run.history(), isUnneeded(run) && !run.isLoaded());
        loaded.computeIfPresent(
                run.id(),
                (_, same) -> isUnneeded(run)
                                && !run.isLoaded()
                                && !run.isAway()
                                && run.file().holds(run.position())
                        ? null
                        : same);
    }

    private static boolean isUnneeded(ManagedRun run) {
        return !run.hasHost() && !run.isRunning() && run.audience.hasBeenGoneFor(LINGER);
    }

    /** What the results of unloaded simulations hold; the room counts the others. */
    public long idleBytes() {
        return loaded.values().stream()
                .filter(run -> !run.isLoaded())
                .flatMap(run -> Stream.ofNullable(run.position().standing()))
                .mapToLong(RunState::bytes)
                .sum();
    }

    public void storeAll() {
        loaded.values().forEach(run -> run.file().keep(run::position, run.history(), true));
    }
}
