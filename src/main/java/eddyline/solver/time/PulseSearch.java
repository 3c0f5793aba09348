package eddyline.solver.time;

import eddyline.formula.Formula;
import eddyline.formula.IntervalEvaluator;
import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * Finds narrow features of a formula of time, such as a short pulse or a moving spot, at every point where it acts.
 * Interval arithmetic rules out whole boxes of points over a whole step, so a smooth formula costs one evaluation, and
 * nothing is missed between samples. Only the formula's values shorten a step, never its interval bounds.
 */
final class PulseSearch {
    /** As a share of the formula's range: how much it may change at any place in one step. */
    private static final double MOST_CHANGE = 0.1;
    /** A pulse with sharp edges gets this many steps, however much it changes in one. */
    private static final double STEPS_IN_PULSE = 64;
    /** The relative precision of the time until the next change. */
    private static final double TIME_PRECISION = 0.03;
    /** These bound the work on a formula whose bounds stay wide. */
    private static final int MOST_BOXES = 4000;

    private static final int MOST_SPANS = 200;

    private static final int T = 0;
    private static final int X = 1;
    private static final int Y = 2;
    /** The search for an extreme ends within this share of the range, which only has to set a scale. */
    private static final double EXTREME_PRECISION = 0.25;

    /** A value of the formula, as opposed to an interval bound. */
    record Sample(Point place, double time, double value) {}

    private record Box(PointTree places, double from, double to, int depth, double bound) {}

    private final IntervalEvaluator formula;
    private final IntervalEvaluator slope;
    private final PointTree places;
    private final double end;
    private final double shortest;
    private final List<Sample> extremes;
    private final double allowed;
    private int boxesLeft;
    private int spansLeft;

    /**
     * @param others the values taken for variables other than x, y and t
     * @param shortest no step is cut shorter than this
     */
    PulseSearch(Formula term, PointTree places, ToDoubleFunction<String> others, double end, double shortest) {
        this.places = places;
        this.end = end;
        this.shortest = shortest;
        List<String> names = new ArrayList<>(List.of("t", "x", "y"));
        names.addAll(
                term.variables().stream().filter(name -> !names.contains(name)).toList());
        formula = term.intervalEvaluator(names);
        slope = term.derivative("t").intervalEvaluator(names);
        for (int v = Y + 1; v < names.size(); v++) {
            set(v, others.applyAsDouble(names.get(v)), others.applyAsDouble(names.get(v)));
        }
        Sample first = new Sample(places.place, 0, valueAt(places.place, 0));
        Sample highest = extreme(1, first);
        Sample lowest = extreme(-1, highest);
        allowed = MOST_CHANGE * (highest.value() - lowest.value());
        bound(places, 0, end);
        extremes = formula.isFinite() ? List.of(highest, lowest) : List.of();
    }

    /** Where and when the formula is about at its highest and lowest; empty if it may have no bounds. */
    List<Sample> extremes() {
        return extremes;
    }

