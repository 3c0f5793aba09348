package eddyline.study;

import eddyline.model.Measure;
import eddyline.result.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep has found.
 *
 * @param settings of every run, ended or not, by key
 * @param trials the runs that have ended
 */
public record Comparison(List<Map<String, String>> settings, List<Trial> trials) implements Findings {

    /** A run's label: a method's name alone, and any other value with its key. */
    static String label(Map<String, String> setting) {
        return setting.entrySet().stream()
                .map(entry -> entry.getValue().matches("(?!auto|null|true|false)[A-Za-z][A-Za-z0-9-]+")
                        ? entry.getValue()
                        : entry.getKey().replaceFirst("^(numerics|time|parameters|mesh(?=\\...))\\.", "") + " = "
                                + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    public static String spelledOut(Map<String, String> setting) {
        return setting.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    /** A row for each run: its settings, its measures with their errors where the case expects a value, and its work. */
    @Override
    public ResultTable table() {
        List<String> headings = new ArrayList<>(settings.getFirst().keySet());
        headings.add("status");
        Map<String, Boolean> hasError = new LinkedHashMap<>();
        for (Trial trial : trials) {
            trial.spec().measures().forEach(m -> hasError.merge(m.name(), expected(m) != 0, Boolean::logicalOr));
        }
        hasError.forEach((name, error) -> headings.addAll(error ? List.of(name, name + " error") : List.of(name)));
        headings.addAll(List.of("cells", "steps", "solver iterations", "seconds"));

        List<List<Object>> rows = new ArrayList<>();
        for (int i = 0; i < trials.size(); i++) {
            Trial trial = trials.get(i);
            List<Object> row = new ArrayList<>(settings.get(i).values());
            row.add(trial.status());
            hasError.forEach((name, error) -> {
                row.add(trial.value(name));
                if (error) {
                    row.add(error(trial, name));
                }
            });
            row.addAll(work(trial.summary()));
            rows.add(row);
        }
        return new ResultTable(headings, rows);
    }

    /** The expected value, or 0 for none. A measure that should be 0 is its own error, and needs no error column. */
    private static double expected(Measure measure) {
        Measure.Expectation expected = measure.expected();
        return expected == null ? 0 : expected.value();
    }

    private static double error(Trial trial, String name) {
        return trial.spec().measures().stream()
                .filter(measure -> measure.name().equals(name) && measure.expected() != null)
                .mapToDouble(measure -> trial.value(name) - expected(measure))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static List<Object> work(@Nullable Summary summary) {
        if (summary == null) {
            return Collections.nCopies(4, Double.NaN);
        }
        long iterations = summary.linearWork().values().stream()
                .mapToLong(Summary.LinearWork::iterations)
                .sum();
        return List.of((long) summary.cells(), summary.steps(), iterations, summary.seconds());
    }
}
