package eddyline.model;

import eddyline.formula.Formula;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A number that the user wants from the result.
 *
 * @param factor multiplies the number, after any reduction over time
 */
public record Measure(
        String name,
        Quantity quantity,
        double factor,
        @Nullable OverTime overTime,
        @Nullable Expectation expected) {

    /** Whether a value is expected, and the one under this measure's name is too far from it or absent. */
    public boolean isMissedIn(Map<String, Double> values) {
        return expected != null && !expected.isMetBy(values.getOrDefault(name, Double.NaN));
    }

    /** What is measured at one instant. Formulas may use x, y, t and the fields; a boundary is a side, part or shape. */
    public sealed interface Quantity {}

    public record PointValue(Formula formula, Point at) implements Quantity {}

    /** Over the cells, or along a line if there is one. */
    public record Aggregate(
            Reduction reduction, Formula formula, @Nullable Line along) implements Quantity {}

    /** The flux of a scalar, or of {@code mass}, into the domain. */
    public record FluxThrough(String of, String boundary) implements Quantity {}

    public record ForceOn(Direction direction, String boundary) implements Quantity {}

    /** The first (separation) or last (reattachment) place where the wall shear changes sign. */
    public record ShearReversal(boolean first, String boundary) implements Quantity {}

    /** A straight line. */
    public record Line(Point from, Point to) {
        /** The point at a share of the way along it. */
        public Point at(double share) {
            return share == 1
                    ? to
                    : new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
        }

        public double length() {
            return Math.hypot(to.x() - from.x(), to.y() - from.y());
        }
    }

    /** How many values over space become one. */
    public enum Reduction {
        MIN,
        MAX,
        MEAN,
        INTEGRAL
    }

    /** How many values over time become one. */
    public enum Statistic {
        MIN,
        MAX,
        MEAN,
        FREQUENCY
    }

    public record OverTime(Statistic statistic, double from) {}

    /** The known answer, with an absolute tolerance. */
    public record Expectation(double value, double within) {
        public boolean isMetBy(double measured) {
            return Math.abs(measured - value) <= within;
        }
    }
}
