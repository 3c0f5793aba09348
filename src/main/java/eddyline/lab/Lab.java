package eddyline.lab;

import eddyline.lab.account.Accounts;
import eddyline.lab.config.RunLimits;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.database.SettingException;
import eddyline.lab.record.Phase;
import eddyline.lab.run.CaseChecks;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.run.RunServices;
import eddyline.lab.run.Workers;
import eddyline.lab.schedule.Failures;
import eddyline.lab.schedule.MemoryAdmission;
import eddyline.lab.schedule.Scheduler;
import eddyline.lab.session.CaseEditor;
import eddyline.lab.session.CaseLibrary;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.StudyStore;
import eddyline.lab.share.Sharing;
import eddyline.lab.store.CaseTable;
import eddyline.model.CaseDocument;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Everyone's sessions, and the threads, memory and storage that they share. */
public final class Lab implements AutoCloseable {
    private static final Duration MAINTENANCE_INTERVAL = Duration.ofMillis(500);

    /** While runs wait for memory, idle sessions are unloaded this soon, though reopening one costs a reload. */
    private static final Duration UNLOAD_DELAY_UNDER_PRESSURE = Duration.ofSeconds(20);

    /** Anonymous visitors with no stored work are deleted after being away for this long. */
    private static final Duration UNUSED_VISITOR_RETENTION = Duration.ofDays(30);

    private final Settings settings;
    private final CaseDocument firstCase;
    private final Store store;
    private final Accounts accounts;
    private final RunServices services;
    private final RunRegistry runs;
    private final Sharing sharing;
    private final ApiRuns apiRuns;
    private final UserData userData;
    private final Map<String, SolverSession> sessions = new ConcurrentHashMap<>();

    /** Cases are saved on their own thread, so that a save never waits behind a checkpoint. */
    private final ScheduledThreadPoolExecutor saveExecutor = thread("saver");

    private final ScheduledThreadPoolExecutor maintenanceExecutor = thread("maintenance");

    /**
     * Opens the lab, and resumes the runs that were under way.
     *
     * @param firstCase what a newcomer finds open
     * @throws SettingException if it cannot
     */
    public Lab(Settings settings, String firstCase) {
        this.settings = settings;
        this.firstCase = CaseDocument.parse(firstCase);
        store = Store.open(settings);
        try {
            store.database().claimForServer();
            accounts = new Accounts(settings, store);
        } catch (SettingException unusable) {
            store.database().close();
            throw unusable;
        }
        RunLimits limits = new RunLimits(settings);
        Scheduler scheduler = new Scheduler(Runtime.getRuntime().availableProcessors());
        services = new RunServices(
                limits,
                scheduler,
                new MemoryAdmission(
                        limits.memory(), settings.count(Setting.RUNS), settings.count(Setting.API_RUNS_SOLVING)),
                new CaseChecks(limits, scheduler),
                new Workers(store.database(), settings));
        runs = new RunRegistry(store, services, settings.duration(Setting.CHECKPOINT_SECONDS));
        sharing = new Sharing(store, runs, this::session);
        apiRuns = new ApiRuns(store, services, runs, settings.count(Setting.API_RUNS_UNDER_WAY));
        userData = new UserData(store, runs, sharing, sessions);
        services.workers().refresh();
        // A page's run needs its session, which will pause it if nobody comes back.
        runs.resume().stream().filter(run -> !run.isFromApi()).forEach(run -> {
            var _ = session(run.owner());
            if (!run.isOpenInSession()) {
                run.setPhase(Phase.PAUSED);
            }
        });
        repeat(MAINTENANCE_INTERVAL, this::maintain);
        repeat(Duration.ofHours(1), this::purge);
    }

    private static ScheduledThreadPoolExecutor thread(String name) {
        ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
                1, Thread.ofPlatform().name(name).daemon().factory());
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        return thread;
    }

    private void repeat(Duration interval, Runnable task) {
        var _ = maintenanceExecutor.scheduleWithFixedDelay(
                Failures.logged(task), interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    public Settings settings() {
        return settings;
    }

    public Accounts accounts() {
        return accounts;
    }

    public Sharing sharing() {
        return sharing;
    }

    public ApiRuns apiRuns() {
        return apiRuns;
    }

    public UserData userData() {
        return userData;
    }

    public Overview overview() {
        return new Overview(store, services, runs, sessions);
    }

    public CaseLibrary caseLibrary(SolverSession session) {
        return new CaseLibrary(session, store, runs, firstCase);
    }

    /** The one session of a user, which all their tabs share. */
    public SolverSession session(String user) {
        return sessions.compute(user, (_, loaded) -> {
            SolverSession session = loaded != null ? loaded : load(user);
            session.subscribers.touch();
            return session;
        });
    }

    private SolverSession load(String user) {
        // Even on a full disk, users can open their work and download it.
        Failures.logged(() -> store.users().markSeen(user)).run();
        CaseTable.StoredCase open =
                store.cases().findOpen(user).orElseGet(() -> store.cases().openFirst(user, firstCase));
        return new SolverSession(
                user,
                new CaseEditor(user, open, store, services, saveExecutor),
                runs,
                new StudyStore(user, store),
                services);
    }

    public void maintain() {
        Duration unloadDelay = settings.duration(Setting.ABANDON_SECONDS);
        boolean isMemoryShort = services.admission().queueLength() > 0
                && services.admission().free() < services.limits().memory() / 2;
        sessions.forEach((user, session) -> {
            session.editor().maintain(session.subscribers);
            boolean isIdle = session.run().filter(ManagedRun::isRunning).isEmpty()
                    && session.studies().runningTask().isEmpty();
            Duration allowed = isMemoryShort && isIdle && UNLOAD_DELAY_UNDER_PRESSURE.compareTo(unloadDelay) < 0
                    ? UNLOAD_DELAY_UNDER_PRESSURE
                    : unloadDelay;
            if (session.subscribers.hasBeenEmptyFor(allowed)) {
                Failures.logged(() -> unload(user, allowed)).run();
            }
        });
        services.admission()
                .setBytesHeldElsewhere(runs.idleBytes()
                        + sharing.bytesHeld()
                        + sessions.values().stream()
                                .mapToLong(session -> session.studies().bytesHeld())
                                .sum());
        services.scheduler().forgetIdleUsers();
        store.database().claimForServer();
        services.workers().refresh();
        runs.maintain();
        sharing.maintain();
    }

    /** A session whose case cannot be saved stays, as it holds the only copy. */
    private void unload(String user, Duration unloadDelay) {
        sessions.computeIfPresent(user, (_, session) -> {
            if (!session.subscribers.hasBeenEmptyFor(unloadDelay)) {
                return session;
            }
            session.studies().stop(null);
            session.pause();
            if (!session.editor().save()) {
                return session;
            }
            store.users().markSeen(user);
            session.detachRun();
            session.subscribers.markUnloaded();
            return null;
        });
    }

    private void purge() {
        sessions.keySet().forEach(store.users()::markSeen);
        store.users().purge(Instant.now().minus(UNUSED_VISITOR_RETENTION));
        store.storageQuota().recount();
    }

    /** Stores everything. Runs that are under way resume when the lab next opens. */
    @Override
    public void close() {
        maintenanceExecutor.close();
        saveExecutor.close();
        services.scheduler().close();
        sessions.values().forEach(session -> session.editor().save());
        Failures.logged(runs::storeAll).run();
        store.database().close();
    }
}
