package eddyline.formula;

import java.util.EnumSet;
import java.util.Set;

/** An interval, and the arithmetic of intervals. An end that is NaN means that the value may be undefined. */
final class Bounds {
    /** The operations whose result can jump. */
    static final Set<Operation> DISCONTINUOUS = EnumSet.of(
            Operation.IF,
            Operation.MOD,
            Operation.ATAN2,
            Operation.LESS,
            Operation.AT_MOST,
            Operation.GREATER,
            Operation.AT_LEAST,
            Operation.SIGN,
            Operation.FLOOR,
            Operation.CEIL,
            Operation.OR,
            Operation.AND,
            Operation.EQUAL,
            Operation.UNEQUAL);

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    double least;
    double most;

    void span(double one, double other) {
        least = Math.min(one, other);
        most = Math.max(one, other);
    }

    /** Sets this to the bounds of an operation's result, and returns whether the result may be discontinuous. */
    boolean apply(Operation operation, Bounds a, Bounds b, Bounds c) {
        switch (operation) {
            case IF -> {
                return choose(a, b, c);
            }
            case MOD -> {
                return remainder(a, b);
            }
            case ATAN2 -> {
                boolean crossesCut = b.least <= 0 && a.least < 0 && a.most >= 0;
                corners(operation, a, b);
                if (b.least <= 0 && a.holds(0)) {
                    span(-Math.PI, Math.PI);
                }
                return crossesCut;
            }
            case LESS, AT_MOST, GREATER, AT_LEAST, SIGN, FLOOR, CEIL -> {
                corners(operation, a, b);
                return least != most;
            }
            case OR, AND, EQUAL, UNEQUAL -> {
                corners(operation, a, b);
                boolean isLogic = operation == Operation.OR || operation == Operation.AND;
                if (isLogic ? a.straddles(0) || b.straddles(0) : a.overlaps(b)) {
                    span(0, 1);
                }
                return least != most;
            }
            case ADD -> span(a.least + b.least, a.most + b.most);
            case SUBTRACT -> span(a.least - b.most, a.most - b.least);
            case MULTIPLY, MIN, MAX -> corners(operation, a, b);
            case DIVIDE -> {
                corners(operation, a, b);
                if (b.holds(0)) {
                    span(-INFINITY, INFINITY);
                }
            }
            case POWER -> power(a, b);
            case ABS, COSH -> {
                ends(operation, a);
                least = a.holds(0) ? operation.apply(0, 0, 0) : least;
            }
            case SIN, COS -> {
                double crest = operation == Operation.SIN ? Math.PI / 2 : 0;
                ends(operation, a);
                most = a.holdsAny(crest, 2 * Math.PI) ? 1 : most;
                least = a.holdsAny(crest + Math.PI, 2 * Math.PI) ? -1 : least;
            }
            case TAN -> {
                ends(operation, a);
                if (a.holdsAny(Math.PI / 2, Math.PI)) {
                    span(-INFINITY, INFINITY);
                }
            }
            case NEGATE, SQRT, EXP, LOG, LOG10, ASIN, ACOS, ATAN, SINH, TANH, ASINH, ACOSH, ATANH, ERF, ERFC ->
                ends(operation, a);
        }
        return false;
    }

    private boolean holds(double value) {
        return least <= value && value <= most;
    }

    private boolean straddles(double value) {
        return least < value && value < most;
    }

    private boolean overlaps(Bounds other) {
        return least <= other.most && other.least <= most && (least < most || other.least < other.most);
    }

    private boolean holdsAny(double value, double period) {
        return Math.floor((most - value) / period) >= (least - value) / period;
    }

    /** The bounds of a monotonic function. */
    private void ends(Operation operation, Bounds a) {
        span(operation.apply(a.least, 0, 0), operation.apply(a.most, 0, 0));
    }

    /** The bounds of an operation that is monotonic in each argument. */
    private void corners(Operation operation, Bounds a, Bounds b) {
        span(operation.apply(a.least, b.least, 0), operation.apply(a.most, b.least, 0));
        if (b.least != b.most) {
            include(operation.apply(a.least, b.most, 0));
            include(operation.apply(a.most, b.most, 0));
        }
    }

    private void include(double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    private void power(Bounds base, Bounds exponent) {
        corners(Operation.POWER, base, exponent);
        if (base.least < 0 && exponent.least != exponent.most) {
            include(Double.NaN);
        } else if (base.holds(0) && exponent.least < 0) {
            include(INFINITY);
            include(base.least < 0 ? -INFINITY : INFINITY);
        } else if (base.holds(0)) {
            include(Math.pow(0, exponent.most));
        }
    }

    private boolean choose(Bounds test, Bounds then, Bounds otherwise) {
        boolean isFalse = test.least == 0 && test.most == 0;
        Bounds taken = isFalse ? otherwise : then;
        span(taken.least, taken.most);
        if (Double.isNaN(test.least + test.most)) {
            include(Double.NaN);
        }
        boolean isOpen = !isFalse && test.holds(0);
        if (isOpen) {
            include(otherwise.least);
            include(otherwise.most);
        }
        return isOpen;
    }

    private boolean remainder(Bounds a, Bounds b) {
        corners(Operation.DIVIDE, a, b);
        boolean wraps = Math.floor(least) != Math.floor(most) || b.holds(0);
        corners(Operation.MOD, a, b);
        if (wraps) {
            include(0);
            include(b.least);
            include(b.most);
        }
        return wraps;
    }
}
