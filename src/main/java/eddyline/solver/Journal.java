package eddyline.solver;

import eddyline.linear.SolverKind;
import eddyline.model.Decimals;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.result.Archive;
import eddyline.result.Summary;
import eddyline.scheme.Choice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run has to tell besides its answer: warnings, the methods it chose, and its linear solvers' work. */
final class Journal {
    private final Map<String, Problem> warnings = new LinkedHashMap<>();
    private final Map<String, String> methods = new LinkedHashMap<>();
    private final Map<String, Work> linearWork = new LinkedHashMap<>();

    private static final class Work {
        SolverKind solver = SolverKind.AUTO;
        long solves;
        long iterations;
        long nanoseconds;
    }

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

    void chose(String key, double value) {
        methods.put(key, Decimals.show(value, 15));
    }

    void countSolve(String equation, SolverKind solver, int iterations, long nanoseconds) {
        Work work = linearWork.computeIfAbsent(equation, _ -> new Work());
        work.solver = solver;
        work.solves++;
        work.iterations += iterations;
        work.nanoseconds += nanoseconds;
    }

    List<Problem> warnings() {
        return List.copyOf(warnings.values());
    }

    Map<String, String> methods() {
        return new LinkedHashMap<>(methods);
    }

    Map<String, Summary.LinearWork> linearWork() {
        Map<String, Summary.LinearWork> done = new LinkedHashMap<>();
        linearWork.forEach((equation, work) -> done.put(
                equation, new Summary.LinearWork(work.solver, work.solves, work.iterations, work.nanoseconds / 1e9)));
        return done;
    }

    void keep(Archive archive) {
        List<String> topics = List.copyOf(warnings.keySet());
        int count = archive.keep("warnings", topics.size());
        if (archive.isLoading()) {
            warnings.clear();
        }
        for (int w = 0; w < count; w++) {
            Archive one = archive.within("warning " + w);
            String topic = one.keep("topic", w < topics.size() ? topics.get(w) : "");
            warnings.put(topic, keep(one, warnings.getOrDefault(topic, Problem.warning("", "", ""))));
        }
        for (String equation : archive.keep("solved", List.copyOf(linearWork.keySet()))) {
            Work work = linearWork.computeIfAbsent(equation, _ -> new Work());
            Archive one = archive.within("work on " + equation);
            work.solver = SolverKind.valueOf(one.keep("solver", work.solver.name()));
            work.solves = one.keep("solves", work.solves);
            work.iterations = one.keep("iterations", work.iterations);
            work.nanoseconds = one.keep("nanoseconds", work.nanoseconds);
        }
    }

    /** Saves a problem, or returns the one saved, as a warning. */
    static Problem keep(Archive archive, Problem warning) {
        Problem kept = Problem.warning(
                archive.keep("key", warning.key()),
                archive.keep("cause", warning.cause()),
                archive.keep("remedy", warning.remedy()));
        Point where = warning.where();
        double x = archive.keep("x", where == null ? Double.NaN : where.x());
        double y = archive.keep("y", where == null ? Double.NaN : where.y());
        return Double.isNaN(x) ? kept : kept.at(new Point(x, y));
    }
}
