package eddyline.lab.run;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import eddyline.lab.config.ServerSettings;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.database.Database;
import eddyline.lab.record.ValidCase;
import eddyline.lab.store.WorkerTable;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The server's view of its worker processes, of which there can be some only on PostgreSQL. */
public final class Workers {
    /** Long enough for db-scheduler to notice a dead worker, and for another to pick up its task. */
    private static final int TIMEOUTS_UNTIL_LOST = 3;

    /** db-scheduler's name for the task that carries a remote job. */
    public static final String TASK = "solve";

    private final WorkerTable table;
    private final @Nullable SchedulerClient queue;
    private final long handOverNanos;
    private final Duration timeout;
    private final AtomicInteger freeSlots = new AtomicInteger();
    private volatile List<WorkerTable.Entry> alive = List.of();

    public Workers(Database database, Settings settings) {
        table = new WorkerTable(database);
        queue = database.isEmbedded()
                ? null
                : SchedulerClient.Builder.create(database.source()).build();
        handOverNanos = settings.duration(Setting.HAND_OVER_SECONDS).toNanos();
        timeout = settings.duration(Setting.WORKER_TIMEOUT_SECONDS);
        if (areSupported()) {
            ServerSettings.publish(settings, table);
        }
    }

    boolean areSupported() {
        return queue != null;
    }

    public List<WorkerTable.Entry> alive() {
        return alive;
    }

    public void refresh() {
        if (areSupported()) {
            table.deleteExpired();
            alive = table.alive();
            freeSlots.set(alive.stream().mapToInt(WorkerTable.Entry::slots).sum() - table.remoteJobCount());
        }
    }

    /** Short runs, and those that the user is playing with, are quicker on the server. */
    boolean isWorthHandingOverAfter(long undisturbedCpuNanos) {
        return undisturbedCpuNanos >= handOverNanos;
    }

    /** Any of them may pick the task, so it must fit the smallest. */
    boolean haveSlotFor(long bytes) {
        return freeSlots.get() > 0 && alive.stream().allMatch(worker -> bytes <= worker.slotBytes());
    }

    RemoteJob remoteJob(String id, ValidCase solved) {
        return new RemoteJob(id, solved, table, timeout.multipliedBy(TIMEOUTS_UNTIL_LOST), () -> {
            freeSlots.decrementAndGet();
            var _ = Objects.requireNonNull(queue).scheduleIfNotExists(new TaskInstance<Void>(TASK, id), table.now());
        });
    }
}
