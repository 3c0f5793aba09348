package eddyline.solver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the published tables under {@code src/test/resources/reference}. */
public final class ReferenceTable {
    private ReferenceTable() {}

    /** One row, by the names of the columns. */
    public record Row(Map<String, String> cells) {
        public String text(String column) {
            return cells.get(column);
        }

        /** NaN for an empty cell or a known misprint. */
        public double number(String column) {
            String text = cells.get(column);
            return text.isEmpty() || text.equals("nan") ? Double.NaN : Double.parseDouble(text);
        }
    }

    public static List<Row> read(String name) {
        try {
            List<String> lines = Files.readAllLines(Path.of("src/test/resources/reference", name + ".csv")).stream()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
            String[] columns = lines.getFirst().split(",", -1);
            List<Row> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] texts = line.split(",", -1);
                Map<String, String> cells = new LinkedHashMap<>();
                for (int c = 0; c < columns.length; c++) {
                    cells.put(columns[c], texts[c]);
                }
                rows.add(new Row(cells));
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
