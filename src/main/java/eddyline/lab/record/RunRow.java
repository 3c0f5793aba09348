package eddyline.lab.record;

import eddyline.lab.store.RunTable;
import eddyline.lab.store.StoredBlobs;
import eddyline.model.Problem;
import eddyline.result.Summary;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** One run's row in the database. It is rewritten only when that is worth while, as the fields are large. */
public final class RunRow {
    private static final Logger LOG = LoggerFactory.getLogger(RunRow.class);

    /** Limits writes, since dragging a slider can finish a small run many times a second. */
    private static final long MIN_WRITE_INTERVAL_NANOS = Duration.ofSeconds(1).toNanos();

    /** Everything that is stored of a run, except its history. */
    public record RunData(
            Phase phase,
            Pace pace,
            ValidCase target,
            @Nullable RunState runState,
            List<Problem> failures,
            long cpuNanos) {
        public ValidCase solved() {
            return runState == null ? target : runState.solved();
        }

        RunState.@Nullable Checkpoint checkpoint() {
            return runState == null ? null : runState.checkpoint();
        }
    }

    /** Identifies a version of the data without retaining its fields. The ending is null for a run under way. */
    private record Revision(
            @Nullable Phase ending,
            ValidCase solved,
            long steps,
            @Nullable Summary summary) {
        static Revision of(RunData data) {
            RunResult result = data.runState() == null ? null : data.runState().result();
            return new Revision(
                    data.phase().isUnderWay() ? null : data.phase(),
                    data.solved(),
                    result == null ? 0 : result.steps(),
                    result == null ? null : result.summary());
        }
    }

    public final RunTable.Entry entry;
    private final RunTable table;
    private final long checkpointInterval;
    private final @Nullable String workerId;

    // Guarded by this. The phase is stored ahead of the rest.
    private Phase savedPhase;
    private @Nullable Revision saved;
    private WeakReference<RunState.@Nullable Checkpoint> savedCheckpoint = new WeakReference<>(null);
    private long savedNanos = System.nanoTime() - MIN_WRITE_INTERVAL_NANOS;
    private boolean isOnWorker;

    /** The worker id is that of the worker that writes the row, or null on the server. */
    public RunRow(RunTable table, RunTable.Entry entry, Duration checkpointInterval, @Nullable String workerId) {
        this.table = table;
        this.entry = entry;
        this.checkpointInterval = checkpointInterval.toNanos();
        this.workerId = workerId;
        savedPhase = Phase.valueOf(entry.metadata().phase());
        isOnWorker = workerId == null && entry.remoteJobId() != null;
    }

    /** Reads the run as it is stored now, and fills in its history; empty if it has been deleted. */
    public synchronized Optional<RunData> read(RunHistory history) {
        // The phase is read first: once it says that the run has ended, the fields are the last.
        Optional<RunData> found = table.find(entry.id())
                .flatMap(row -> table.blobs(entry.id()).map(blobs -> dataOf(row.metadata(), blobs, history)));
        found.ifPresent(this::markSaved);
        return found;
    }

    private static RunData dataOf(RunTable.Metadata metadata, StoredBlobs blobs, RunHistory history) {
        ValidCase validCase = ValidCase.of(blobs.document());
        return new RunData(
                Phase.valueOf(metadata.phase()),
                Pace.valueOf(metadata.pace()),
                validCase,
                runStateOf(validCase, blobs, history),
                RunStateCodec.problemsIn(metadata.failures()),
                metadata.cpuNanos());
    }

    /** Null if there is none, or it is damaged; the case can then still be run again. */
    public static @Nullable RunState runStateOf(ValidCase validCase, StoredBlobs blobs, RunHistory history) {
        try {
            return blobs.runState()
                    .map(bytes -> history.merge(new RunStateCodec(validCase).read(bytes)))
                    .orElse(null);
        } catch (IllegalArgumentException | JacksonException damaged) {
            LOG.error("A stored result cannot be read", damaged);
            return null;
        }
    }

    /** Stores the phase at once, and the fields if they are due. The data is read under this object's lock. */
    public synchronized void saveIfDue(Supplier<RunData> current, RunHistory history, boolean isLastChance) {
        RunData data = current.get();
        if (isOnWorker && data.phase() == Phase.RUNNING) {
            return;
        }
        if (!isOnWorker && !isSaved(data) && (isLastChance || isDue(data))) {
            write(data, history);
        } else {
            savePhase(() -> data);
        }
    }

    /** ENDED is not written here, but together with the final result. */
    public synchronized void savePhase(Supplier<RunData> current) {
        Phase phase = current.get().phase();
        if (phase != savedPhase && phase != Phase.ENDED) {
            table.setPhase(entry.id(), phase.name());
            savedPhase = phase;
        }
    }

    public synchronized boolean isSaved(RunData data) {
        return data.phase() == savedPhase && Revision.of(data).equals(saved);
    }

    private synchronized boolean isDue(RunData data) {
        long elapsed = System.nanoTime() - savedNanos;
        if (!data.phase().isUnderWay() || saved == null || !data.solved().equals(saved.solved())) {
            return elapsed >= MIN_WRITE_INTERVAL_NANOS;
        }
        return elapsed >= checkpointInterval
                && (data.phase() == Phase.PAUSED || !Objects.equals(data.checkpoint(), savedCheckpoint.get()));
    }

    public synchronized void write(RunData data, RunHistory history) {
        RunState runState = data.runState();
        String summary = runState == null ? null : runState.summaryJson();
        byte[] bytes = runState == null
                ? null
                : RunStateCodec.write(
                        runState.result(), data.phase().isUnderWay() ? runState.checkpoint() : null, history);
        RunTable.Metadata metadata = new RunTable.Metadata(
                data.phase().name(),
                data.pace().name(),
                summary,
                RunStateCodec.textOf(data.failures()),
                data.cpuNanos());
        table.update(entry, workerId, metadata, data.solved().document(), bytes);
        markSaved(data);
        savedNanos = System.nanoTime();
    }

    public synchronized void markSaved(RunData data) {
        savedPhase = data.phase();
        saved = Revision.of(data);
        savedCheckpoint = new WeakReference<>(data.checkpoint());
    }

    /** For a run that cannot be read, which its owner would otherwise wait on for ever. */
    public synchronized void markFailed(List<Problem> reasons) {
        if (savedPhase.isUnderWay()) {
            table.stop(entry.id(), RunStateCodec.textOf(reasons));
        }
    }

    /** Stores everything, and then leaves the row to a worker. */
    public synchronized void handOver(Supplier<RunData> current, RunHistory history) {
        write(current.get(), history);
        isOnWorker = true;
    }

    public synchronized void reclaim() {
        isOnWorker = false;
    }
}
