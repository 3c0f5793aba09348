package eddyline.solver;

import eddyline.model.Algorithm;
import eddyline.result.Archive;
import eddyline.solver.setup.ResolvedNumerics;
import org.jspecify.annotations.Nullable;

/** What {@code auto} chose by the memory at hand, in a checkpoint, so that a run keeps its methods wherever it goes on. */
final class StoredChoices {
    private static final String ALGORITHM = "algorithm";

    /** The choice of every linear solver follows from this. */
    private static final String MEMORY_LIMIT = "memory limit";

    private StoredChoices() {}

    static void save(ResolvedNumerics numerics, Archive checkpoint) {
        checkpoint.saveOrLoad(ALGORITHM, numerics.algorithm.name());
        checkpoint.saveOrLoad(MEMORY_LIMIT, numerics.memory.limit);
    }

    static MemoryLimit limit(Archive checkpoint, MemoryLimit present) {
        return new MemoryLimit(checkpoint.optional().saveOrLoad(MEMORY_LIMIT, present.bytes()), present.admission());
    }

    /** An old checkpoint does not name it, but has parts that give it away. Null if it has none yet. */
    static @Nullable Algorithm algorithm(Archive checkpoint) {
        if (checkpoint.has(ALGORITHM)) {
            return Algorithm.valueOf(checkpoint.saveOrLoad(ALGORITHM, ""));
        }
        if (checkpoint.has("procedure/from rest") || checkpoint.has("physics/journal/work on flow/solves")) {
            return Algorithm.COUPLED;
        }
        return checkpoint.has("physics/journal/work on u/solves") ? Algorithm.SIMPLEC : null;
    }
}
