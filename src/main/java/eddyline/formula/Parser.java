package eddyline.formula;

import static eddyline.formula.Expression.call;

import eddyline.formula.Expression.Constant;
import eddyline.formula.Tokens.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Recursive descent, with one method for each level of precedence, loosest first. */
final class Parser {
    static final int MAX_LENGTH = 4000;
    static final int MAX_NESTING = 64;
    static final int MAX_DEPTH = 300;

    private static final String SIMPLIFY = "Simplify it, or move its constant parts into parameters.";

    private final Tokens tokens;
    private final Map<String, Double> parameters;
    private final Set<String> variables;
    private int nesting;

    private Parser(String text, Map<String, Double> parameters, Set<String> variables) {
        this.tokens = new Tokens(text);
        this.parameters = parameters;
        this.variables = variables;
    }

    static Expression parse(String text, Map<String, Double> parameters, Set<String> variables) {
        if (text.length() > MAX_LENGTH) {
            throw new FormulaException(
                    MAX_LENGTH, "The formula is longer than the limit of " + MAX_LENGTH + " characters.", SIMPLIFY);
        }
        if (text.isBlank()) {
            throw new FormulaException(0, "The formula is empty.", "Write a number or a formula.");
        }
        Parser parser = new Parser(text, parameters, variables);
        Expression whole = parser.disjunction();
        if (parser.tokens.kind() != Kind.END) {
            throw parser.unexpectedAfterValue();
        }
        if (whole.depth() > MAX_DEPTH) {
            throw new FormulaException(0, "The formula chains more than " + MAX_DEPTH + " operations.", SIMPLIFY);
        }
        return whole;
    }

    private Expression disjunction() {
        Expression left = conjunction();
        while (takeAny(Operation.OR) != null) {
            left = call(Operation.OR, left, conjunction());
        }
        return left;
    }

    private Expression conjunction() {
        Expression left = comparison();
        while (takeAny(Operation.AND) != null) {
            left = call(Operation.AND, left, comparison());
        }
        return left;
    }

    /** {@code a < x < b} means what it does in mathematics. */
    private Expression comparison() {
        Expression left = sum();
        Operation first = takeComparison();
        if (first == null) {
            return left;
        }
        int position = tokens.position();
        Expression middle = sum();
        Operation second = takeComparison();
        if (second == null) {
            return call(first, left, middle);
        }
        // The middle appears twice in the tree, so nesting these would double its size at every level.
        if (hasConjunction(middle)) {
            throw new FormulaException(position, "A range test stands inside another.", "Write a < b and b < c.");
        }
        return call(Operation.AND, call(first, left, middle), call(second, middle, sum()));
    }

    private static boolean hasConjunction(Expression expression) {
        return expression instanceof Expression.Call call
                && (call.operation() == Operation.AND
                        || call.arguments().stream().anyMatch(Parser::hasConjunction));
    }

    private @Nullable Operation takeComparison() {
        return takeAny(
                Operation.LESS,
                Operation.AT_MOST,
                Operation.GREATER,
                Operation.AT_LEAST,
                Operation.EQUAL,
                Operation.UNEQUAL);
    }

    private Expression sum() {
        Expression left = product();
        for (Operation next; (next = takeAny(Operation.ADD, Operation.SUBTRACT)) != null; ) {
            left = call(next, left, product());
        }
        return left;
    }

    private Expression product() {
        Expression left = signed();
        for (Operation next; (next = takeAny(Operation.MULTIPLY, Operation.DIVIDE)) != null; ) {
            left = call(next, left, signed());
        }
        return left;
    }

    private Expression signed() {
        if (++nesting > MAX_NESTING) {
            throw fault("The formula is nested more than " + MAX_NESTING + " levels deep.", SIMPLIFY);
        }
        Expression value = tokens.take("-") ? call(Operation.NEGATE, signed()) : tokens.take("+") ? signed() : power();
        nesting--;
        return value;
    }