    /** Branch and bound, for the highest value of the formula times a sign. */
    private Sample extreme(double sign, Sample known) {
        Sample best = known;
        double opposite = Double.isFinite(known.value()) ? sign * known.value() : Double.POSITIVE_INFINITY;
        PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(Box::bound)
                .thenComparingInt(Box::depth)
                .reversed());
        boxes.add(box(places, 0, end, 0, sign));
        for (int count = 0; count < MOST_BOXES && !boxes.isEmpty(); count++) {
            Box box = boxes.remove();
            double middle = 0.5 * (box.from() + box.to());
            double value = valueAt(box.places().place, middle);
            if (Double.isFinite(value)) {
                boolean isBetter = sign * value > sign * best.value() || !Double.isFinite(best.value());
                best = isBetter ? new Sample(box.places().place, middle, value) : best;
                opposite = Math.min(opposite, sign * value);
            }
            if (box.bound() - sign * best.value() <= EXTREME_PRECISION * (sign * best.value() - opposite)) {
                break;
            }
            boolean isBrief = box.to() - box.from() < shortest;
            if (!box.places().isSingle() && (box.depth() % 2 == 0 || isBrief)) {
                boxes.add(box(box.places().half(false), box.from(), box.to(), box.depth() + 1, sign));
                boxes.add(box(box.places().half(true), box.from(), box.to(), box.depth() + 1, sign));
            } else if (!isBrief) {
                boxes.add(box(box.places(), box.from(), middle, box.depth() + 1, sign));
                boxes.add(box(box.places(), middle, box.to(), box.depth() + 1, sign));
            }
        }
        return best;
    }

    private Box box(PointTree within, double from, double to, int depth, double sign) {
        bound(within, from, to);
        double bound = sign > 0 ? formula.most() : -formula.least();
        return new Box(within, from, to, depth, Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound);
    }

    /** The step, or a shorter one that resolves every pulse within it. */
    double limit(double time, double step) {
        boxesLeft = MOST_BOXES;
        return allowed > 0 ? limit(places, time, step) : step;
    }

    private double limit(PointTree within, double time, double step) {
        if (step <= shortest || --boxesLeft < 0) {
            return step;
        }
        bound(within, time, Math.min(end, time + step));
        if (formula.most() - formula.least() <= allowed || mostChange(step) <= allowed) {
            return step;
        }
        return within.isSingle()
                ? limitAt(within, time, step)
                : limit(within.half(true), time, limit(within.half(false), time, step));
    }

    private double limitAt(PointTree single, double time, double step) {
        double first = valueAt(single.place, time);
        double changed = firstOutside(single, time, Math.min(end, time + step), first - allowed, first + allowed);
        if (Double.isNaN(changed)) {
            return step;
        }
        // The pulse's length is the time to the next or previous crossing of this edge's middle level.
        double second = valueAt(single.place, changed);
        double level = 0.5 * (first + second);
        double reach = STEPS_IN_PULSE * step;
        double ends = firstPassing(single, changed, Math.min(end, changed + reach), level, second > level);
        double began = firstPassing(single, time, Math.max(0, time - reach), level, first > level);
        double duration =
                Math.min(Double.isNaN(ends) ? reach : ends - changed, Double.isNaN(began) ? reach : changed - began);
        double untilChange = (1 - TIME_PRECISION) * (changed - time);
        return Math.clamp(Math.max(untilChange, duration / STEPS_IN_PULSE), shortest, step);
    }

    private double firstPassing(PointTree single, double from, double to, double level, boolean startsAbove) {
        return startsAbove
                ? firstOutside(single, from, to, level, Double.POSITIVE_INFINITY)
                : firstOutside(single, from, to, Double.NEGATIVE_INFINITY, level);
    }

    /** The first time, forwards or backwards, at which the formula is found outside a band; NaN if there is none. */
    private double firstOutside(PointTree single, double from, double to, double least, double most) {
        spansLeft = MOST_SPANS;
        return firstOutside(single, from, from, to, least, most);
    }

    private double firstOutside(PointTree single, double origin, double from, double to, double least, double most) {
        double last = valueAt(single.place, to);
        double span = Math.abs(to - from);
        boolean isOutside = last < least || last > most;
        if (--spansLeft < 0 || span < 0.5 * shortest || (isOutside && span <= TIME_PRECISION * Math.abs(to - origin))) {
            return isOutside ? to : Double.NaN;
        }
        if (!isOutside) {
            bound(single, from, to);
            if ((formula.least() >= least && formula.most() <= most)
                    || mostChange(span) <= Math.min(last - least, most - last)) {
                return Double.NaN;
            }
        }
        double middle = 0.5 * (from + to);
        double early = firstOutside(single, origin, from, middle, least, most);
        return Double.isNaN(early) ? firstOutside(single, origin, middle, to, least, most) : early;
    }

    /** A bound on the change in a span of time at any one place of the box last bounded. */
    private double mostChange(double span) {
        if (formula.mayJump()) {
            return Double.POSITIVE_INFINITY;
        }
        slope.bound();
        return span * Math.max(-slope.least(), slope.most());
    }

    private void bound(PointTree within, double from, double to) {
        set(T, from, to);
        set(X, within.left, within.right);
        set(Y, within.bottom, within.top);
        formula.bound();
    }

    private double valueAt(Point place, double time) {
        formula.set(T, time, time);
        formula.set(X, place.x(), place.x());
        formula.set(Y, place.y(), place.y());
        return formula.value();
    }

    private void set(int variable, double one, double other) {
        formula.set(variable, one, other);
        slope.set(variable, one, other);
    }
}
