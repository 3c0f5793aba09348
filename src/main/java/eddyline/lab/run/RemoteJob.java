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

/** The server's end of one trip of a run to the workers. */
final class RemoteJob {
    private final String id;
    private final RunStateCodec reader;
    private final WorkerTable table;
    private final Duration patience;
    private final Runnable schedule;
    private long attendedNanos = System.nanoTime();

    RemoteJob(String id, ValidCase solved, WorkerTable table, Duration patience, Runnable schedule) {
        this.id = id;
        this.table = table;
        this.patience = patience;
        this.schedule = schedule;
        reader = new RunStateCodec(solved);
    }

    /** A worker reports only when its last report has been taken, so this sets the frame rate. */
    static long restNanos(boolean isWatched) {
        return Duration.ofMillis(isWatched ? 50 : 500).toNanos();
    }

    void begin(String run) {
        table.begin(run, id);
        schedule.run();
    }

    /** What the worker has reported since, or else what was known. */
    @Nullable
    RunState latest(@Nullable RunState known, RunHistory history) {
        return later(
                known,
                table.takeReport(id).map(reader::read).map(history::takeUp).orElse(null));
    }

    /** A worker that takes over from a dead one starts behind. A report holds a checkpoint only if that is new. */
    static @Nullable RunState later(@Nullable RunState known, @Nullable RunState news) {
        if (known == null || news == null) {
            return known == null ? news : known;
        }
        if (news.result().steps() < known.result().steps()) {
            return known;
        }
        return new RunState(
                known.solved(), news.result(), news.checkpoint() == null ? known.checkpoint() : news.checkpoint());
    }

    /** Empty once the errand is over, or no worker has had it for too long. */
    OptionalLong cpuNanosUnlessLost() {
        Optional<WorkerTable.Status> status = table.status(id);
        if (status.isPresent() && status.get().isAttended()) {
            attendedNanos = System.nanoTime();
        }
        boolean isLost = status.isEmpty() || System.nanoTime() - attendedNanos > patience.toNanos();
        return isLost
                ? OptionalLong.empty()
                : OptionalLong.of(status.orElseThrow().cpuNanos());
    }

    void end() {
        table.end(id, null);
    }
}
