package eddyline.formula;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Resolves a function's name, in any letter case, and checks its arguments. */
final class Functions {
    private static final Map<String, Operation> BY_NAME = byName();
    private static final Map<String, Operation> RECIPROCALS = Map.of(
            "sec", Operation.COS,
            "csc", Operation.SIN,
            "cot", Operation.TAN,
            "sech", Operation.COSH,
            "csch", Operation.SINH,
            "coth", Operation.TANH);

    private Functions() {}

    static boolean exists(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return BY_NAME.containsKey(lower) || RECIPROCALS.containsKey(lower);
    }

    static Expression call(String name, int position, List<Expression> arguments) {
        String lower = name.toLowerCase(Locale.ROOT);
        Operation operation = BY_NAME.getOrDefault(lower, RECIPROCALS.get(lower));
        if (operation == null) {
            TreeSet<String> names = new TreeSet<>(BY_NAME.keySet());
            names.addAll(RECIPROCALS.keySet());
            throw new FormulaException(
                    position,
                    "There is no function called '" + name + "'.",
                    Spelling.closest(name, names)
                            .map(meant -> "Did you mean '" + meant + "'?")
                            .orElse("Use one of " + String.join(", ", names) + "."));
        }
        if ((operation == Operation.MIN || operation == Operation.MAX) && arguments.size() > 2) {
            Expression extreme = arguments.getFirst();
            for (Expression next : arguments.subList(1, arguments.size())) {
                extreme = Expression.call(operation, extreme, next);
            }
            return extreme;
        }
        if (arguments.size() != operation.arity()) {
            String usage =
                    List.of("(a)", "(a, b)", "(condition, then, otherwise)").get(operation.arity() - 1);
            throw new FormulaException(
                    position,
                    "'" + name + "' takes " + operation.arity() + (operation.arity() == 1 ? " argument" : " arguments")
                            + ", not " + arguments.size() + ".",
                    "Write " + lower + usage + ", with a point for decimals.");
        }
        Expression call = Expression.call(operation, arguments.toArray(new Expression[0]));
        return RECIPROCALS.containsKey(lower)
                ? Expression.call(Operation.DIVIDE, new Expression.Constant(1), call)
                : call;
    }

    private static Map<String, Operation> byName() {
        Map<String, Operation> functions = new TreeMap<>(Map.of(
                "ln", Operation.LOG,
                "pow", Operation.POWER,
                "arcsin", Operation.ASIN,
                "arccos", Operation.ACOS,
                "arctan", Operation.ATAN));
        for (Operation operation : Operation.values()) {
            if (operation.isFunction()) {
                functions.put(operation.symbol(), operation);
            }
        }
        return functions;
    }
}
