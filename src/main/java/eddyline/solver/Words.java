package eddyline.solver;

import eddyline.model.Decimals;
import eddyline.model.Point;

/** Numbers and places as they appear in messages. */
final class Words {
    private Words() {}

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : "infinite";
        }
        return Decimals.show(value, 3);
    }

    static String place(Point point, boolean isOneDimensional) {
        return isOneDimensional ? "x = " + number(point.x()) : "(" + number(point.x()) + ", " + number(point.y()) + ")";
    }
}
