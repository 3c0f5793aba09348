package eddyline.lab;

import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import eddyline.concurrent.Cancelled;
import eddyline.concurrent.Preemption;
import eddyline.lab.config.RunLimits;
import eddyline.lab.config.ServerSettings;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import eddyline.lab.database.SettingException;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunRecorder;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.record.RunStateCodec;
import eddyline.lab.run.Workers;
import eddyline.lab.schedule.Failures;
import eddyline.lab.schedule.Scheduler;
import eddyline.lab.store.DatabaseClock;
import eddyline.lab.store.RunTable;
import eddyline.lab.store.StorageQuota;
import eddyline.lab.store.WorkerTable;
import eddyline.model.Problem;
import eddyline.solver.MemoryLimit;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** A process that takes long runs off a server. db-scheduler hands them out, and again if a worker dies. */
public final class Worker implements AutoCloseable {
    /** Keeps a very short worker timeout from flooding the database. */
    private static final long MIN_HEARTBEAT_MILLIS = 100;

    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final long SLICE_NANOS = Duration.ofMillis(50).toNanos();
    private static final Duration POLL = Duration.ofMillis(250);
    private static final int MISSED_HEARTBEATS = 4;

    /** Progress reports may take 1/N of the time. A smaller N gives smoother pictures and slower runs. */
    private static final int REPORTING_SHARE = 10;

    private final String id = Keys.id();
    private final Settings settings;
    private final long slotBytes;
    private final StorageQuota storageQuota;
    private final Database database;
    private final RunTable runs;
    private final WorkerTable workers;
    private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor();
    private final com.github.kagkarlsson.scheduler.Scheduler tasks;
    private volatile boolean isClosing;

    // By this worker's own settings, and by the server's where it has none.
    private volatile RunLimits limits;
    private volatile Duration checkpointInterval;

    /** Starts work at once. Throws a {@link SettingException}. */
    public Worker(Settings settings, int slots) {
        if (!settings.has(Setting.DATABASE)) {
            throw new SettingException(
                    "A worker shares the server's PostgreSQL. Give its address in " + Setting.DATABASE.variable()
                            + ", or as 'database' in " + settings.data().resolve(Settings.FILE) + ".");
        }
        this.settings = settings;
        Store store = Store.open(settings);
        database = store.database();
        storageQuota = store.storageQuota();
        runs = store.runs();
        workers = new WorkerTable(database);
        DatabaseClock clock = new DatabaseClock(workers);
        readServerSettings();
        Duration timeout = settings.duration(Setting.WORKER_TIMEOUT_SECONDS);
        Duration heartbeatInterval =
                Duration.ofMillis(Math.max(MIN_HEARTBEAT_MILLIS, timeout.toMillis() / MISSED_HEARTBEATS));
        Task<Void> task = Tasks.custom(Workers.TASK, Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(heartbeatInterval))
                .execute((instance, _) -> {
                    // What a closing worker leaves undone goes straight to another.
                    boolean isDone = !isClosing && runJob(instance.getId());
                    return isDone
                            ? (_, execution) -> execution.remove()
                            : (done, execution) -> execution.reschedule(done, clock.now());
                });
        tasks = com.github.kagkarlsson.scheduler.Scheduler.create(database.source(), task)
                .schedulerName(new SchedulerName.Fixed(id))
                .clock(clock)
                .threads(slots)
                .pollUsingFetchAndLockOnExecute(0.5, 1)
                .pollingInterval(POLL)
                .heartbeatInterval(heartbeatInterval)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(timeout)
                .build();
        String name = new SchedulerName.Hostname().getName() + ", process "
                + ProcessHandle.current().pid();
        slotBytes = limits.memory() / slots;
        var _ = heartbeat.scheduleWithFixedDelay(
                Failures.logged(() -> {
                    workers.heartbeat(id, name, slots, slotBytes, timeout);
                    clock.synchronise();
                    readServerSettings();
                }),
                0,
                heartbeatInterval.toMillis(),
                TimeUnit.MILLISECONDS);
        tasks.start();
    }

    /** The server may restart with other limits at any time, even in the middle of a job. */
    private void readServerSettings() {
        ServerSettings server = ServerSettings.read(workers);
        storageQuota.setLimits(server.storageLimit(Setting.STORAGE_MB), server.storageLimit(Setting.TOTAL_STORAGE_MB));
        Settings inForce = settings.orElse(server.values());
        limits = new RunLimits(inForce);
        checkpointInterval = inForce.duration(Setting.CHECKPOINT_SECONDS);
    }

