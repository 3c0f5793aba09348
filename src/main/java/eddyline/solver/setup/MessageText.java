package eddyline.solver.setup;

import eddyline.model.Decimals;
import eddyline.model.Point;

/** Numbers and places as they appear in messages. */
public final class MessageText {
    private MessageText() {}

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : "infinite";
        }
        return Decimals.show(value, 3);
    }

    public static String place(Point point, boolean isOneDimensional) {
        return isOneDimensional ? "x = " + number(point.x()) : "(" + number(point.x()) + ", " + number(point.y()) + ")";
    }
}
