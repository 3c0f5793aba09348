package eddyline.model.table;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import eddyline.model.CaseException;
import eddyline.model.Keywords;
import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's text, split into cells at the separator that best yields rows of numbers. */
record TableText(Separator separator, List<Row> rows) {
    private static final int MOST_COLUMNS = 100;
    /** Rows of titles and headings are allowed for, beyond the limit on points. */
    private static final int MOST_ROWS = Limits.POINTS + 200;

    private static final Pattern COMMENT_OR_BLANK =
            Pattern.compile("(?s)\"?(#(?!N/A|[A-Z/0]+[!?])|%|!|//|sep=).*|[\\s\\h,;|\"]*");

    /** The middle cell left by splitting "1,5 2,5" at commas: a sign of decimal commas and spaces. */
    private static final Pattern TWO_HALVES = Pattern.compile("[-+−0-9eE]++ [-+−0-9eE ]++");

    /** In order of preference, as the later ones also occur inside cells. */
    enum Separator {
        TAB("\t"),
        SEMICOLON(";"),
        BAR("|"),
        COMMA(","),
        SPACE("\\s");

        private final Pattern cell;

        Separator(String sign) {
            String gap = "[\\h&&[^" + sign + "]]*+";
            cell = Pattern.compile(
                    "\\G(?:" + gap + "\"((?:[^\"]++|\"\")*+)\"" + gap + "|([^" + sign + "]*+))([" + sign + "]|\\z)");
        }

        private List<String> split(String line) {
            List<String> cells = new ArrayList<>();
            Matcher next = cell.matcher(
                    this == SPACE ? line.replaceAll("[\\s\\h]+", " ").strip() : line);
            while (cells.size() <= MOST_COLUMNS && next.find()) {
                String text =
                        next.group(1) == null ? next.group(2) : next.group(1).replace("\"\"", "\"");
                cells.add(text.replaceAll("\\h", " ").strip());
                if (next.group(3).isEmpty()) {
                    break;
                }
            }
            return cells;
        }
    }

    /** The line is counted from 1. */
    record Row(int line, String source, List<String> cells) {
        long numbers() {
            return cells.stream().filter(NumberStyle::isNumber).count();
        }

        Row cutAt(Separator separator) {
            return new Row(line, source, separator.split(source));
        }

        List<Integer> numberColumns() {
            return IntStream.range(0, cells.size())
                    .filter(column -> NumberStyle.isNumber(cells.get(column)))
                    .boxed()
                    .toList();
        }

        CaseException refusal(String fault, String remedy) {
            return TableText.refusal("Line " + line + ", " + Keywords.quote(source) + ", " + fault + ".", remedy);
        }
    }

    static TableText of(String text) {
        if (text.length() > Limits.FILE_BYTES) {
            throw tooLarge();
        }
        List<Row> lines = new ArrayList<>();
        int number = 0;
        for (String line :
                (Iterable<String>) text.replaceAll("[\uFEFF\u200B\u001A]", "").lines()::iterator) {
            number++;
            if (!COMMENT_OR_BLANK.matcher(line.strip()).matches()) {
                lines.add(new Row(number, line, List.of()));
            }
            if (lines.size() > MOST_ROWS) {
                throw tooLarge();
            }
        }
        List<TableText> ways = Stream.of(Separator.values())
                .map(separator -> cut(lines, separator))
                .toList();
        long most = ways.stream().mapToLong(TableText::rowsOfNumbers).max().orElseThrow();
        // Splitting at spaces can find numbers in titles too, so an earlier separator wins with half as many rows.
        return ways.stream()
                .filter(way -> 2 * way.rowsOfNumbers() >= most)
                .findFirst()
                .map(way -> way.separator == Separator.TAB ? way.withSpacesForTabs() : way)
                .orElseThrow();
    }

    /** A row that was typed into a table of tabs often has spaces instead, which look the same. */
    private TableText withSpacesForTabs() {
        List<Integer> columns = rows.stream()
                .map(Row::numberColumns)
                .filter(numbered -> numbered.size() >= 2)
                .collect(groupingBy(numbered -> numbered, LinkedHashMap::new, counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(List.of());
        return new TableText(
                separator, rows.stream().map(row -> spread(row, columns)).toList());
    }

    /** Moves a row's space-separated numbers into the usual columns, if there is one for each. */
    private static Row spread(Row row, List<Integer> columns) {
        if (columns.isEmpty() || row.cells.stream().allMatch(cell -> NumberStyle.isNumber(cell) || cell.isEmpty())) {
            return row;
        }
        List<String> words = Separator.SPACE.split(row.source);
        if (words.size() != columns.size() || !words.stream().allMatch(NumberStyle::isNumber)) {
            return row;
        }
        List<String> cells = new ArrayList<>(Collections.nCopies(columns.getLast() + 1, ""));
        for (int k = 0; k < words.size(); k++) {
            cells.set(columns.get(k), words.get(k));
        }
        return new Row(row.line, row.source, cells);
    }

    private static TableText cut(List<Row> lines, Separator separator) {
        return new TableText(
                separator, lines.stream().map(row -> row.cutAt(separator)).toList());
    }

    private long rowsOfNumbers() {
        return rows.stream()
                .filter(row -> row.numbers() >= 2)
                .filter(row ->
                        separator != Separator.COMMA || row.cells.stream().noneMatch(TWO_HALVES.asMatchPredicate()))
                .count();
    }

    static CaseException tooLarge() {
        return refusal(
                "The table is larger than the limit of " + Limits.POINTS + " rows or 1 MB.",
                "Keep only some of its rows.");
    }

    static CaseException refusal(String cause, String remedy) {
        return new CaseException(Problem.error(ProblemCode.INVALID_TABLE, "", cause, remedy));
    }
}
