package eddyline.solver;

import eddyline.model.Problem;
import eddyline.result.Summary;
import eddyline.scheme.Choice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a run has to tell besides its answer: warnings, the methods it chose, and its linear solvers' work. */
final class Journal {
    private final Map<String, Problem> warnings = new LinkedHashMap<>();
    private final Map<String, String> methods = new LinkedHashMap<>();
    private final Map<String, Supplier<Summary.LinearWork>> linearWork = new LinkedHashMap<>();

    void warn(Problem warning) {
        warn(warning.key() + warning.cause(), warning);
    }

    /** Keeps the first warning on a topic, as the same trouble tends to recur at every step. */
    void warn(String topic, Problem warning) {
        warnings.putIfAbsent(topic, warning);
    }

    boolean hasWarned(String topic) {
        return warnings.containsKey(topic);
    }

    @Nullable
    Problem warning(String topic) {
        return warnings.get(topic);
    }

    void chose(String key, Choice method) {
        methods.put(key, method.key());
    }

    void track(String equation, Supplier<Summary.LinearWork> work) {
        linearWork.put(equation, work);
    }

    List<Problem> warnings() {
        return List.copyOf(warnings.values());
    }

    Map<String, String> methods() {
        return new LinkedHashMap<>(methods);
    }

    Map<String, Summary.LinearWork> linearWork() {
        Map<String, Summary.LinearWork> done = new LinkedHashMap<>();
        linearWork.forEach((equation, work) -> done.put(equation, work.get()));
        done.values().removeIf(work -> work.solves() == 0);
        return done;
    }
}
