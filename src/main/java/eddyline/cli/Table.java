package eddyline.cli;

import eddyline.study.Sheet;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns of text for a terminal. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    Table(String... header) {
        add(header);
    }

    static Table of(Sheet sheet, int figures) {
        Table table = new Table(sheet.headings().toArray(String[]::new));
        sheet.shown(figures).forEach(row -> table.add(row.toArray(String[]::new)));
        return table;
    }

    /** A user's text, without the control characters that a terminal would obey. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    void add(String... cells) {
        rows.add(Arrays.stream(cells).map(Table::printable).toList());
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
