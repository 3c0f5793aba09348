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
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final long SLICE_NANOS = Duration.ofMillis(50).toNanos();
    private static final Duration POLL = Duration.ofMillis(250);
    private static final int MISSED_HEARTBEATS = 4;

    /** Reports may take one part in this many of the time. */
    private static final int REPORTING_SHARE = 10;

    private final String id = Keys.id();
    private final Settings settings;
    private final long slotBytes;
    private final StorageQuota space;
    private final Database database;
    private final RunTable runs;
    private final WorkerTable workers;
    private final ScheduledExecutorService pulse = Executors.newSingleThreadScheduledExecutor();
    private final com.github.kagkarlsson.scheduler.Scheduler tasks;
    private volatile boolean isClosing;

    // By this worker's own settings, and by the server's where it has none.
    private volatile RunLimits quota;
    private volatile Duration checkpointGap;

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
        space = store.space();
        runs = store.runs();
        workers = new WorkerTable(database);
        DatabaseClock clock = new DatabaseClock(workers);
        followServer();
        Duration timeout = settings.duration(Setting.WORKER_TIMEOUT_SECONDS);
        Duration beat = Duration.ofMillis(Math.max(100, timeout.toMillis() / MISSED_HEARTBEATS));
        Task<Void> task = Tasks.custom(Workers.TASK, Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(beat))
                .execute((errand, _) -> {
                    // What a closing worker leaves undone goes straight to another.
                    boolean isDone = !isClosing && carryOut(errand.getId());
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
                .heartbeatInterval(beat)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(timeout)
                .build();
        String name = new SchedulerName.Hostname().getName() + ", process "
                + ProcessHandle.current().pid();
        slotBytes = quota.memory() / slots;
        var _ = pulse.scheduleWithFixedDelay(
                Failures.logged(() -> {
                    workers.announce(id, name, slots, slotBytes, timeout);
                    clock.synchronise();
                    followServer();
                }),
                0,
                beat.toMillis(),
                TimeUnit.MILLISECONDS);
        tasks.start();
    }

    /** The server may restart with other limits at any time, even in the middle of an errand. */
    private void followServer() {
        ServerSettings server = ServerSettings.read(workers);
        space.setLimits(server.storageLimit(Setting.STORAGE_MB), server.storageLimit(Setting.TOTAL_STORAGE_MB));
        Settings inForce = settings.orElse(server.values());
        quota = new RunLimits(inForce);
        checkpointGap = inForce.duration(Setting.CHECKPOINT_SECONDS);
    }

    /** Whether nothing is left of the errand for any worker to do. */
    private boolean carryOut(String errand) {
        followServer();
        Optional<RunRow> file = workers.claim(errand, id)
                .flatMap(runs::find)
                .filter(entry -> errand.equals(entry.errand()))
                .map(entry -> new RunRow(runs, entry, checkpointGap, id));
        RunHistory history = new RunHistory(() -> 0);
        Optional<RunRow.Position> stored = file.flatMap(found -> found.read(history));
        if (stored.isPresent() && stored.get().phase() == Phase.RUNNING) {
            Trip trip = new Trip(errand, file.orElseThrow(), stored.get(), history);
            trip.solve();
            if (isClosing && trip.phase == Phase.RUNNING) {
                return false;
            }
        }
        workers.end(errand, id);
        return true;
    }

    /** The worker's end of one errand. Unlike an {@code RunExecutor}, it takes no orders and has its thread to itself. */
    private final class Trip {
        private final String errand;
        private final RunRow file;
        private final RunRow.Position start;
        private final RunHistory history;
        private final long cpuAtStart = Scheduler.cpuNanos();
        private Phase phase = Phase.RUNNING;
        private List<Problem> failures;
        private @Nullable RunState runState;
        private RunState.@Nullable Checkpoint reported;
        private long nextReportNanos = System.nanoTime();
        private long lastLookNanos = System.nanoTime();

        Trip(String errand, RunRow file, RunRow.Position start, RunHistory history) {
            this.errand = errand;
            this.file = file;
            this.start = start;
            this.history = history;
            failures = start.failures();
            runState = start.standing();
        }

        void solve() {
            try {
                history.watch(start.solved().parsed().measures());
                Preemption.run(this::cancelIfUnwanted, () -> step(load()));
            } catch (Cancelled unwanted) {
                // The run stands where the last whole slice left it.
            } catch (DataAccessException unreachable) {
                throw unreachable;
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                failures = Failures.explain(failure);
                phase = Phase.STOPPED;
            }
            file.write(position(), history);
        }

        private RunRecorder load() {
            MemoryLimit limit = new MemoryLimit(slotBytes);
            return runState == null
                    ? RunRecorder.start(start.target(), null, history, limit)
                    : RunRecorder.restore(runState, history, limit);
        }

        /** Within a long step, looks at what is otherwise looked at between slices. */
        private void cancelIfUnwanted() {
            if (System.nanoTime() - lastLookNanos < POLL.toNanos()) {
                return;
            }
            if (!quota.hasTimeAfter(position().cpuNanos())) {
                failures = quota.outOfTime().problems();
                phase = Phase.STOPPED;
            }
            if (phase == Phase.STOPPED
                    || isClosing
                    || workers.wantsReport(errand, id).isEmpty()) {
                throw new Cancelled();
            }
            lastLookNanos = System.nanoTime();
        }

        private void step(RunRecorder recorder) {
            while (!recorder.hasEnded()
                    && !isClosing
                    && quota.hasTimeAfter(position().cpuNanos())) {
                long begun = System.nanoTime();
                lastLookNanos = begun;
                long due = recorder.catchUp(SLICE_NANOS) ? 0 : recorder.advance(SLICE_NANOS, start.pace());
                runState = recorder.standing(false);
                file.keep(this::position, history, false);
                LockSupport.parkNanos(begun + due - System.nanoTime());
                if (!reportIfStillMine()) {
                    return;
                }
            }
            lastLookNanos = System.nanoTime();
            runState = recorder.standing(true);
            if (recorder.hasEnded()) {
                phase = Phase.ENDED;
            } else if (!isClosing) {
                throw quota.outOfTime();
            }
        }

        private boolean reportIfStillMine() {
            long begun = System.nanoTime();
            Optional<Boolean> isWanted = workers.wantsReport(errand, id);
            RunState last = runState;
            if (isWanted.orElse(false) && last != null && !last.hasEnded() && begun - nextReportNanos >= 0) {
                boolean isNews = !Objects.equals(last.checkpoint(), reported);
                workers.report(errand, RunStateCodec.write(last.result(), isNews ? last.checkpoint() : null, history));
                reported = last.checkpoint();
                nextReportNanos = begun + REPORTING_SHARE * (System.nanoTime() - begun);
            }
            return isWanted.isPresent();
        }

        private RunRow.Position position() {
            return new RunRow.Position(
                    phase,
                    start.pace(),
                    start.target(),
                    runState,
                    failures,
                    start.cpuNanos() + Scheduler.cpuNanos() - cpuAtStart);
        }
    }

    /** Stores the runs in hand, and gives them back. */
    @Override
    public void close() {
        isClosing = true;
        pulse.close();
        tasks.stop();
        try {
            workers.withdraw(id);
        } catch (DataAccessException unreachable) {
            LOG.warn("The server will notice by itself that this worker has gone: {}", unreachable.getMessage());
        }
        database.close();
    }
}
