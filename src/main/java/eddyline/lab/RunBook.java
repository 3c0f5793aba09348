package eddyline.lab;

import eddyline.lab.store.OverLimit;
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
final class RunBook {
    private static final Logger LOG = LoggerFactory.getLogger(RunBook.class);

    /** How long a run at rest stays loaded for a script or a viewer who may come back. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private final Store store;
    private final Plant plant;
    private final Duration checkpointGap;
    private final Map<String, Run> loaded = new ConcurrentHashMap<>();

    RunBook(Store store, Plant plant, Duration checkpointGap) {
        this.store = store;
        this.plant = plant;
        this.checkpointGap = checkpointGap;
    }

    /**
     * Files a run. One of a page's waits for its first order, and a script's only to be woken.
     *
     * @throws OverLimit if there is no space for it
     */
    Run begin(String owner, @Nullable String caseId, Edition edition, Pace pace) {
        return begin(owner, caseId, edition, pace, null);
    }

    /** The same for a run that starts from the fields of a finished one, if that is given. */
    Run begin(String owner, @Nullable String caseId, Edition edition, Pace pace, @Nullable Standing origin) {
        Phase phase = caseId == null ? Phase.RUNNING : Phase.PAUSED;
        RunTable.Notes notes = new RunTable.Notes(phase.name(), pace.name(), null, null, 0);
        RunFile file = fileOf(store.runs().add(owner, caseId, edition.document(), notes));
        if (caseId != null) {
            store.cases().markWanted(owner, caseId);
        }
        RunFile.Position start =
                new RunFile.Position(phase, pace, edition, origin == null ? null : origin.detached(), List.of(), 0);
        file.remember(start);
        Run run = new Run(
                file,
                start,
                historyFor(file.entry),
                plant,
                origin == null ? 0 : origin.result().steps());
        run.history().watch(edition.parsed().measures());
        loaded.put(run.id(), run);
        return run;
    }

    private RunFile fileOf(RunTable.Entry entry) {
        return new RunFile(store.runs(), entry, checkpointGap, null);
    }

    /** Scripts have no way to replay. */
    private History historyFor(RunTable.Entry entry) {
        return new History(() -> entry.caseId() == null ? 0 : plant.quota().replayBytes(loaded.size()));
    }

    Collection<Run> all() {
        return loaded.values();
    }

    Optional<Run> ifLoaded(String id) {
        return Optional.ofNullable(loaded.get(id));
    }

    /** The run that a case opens with: its latest, unless that has other unknowns than the draft. */
    Optional<Run> latestFor(String caseId, Draft draft) {
        Case open = draft.parsed();
        return store.runs()
                .latestOf(caseId)
                .flatMap(this::load)
                .filter(last -> open == null
                        || Edition.hasSameUnknowns(
                                open, last.position().target().parsed()));
    }

    /** Empty if it is not this user's. */
    Optional<Run> find(String owner, String id) {
        return store.runs().find(owner, id).flatMap(this::load);
    }

    /** There is never a second object for a run, which could overwrite what the first has stored. */
    private Optional<Run> load(RunTable.Entry entry) {
        return Optional.ofNullable(loaded.compute(entry.id(), (_, present) -> {
            Run run = present != null ? present : read(entry);
            if (run != null) {
                run.audience.touch();
            }
            return run;
        }));
    }

    private @Nullable Run read(RunTable.Entry entry) {
        RunFile file = fileOf(entry);
        History history = historyFor(entry);
        try {
            return file.read(history)
                    .map(stored -> new Run(file, stored, history, plant))
                    .orElse(null);
        } catch (CaseException noLongerValid) {
            LOG.error("The case of run {} cannot be read", entry.id(), noLongerValid);
            file.giveUp(noLongerValid.problems());
            return null;
        }
    }

    /** Sets off again what was running when the server last stopped, and returns those runs. */
    List<Run> resume() {
        List<Run> running = store.runs().inPhase(Phase.RUNNING.name()).stream()
                .flatMap(entry -> load(entry).stream())
                .toList();
        running.forEach(Run::wake);
        return running;
    }

    /** Returns once the run's phase would outlast a power cut. */
    void acknowledge(Run run) {
        run.file().keepPhase(run::position);
    }

    void tend() {
        loaded.values().forEach(run -> Failures.logged(() -> tend(run)).run());
    }

    private void tend(Run run) {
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

    private static boolean isUnneeded(Run run) {
        return !run.hasHost() && !run.isRunning() && run.audience.hasBeenGoneFor(LINGER);
    }

    /** What the results of unloaded simulations hold; the room counts the others. */
    long idleBytes() {
        return loaded.values().stream()
                .filter(run -> !run.isLoaded())
                .flatMap(run -> Stream.ofNullable(run.position().standing()))
                .mapToLong(Standing::bytes)
                .sum();
    }

    void storeAll() {
        loaded.values().forEach(run -> run.file().keep(run::position, run.history(), true));
    }
}
