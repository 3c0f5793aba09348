package eddyline.formula;

import static eddyline.formula.Expression.call;

import eddyline.formula.Expression.Call;
import eddyline.formula.Expression.Constant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Symbolic transformations of a formula: splitting it into terms, substitution, odd extension and smoothing jumps. */
final class Rewriting {
    private static final Expression ZERO = new Constant(0);
    private static final Expression ONE = new Constant(1);

    private Rewriting() {}

    /** See {@link Formula#termsIn}. */
    static Stream<Expression> terms(Expression f, String variable, Set<String> known) {
        if (!f.uses(variable)) {
            return Stream.empty();
        }
        if (!(f instanceof Call call)) {
            return Stream.of(f);
        }
        List<Expression> arguments = call.arguments();
        Expression a = arguments.getFirst();
        Expression b = arguments.getLast();
        Operation operation = call.operation();
        return switch (operation) {
            case ADD, SUBTRACT, NEGATE -> arguments.stream().flatMap(part -> terms(part, variable, known));
            case MULTIPLY, DIVIDE -> {
                if (!b.uses(variable)) {
                    yield terms(a, variable, known).map(term -> usesOnly(b, known) ? call(operation, term, b) : term);
                }
                yield a.uses(variable) || operation == Operation.DIVIDE
                        ? Stream.of(f)
                        : terms(call(operation, b, a), variable, known);
            }
            case IF ->
                a.uses(variable)
                        ? Stream.of(f)
                        : Stream.concat(
                                terms(arguments.get(1), variable, known)
                                        .map(term -> usesOnly(a, known) ? call(operation, a, term, ZERO) : term),
                                terms(b, variable, known)
                                        .map(term -> usesOnly(a, known) ? call(operation, a, ZERO, term) : term));
            default -> Stream.of(f);
        };
    }

    private static boolean usesOnly(Expression f, Set<String> known) {
        Set<String> names = new HashSet<>();
        f.collectVariables(names);
        return known.containsAll(names);
    }

    static Expression substituted(Expression f, String variable, Expression value) {
        if (f instanceof Call call && f.uses(variable)) {
            return call(
                    call.operation(),
                    call.arguments().stream()
                            .map(part -> substituted(part, variable, value))
                            .toArray(Expression[]::new));
        }
        return f.uses(variable) ? value : f;
    }

    /** See {@link Formula#oddIn}. */
    static Expression odd(Expression f, Set<String> variables) {
        List<String> used = variables.stream().filter(f::uses).toList();
        if (!(f instanceof Call call) || used.stream().allMatch(name -> isLinear(f, name))) {
            return f;
        }
        List<Expression> parts = call.arguments();
        boolean isFirstFree = used.stream().noneMatch(parts.getFirst()::uses);
        boolean isLastFree = used.stream().noneMatch(parts.getLast()::uses);
        boolean isLinearInParts = switch (call.operation()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> isFirstFree || isLastFree;
            case DIVIDE -> isLastFree;
            case IF -> isFirstFree;
            default -> false;
        };
        if (isLinearInParts) {
            return call(
                    call.operation(),
                    parts.stream().map(part -> odd(part, variables)).toArray(Expression[]::new));
        }
        Expression mirrored = f;
        Expression least = null;
        for (String name : used) {
            if (substituted(f, name, ZERO).is(0)) {
                Expression variable = new Expression.Variable(name);
                // Unlike abs alone, this has a slope of 1 at zero.
                mirrored = substituted(mirrored, name, call(Operation.MAX, variable, call(Operation.ABS, variable)));
                least = least == null ? variable : call(Operation.MIN, least, variable);
            }
        }
        return least == null
                ? f
                : call(
                        Operation.MULTIPLY,
                        call(Operation.IF, call(Operation.LESS, least, ZERO), new Constant(-1), ONE),
                        mirrored);
    }

    private static boolean isLinear(Expression f, String variable) {
        Expression slope = Derivative.of(f, variable);
        return !slope.is(0) && !slope.uses(variable);
    }

    /** See {@link Formula#ramped}. */
    static Expression ramped(Expression f, String variable, double width) {
        if (!(f instanceof Call call) || !f.uses(variable)) {
            return f;
        }
        Expression truth = truth(f, variable, width);
        if (truth != null) {
            return truth;
        }
        Expression[] parts = call.arguments().stream()
                .map(part -> ramped(part, variable, width))
                .toArray(Expression[]::new);
        if (call.operation() == Operation.SIGN) {
            return call(
                    Operation.SUBTRACT, above(parts[0], ZERO, variable, width), above(ZERO, parts[0], variable, width));
        }
        Expression share =
                call.operation() == Operation.IF ? truth(call.arguments().getFirst(), variable, width) : null;
        if (share == null) {
            return call(call.operation(), parts);
        }
        // Outside the ramp the other branch may be undefined, and must not be blended in.
        Expression blend = call(
                Operation.ADD,
                call(Operation.MULTIPLY, share, parts[1]),
                call(Operation.MULTIPLY, not(share), parts[2]));
        return call(Operation.IF, share, call(Operation.IF, not(share), blend, parts[1]), parts[2]);
    }

    /** A test of the variable as a share from 0 to 1, or null if it is no such test. */
    private static @Nullable Expression truth(Expression f, String variable, double width) {
        if (!(f instanceof Call call) || !f.uses(variable)) {
            return null;
        }
        Expression a = call.arguments().getFirst();
        Expression b = call.arguments().getLast();
        return switch (call.operation()) {
            case GREATER -> above(a, b, variable, width);
            case LESS -> above(b, a, variable, width);
            case AT_MOST -> not(above(a, b, variable, width));
            case AT_LEAST -> not(above(b, a, variable, width));
            case AND -> call(Operation.MIN, share(a, variable, width), share(b, variable, width));
            case OR -> call(Operation.MAX, share(a, variable, width), share(b, variable, width));
            default -> null;
        };
    }

    private static Expression share(Expression test, String variable, double width) {
        Expression truth = truth(test, variable, width);
        return truth != null ? truth : call(Operation.UNEQUAL, test, ZERO);
    }

    private static Expression above(Expression a, Expression b, String variable, double width) {
        Expression excess = call(Operation.SUBTRACT, a, b);
        Expression slope = call(Operation.ABS, Derivative.of(excess, variable));
        Expression ramp = call(
                Operation.MAX, call(Operation.MULTIPLY, slope, new Constant(width)), new Constant(Double.MIN_NORMAL));
        return call(Operation.MIN, call(Operation.MAX, call(Operation.DIVIDE, excess, ramp), ZERO), ONE);
    }

    private static Expression not(Expression share) {
        return call(Operation.SUBTRACT, ONE, share);
    }
}
