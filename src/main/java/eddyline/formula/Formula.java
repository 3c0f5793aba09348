package eddyline.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable function of named variables. It is only data: it can do arithmetic and nothing else. */
public final class Formula {
    private final Expression tree;
    private final Set<String> variables;

    private Formula(Expression tree) {
        Set<String> names = new TreeSet<>();
        tree.collectVariables(names);
        this.tree = tree;
        this.variables = Collections.unmodifiableSet(names);
    }

    public static Formula constant(double value) {
        return new Formula(new Expression.Constant(value));
    }

    /**
     * Reads a formula, folding in the parameters and whatever else is constant.
     *
     * @param variables the other names that it may use
     * @throws FormulaException if it cannot be read
     */
    public static Formula parse(String text, Map<String, Double> parameters, Set<String> variables) {
        return new Formula(Parser.parse(text, parameters, variables));
    }

    /** Whether a formula could refer to something of this name. */
    public static boolean isName(String text) {
        return Tokens.NAME.matcher(text).matches();
    }

    public boolean isConstant() {
        return tree instanceof Expression.Constant;
    }

    /** Only for a formula that {@link #isConstant()}. */
    public double constantValue() {
        if (tree instanceof Expression.Constant constant) {
            return constant.value();
        }
        throw new IllegalStateException(this + " is not constant");
    }

    public boolean isZero() {
        return tree.is(0);
    }

    /** The variables that remain after folding, in alphabetical order. */
    public Set<String> variables() {
        return variables;
    }

    public boolean uses(String variable) {
        return variables.contains(variable);
    }

    /** The value at one point. For many points, use an {@link #evaluator()}, which gives the same bits. */
    public double evaluate(ToDoubleFunction<String> variables) {
        return tree.evaluate(variables);
    }

    /** The value of a formula of {@code x}, {@code y} and {@code t}; NaN if it uses anything else. */
    public double at(double x, double y, double t) {
        return at(x, y, t, _ -> Double.NaN);
    }

    /** The same with values for its other variables. */
    public double at(double x, double y, double t, ToDoubleFunction<String> others) {
        return evaluate(name -> switch (name) {
            case "x" -> x;
            case "y" -> y;
            case "t" -> t;
            default -> others.applyAsDouble(name);
        });
    }

    /** The partial derivative; piecewise where the formula is. */
    public Formula derivative(String variable) {
        return uses(variable) ? new Formula(Derivative.of(tree, variable)) : constant(0);
    }

    /** This formula times ({@code of} − {@code variable}), as in a film flux h(ambient − φ). */
    public Formula timesShortfall(String variable, Formula of) {
        Expression shortfall = Expression.call(Operation.SUBTRACT, of.tree, new Expression.Variable(variable));
        return new Formula(Expression.call(Operation.MULTIPLY, tree, shortfall));
    }

    public Evaluator evaluator() {
        return new Evaluator(tree);
    }

    /** It takes variables by their index in {@code names}, which must hold all that are used, and at least one. */
    public IntervalEvaluator intervalEvaluator(List<String> names) {
        return new IntervalEvaluator(tree, names);
    }

    /**
     * The terms of the sum that depend on a variable, without their signs. A factor or condition that does not depend
     * on it is kept only if all its own variables are in {@code known}.
     */
    public List<Formula> termsIn(String variable, Set<String> known) {
        return Rewriting.terms(tree, variable, known).map(Formula::new).toList();
    }

    public Formula atZero(String variable) {
        return new Formula(Rewriting.substituted(tree, variable, new Expression.Constant(0)));
    }

    /**
     * The odd extension to negative values of some variables: each nonlinear term that vanishes with such a variable
     * gets f(−x) = −f(x). The formula is unchanged where none of them is negative.
     */
    public Formula oddIn(Set<String> names) {
        return new Formula(Rewriting.odd(tree, names));
    }

    /**
     * The same with each test of a variable turned from a jump into a ramp of a given width. The ramp lies where the
     * strict inequality holds, so the value at the threshold itself is unchanged.
     */
    public Formula ramped(String variable, double width) {
        return uses(variable) ? new Formula(Rewriting.ramped(tree, variable, width)) : this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && toString().equals(formula.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Text that parses to the same formula. */
    @Override
    public String toString() {
        return Printer.print(tree);
    }
}
