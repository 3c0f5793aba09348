package eddyline.solver.setup;

import eddyline.formula.Formula;
import eddyline.formula.IntervalEvaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A formula as a function of one scalar, with its other variables held at their values in one cell or face. */
public final class LocalFormula {
    private static final int SCALAR = 0;
    private static final int TIME = 1;
    private static final int FIRST_COLUMN = 2;

    private final IntervalEvaluator formula;
    private final IntervalEvaluator slope;
    private final IntervalEvaluator curvature;
    private final double[][] columns;

    /** Keeps references to the columns, and reads them again at each {@link #moveTo}. */
    public LocalFormula(Formula given, String scalar, Map<String, double[]> byName) {
        List<String> names = new ArrayList<>(List.of(scalar, "t"));
        given.variables().stream()
                .filter(name -> !names.contains(name))
                .toList()
                .forEach(names::add);
        formula = given.intervalEvaluator(names);
        slope = given.derivative(scalar).intervalEvaluator(names);
        curvature = given.derivative(scalar).derivative(scalar).intervalEvaluator(names);
        columns = names.stream()
                .skip(FIRST_COLUMN)
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toArray(double[][]::new);
    }

    public LocalFormula moveTo(int place, double time) {
        formula.set(TIME, time, time);
        for (int c = 0; c < columns.length; c++) {
            formula.set(FIRST_COLUMN + c, columns[c][place], columns[c][place]);
        }
        return this;
    }

    public boolean isSameEverywhere() {
        return columns.length == 0;
    }

    public double at(double value) {
        formula.set(SCALAR, value, value);
        return formula.value();
    }

    /** The formula's bounds between two values of the scalar, valid until the next call. */
    public IntervalEvaluator between(double one, double other) {
        formula.set(SCALAR, one, other);
        formula.bound();
        return formula;
    }

    /** An upper bound on its variation between two values; NaN if it may be undefined or infinite there. */
    public double rangeBetween(double one, double other) {
        return between(one, other).isFinite() ? formula.most() - formula.least() : Double.NaN;
    }

    public boolean mayJumpBetween(double one, double other) {
        return formula.hasSwitches() && between(one, other).mayJump();
    }

    /** Bounds on a slope. Both are infinite if there may be a jump, a pole or a gap in the formula. */
    public record Slopes(double least, double most) {
        static final Slopes ANY = new Slopes(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        public double steepest() {
            return Math.max(-least, most);
        }
    }

    /** Over all places, and a range of the scalar. The formula must be moved to a place again afterwards. */
    public Slopes slopesBetween(double least, double most, double time) {
        setRange(SCALAR, least, most);
        setRange(TIME, time, time);
        for (int c = 0; c < columns.length; c++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double value : columns[c]) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            setRange(FIRST_COLUMN + c, low, high);
        }
        formula.bound();
        slope.bound();
        return formula.isFinite() && slope.isFinite() && !formula.mayJump()
                ? new Slopes(slope.least(), slope.most())
                : Slopes.ANY;
    }

    /** A bound on the second derivative over the ranges of {@link #slopesBetween}; infinite if there may be a kink. */
    public double mostCurvature() {
        curvature.bound();
        boolean isSmooth = curvature.isFinite() && !formula.hasSwitches() && !slope.hasSwitches();
        return isSmooth ? Math.max(-curvature.least(), curvature.most()) : Double.POSITIVE_INFINITY;
    }

    private void setRange(int variable, double least, double most) {
        formula.set(variable, least, most);
        slope.set(variable, least, most);
        curvature.set(variable, least, most);
    }
}
