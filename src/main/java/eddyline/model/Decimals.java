package eddyline.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers for people to read, the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** To at most so many significant figures, with an exponent only if the number is very large or small. */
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
}
