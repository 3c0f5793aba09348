package eddyline.formula;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Interval arithmetic on a formula, which finds a pole or a pulse that samples would miss. The bounds are too wide
 * where a variable occurs twice, and tighten as the intervals shrink. They are NaN if the formula may be undefined, and
 * are not rounded outwards. It allocates nothing once built, and is not thread-safe.
 */
public final class IntervalEvaluator {
    /** @param follows whether any argument depends on the first variable, the one that {@link #mayJump} is about */
    private record Step(Operation operation, Bounds a, Bounds b, Bounds c, Bounds result, boolean follows) {}

    private final List<String> names;
    private final Bounds[] inputs;
    private final Step[] steps;
    private final Bounds result;
    private final boolean hasSwitches;
    private boolean mayJump;

    IntervalEvaluator(Expression tree, List<String> names) {
        this.names = names;
        inputs = names.stream().map(_ -> new Bounds()).toArray(Bounds[]::new);
        List<Step> program = new ArrayList<>();
        result = compile(tree, program, new IdentityHashMap<>());
        steps = program.toArray(new Step[0]);
        hasSwitches = program.stream().anyMatch(step -> step.follows && Bounds.DISCONTINUOUS.contains(step.operation));
    }

    /** Lets a variable, by its place in the list of names, range between two values in either order. */
    public void set(int variable, double one, double other) {
        inputs[variable].span(one, other);
    }

    /** Works out {@link #least}, {@link #most} and {@link #mayJump}. */
    public void bound() {
        mayJump = false;
        for (Step step : steps) {
            mayJump |= step.result.apply(step.operation, step.a, step.b, step.c) && step.follows;
        }
    }

    /** The value with each variable at the lower end of its interval. It overwrites the computed bounds. */
    public double value() {
        for (Step step : steps) {
            step.result.least = step.operation.apply(step.a.least, step.b.least, step.c.least);
        }
        return result.least;
    }

    public double least() {
        return result.least;
    }

    public double most() {
        return result.most;
    }

    /** Whether the formula is sure to be defined and finite throughout. */
    public boolean isFinite() {
        return Double.isFinite(result.least) && Double.isFinite(result.most);
    }

    /** Whether the formula may jump as the first of its variables changes. */
    public boolean mayJump() {
        return mayJump;
    }

    /** Whether the formula has a discontinuous operation on its first variable, whatever the intervals. */
    public boolean hasSwitches() {
        return hasSwitches;
    }

    private Bounds compile(Expression node, List<Step> program, IdentityHashMap<Expression, Bounds> compiled) {
        if (node instanceof Expression.Variable variable) {
            return inputs[names.indexOf(variable.name())];
        }
        Bounds known = compiled.get(node);
        if (known != null) {
            return known;
        }
        Bounds bounds = new Bounds();
        if (node instanceof Expression.Call call) {
            List<Expression> arguments = call.arguments();
            Bounds a = compile(arguments.get(0), program, compiled);
            Bounds b = arguments.size() > 1 ? compile(arguments.get(1), program, compiled) : a;
            Bounds c = arguments.size() > 2 ? compile(arguments.get(2), program, compiled) : a;
            Expression switching = call.operation() == Operation.IF ? arguments.getFirst() : call;
            program.add(new Step(call.operation(), a, b, c, bounds, switching.uses(names.getFirst())));
        } else if (node instanceof Expression.Constant constant) {
            bounds.span(constant.value(), constant.value());
        }
        compiled.put(node, bounds);
        return bounds;
    }
}
