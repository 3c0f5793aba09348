package eddyline.result;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Writes tables, with numbers at full precision and with an empty cell where there is no value. */
public final class Csv {
    /** Whole numbers below this are exact in a double. */
    private static final double LARGEST_COUNT = 1e15;

    private final Writer out;

    /** Starts a table with its header. The caller closes the writer. */
    public Csv(Writer out, List<String> columns) throws IOException {
        this.out = out;
        row(columns);
    }

    public void row(double... values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            out.write(i == 0 ? "" : ",");
            out.write(number(values[i]));
        }
        out.write('\n');
    }

    /** A row of numbers and text. */
    public void row(List<?> cells) throws IOException {
        out.write(cells.stream()
                .map(cell -> cell instanceof Number value ? number(value.doubleValue()) : text(cell.toString()))
                .collect(Collectors.joining(",", "", "\n")));
    }

    private static String number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < LARGEST_COUNT) {
            return Long.toString((long) value);
        }
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** A spreadsheet would run a cell that starts with = + - or @, so such text, unless a number, gets an apostrophe. */
    private static String text(String name) {
        String inert = name.matches("(?s)(?!-[0-9.]+$)\\s*[=+@-].*") ? "'" + name : name;
        return inert.matches("(?s).*[\",;\t\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
