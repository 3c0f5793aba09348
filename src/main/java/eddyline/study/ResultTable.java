package eddyline.study;

import eddyline.model.Decimals;
import eddyline.result.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;

/** A table whose cells are text or numbers, with NaN for no value. */
public record ResultTable(List<String> headings, List<List<Object>> rows) {
    /** The rows as text, to a number of significant figures; errors and times get three. */
    public List<List<String>> shown(int figures) {
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(i -> shown(row.get(i), headings.get(i).matches("seconds|.* error") ? 3 : figures))
                        .toList())
                .toList();
    }

    private static String shown(Object cell, int figures) {
        if (cell instanceof Double value) {
            return value.isNaN() ? "–" : value.isInfinite() ? "∞" : Decimals.show(value, figures);
        }
        return cell instanceof Long count ? Decimals.count(count) : cell.toString();
    }

    public void writeCsv(Writer out) throws IOException {
        Csv table = new Csv(out, headings);
        for (List<Object> row : rows) {
            table.row(row);
        }
    }
}
