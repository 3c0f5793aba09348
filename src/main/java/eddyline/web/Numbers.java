package eddyline.web;

import eddyline.model.Decimals;
import java.util.Locale;

/** Writes numbers, the same in every locale. */
final class Numbers {
    private Numbers() {}

    /** For reading: a true minus sign, and a dash for no value. */
    static String shown(double value, int digits) {
        if (Double.isNaN(value)) {
            return "–";
        }
        return (Double.isInfinite(value) ? (value < 0 ? "-∞" : "∞") : typed(value, digits)).replace('-', '−');
    }

    static String shown(double value) {
        return shown(value, 4);
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String count(long value, String noun) {
        return count(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** For the case file, without the noise that arithmetic leaves in the last digits. */
    static String typed(double value) {
        return typed(value, 12);
    }

    static String typed(double value, int digits) {
        return Decimals.show(value, digits);
    }
}
