package eddyline.formula;

import eddyline.formula.Expression.Call;
import eddyline.formula.Expression.Constant;
import eddyline.formula.Expression.Variable;

/** Writes a tree as text that parses back to the same tree, so to the same bits. */
final class Printer {
    private static final int COMPARISON = 2;
    private static final int SUM = 3;
    private static final int PRODUCT = 4;
    private static final int SIGNED = 5;
    private static final int POWER = 6;
    private static final int ATOM = 7;

    private final StringBuilder out = new StringBuilder();

    private Printer() {}

    static String print(Expression expression) {
        Printer printer = new Printer();
        printer.append(expression, 0);
        return printer.out.toString();
    }

    private void append(Expression expression, int leastPrecedence) {
        boolean bracketed = precedence(expression) < leastPrecedence;
        out.append(bracketed ? "(" : "");
        switch (expression) {
            case Constant constant -> out.append(number(constant.value()));
            case Variable variable -> out.append(variable.name());
            case Call call -> append(call);
        }
        out.append(bracketed ? ")" : "");
    }

    private void append(Call call) {
        Operation operation = call.operation();
        if (operation == Operation.NEGATE) {
            out.append('-');
            append(call.arguments().getFirst(), POWER);
        } else if (operation.isFunction()) {
            out.append(operation.symbol());
            for (int i = 0; i < operation.arity(); i++) {
                out.append(i == 0 ? "(" : ", ");
                append(call.arguments().get(i), 0);
            }
            out.append(')');
        } else {
            int own = precedence(call);
            append(call.arguments().get(0), own == POWER || own == COMPARISON ? own + 1 : own);
            out.append(own > SUM ? operation.symbol() : " " + operation.symbol() + " ");
            append(call.arguments().get(1), own == POWER ? own : own + 1);
        }
    }

    private static int precedence(Expression expression) {
        if (!(expression instanceof Call call)) {
            return expression instanceof Constant constant
                            && number(constant.value()).startsWith("-")
                    ? SIGNED
                    : ATOM;
        }
        return switch (call.operation()) {
            case OR -> 0;
            case AND -> 1;
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> COMPARISON;
            case ADD, SUBTRACT -> SUM;
            case MULTIPLY, DIVIDE -> PRODUCT;
            case NEGATE -> SIGNED;
            case POWER -> POWER;
            default -> ATOM;
        };
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "(0/0)" : value > 0 ? "(1/0)" : "(-1/0)";
        }
        String text = Double.toString(value).replace(".0E", "E").replace('E', 'e');
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
