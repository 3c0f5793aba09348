package eddyline.formula;

import eddyline.concurrent.Preemption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a formula over columns of values, one operation at a time on blocks that stay in the cache. It allocates
 * nothing once built, and serves one thread.
 */
public final class Evaluator {
    private static final int BLOCK = 256;

    /** With fewer operations than this, a pass over the largest mesh is too short to need preempting. */
    private static final int LONG_PROGRAM = 16;

    /** The values of one node of the tree over the present block. */
    private static final class Register {
        final double[] values = new double[BLOCK];
        /** Whether all points share one value, as in sin(t), which is then worked out once. */
        boolean uniform;

        double @Nullable [] column;

        void fill(double value) {
            if (!uniform || Double.compare(values[0], value) != 0) {
                Arrays.fill(values, value);
            }
            uniform = true;
        }
    }

    private record Step(Operation operation, Register a, Register b, Register c, Register result) {}

    private final Map<String, Register> variables = new HashMap<>();
    private final Register[] inputs;
    private final Step[] steps;
    private final Register result;

    Evaluator(Expression tree) {
        List<Step> program = new ArrayList<>();
        result = compile(tree, program, new IdentityHashMap<>());
        steps = program.toArray(new Step[0]);
        inputs = variables.values().toArray(new Register[0]);
    }

    /** Gives a variable one value for each point. The array is read, not copied, at each evaluation. */
    public Evaluator bind(String name, double[] column) {
        Register input = variables.get(name);
        if (input != null) {
            input.column = column;
            input.uniform = false;
        }
        return this;
    }

    /** Gives a variable the same value at every point. */
    public Evaluator bind(String name, double value) {
        Register input = variables.get(name);
        if (input != null) {
            input.column = null;
            input.fill(value);
        }
        return this;
    }

    /** Overwrites {@code out[k]} for {@code from <= k < to}, from entry k of each column; out may be one of them. */
    public void evaluate(int from, int to, double[] out) {
        for (Register input : inputs) {
            if (input.column == null && !input.uniform) {
                throw new IllegalStateException("Not all of " + variables.keySet() + " are bound");
            }
        }
        for (Step step : steps) {
            if (step.a.uniform && step.b.uniform && step.c.uniform) {
                step.result.fill(step.operation.apply(step.a.values[0], step.b.values[0], step.c.values[0]));
            } else {
                step.result.uniform = false;
            }
        }
        for (int start = from; start < to; start += BLOCK) {
            if (start > from && steps.length > LONG_PROGRAM) {
                Preemption.point();
            }
            int count = Math.min(BLOCK, to - start);
            for (Register input : inputs) {
                if (input.column != null) {
                    System.arraycopy(input.column, start, input.values, 0, count);
                }
            }
            for (Step step : steps) {
                if (!step.result.uniform) {
                    run(step, count);
                }
            }
            System.arraycopy(result.values, 0, out, start, count);
        }
    }

    /** The commonest operations get loops of their own, which the JIT vectorises. */
    private static void run(Step step, int count) {
        double[] a = step.a.values;
        double[] b = step.b.values;
        double[] c = step.c.values;
        double[] out = step.result.values;
        switch (step.operation) {
            case ADD -> {
                for (int k = 0; k < count; k++) {
                    out[k] = a[k] + b[k];
                }
            }
            case SUBTRACT -> {
                for (int k = 0; k < count; k++) {
                    out[k] = a[k] - b[k];
                }
            }
            case MULTIPLY -> {
                for (int k = 0; k < count; k++) {
                    out[k] = a[k] * b[k];
                }
            }
            case DIVIDE -> {
                for (int k = 0; k < count; k++) {
                    out[k] = a[k] / b[k];
                }
            }
            case ABS -> {
                for (int k = 0; k < count; k++) {
                    out[k] = Math.abs(a[k]);
                }
            }
            case SIGN -> {
                for (int k = 0; k < count; k++) {
                    out[k] = Math.signum(a[k]);
                }
            }
            case MAX -> {
                for (int k = 0; k < count; k++) {
                    out[k] = Math.max(a[k], b[k]);
                }
            }
            case LESS -> {
                for (int k = 0; k < count; k++) {
                    out[k] = Operation.truth(a[k] < b[k], a[k], b[k]);
                }
            }
            case AT_LEAST -> {
                for (int k = 0; k < count; k++) {
                    out[k] = Operation.truth(a[k] >= b[k], a[k], b[k]);
                }
            }
            case IF -> {
                for (int k = 0; k < count; k++) {
                    out[k] = Double.isNaN(a[k]) ? a[k] : a[k] != 0 ? b[k] : c[k];
                }
            }
            default -> {
                for (int k = 0; k < count; k++) {
                    out[k] = step.operation.apply(a[k], b[k], c[k]);
                }
            }
        }
    }

    /** A derivative shares subtrees, and each of those is compiled once. */
    private Register compile(Expression node, List<Step> program, IdentityHashMap<Expression, Register> compiled) {
        if (node instanceof Expression.Variable variable) {
            return variables.computeIfAbsent(variable.name(), _ -> new Register());
        }
        Register known = compiled.get(node);
        if (known != null) {
            return known;
        }
        Register register = new Register();
        if (node instanceof Expression.Call call) {
            List<Expression> arguments = call.arguments();
            Register a = compile(arguments.get(0), program, compiled);
            Register b = arguments.size() > 1 ? compile(arguments.get(1), program, compiled) : a;
            Register c = arguments.size() > 2 ? compile(arguments.get(2), program, compiled) : a;
            program.add(new Step(call.operation(), a, b, c, register));
        } else if (node instanceof Expression.Constant constant) {
            register.fill(constant.value());
        }
        compiled.put(node, register);
        return register;
    }
}
