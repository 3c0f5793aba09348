package eddyline.solver;

import eddyline.model.Algorithm;
import eddyline.result.Archive;
import eddyline.solver.setup.ResolvedNumerics;
import org.jspecify.annotations.Nullable;

/** Stores in a checkpoint what {@code auto} chose by the available memory, so that a restored run keeps its methods. */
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

    /** An old checkpoint does not name the algorithm, so it is inferred from the keys. Null if they do not show it. */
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
