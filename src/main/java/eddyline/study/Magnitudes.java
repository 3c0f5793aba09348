package eddyline.study;

import eddyline.formula.Formula;
import eddyline.model.Domain;
import eddyline.model.Interval;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.Balance;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Estimates the size of the terms in a measure, which is needed to tell that a lift of 1e-12 is only noise. */
final class Magnitudes {
    private static final int SAMPLES = 7;

    private Magnitudes() {}

    /** By measure; none for a run that failed. */
    static Map<String, Double> of(Trial trial) {
        Map<String, Double> magnitudes = new HashMap<>();
        Snapshot fields = trial.fields();
        Summary summary = trial.summary();
        if (fields != null && summary != null && trial.succeeded()) {
            for (Measure measure : trial.spec().measures()) {
                double size = of(measure.quantity(), trial.spec().domain(), fields, summary);
                magnitudes.put(measure.name(), Double.isFinite(size) ? size * Math.abs(measure.factor()) : 0);
            }
        }
        return magnitudes;
    }

    private static double of(Measure.Quantity quantity, Domain domain, Snapshot fields, Summary summary) {
        Interval y = domain.y();
        double width = domain.x().length();
        double height = y == null ? 1 : y.length();
        return switch (quantity) {
            case Measure.PointValue point -> of(point.formula(), domain, fields);
            case Measure.Aggregate all -> {
                double extent = all.along() == null ? width * height : Math.min(width, height);
                yield of(all.formula(), domain, fields) * (all.reduction() == Measure.Reduction.INTEGRAL ? extent : 1);
            }
            case Measure.FluxThrough flux -> {
                Balance balance = summary.balances().get(flux.of());
                yield balance == null ? 0 : Math.abs(balance.in()) / Objects.requireNonNullElse(summary.time(), 1.0);
            }
            case Measure.ForceOn _ ->
                fields.fieldNames().contains("p") ? largest(fields, "p") * Math.min(width, height) : 0;
            case Measure.ShearReversal _ -> 0;
        };
    }

    /** How much the formula would change if a field changed by its own size, sampled along the domain's diagonal. */
    private static double of(Formula formula, Domain domain, Snapshot fields) {
        Interval y = domain.y();
        double most = 0;
        for (String field : fields.fieldNames()) {
            Formula slope = formula.derivative(field);
            // One velocity component may itself be only noise, so the speed is used for both.
            double size = slope.isZero() ? 0 : largest(fields, field.matches("[uv]") ? "speed" : field);
            for (int k = 0; k < SAMPLES && size > 0; k++) {
                double share = (k + 0.5) / SAMPLES;
                Point point = new Point(
                        domain.x().from() + share * domain.x().length(), y == null ? 0 : y.from() + share * y.length());
                double change = Math.abs(fields.valueAt(slope, point)) * size;
                most = change > most ? change : most;
            }
        }
        return most;
    }

    static double largest(Snapshot fields, String field) {
        return Arrays.stream(fields.cellValues(field))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
