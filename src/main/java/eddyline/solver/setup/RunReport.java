package eddyline.solver.setup;

import eddyline.linear.SolverKind;
import eddyline.model.Decimals;
import eddyline.model.Fix;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Archive;
import eddyline.result.Summary;
import eddyline.scheme.Choice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run reports besides its answer: warnings, the methods that it chose, and its linear solvers' work. */
public final class RunReport {
    private static final Problem BLANK = Problem.warning(ProblemCode.OTHER, "", "", "");
    private static final Fix NO_FIX = Fix.labelled("");

    private final Map<String, Problem> warnings = new LinkedHashMap<>();
    private final Map<String, String> methods = new LinkedHashMap<>();
    private final Map<String, Work> linearWork = new LinkedHashMap<>();

    private static final class Work {
        SolverKind solver = SolverKind.AUTO;
        long solves;
        long iterations;
        long nanoseconds;
    }

    public void warn(Problem warning) {
        warn(warning.key() + warning.cause(), warning);
    }

    /** Keeps the first warning on a topic, as the same trouble tends to recur at every step. */
    public void warn(String topic, Problem warning) {
        warnings.putIfAbsent(topic, warning);
    }

    public int warningCount() {
        return warnings.size();
    }

    /** Drops the later warnings, which came from a step that has been undone. */
    public void keepFirstWarnings(int count) {
        List.copyOf(warnings.keySet()).stream().skip(count).forEach(warnings::remove);
    }

    public void withdraw(String topic) {
        warnings.remove(topic);
    }

    public boolean hasWarned(String topic) {
        return warnings.containsKey(topic);
    }

    public @Nullable Problem warning(String topic) {
        return warnings.get(topic);
    }

    void chose(String key, Choice method) {
        methods.put(key, method.key());
    }

    public void chose(String key, double value) {
        methods.put(key, Decimals.show(value, 15));
    }

    public void countSolve(String equation, SolverKind solver, int iterations, long nanoseconds) {
        Work work = linearWork.computeIfAbsent(equation, _ -> new Work());
        work.solver = solver;
        work.solves++;
        work.iterations += iterations;
        work.nanoseconds += nanoseconds;
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings.values());
    }

    public Map<String, String> methods() {
        return new LinkedHashMap<>(methods);
    }

    public Map<String, Summary.LinearWork> linearWork() {
        Map<String, Summary.LinearWork> done = new LinkedHashMap<>();
        linearWork.forEach((equation, work) -> done.put(
                equation, new Summary.LinearWork(work.solver, work.solves, work.iterations, work.nanoseconds / 1e9)));
        return done;
    }

    public void saveOrLoad(Archive archive) {
        List<String> topics = List.copyOf(warnings.keySet());
        int count = archive.saveOrLoad("warnings", topics.size());
        if (archive.isLoading()) {
            warnings.clear();
        }
        for (int w = 0; w < count; w++) {
            Archive one = archive.within("warning " + w);
            String topic = one.saveOrLoad("topic", w < topics.size() ? topics.get(w) : "");
            warnings.put(topic, saveOrLoad(one, warnings.get(topic)));
        }
        for (String equation : archive.saveOrLoad("solved", List.copyOf(linearWork.keySet()))) {
            Work work = linearWork.computeIfAbsent(equation, _ -> new Work());
            Archive one = archive.within("work on " + equation);
            work.solver = SolverKind.valueOf(one.saveOrLoad("solver", work.solver.name()));
            work.solves = one.saveOrLoad("solves", work.solves);
            work.iterations = one.saveOrLoad("iterations", work.iterations);
            work.nanoseconds = one.saveOrLoad("nanoseconds", work.nanoseconds);
        }
    }

    /** Saves a problem, or returns the one saved, as a warning. */
    public static Problem saveOrLoad(Archive archive, @Nullable Problem saving) {
        Problem given = saving == null || archive.isLoading() ? BLANK : saving;
        String key = archive.saveOrLoad("key", given.key());
        String cause = archive.saveOrLoad("cause", given.cause());
        String remedy = archive.saveOrLoad("remedy", given.remedy());
        String code = archive.optional()
                .saveOrLoad("code", archive.isLoading() ? "" : given.code().key());
        Point where = given.where();
        double x = archive.saveOrLoad("x", where == null ? Double.NaN : where.x());
        double y = archive.saveOrLoad("y", where == null ? Double.NaN : where.y());
        Point place = Double.isNaN(x) ? null : new Point(x, y);
        Fix fix = saveOrLoad(archive.optional().within("fix"), given.fix() == null ? NO_FIX : given.fix());
        return ProblemCode.withKey(code)
                .map(known -> new Problem(Problem.Severity.WARNING, key, cause, remedy, place, known, null))
                .orElseGet(() -> new Problem(Problem.Severity.WARNING, key, cause, remedy, place))
                .fixedBy(fix.changes().isEmpty() ? null : fix);
    }

    private static Fix saveOrLoad(Archive archive, Fix fix) {
        List<Fix.Change> changes = new ArrayList<>();
        int count = archive.saveOrLoad("changes", fix.changes().size());
        for (int c = 0; c < count; c++) {
            Fix.Change change = archive.isLoading()
                    ? new Fix.Change(Fix.Action.SET, "", "")
                    : fix.changes().get(c);
            Archive one = archive.within("change " + c);
            changes.add(new Fix.Change(
                    Fix.Action.valueOf(one.saveOrLoad("action", change.action().name())),
                    one.saveOrLoad("key", change.key()),
                    one.saveOrLoad("value", change.value())));
        }
        return new Fix(archive.saveOrLoad("label", fix.label()), changes, archive.saveOrLoad("runs", fix.runs()));
    }
}
