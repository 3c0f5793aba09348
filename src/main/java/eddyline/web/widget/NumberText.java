package eddyline.web.widget;

import eddyline.model.Decimals;

/** Writes numbers, the same in every locale. */
public final class NumberText {
    private NumberText() {}

    /** For reading: a true minus sign, and a dash for no value. */
    public static String shown(double value, int digits) {
        return Decimals.typeset(value, digits);
    }

    public static String shown(double value) {
        return shown(value, 4);
    }

    public static String count(long value) {
        return Decimals.count(value);
    }

    public static String count(long value, String noun) {
        return Decimals.count(value, noun);
    }

    /** For the case file, without the noise that arithmetic leaves in the last digits. */
    public static String typed(double value) {
        return typed(value, 12);
    }

    public static String typed(double value, int digits) {
        return Decimals.show(value, digits);
    }
}
