package eddyline.lab;

import eddyline.lab.config.Store;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunResult;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.run.RunServices;
import eddyline.lab.schedule.Failures;
import eddyline.lab.session.SessionStudies;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.StudyTask;
import eddyline.lab.store.UserTable;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The whole lab as its operator sees it. It shows titles and figures, and no user's case or fields. */
public final class Overview {
    private static final int MOST_USERS = 200;
    private static final Problem STOPPED = Problem.warning(
            ProblemCode.STOPPED_BY_ADMINISTRATOR,
            "",
            "The server's administrator stopped this.",
            "Ask them why before you run it again.");

    /** The name is empty if the user has given none. */
    public record UserLine(String id, String name, Instant seen, boolean isHere, long bytesStored) {}

    /** A user's study or comparison that is under way. */
    public record StudyLine(String owner, String title, String doing, double cpuSeconds) {}

    /** A run under way. Its queue place is 0 unless it waits. */
    public record RunLine(
            String id,
            String owner,
            String title,
            Phase phase,
            int queuePlace,
            boolean isOnWorker,
            int cells,
            long steps,
            double cpuSeconds) {}

    /** A worker process that is alive. */
    public record WorkerLine(String name, int slots, int busy) {}

    /** Server-wide figures. {@code memoryBytes} is what runs have reserved, out of {@code memoryLimit}. */
    public record Load(
            int users, int sessions, int solving, int queued, long memoryBytes, long memoryLimit, long storedBytes) {}

    private final Store store;
    private final RunServices services;
    private final RunRegistry runs;
    private final Map<String, SolverSession> sessions;

    Overview(Store store, RunServices services, RunRegistry runs, Map<String, SolverSession> sessions) {
        this.store = store;
        this.services = services;
        this.runs = runs;
        this.sessions = sessions;
    }

    public Load load() {
        int running = (int) runs.all().stream().filter(ManagedRun::isRunning).count();
        int queued = services.admission().queueLength();
        long limit = services.limits().memory();
        return new Load(
                store.users().count(),
                sessions.size(),
                Math.max(0, running - queued),
                queued,
                limit - services.admission().free(),
                limit,
                store.storageQuota().total());
    }

    /** The most recently seen users whose name or id contains the text. */
    public List<UserLine> users(String text) {
        return store.users().latest(text, MOST_USERS).stream()
                .map(user -> new UserLine(
                        user.id(),
                        Objects.requireNonNullElse(user.name(), ""),
                        user.seen(),
                        Optional.ofNullable(sessions.get(user.id()))
                                .filter(session -> session.subscribers.size() > 0)
                                .isPresent(),
                        store.storageQuota().usedBy(user.id())))
                .toList();
    }

    /** Empty if they have given none. */
    public String nameOf(String user) {
        return store.users().find(user).map(UserTable.User::name).orElse("");
    }

    /** The oldest comes first. */
    public List<RunLine> runs() {
        return runs.all().stream()
                .filter(run -> run.data().phase().isUnderWay())
                .sorted(Comparator.comparing(run -> run.row().entry.started()))
                .map(Overview::lineOf)
                .toList();
    }

    private static RunLine lineOf(ManagedRun run) {
        RunRow.RunData data = run.data();
        Optional<RunResult> result = Optional.ofNullable(data.runState()).map(RunState::result);
        return new RunLine(
                run.id(),
                run.owner(),
                run.row().entry.title(),
                data.phase(),
                run.queuePlace(),
                run.isOnWorker(),
                result.map(last -> last.summary().cells()).orElse(0),
                result.map(RunResult::steps).orElse(0L),
                data.cpuNanos() / 1e9);
    }

    public List<StudyLine> studies() {
        return sessions.values().stream()
                .flatMap(
                        session -> session.studies().runningTask().map(study -> lineOf(session.user(), study)).stream())
                .toList();
    }

    private static StudyLine lineOf(String owner, StudyTask study) {
        SessionStudies.State state = study.state();
        return new StudyLine(owner, state.document().textAt("title").orElse(""), state.doing(), study.cpuNanos() / 1e9);
    }

    public List<WorkerLine> workers() {
        return services.workers().alive().stream()
                .map(worker -> new WorkerLine(worker.name(), worker.slots(), worker.busy()))
                .toList();
    }

    /** Its owner keeps the result so far, and is told who stopped it. */
    public void stop(String id) {
        runs.ifLoaded(id).ifPresent(run -> {
            run.stop(STOPPED);
            runs.acknowledge(run);
        });
    }

    /** Stops all of a user's studies, in the same way as {@link #stop}. */
    public void stopStudies(String owner) {
        Optional.ofNullable(sessions.get(owner))
                .ifPresent(session -> session.studies().stop(STOPPED));
    }

    public boolean isDatabaseUp() {
        return store.database().isReachable();
    }

    public boolean isDiskFull() {
        return store.database().isDiskFull();
    }

    /** PostgreSQL has its own tools. */
    public boolean canBackUp() {
        return store.database().isEmbedded();
    }

    /** Writes a zip file which, unpacked in a data folder, restores the lab's present state. */
    public void backUp(OutputStream out) throws IOException {
        sessions.values().forEach(session -> session.editor().save());
        // On a full disk this fails, and the backup still goes ahead with what was stored before.
        Failures.logged(runs::storeAll).run();
        store.database().backUp(out);
    }
}
