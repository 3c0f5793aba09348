package eddyline.web;

import eddyline.model.Decimals;

/** Writes numbers, the same in every locale. */
final class Numbers {
    private Numbers() {}

    /** For reading: a true minus sign, and a dash for no value. */
    static String shown(double value, int digits) {
        return Decimals.typeset(value, digits);
    }

    static String shown(double value) {
        return shown(value, 4);
    }

    static String count(long value) {
        return Decimals.count(value);
    }

    static String count(long value, String noun) {
        return Decimals.count(value, noun);
    }

    /** For the case file, without the noise that arithmetic leaves in the last digits. */
    static String typed(double value) {
        return typed(value, 12);
    }

    static String typed(double value, int digits) {
        return Decimals.show(value, digits);
    }
}