    private Expression power() {
        Expression base = atom();
        if (tokens.take("²")) {
            return call(Operation.POWER, base, new Constant(2));
        }
        if (tokens.take("³")) {
            return call(Operation.POWER, base, new Constant(3));
        }
        return tokens.take("^") ? call(Operation.POWER, base, signed()) : base;
    }

    private Expression atom() {
        String text = tokens.text();
        int position = tokens.position();
        if (tokens.kind() == Kind.NUMBER) {
            tokens.advance();
            return new Constant(Double.parseDouble(text));
        }
        if (tokens.kind() == Kind.NAME) {
            tokens.advance();
            boolean isValue = parameters.containsKey(text) || variables.contains(text) || isPi(text);
            boolean isCall = (Functions.exists(text) || !isValue) && tokens.take("(");
            return isCall ? Functions.call(text, position, arguments()) : named(text, position);
        }
        if (tokens.take("(")) {
            Expression inner = disjunction();
            close();
            return inner;
        }
        throw tokens.kind() == Kind.END
                ? fault("The formula ends where a value should follow.", "Complete it, or remove the last sign.")
                : fault("'" + text + "' stands where a value should.", "Put a number, a name or a bracket there.");
    }

    private List<Expression> arguments() {
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(disjunction());
        } while (tokens.take(","));
        close();
        return arguments;
    }

    private void close() {
        if (!tokens.take(")")) {
            throw tokens.kind() == Kind.END
                    ? fault("A bracket is opened and never closed.", "Add the missing ')'.")
                    : unexpectedAfterValue();
        }
    }

    private Expression named(String name, int position) {
        Double value = parameters.get(name);
        if (value != null) {
            return new Constant(value);
        }
        if (variables.contains(name)) {
            return new Expression.Variable(name);
        }
        if (isPi(name)) {
            return new Constant(Math.PI);
        }
        if (Functions.exists(name)) {
            throw new FormulaException(position, "'" + name + "' is a function.", "Write " + name + "(...).");
        }
        Set<String> known = new TreeSet<>(parameters.keySet());
        known.addAll(variables);
        known.add("pi");
        String remedy = Spelling.closest(name, known)
                .map(meant -> "Did you mean '" + meant + "'?")
                .orElse(
                        name.equals("e")
                                ? "Write exp(a) for e^a, and 1e-3 without spaces."
                                : "Define it under 'parameters', or use one of " + String.join(", ", known) + ".");
        throw new FormulaException(position, "The name '" + name + "' is not known here.", remedy, name);
    }

    private static boolean isPi(String name) {
        return name.equalsIgnoreCase("pi") || name.equals("π");
    }

    private @Nullable Operation takeAny(Operation... operations) {
        for (Operation operation : operations) {
            if (tokens.take(operation.symbol())) {
                return operation;
            }
        }
        return null;
    }

    private FormulaException unexpectedAfterValue() {
        String text = tokens.text();
        if (tokens.kind() != Kind.SIGN || text.equals("(")) {
            return fault(
                    "An operator is missing before '" + text + "'.",
                    "Write products with *, as in 2*x, and numbers without spaces or units.");
        }
        return switch (text) {
            case ")" -> fault("A bracket is closed that was never opened.", "Remove the ')', or add its '('.");
            case "," ->
                fault(
                        "A comma stands outside a function.",
                        "Write decimals with a point, as in 0.5, and thousands without a comma.");
            case "=" -> fault("'=' is not an operator.", "Write only the right-hand side, or == to compare.");
            case "%" -> fault("'%' is not an operator.", "Write 0.05 for 5%, or mod(a, b) for a remainder.");
            default -> fault("'" + text + "' has no meaning here.", "Use + - * / ^, a comparison, 'and' or 'or'.");
        };
    }

    private FormulaException fault(String reason, String remedy) {
        return new FormulaException(tokens.position(), reason, remedy);
    }
}
