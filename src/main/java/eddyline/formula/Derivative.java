package eddyline.formula;

import static eddyline.formula.Expression.call;

import eddyline.formula.Expression.Call;
import eddyline.formula.Expression.Constant;
import eddyline.formula.Expression.Variable;
import java.util.List;

/** Symbolic differentiation. At a kink or a jump, the slope is that of the branch that gives the value. */
final class Derivative {
    private static final Expression ZERO = new Constant(0);
    private static final Expression ONE = new Constant(1);

    private Derivative() {}

    static Expression of(Expression f, String variable) {
        if (!(f instanceof Call call)) {
            return f instanceof Variable named && named.name().equals(variable) ? ONE : ZERO;
        }
        List<Expression> arguments = call.arguments();
        Expression a = arguments.getFirst();
        if (call.operation() == Operation.IF) {
            return call(Operation.IF, a, of(arguments.get(1), variable), of(arguments.get(2), variable));
        }
        Expression da = of(a, variable);
        if (arguments.size() == 1) {
            return times(slope(call, a), da);
        }
        Expression b = arguments.get(1);
        Expression db = of(b, variable);
        return switch (call.operation()) {
            case ADD -> plus(da, db);
            case SUBTRACT -> minus(da, db);
            case MULTIPLY -> plus(times(da, b), times(a, db));
            case DIVIDE -> over(minus(da, times(f, db)), b);
            case POWER ->
                plus(
                        times(times(b, call(Operation.POWER, a, minus(b, ONE))), da),
                        times(times(f, call(Operation.LOG, a)), db));
            case MIN -> call(Operation.IF, call(Operation.AT_MOST, a, b), da, db);
            case MAX -> call(Operation.IF, call(Operation.AT_LEAST, a, b), da, db);
            case MOD -> minus(da, times(call(Operation.FLOOR, over(a, b)), db));
            case ATAN2 -> over(minus(times(b, da), times(a, db)), plus(square(a), square(b)));
            default -> ZERO; // Comparisons are flat wherever they have a slope.
        };
    }

    /** The slope of a function of one argument. */
    private static Expression slope(Call f, Expression a) {
        return switch (f.operation()) {
            case NEGATE -> new Constant(-1);
            case ABS -> call(Operation.SIGN, a);
            case SQRT -> over(new Constant(0.5), f);
            case EXP -> f;
            case LOG -> over(ONE, a);
            case LOG10 -> over(new Constant(1 / Math.log(10)), a);
            case SIN -> call(Operation.COS, a);
            case COS -> call(Operation.NEGATE, call(Operation.SIN, a));
            case TAN -> plus(ONE, square(f));
            case ASIN -> over(ONE, call(Operation.SQRT, minus(ONE, square(a))));
            case ACOS -> over(new Constant(-1), call(Operation.SQRT, minus(ONE, square(a))));
            case ATAN -> over(ONE, plus(ONE, square(a)));
            case SINH -> call(Operation.COSH, a);
            case COSH -> call(Operation.SINH, a);
            case TANH -> minus(ONE, square(f));
            case ASINH -> over(ONE, call(Operation.SQRT, plus(square(a), ONE)));
            case ACOSH -> over(ONE, call(Operation.SQRT, minus(square(a), ONE)));
            case ATANH -> over(ONE, minus(ONE, square(a)));
            case ERF -> gaussian(2, a);
            case ERFC -> gaussian(-2, a);
            default -> ZERO; // sign, floor and ceil
        };
    }

    private static Expression gaussian(double factor, Expression a) {
        return times(
                new Constant(factor / SpecialFunctions.SQRT_PI),
                call(Operation.EXP, call(Operation.NEGATE, square(a))));
    }

    private static Expression plus(Expression a, Expression b) {
        return call(Operation.ADD, a, b);
    }

    private static Expression minus(Expression a, Expression b) {
        return call(Operation.SUBTRACT, a, b);
    }

    private static Expression times(Expression a, Expression b) {
        // Checked here as well, since the other factor may be a constant NaN such as log(−2).
        return a.is(0) || b.is(0) ? ZERO : call(Operation.MULTIPLY, a, b);
    }

    private static Expression over(Expression a, Expression b) {
        return call(Operation.DIVIDE, a, b);
    }

    private static Expression square(Expression a) {
        return call(Operation.POWER, a, new Constant(2));
    }
}
