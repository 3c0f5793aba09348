package eddyline.result.measure;

import eddyline.formula.Formula;
import eddyline.model.Decimals;
import eddyline.model.Flow;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A measure along a line is weighted by length. Across a round pipe an engineer expects weighting by area, and for a
 * scalar in a stream by flow rate, so this reports those values too where they differ from the measure.
 */
public final class LineWeighting {
    private static final int SAMPLES = 1000;
    private static final int FIGURES = 5;

    /** The relative difference worth reporting: 0.03 K for a temperature in kelvin. */
    private static final double NOTABLE_DIFFERENCE = 1e-4;

    /** A bulk value is given only if the net flow through the line is this share of the integral of the speed. */
    private static final double LEAST_THROUGH_FLOW = 0.9;

    private final Sum byLength = new Sum();
    private final Sum byArea = new Sum();
    private final Sum byFlow = new Sum();
    private double flowAtFullSpeed;
    private double largest;

    private LineWeighting(Formula formula, Measure.Line line, Snapshot fields) {
        boolean isCarried = fields.fieldNames().contains("v") && Collections.disjoint(formula.variables(), Flow.FIELDS);
        double piece = line.length() / SAMPLES;
        double normalX = (line.to().y() - line.from().y()) / line.length();
        double normalY = (line.from().x() - line.to().x()) / line.length();
        for (int i = 0; i < SAMPLES; i++) {
            Point at = line.at((i + 0.5) / SAMPLES);
            double value = fields.valueAt(formula, at);
            if (Double.isNaN(value)) {
                continue;
            }
            double area = piece * fields.grid().depth(at.y());
            largest = Math.max(largest, Math.abs(value));
            byLength.add(value, piece);
            byArea.add(value, area);
            double u = isCarried ? fields.at("u", at) : Double.NaN;
            if (!Double.isNaN(u)) {
                double v = fields.at("v", at);
                byFlow.add(value, area * (u * normalX + v * normalY));
                flowAtFullSpeed += area * Math.hypot(u, v);
            }
        }
    }

    /** The note for a mean or an integral. A formula that uses y is assumed to include its own weighting. */
    public static Optional<String> caveat(
            Measure.Aggregate measured, Measure.Line line, double factor, Snapshot fields) {
        if (measured.formula().uses("y")) {
            return Optional.empty();
        }
        LineWeighting sums = new LineWeighting(measured.formula(), line, fields);
        List<String> others =
                measured.reduction() == Measure.Reduction.MEAN ? sums.otherMeans(factor) : sums.otherIntegral(factor);
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("This is weighted by length. " + String.join(" ", others));
    }

    private List<String> otherMeans(double factor) {
        List<String> others = new ArrayList<>();
        if (differsFromMeasure(byArea)) {
            others.add("By area about the axis, the mean is " + shown(factor * byArea.mean()) + ".");
        }
        boolean isCrossed = Math.abs(byFlow.weight) > LEAST_THROUGH_FLOW * flowAtFullSpeed;
        if (isCrossed && (differsFromMeasure(byArea) || differsFromMeasure(byFlow))) {
            others.add("By the flow through the line, the bulk value is " + shown(factor * byFlow.mean()) + ".");
        }
        return others;
    }

    private List<String> otherIntegral(double factor) {
        return byArea.weight == byLength.weight || byArea.weight == 0
                ? List.of()
                : List.of("Over the whole revolution, the integral is " + shown(factor * byArea.total) + ".");
    }

    private boolean differsFromMeasure(Sum other) {
        return Math.abs(other.mean() - byLength.mean()) > NOTABLE_DIFFERENCE * largest;
    }

    private static String shown(double value) {
        return Decimals.show(value, FIGURES);
    }

    private static final class Sum {
        private double total;
        private double weight;

        void add(double value, double share) {
            total += value * share;
            weight += share;
        }

        double mean() {
            return total / weight;
        }
    }
}
