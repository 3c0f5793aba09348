package eddyline.model;

import eddyline.model.table.NumberStyle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers for people to read, the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** To six digits, as messages about a case's own numbers quote them. */
    public static String show(double value) {
        return show(value, 6);
    }

    /** To at most this many significant figures, with an exponent only if the number is very large or small. */
    public static String show(double value, int figures) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(figures)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Turns the decimal comma of a single number into a point. Other text is unchanged, as is an ambiguous 1,234. */
    public static String withPoint(String typed) {
        String text = typed.strip();
        return NumberStyle.hasDecimalComma(text) ? text.replaceAll("[. ']", "").replace(',', '.') : text;
    }

    /** As {@link #show}, but with a true minus sign, and a dash for no value. */
    public static String typeset(double value, int figures) {
        return Double.isNaN(value)
                ? "–"
                : show(value, figures).replace("Infinity", "∞").replace('-', '−');
    }

    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    public static String count(long number, String noun) {
        return count(number) + " " + noun + (number == 1 ? "" : "s");
    }
}
