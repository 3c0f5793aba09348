package eddyline.model.table;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.model.Point;
import eddyline.model.table.TableText.Row;
import eddyline.model.table.TableText.Separator;
import eddyline.model.yaml.TextDecoder;
import eddyline.model.yaml.YamlSyntaxError;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns of numbers, as a spreadsheet saves or pastes them. Titles above them, notes below them, empty rows and columns
 * of text are passed over; anything else that is not a number is refused, never skipped.
 *
 * @param headings of at least two columns; one without a heading goes by its number
 * @param rows NaN where a cell is empty
 */
public record PointTable(List<String> headings, List<List<Double>> rows) {
    private static final Pattern WORD = Pattern.compile("\\p{L}(\\p{L}|\\h*[=:])");
    private static final Pattern DATE = Pattern.compile("[0-9]{1,4}([-/.])[0-9]{1,2}\\1[0-9]{2,4}(\\s|$)");
    /** A number, or a mistyped one with a single letter among its digits, as in O.5. */
    private static final Pattern MISTYPED_NUMBER = Pattern.compile("(?=.*[0-9])[^\\p{L}]*+\\p{L}?[^\\p{L}]*+");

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
        } catch (YamlSyntaxError broken) {
            throw new CaseException(broken.problem(""));
        }
    }

    /** Throws a {@link CaseException} that names the line at fault. */
    public static PointTable parse(String text) {
        TableText table = TableText.of(text);
        List<Row> all = table.rows();
        List<Integer> labels = usualLabels(all);
        int first = 0;
        while (!startsData(all.get(first), labels)) {
            first++;
        }
        int end = endOfNumbers(all, first, labels);
        if (isBoundsHeader(all.get(first), all.subList(first + 1, end), table.separator())) {
            first++;
        }
        List<Row> body = all.subList(first, end);
        boolean hasBounds = first > 0 && isBoundsHeader(all.get(first - 1), body, table.separator());
        List<Row> above = all.subList(0, hasBounds ? first - 1 : first);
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
        return of(isNamed ? names : List.of(), body, new NumberStyle(body, table.separator()));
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

    private static PointTable of(List<String> names, List<Row> body, NumberStyle style) {
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Integer> columns = IntStream.range(0, width)
                .filter(i -> body.stream().anyMatch(row -> NumberStyle.isNumber(cell(row.cells(), i))))
                .boxed()
                .toList();
        return new PointTable(
                columns.stream()
                        .map(i -> cell(names, i).isEmpty() ? "column " + (i + 1) : cell(names, i))
                        .toList(),
                body.stream().map(row -> values(row, columns, style)).toList());
    }

    private static List<Double> values(Row row, List<Integer> columns, NumberStyle style) {
        List<Double> values =
                columns.stream().map(i -> style.valueOf(cell(row.cells(), i))).toList();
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

    /** Whether a row starts the data. It may lack a value, but a lone number, such as a row count, is only a title. */
    private static boolean startsData(Row row, List<Integer> labels) {
        return row.numbers() > 0
                && row.cells().size() > labels.size() + 1
                && labelsOf(row).equals(labels);
    }

    /** Finds where the notes begin: after the last row of numbers, at one that cannot be mistyped data. */
    private static int endOfNumbers(List<Row> rows, int first, List<Integer> labels) {
        int end = rows.size();
        while (rows.get(end - 1).numbers() < 2 || !labels.containsAll(labelsOf(rows.get(end - 1)))) {
            end--;
        }
        Row model = rows.get(end - 1);
        for (int next = end; next < rows.size(); next++) {
            Row row = rows.get(next);
            if (mayBeData(row, model)) {
                end = next + 1;
            } else if (WORD.matcher(row.source()).find()) {
                break;
            }
        }
        return Math.max(end, first + 1);
    }

    /** Whether a row has numbers, or mistyped numbers, in the columns where the model row has them. */
    private static boolean mayBeData(Row row, Row model) {
        if (DATE.matcher(row.source().strip()).lookingAt()) {
            return false;
        }
        if (row.numbers() == 0 || labelsOf(model).containsAll(labelsOf(row))) {
            return row.numbers() > 0 || startsLikeANumber(row) || isTypedWithSpaces(row, model);
        }
        if (!WORD.matcher(row.source()).find()) {
            return true;
        }
        List<Integer> columns = model.numberColumns();
        boolean isSentence = row.cells().size() > model.cells().size()
                && !MISTYPED_NUMBER.matcher(cell(row.cells(), columns.get(1))).matches();
        return !isSentence
                && MISTYPED_NUMBER.matcher(cell(row.cells(), columns.get(0))).matches();
    }

    /** Whether a row is data separated by spaces, and not a note that starts with a count, such as '2 probes'. */
    private static boolean isTypedWithSpaces(Row row, Row model) {
        Row words = row.cutAt(Separator.SPACE);
        String first = words.cells().getFirst();
        return words.numberColumns().containsAll(List.of(0, 1))
                || (words.cells().size() == model.numbers()
                        && first.matches("[-+]?\\w*\\.\\w*")
                        && MISTYPED_NUMBER.matcher(first).matches());
    }

    /** Whether a row is the header of an MSES aerofoil file: the x and y bounds of its grid, and perhaps a pitch. */
    private static boolean isBoundsHeader(Row row, List<Row> rest, Separator separator) {
        Row bounds = row.numbers() > 0 ? row : row.cutAt(Separator.SPACE);
        if (bounds.numbers() < 4
                || !labelsOf(bounds).isEmpty()
                || bounds.numbers() > 5
                || rest.size() < 3
                || rest.stream()
                        .anyMatch(point -> point.numbers() != 2 || point.cells().size() >= bounds.numbers())) {
            return false;
        }
        NumberStyle style =
                new NumberStyle(Stream.concat(Stream.of(bounds), rest.stream()).toList(), separator);
        List<Double> box = values(bounds, bounds.numberColumns(), style);
        return rest.stream()
                .map(point -> values(point, point.numberColumns(), style))
                .allMatch(at -> box.get(0) < at.get(0)
                        && at.get(0) < box.get(1)
                        && box.get(2) < at.get(1)
                        && at.get(1) < box.get(3));
    }

    private static List<Integer> labelsOf(Row row) {
        List<String> cells = row.cells();
        return IntStream.range(0, cells.size())
                .filter(i -> !NumberStyle.isNumber(cells.get(i)) && !NumberStyle.isMissing(cells.get(i)))
                .boxed()
                .toList();
    }

    private static boolean startsLikeANumber(Row row) {
        return row.source().strip().matches("(?s)\"?[-+−]?[.,]?[0-9][^\\p{L}]*(\\p{L}[^\\p{L}]*)?");
    }

    /** Refuses a first row of numbers with a typing error, which would otherwise be skipped as a title. */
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
