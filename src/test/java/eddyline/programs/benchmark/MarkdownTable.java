package eddyline.programs.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints a Markdown table a row at a time, so that a long measurement shows its progress. */
final class MarkdownTable {
    private MarkdownTable() {}

    static void begin(String title, String note, String... columns) {
        System.out.printf("%n## %s%n%n%s%n%n", title, note);
        row(columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    static String digits(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).toPlainString()
                : "not measured";
    }

    static String amount(double value, String unit) {
        return digits(value, 3) + (Double.isFinite(value) ? unit : "");
    }

    static String atMost(double value, double limit, String unit) {
        return verdict("≤ " + plain(limit) + unit, value, value <= limit);
    }

    static String atLeast(double value, double limit, String unit) {
        return verdict("≥ " + plain(limit) + unit, value, value >= limit);
    }

    private static String plain(double limit) {
        return BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
    }

    private static String verdict(String target, double value, boolean met) {
        return Double.isNaN(value) ? target : target + (met ? ": met" : ": **missed**");
    }
}
