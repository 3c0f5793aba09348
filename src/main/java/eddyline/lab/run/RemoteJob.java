package eddyline.lab.run;

import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunState;
import eddyline.lab.record.RunStateCodec;
import eddyline.lab.record.ValidCase;
import eddyline.lab.store.WorkerTable;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The server's side of a remote job: one hand-over of a run to the workers. */
final class RemoteJob {
    /** How often reports are fetched: the frame rate against the load on the database. */
    private static final long WATCHED_POLL_MILLIS = 50;

    private static final long UNWATCHED_POLL_MILLIS = 500;

    private final String id;
    private final RunStateCodec reader;
    private final WorkerTable table;
    private final Duration timeout;
    private final Runnable schedule;
    private long lastHeldNanos = System.nanoTime();

    RemoteJob(String id, ValidCase solved, WorkerTable table, Duration timeout, Runnable schedule) {
        this.id = id;
        this.table = table;
        this.timeout = timeout;
        this.schedule = schedule;
        reader = new RunStateCodec(solved);
    }

    /** A worker reports only when its last report has been taken, so this sets the frame rate. */
    static long delayNanos(boolean isWatched) {
        return Duration.ofMillis(isWatched ? WATCHED_POLL_MILLIS : UNWATCHED_POLL_MILLIS)
                .toNanos();
    }

    void begin(String run) {
        table.begin(run, id);
        schedule.run();
    }

    /** The worker's newest report, or else the state that was already known. */
    @Nullable
    RunState latest(@Nullable RunState known, RunHistory history) {
        return later(
                known,
                table.takeReport(id).map(reader::read).map(history::merge).orElse(null));
    }

    /** A worker that takes over from a dead one starts behind. A report holds a checkpoint only if that is new. */
    static @Nullable RunState later(@Nullable RunState known, @Nullable RunState reported) {
        if (known == null || reported == null) {
            return known == null ? reported : known;
        }
        if (reported.result().steps() < known.result().steps()) {
            return known;
        }
        return new RunState(
                known.solved(),
                reported.result(),
                reported.checkpoint() == null ? known.checkpoint() : reported.checkpoint());
    }

    /** Empty once the job has ended, or no live worker has held it within the timeout. */
    OptionalLong cpuNanosUnlessLost() {
        Optional<WorkerTable.Status> status = table.status(id);
        if (status.isPresent() && status.get().hasLiveWorker()) {
            lastHeldNanos = System.nanoTime();
        }
        boolean isLost = status.isEmpty() || System.nanoTime() - lastHeldNanos > timeout.toNanos();
        return isLost
                ? OptionalLong.empty()
                : OptionalLong.of(status.orElseThrow().cpuNanos());
    }

    void end() {
        table.end(id, null);
    }
}
