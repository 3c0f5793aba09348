package eddyline.cli;

import eddyline.study.ResultTable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns of text for a terminal. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(String... header) {
        add(header);
    }

    static TextTable of(ResultTable results, int figures) {
        TextTable table = new TextTable(results.headings().toArray(String[]::new));
        results.shown(figures).forEach(row -> table.add(row.toArray(String[]::new)));
        return table;
    }

    /** A user's text, without the control characters that a terminal would obey. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    void add(String... cells) {
        rows.add(Arrays.stream(cells).map(TextTable::printable).toList());
    }

    /** After a blank line; nothing if there is only the header. */
    void print(PrintWriter out) {
        if (rows.size() == 1) {
            return;
        }
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElseThrow()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, i -> Math.max(widths[i], i < row.size() ? row.get(i).length() : 0));
        }
        out.println();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i)).repeat(' ', widths[i] - row.get(i).length() + 3);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
