package eddyline.solver;

import eddyline.model.Point;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and places as they appear in messages. */
final class Words {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private Words() {}

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : "infinite";
        }
        BigDecimal rounded = new BigDecimal(value).round(THREE_DIGITS).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    static String place(Point point, boolean isOneDimensional) {
        return isOneDimensional ? "x = " + number(point.x()) : "(" + number(point.x()) + ", " + number(point.y()) + ")";
    }
}
