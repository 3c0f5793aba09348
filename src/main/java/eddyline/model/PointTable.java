package eddyline.model;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import eddyline.model.TableText.Row;
import eddyline.model.TableText.Separator;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Columns of numbers, as a spreadsheet saves or pastes them. Titles above them, notes below them, empty rows and columns
 * of text are passed over; anything else that is not a number is refused, never skipped.
 *
 * @param headings of at least two columns; one without a heading goes by its number
 * @param rows NaN where a cell is empty
 */
public record PointTable(List<String> headings, List<List<Double>> rows) {

    /** A file's text, in any encoding that a case may have. Throws a {@link CaseException} if it is too long. */
    public static String decode(byte[] file) {
        if (file.length > Limits.FILE_BYTES) {
            throw TableText.tooLarge();
        }
        try {
            String text = TextDecoder.decode(file).text();
            if (text.indexOf('\0') >= 0) {
                throw TableText.refusal("The file is not text.", "Save a spreadsheet as CSV, or paste its cells.");
            }
            return text;
        } catch (SyntaxFault broken) {
            throw new CaseException(broken.problem(""));
        }
    }

    /** Throws a {@link CaseException} that names the line at fault. */
    public static PointTable parse(String text) {
        TableText table = TableText.of(text);
        List<Row> all = table.rows();
        List<Integer> labels = usualLabels(all);
        int first = 0;
        while (!opensTheNumbers(all.get(first), labels)) {
            first++;
        }
        int end = all.size();
        while (all.get(end - 1).numbers() == 0 && !startsLikeANumber(all.get(end - 1))) {
            end--;
        }
        List<Row> body = all.subList(first, end);
        List<Row> above = all.subList(0, first);
        if (body.size() > Limits.POINTS) {
            throw TableText.tooLarge();
        }
        above.forEach(row -> requireTitle(row, body.getFirst()));
        body.forEach(row -> requireAlike(row, body.getFirst(), table.separator()));
        List<String> names = above.isEmpty() ? List.of() : above.getLast().cells();
        boolean isNamed = names.size() == body.getFirst().cells().size();
        if (!isNamed && table.separator() == Separator.COMMA) {
            requireNoDecimalCommas(body);
        }
        return of(isNamed ? names : List.of(), body, new Numerals(body, table.separator()));
    }

    /** The first column whose heading is this name, perhaps followed by a unit. */
    public OptionalInt columnHeaded(String name) {
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).split("[\\s(\\[/,]", 2)[0].equalsIgnoreCase(name))
                .findFirst();
    }

    /** The rows in which both columns have a number, in their order. */
    public List<Point> points(int xColumn, int yColumn) {
        return rows.stream()
                .map(row -> new Point(row.get(xColumn), row.get(yColumn)))
                .filter(point -> !Double.isNaN(point.x()) && !Double.isNaN(point.y()))
                .toList();
    }

    private static PointTable of(List<String> names, List<Row> body, Numerals numerals) {
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Integer> columns = IntStream.range(0, width)
                .filter(i -> body.stream().anyMatch(row -> Numerals.isNumber(cell(row.cells(), i))))
                .boxed()
                .toList();
        return new PointTable(
                columns.stream()
                        .map(i -> cell(names, i).isEmpty() ? "column " + (i + 1) : cell(names, i))
                        .toList(),
                body.stream().map(row -> values(row, columns, numerals)).toList());
    }

    private static List<Double> values(Row row, List<Integer> columns, Numerals numerals) {
        List<Double> values = columns.stream()
                .map(i -> numerals.valueOf(cell(row.cells(), i)))
                .toList();
        if (values.stream().anyMatch(value -> value.isInfinite())) {
            throw row.refusal("holds a number too large to compute with", "Mend or remove that row.");
        }
        return values;
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The columns that hold text in most of the rows that have numbers. */
    private static List<Integer> usualLabels(List<Row> rows) {
        Map<List<Integer>, Long> counts = rows.reversed().stream()
                .filter(row -> row.numbers() >= 2)
                .collect(groupingBy(PointTable::labelsOf, LinkedHashMap::new, counting()));
        if (counts.isEmpty()) {
            throw TableText.refusal(
                    "No row holds two numbers.",
                    "Give columns of plain numbers as text, separated by tabs, commas, semicolons or spaces.");
        }
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** It may lack a value; a lone number, such as a count of the rows, is only a title. */
    private static boolean opensTheNumbers(Row row, List<Integer> labels) {
        return row.numbers() > 0
                && row.cells().size() > labels.size() + 1
                && labelsOf(row).equals(labels);
    }

    private static List<Integer> labelsOf(Row row) {
        List<String> cells = row.cells();
        return IntStream.range(0, cells.size())
                .filter(i -> !Numerals.isNumber(cells.get(i)) && !Numerals.isMissing(cells.get(i)))
                .boxed()
                .toList();
    }

    private static boolean startsLikeANumber(Row row) {
        return row.source().strip().matches("(?s)\"?[-+−]?[.,]?[0-9][^\\p{L}]*(\\p{L}[^\\p{L}]*)?");
    }

    /** A slip in the first row of numbers must not turn it into a title. */
    private static void requireTitle(Row row, Row model) {
        boolean looksLikeData = row.cells().size() == model.cells().size()
                && row.numbers() > 0
                && row.cells().stream().allMatch(cell -> cell.chars().anyMatch(Character::isDigit));
        if (looksLikeData || (startsLikeANumber(row) && row.source().matches("(?s).*[0-9][.,][0-9].*"))) {
            throw row.refusal("is neither a title nor a row of numbers like the rest", "Mend or remove that row.");
        }
    }

    private static void requireAlike(Row row, Row model, Separator separator) {
        if (!labelsOf(model).containsAll(labelsOf(row)) || (row.cells().size() < 2 && row.numbers() > 0)) {
            throw row.refusal("is not a row of numbers like the rest", "Mend or remove that row.");
        }
        // With other separators a short row only lacks its last values. With these, columns may have shifted.
        boolean mayShift = separator == Separator.COMMA || separator == Separator.SPACE;
        if (mayShift && row.cells().size() != model.cells().size() && row.numbers() != model.numbers()) {
            throw row.refusal(
                    "has " + row.cells().size() + " cells where line " + model.line() + " has "
                            + model.cells().size(),
                    "Give every row the same columns. With decimal commas, separate them by semicolons.");
        }
    }

    private static void requireNoDecimalCommas(List<Row> body) {
        if (body.stream().allMatch(row -> row.source().strip().matches("[-+−]?[0-9]++(,[-+− ]*+[0-9]++){2,5}"))) {
            throw body.getFirst()
                    .refusal(
                            "may be whole numbers, or fewer numbers with decimal commas",
                            "Separate the columns by semicolons, or give each a heading.");
        }
    }
}
