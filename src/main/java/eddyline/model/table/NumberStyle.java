package eddyline.model.table;

import eddyline.model.table.TableText.Row;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The decimal mark of one table. Whether 1,234 is about 1.2 or over a thousand is decided by the other cells. */
public final class NumberStyle {
    private static final String GROUPS = "[1-9][0-9]{0,2}(?:%s[0-9]{3}){1,6}";
    private static final String NUMBER =
            "[-+]?(?:(?:[0-9]++|" + GROUPS + ")(?:%s[0-9]*+)?|%2$s[0-9]++)(?:e[-+]?[0-9]++)?";
    private static final Pattern WITH_POINT = Pattern.compile(NUMBER.formatted("[, ']", "\\."));
    private static final Pattern WITH_COMMA = Pattern.compile(NUMBER.formatted("[. ']", ","));
    private static final Pattern MISSING = Pattern.compile("(?i)|-+|nan|n/?a|null|[-+]?inf(inity)?|#[a-z/0]+[!?]?");
    private static final int LONGEST = 100;

    private final boolean hasDecimalComma;

    /** Throws a {@code CaseException} if the rows disagree on their decimal mark, or leave it in doubt. */
    NumberStyle(List<Row> rows, TableText.Separator separator) {
        Row withPoint = firstOnlyIn(WITH_POINT, WITH_COMMA, rows);
        Row withComma = firstOnlyIn(WITH_COMMA, WITH_POINT, rows);
        if (withPoint != null && withComma != null) {
            throw withComma.refusal(
                    "has a decimal comma, but line " + withPoint.line() + " has a decimal point",
                    "Use one throughout.");
        }
        hasDecimalComma = withComma != null;
        String grouping = hasDecimalComma ? "." : ",";
        boolean isSettled = hasDecimalComma || withPoint != null;
        // Only a cell such as 1,234.5 shows that the table groups its thousands at all.
        boolean groups = rows.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> isNumber(cell) && cell.contains(grouping) && !isAmbiguous(cell));
        for (Row row : rows) {
            for (String cell : row.cells()) {
                boolean isInDoubt =
                        cell.contains(grouping) ? !groups : !isSettled && separator == TableText.Separator.SEMICOLON;
                if (isInDoubt && isAmbiguous(cell)) {
                    throw row.refusal(
                            "holds " + cell + ", in which the mark may be a decimal one or may group thousands",
                            "Write it without grouping, or with another number of decimals.");
                }
            }
        }
    }

    static boolean isNumber(String cell) {
        return fits(WITH_POINT, cell) || fits(WITH_COMMA, cell);
    }

    /** Whether a cell has a decimal comma beyond doubt, even without other cells to compare. */
    public static boolean hasDecimalComma(String cell) {
        return cell.contains(",") && fits(WITH_COMMA, cell) && !fits(WITH_POINT, cell);
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell.replaceAll("[–—]", "-")).matches();
    }

    /** NaN for anything but a number. */
    double valueOf(String cell) {
        if (!isNumber(cell)) {
            return Double.NaN;
        }
        String digits = plain(cell).replaceAll(hasDecimalComma ? "[. ']" : "[, ']", "");
        return Double.parseDouble(digits.replace(',', '.'));
    }

    private static boolean isAmbiguous(String cell) {
        return fits(WITH_POINT, cell) && fits(WITH_COMMA, cell) && (cell.contains(".") || cell.contains(","));
    }

    private static @Nullable Row firstOnlyIn(Pattern style, Pattern other, List<Row> rows) {
        return rows.stream()
                .filter(row -> row.cells().stream().anyMatch(cell -> fits(style, cell) && !fits(other, cell)))
                .findFirst()
                .orElse(null);
    }

    /** A trailing comma is a separator, whereas a trailing point is how Fortran writes a whole number. */
    private static boolean fits(Pattern style, String cell) {
        return cell.length() <= LONGEST
                && !cell.endsWith(",")
                && style.matcher(plain(cell)).matches();
    }

    private static String plain(String cell) {
        char[] signs = cell.toCharArray();
        for (int i = 0; i < signs.length; i++) {
            // East Asian keyboards type full-width forms, which are ASCII moved up by a fixed amount.
            signs[i] = signs[i] >= '！' && signs[i] <= '～' ? (char) (signs[i] - '！' + '!') : signs[i];
            signs[i] = switch (signs[i]) {
                case '−', '–', '—', '‐', '‑' -> '-';
                case 'E', 'D', 'd' -> 'e';
                case '’' -> '\'';
                default -> signs[i];
            };
        }
        return new String(signs);
    }
}
