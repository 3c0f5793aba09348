package eddyline.formula;

import java.util.Map;

/** Tells the formulas that may be discontinuous from those that are not. */
public final class Discontinuities {
    private Discontinuities() {}

    /** Whether a formula holds a test, a rounding or another operation whose value changes in steps. */
    public static boolean arePossible(Formula formula) {
        return arePossible(Parser.parse(formula.toString(), Map.of(), formula.variables()));
    }

    private static boolean arePossible(Expression tree) {
        return tree instanceof Expression.Call call
                && (isStepped(call.operation()) || call.arguments().stream().anyMatch(Discontinuities::arePossible));
    }

    private static boolean isStepped(Operation operation) {
        return switch (operation) {
            case OR, AND, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, IF, MOD, ATAN2, SIGN, FLOOR, CEIL -> true;
            default -> false;
        };
    }
}
