package eddyline.solver;

import java.util.function.LongConsumer;

/**
 * The memory that one simulation may take. Where the case leaves a method open, {@code auto} takes one that fits.
 *
 * @param admission is told the {@link MemoryEstimate} once the mesh and the methods are known, before the equations take
 *     any memory. The estimate exceeds the limit if nothing fits, and the simulation goes ahead unless this throws
 */
public record MemoryLimit(long bytes, LongConsumer admission) {
    /** The rest of the heap is headroom for the garbage collector. */
    private static final double USABLE_HEAP = 0.8;

    public MemoryLimit(long bytes) {
        this(bytes, _ -> {});
    }

    /** For a simulation that has the process to itself. */
    public static MemoryLimit ofHeap() {
        return new MemoryLimit((long) (USABLE_HEAP * Runtime.getRuntime().maxMemory()));
    }
}
