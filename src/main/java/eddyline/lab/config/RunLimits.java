package eddyline.lab.config;

import eddyline.lab.database.OverLimit;
import eddyline.model.Case;
import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.MemoryEstimate;
import eddyline.solver.MemoryLimit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;

/** The limits on one run's cells, memory and processor time, checked before anything is allocated. */
public final class RunLimits {
    /** All replays together may hold 1/N as much as the runs: finer replays against spare heap. */
    private static final int REPLAY_SHARE = 4;

    private static final long MOST_REPLAY_BYTES = 96L << 20;

    private final int cells;
    private final long memory;
    private final Duration processorTime;

    public RunLimits(Settings settings) {
        long set = settings.bytes(Setting.MEMORY_MB);
        cells = Math.min(settings.count(Setting.CELLS), Limits.CELLS);
        memory = set > 0 ? set : Runtime.getRuntime().maxMemory() / 2;
        processorTime = Duration.ofMillis(Math.round(settings.number(Setting.RUN_MINUTES) * 60_000));
    }

    public int cells() {
        return cells;
    }

    /** For all simulations and results together. */
    public long memory() {
        return memory;
    }

    /** What each of so many runs may hold for replay. This comes on top of {@link #memory}. */
    public long replayBytes(int runs) {
        return Math.min(MOST_REPLAY_BYTES, memory / REPLAY_SHARE / Math.max(1, runs));
    }

    /** The estimated peak memory of a run of this case, before its mesh is built. */
    public long bytesFor(Case wanted) {
        return MemoryEstimate.of(wanted, memory);
    }

    /** For a new simulation: refuses one that is too large, and reports any other's size to the consumer. */
    public MemoryLimit limit(LongConsumer admission) {
        return new MemoryLimit(memory, bytes -> {
            requireMemory(bytes, memory);
            admission.accept(bytes);
        });
    }

    /** For one that was admitted before, perhaps under a higher limit. It is refused only if the heap could not hold it. */
    public MemoryLimit limitForRestoring(LongConsumer admission) {
        return new MemoryLimit(memory, bytes -> {
            requireMemory(bytes, Math.max(memory, MemoryLimit.ofHeap().bytes()));
            admission.accept(bytes);
        });
    }

    /** Refuses a case that would not fit even with the server to itself. */
    public void requireMemoryFor(Case wanted) {
        requireMemory(bytesFor(wanted), memory);
    }

    private void requireMemory(long bytes, long most) {
        if (bytes > most) {
            throw new OverLimit(List.of(Problem.error(
                    ProblemCode.MEMORY_LIMIT,
                    "mesh",
                    "This case needs about " + (bytes >> 20) + " MB of memory, and the server allows " + (memory >> 20)
                            + " MB.",
                    "Use fewer cells, or download the case and run it with 'eddyline run'.")));
        }
    }

    public boolean hasTimeAfter(long cpuNanos) {
        return cpuNanos <= processorTime.toNanos();
    }

    public OverLimit outOfTime() {
        return new OverLimit(
                "This has had the "
                        + BigDecimal.valueOf(processorTime.toMillis() / 60_000.0)
                                .round(new MathContext(3))
                                .stripTrailingZeros()
                                .toPlainString()
                        + " minutes of processor time that the server allows one run.",
                "Use fewer cells or steps, or download the case and run it with 'eddyline run'.");
    }
}
