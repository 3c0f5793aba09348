package eddyline.model.read;

import eddyline.model.Limits;
import eddyline.model.MeshFile;
import eddyline.model.Problem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one pass over a document has learnt so far, and the problems it has met. */
public final class ReadContext {
    public final Map<String, Double> parameters = new LinkedHashMap<>();
    /** Why a name that the case knows cannot be used in every formula. */
    final Map<String, String> nameHints = new HashMap<>();
    /** Names whose definition was refused; formulas that use them fail without a second message. */
    final Set<String> invalidNames = new HashSet<>();
    /** Keys that an earlier message already explains, such as the one that a misspelt key was meant to be. */
    final Set<String> explainedKeys = new HashSet<>();

    List<String> scalars = List.of();
    boolean isOneDimensional;
    boolean isSteady;
    boolean hasFlow;
    /** Whether the mesh is mapped, so that the domain's extent no longer bounds positions. */
    boolean isMapped;

    @Nullable
    MeshFile meshFile;

    private final Map<Problem, Integer> offsets = new LinkedHashMap<>();
    private int errors;

    public void report(Problem problem, int offset) {
        errors += problem.isError() ? 1 : 0;
        if ((problem.isError() ? errors : offsets.size()) <= Limits.PROBLEMS) {
            offsets.putIfAbsent(problem, offset);
        }
    }

    boolean hasErrors() {
        return errors > 0;
    }

    /** In the order found, which puts causes before their effects, each with its offset in the text. */
    public Map<Problem, Integer> problems() {
        return offsets;
    }

    /** The coordinates and time. */
    Set<String> placeAndTime() {
        return isOneDimensional ? Set.of("x", "t") : Set.of("x", "y", "t");
    }

    Set<String> placeTimeAndScalars() {
        Set<String> names = new HashSet<>(placeAndTime());
        names.addAll(scalars);
        return names;
    }
}
