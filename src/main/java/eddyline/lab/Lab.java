package eddyline.lab;

import eddyline.model.Case;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Everyone's sessions, and the threads and memory that they share. */
public final class Lab implements AutoCloseable {
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(30);

    private final Quota quota;
    private final DraftStore store;
    private final String firstCase;
    private final Map<String, SolverSession> sessions = new ConcurrentHashMap<>();
    private final ScheduledExecutorService solvers =
            pool("solver", Runtime.getRuntime().availableProcessors());

    /** Checks and saves have their own thread, so that they never wait behind long steps. */
    private final ScheduledExecutorService chores = pool("lab", 1);

    /** The first case is what a newcomer finds open. */
    public Lab(Path data, Quota quota, String firstCase) {
        this.quota = quota;
        this.firstCase = firstCase;
        store = new DraftStore(data.resolve("drafts"));
        long interval = SWEEP_INTERVAL.toMillis();
        var _ = chores.scheduleWithFixedDelay(this::unloadAbandoned, interval, interval, TimeUnit.MILLISECONDS);
    }

    private static ScheduledExecutorService pool(String name, int threads) {
        return Executors.newScheduledThreadPool(
                threads, Thread.ofPlatform().name(name + "-", 1).daemon().factory());
    }

    /** The one session of a user, which all their tabs share. */
    public SolverSession session(String user) {
        return sessions.compute(user, (_, loaded) -> {
            SolverSession session = loaded != null ? loaded : load(user);
            session.touch();
            return session;
        });
    }

    private SolverSession load(String user) {
        Editor editor =
                new Editor(store.load(user).orElse(firstCase), quota.cells(), chores, text -> store.save(user, text));
        return new SolverSession(this, editor);
    }

    Run newRun(Case wanted, SolverSession owner) {
        return new Run(wanted, new History(quota.replayBytes()), solvers, owner::pace, owner::announce);
    }

    Studies newStudies(SolverSession owner, Editor editor) {
        Executor pool = slice -> {
            if (!solvers.isShutdown()) {
                solvers.execute(slice);
            }
        };
        return new Studies(pool, quota.cells(), editor::draft, wanted -> makeRoom(owner, wanted), owner::announce);
    }

    /** Whether a session may run this case. Room is made by dropping the runs that have gone unwatched longest. */
    boolean makeRoom(SolverSession asking, Case wanted) {
        List<SolverSession> others = sessions.values().stream()
                .filter(session -> !session.equals(asking))
                .map(session -> Map.entry(session, session.unwatchedFor()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
        long needed = quota.bytesFor(wanted)
                + others.stream().mapToLong(other -> other.bytesHeld(quota)).sum();
        for (SolverSession other : others) {
            if (needed > quota.totalBytes() && other.unwatchedFor().isPositive()) {
                needed -= other.bytesHeld(quota);
                other.dropRun();
                other.studies().drop();
            }
        }
        return needed <= quota.totalBytes();
    }

    void unloadAbandoned() {
        for (String user : sessions.keySet()) {
            sessions.computeIfPresent(user, (_, session) -> {
                if (session.unwatchedFor().compareTo(quota.abandonedAfter()) <= 0) {
                    return session;
                }
                session.dropRun();
                session.studies().drop();
                session.editor().save();
                return null;
            });
        }
    }

    @Override
    public void close() {
        solvers.shutdownNow();
        chores.shutdownNow();
        sessions.values().forEach(session -> session.editor().save());
    }
}
