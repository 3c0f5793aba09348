package eddyline.solver.setup;

import eddyline.formula.Evaluator;
import eddyline.formula.Formula;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Formulas over a list of places, each place with its own, evaluated in runs of places that share one. */
public final class PiecewiseFormula {
    private record Run(int from, int to, Evaluator evaluator) {}

    private final IdentityHashMap<Formula, Evaluator> evaluators = new IdentityHashMap<>();
    private final Run[] runs;

    /** Takes the variables other than t as arrays by place, and reads them afresh at each evaluation. */
    @SuppressWarnings("ReferenceEquality") // Equal formulas may as well have runs of their own.
    public PiecewiseFormula(int places, IntFunction<Formula> formulaAt, Map<String, double[]> columns) {
        List<Run> found = new ArrayList<>();
        int from = 0;
        while (from < places) {
            Formula formula = formulaAt.apply(from);
            Evaluator evaluator = evaluators.computeIfAbsent(formula, Formula::evaluator);
            int to = from + 1;
            while (to < places && formulaAt.apply(to) == formula) {
                to++;
            }
            found.add(new Run(from, to, evaluator));
            from = to;
        }
        runs = found.toArray(Run[]::new);
        evaluators.values().forEach(evaluator -> columns.forEach(evaluator::bind));
    }

    /** One formula for every place. */
    PiecewiseFormula(int places, Formula formula, Map<String, double[]> columns) {
        Evaluator evaluator = evaluators.computeIfAbsent(formula, Formula::evaluator);
        columns.forEach(evaluator::bind);
        runs = new Run[] {new Run(0, places, evaluator)};
    }

    /** The variables x and y for a list of places. */
    public static Map<String, double[]> columns(List<Point> places) {
        return Map.of(
                "x", places.stream().mapToDouble(Point::x).toArray(),
                "y", places.stream().mapToDouble(Point::y).toArray());
    }

    public void evaluate(double time, double[] out) {
        for (Run run : runs) {
            run.evaluator().bind("t", time).evaluate(run.from(), run.to(), out);
        }
    }

    public boolean uses(String variable) {
        return evaluators.keySet().stream().anyMatch(formula -> formula.uses(variable));
    }

    /** Whether the values can change during a run. */
    public boolean varies() {
        return evaluators.keySet().stream().anyMatch(PiecewiseFormula::varies);
    }

    public static boolean usesScalars(Formula formula) {
        return !Set.of("x", "y", "t").containsAll(formula.variables());
    }

    public static boolean varies(Formula formula) {
        return formula.variables().stream().anyMatch(name -> !name.equals("x") && !name.equals("y"));
    }
}
