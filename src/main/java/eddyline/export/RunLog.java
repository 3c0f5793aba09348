package eddyline.export;

import eddyline.model.Point;
import eddyline.result.Csv;
import eddyline.result.Progress;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The history of named values through a run.
 *
 * @param indexColumns the index columns: "step", "time" or both; a plot uses the last
 */
public record RunLog(List<String> indexColumns, List<Row> rows) {
    /** The step, the time or both, and the values at that moment. */
    record Row(List<Double> when, Map<String, Double> values) {}

    /** From the progress at some of the steps, and what was taken at each. */
    public static RunLog of(List<Progress> steps, Function<Progress, Map<String, Double>> values) {
        boolean isTransient = steps.stream().anyMatch(step -> step.time() != null);
        List<Row> rows = new ArrayList<>();
        for (Progress step : steps) {
            List<Double> when = List.of((double) step.steps(), Objects.requireNonNullElse(step.time(), 0.0));
            rows.add(new Row(when.subList(0, isTransient ? 2 : 1), values.apply(step)));
        }
        return new RunLog(isTransient ? List.of("step", "time") : List.of("step"), rows);
    }

    /** From lines against time or step, which need not share their points. */
    public static RunLog of(boolean isTransient, Map<String, List<Point>> lines) {
        Map<Double, Row> rows = new TreeMap<>();
        lines.forEach((name, line) -> line.forEach(point -> rows.computeIfAbsent(
                        point.x(), when -> new Row(List.of(when), new LinkedHashMap<>()))
                .values()
                .put(name, point.y())));
        return new RunLog(List.of(isTransient ? "time" : "step"), List.copyOf(rows.values()));
    }

    List<String> names() {
        return rows.stream()
                .flatMap(row -> row.values.keySet().stream())
                .distinct()
                .toList();
    }

    List<Point> line(String name) {
        return rows.stream()
                .filter(row -> row.values.containsKey(name))
                .map(row -> new Point(row.when.getLast(), row.values.getOrDefault(name, Double.NaN)))
                .toList();
    }

    void writeCsv(Writer out) throws IOException {
        List<String> names = names();
        Csv table = new Csv(
                out, Stream.concat(indexColumns.stream(), names.stream()).toList());
        for (Row row : rows) {
            Stream<Double> values = names.stream().map(name -> row.values.getOrDefault(name, Double.NaN));
            table.row(Stream.concat(row.when.stream(), values).toList());
        }
    }
}