    /** Returns false if the job is unfinished and must be given to another worker. */
    private boolean runJob(String remoteJobId) {
        readServerSettings();
        Optional<RunRow> row = workers.claim(remoteJobId, id)
                .flatMap(runs::find)
                .filter(entry -> remoteJobId.equals(entry.remoteJobId()))
                .map(entry -> new RunRow(runs, entry, checkpointInterval, id));
        RunHistory history = new RunHistory(() -> 0);
        Optional<RunRow.RunData> stored = row.flatMap(found -> found.read(history));
        if (stored.isPresent() && stored.get().phase() == Phase.RUNNING) {
            JobExecution job = new JobExecution(remoteJobId, row.orElseThrow(), stored.get(), history);
            job.solve();
            if (isClosing && job.phase == Phase.RUNNING) {
                return false;
            }
        }
        workers.end(remoteJobId, id);
        return true;
    }

    /** Executes one remote job. Unlike {@code RunExecutor}, it takes no commands and has its own thread. */
    private final class JobExecution {
        private final String remoteJobId;
        private final RunRow row;
        private final RunRow.RunData start;
        private final RunHistory history;
        private final long cpuAtStart = Scheduler.cpuNanos();
        private Phase phase = Phase.RUNNING;
        private List<Problem> failures;
        private @Nullable RunState runState;
        private RunState.@Nullable Checkpoint reported;
        private long nextReportNanos = System.nanoTime();
        private long lastCheckNanos = System.nanoTime();

        JobExecution(String remoteJobId, RunRow row, RunRow.RunData start, RunHistory history) {
            this.remoteJobId = remoteJobId;
            this.row = row;
            this.start = start;
            this.history = history;
            failures = start.failures();
            runState = start.runState();
        }

        void solve() {
            try {
                history.track(start.solved().parsed().measures());
                Preemption.run(this::cancelIfUnwanted, () -> step(load()));
            } catch (Cancelled unwanted) {
                // The run keeps the state that it had after the last complete slice.
            } catch (DataAccessException unreachable) {
                throw unreachable;
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                failures = Failures.explain(failure);
                phase = Phase.STOPPED;
            }
            row.write(data(), history);
        }

        private RunRecorder load() {
            MemoryLimit limit = new MemoryLimit(slotBytes);
            return runState == null
                    ? RunRecorder.start(start.target(), null, history, limit)
                    : RunRecorder.restore(runState, history, limit);
        }

        /** Makes the between-slice checks (time limit, shutdown, ownership) during a long step. */
        private void cancelIfUnwanted() {
            if (System.nanoTime() - lastCheckNanos < POLL.toNanos()) {
                return;
            }
            if (!limits.hasTimeAfter(data().cpuNanos())) {
                failures = limits.outOfTime().problems();
                phase = Phase.STOPPED;
            }
            if (phase == Phase.STOPPED
                    || isClosing
                    || workers.wantsReport(remoteJobId, id).isEmpty()) {
                throw new Cancelled();
            }
            lastCheckNanos = System.nanoTime();
        }

        private void step(RunRecorder recorder) {
            while (!recorder.hasEnded() && !isClosing && limits.hasTimeAfter(data().cpuNanos())) {
                long begun = System.nanoTime();
                lastCheckNanos = begun;
                long due = recorder.catchUp(SLICE_NANOS) ? 0 : recorder.advance(SLICE_NANOS, start.pace());
                runState = recorder.runState(false);
                row.saveIfDue(this::data, history, false);
                LockSupport.parkNanos(begun + due - System.nanoTime());
                if (!reportIfStillOwner()) {
                    return;
                }
            }
            lastCheckNanos = System.nanoTime();
            runState = recorder.runState(true);
            if (recorder.hasEnded()) {
                phase = Phase.ENDED;
            } else if (!isClosing) {
                throw limits.outOfTime();
            }
        }

        private boolean reportIfStillOwner() {
            long begun = System.nanoTime();
            Optional<Boolean> isWanted = workers.wantsReport(remoteJobId, id);
            RunState last = runState;
            if (isWanted.orElse(false) && last != null && !last.hasEnded() && begun - nextReportNanos >= 0) {
                boolean hasNewCheckpoint = !Objects.equals(last.checkpoint(), reported);
                workers.report(
                        remoteJobId,
                        RunStateCodec.write(last.result(), hasNewCheckpoint ? last.checkpoint() : null, history));
                reported = last.checkpoint();
                nextReportNanos = begun + REPORTING_SHARE * (System.nanoTime() - begun);
            }
            return isWanted.isPresent();
        }

        private RunRow.RunData data() {
            return new RunRow.RunData(
                    phase,
                    start.pace(),
                    start.target(),
                    runState,
                    failures,
                    start.cpuNanos() + Scheduler.cpuNanos() - cpuAtStart);
        }
    }

    /** Saves the runs in progress, and releases them to other workers. */
    @Override
    public void close() {
        isClosing = true;
        heartbeat.close();
        tasks.stop();
        try {
            workers.deregister(id);
        } catch (DataAccessException unreachable) {
            LOG.warn("The server will notice by itself that this worker has gone: {}", unreachable.getMessage());
        }
        database.close();
    }
}
