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

    /** A slider can end a small run many times a second. */
    private static final long SHORTEST_GAP = Duration.ofSeconds(1).toNanos();

    /** All of a run that is stored, but for its history. */
    public record Position(
            Phase phase,
            Pace pace,
            ValidCase target,
            @Nullable RunState standing,
            List<Problem> failures,
            long cpuNanos) {
        public ValidCase solved() {
            return standing == null ? target : standing.solved();
        }

        RunState.@Nullable Checkpoint checkpoint() {
            return standing == null ? null : standing.checkpoint();
        }
    }

    /** Tells positions apart without holding on to their fields. The ending is null for a run under way. */
    private record Revision(
            @Nullable Phase ending,
            ValidCase solved,
            long steps,
            @Nullable Summary summary) {
        static Revision of(Position position) {
            RunResult result =
                    position.standing() == null ? null : position.standing().result();
            return new Revision(
                    position.phase().isUnderWay() ? null : position.phase(),
                    position.solved(),
                    result == null ? 0 : result.steps(),
                    result == null ? null : result.summary());
        }
    }

    public final RunTable.Entry entry;
    private final RunTable table;
    private final long checkpointGap;
    private final @Nullable String holder;

    // Guarded by this. The phase is stored ahead of the rest.
    private Phase keptPhase;
    private @Nullable Revision kept;
    private WeakReference<RunState.@Nullable Checkpoint> keptCheckpoint = new WeakReference<>(null);
    private long keptNanos = System.nanoTime() - SHORTEST_GAP;
    private boolean isLent;

    /** The holder is the worker that writes, or null for the server. */
    public RunRow(RunTable table, RunTable.Entry entry, Duration checkpointGap, @Nullable String holder) {
        this.table = table;
        this.entry = entry;
        this.checkpointGap = checkpointGap.toNanos();
        this.holder = holder;
        keptPhase = Phase.valueOf(entry.notes().phase());
        isLent = holder == null && entry.errand() != null;
    }

    /** Reads the run as it is stored now, and fills in its history; empty if it has been deleted. */
    public synchronized Optional<Position> read(RunHistory history) {
        // The phase is read first: once it says that the run has ended, the fields are the last.
        Optional<Position> found = table.find(entry.id())
                .flatMap(row -> table.bulk(entry.id()).map(bulk -> positionOf(row.notes(), bulk, history)));
        found.ifPresent(this::remember);
        return found;
    }

    private static Position positionOf(RunTable.Notes notes, StoredBlobs bulk, RunHistory history) {
        ValidCase validCase = ValidCase.of(bulk.document());
        return new Position(
                Phase.valueOf(notes.phase()),
                Pace.valueOf(notes.pace()),
                validCase,
                standingOf(validCase, bulk, history),
                RunStateCodec.problemsIn(notes.failures()),
                notes.cpuNanos());
    }

    /** Null if there is none, or it is damaged; the case can then still be run again. */
    public static @Nullable RunState standingOf(ValidCase validCase, StoredBlobs bulk, RunHistory history) {
        try {
            return bulk.standing()
                    .map(bytes -> history.takeUp(new RunStateCodec(validCase).read(bytes)))
                    .orElse(null);
        } catch (IllegalArgumentException | JacksonException damaged) {
            LOG.error("A stored result cannot be read", damaged);
            return null;
        }
    }

    /** Stores the phase at once, and the fields if they are due. The position is asked for under the file's lock. */
    public synchronized void keep(Supplier<Position> present, RunHistory history, boolean isLastChance) {
        Position position = present.get();
        if (isLent && position.phase() == Phase.RUNNING) {
            return;
        }
        if (!isLent && !holds(position) && (isLastChance || isDue(position))) {
            write(position, history);
        } else {
            keepPhase(() -> position);
        }
    }

    /** An ending waits for its result, so that the two are stored together. */
    public synchronized void keepPhase(Supplier<Position> present) {
        Phase phase = present.get().phase();
        if (phase != keptPhase && phase != Phase.ENDED) {
            table.setPhase(entry.id(), phase.name());
            keptPhase = phase;
        }
    }

    public synchronized boolean holds(Position position) {
        return position.phase() == keptPhase && Revision.of(position).equals(kept);
    }

    private synchronized boolean isDue(Position position) {
        long gap = System.nanoTime() - keptNanos;
        if (!position.phase().isUnderWay() || kept == null || !position.solved().equals(kept.solved())) {
            return gap >= SHORTEST_GAP;
        }
        return gap >= checkpointGap
                && (position.phase() == Phase.PAUSED || !Objects.equals(position.checkpoint(), keptCheckpoint.get()));
    }

    public synchronized void write(Position position, RunHistory history) {
        RunState runState = position.standing();
        String summary = runState == null ? null : runState.summaryJson();
        byte[] bytes = runState == null
                ? null
                : RunStateCodec.write(
                        runState.result(), position.phase().isUnderWay() ? runState.checkpoint() : null, history);
        RunTable.Notes notes = new RunTable.Notes(
                position.phase().name(),
                position.pace().name(),
                summary,
                RunStateCodec.textOf(position.failures()),
                position.cpuNanos());
        table.keep(entry, holder, notes, position.solved().document(), bytes);
        remember(position);
        keptNanos = System.nanoTime();
    }

    public synchronized void remember(Position position) {
        keptPhase = position.phase();
        kept = Revision.of(position);
        keptCheckpoint = new WeakReference<>(position.checkpoint());
    }

    /** For a run that cannot be read, which its owner would otherwise wait on for ever. */
    public synchronized void giveUp(List<Problem> reasons) {
        if (keptPhase.isUnderWay()) {
            table.stop(entry.id(), RunStateCodec.textOf(reasons));
        }
    }

    /** Stores everything, and then leaves the row to a worker. */
    public synchronized void lend(Supplier<Position> present, RunHistory history) {
        write(present.get(), history);
        isLent = true;
    }

    public synchronized void takeBack() {
        isLent = false;
    }
}
