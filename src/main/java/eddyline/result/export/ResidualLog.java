package eddyline.result.export;

import eddyline.result.Progress;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The residuals of a run, step by step. A very long run is thinned evenly, so the memory is bounded. */
public final class ResidualLog {
    private final int capacity;
    private final List<Progress> rows = new ArrayList<>();
    private long stride = 1;

    public ResidualLog(int capacity) {
        this.capacity = capacity;
    }

    /** Whether a step is to be recorded, which spares working out the progress of the others. */
    public boolean wants(long step) {
        return step % stride == 0;
    }

    public void add(Progress progress) {
        rows.add(progress);
        if (rows.size() >= capacity) {
            stride *= 2;
            rows.subList(0, rows.size() - 1).removeIf(row -> !wants(row.steps()));
        }
    }

    public List<Progress> rows() {
        return List.copyOf(rows);
    }

    public void writeCsv(Writer out) throws IOException {
        Set<String> equations = new LinkedHashSet<>();
        rows.forEach(row -> equations.addAll(row.residuals().keySet()));
        boolean isTransient = rows.stream().anyMatch(row -> row.time() != null);
        List<String> columns = new ArrayList<>(isTransient ? List.of("step", "time") : List.of("step"));
        columns.addAll(equations);
        Csv table = new Csv(out, columns);
        double[] values = new double[columns.size()];
        for (Progress row : rows) {
            int column = 0;
            values[column++] = (double) row.steps();
            if (isTransient) {
                values[column++] = Objects.requireNonNullElse(row.time(), Double.NaN);
            }
            for (String equation : equations) {
                values[column++] = row.residuals().getOrDefault(equation, Double.NaN);
            }
            table.row(values);
        }
    }
}
