package eddyline.result;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.model.Decimals;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.measure.LineWeighting;
import eddyline.result.measure.SpatialMeasures;
import eddyline.result.measure.TimeSeries;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The measures of one run, with the history of those that are taken over time. */
public final class Measures {
    /** The relative difference between a measured extreme and a picture's range that is worth a note. */
    private static final double NOTABLE_DIFFERENCE = 1e-5;

    private final List<Measure> measures;
    private final SpatialMeasures spatial;
    private final Map<String, TimeSeries> histories = new HashMap<>();
    private final double earliestStart;

    public Measures(List<Measure> measures, CellMesh mesh, BoundaryReadings boundaries) {
        this.measures = measures;
        spatial = new SpatialMeasures(mesh, boundaries);
        for (Measure measure : measures) {
            Measure.OverTime overTime = measure.overTime();
            if (overTime != null) {
                histories.put(measure.name(), new TimeSeries(overTime));
            }
        }
        earliestStart =
                histories.values().stream().mapToDouble(TimeSeries::from).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Adds the present values to the histories that have begun, or will by {@code nextTime}. */
    public void sample(double nextTime, Supplier<? extends Snapshot> present) {
        if (nextTime < earliestStart) {
            return;
        }
        Snapshot fields = present.get();
        for (Measure measure : measures) {
            TimeSeries history = histories.get(measure.name());
            if (history != null && nextTime >= history.from()) {
                history.add(fields.time(), spatial.evaluate(measure.quantity(), fields));
            }
        }
    }

    public double evaluate(Measure.Quantity quantity, Snapshot fields) {
        return spatial.evaluate(quantity, fields);
    }

    public Map<String, Double> values(Snapshot fields) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Measure measure : measures) {
            TimeSeries history = histories.get(measure.name());
            double value = history == null ? spatial.evaluate(measure.quantity(), fields) : history.result();
            values.put(measure.name(), value * measure.factor());
        }
        return values;
    }

    /** Saves or restores the histories. */
    public void saveOrLoad(Archive archive) {
        histories.forEach((name, history) -> history.saveOrLoad(archive.within(name)));
    }

    /** A note for a measure that is easily taken for another number, such as a mean by length for a bulk value. */
    public static Optional<String> caveat(Measure measure, double value, Supplier<Snapshot> result) {
        if (!(measure.quantity() instanceof Measure.Aggregate aggregate) || measure.overTime() != null) {
            return Optional.empty();
        }
        Measure.Reduction reduction = aggregate.reduction();
        Formula formula = aggregate.formula();
        Measure.Line line = aggregate.along();
        boolean isExtreme = reduction == Measure.Reduction.MIN || reduction == Measure.Reduction.MAX;
        if (line != null && !isExtreme && Double.isFinite(value)) {
            return LineWeighting.caveat(aggregate, line, measure.factor(), result.get());
        }
        if (line != null || !isExtreme || !Formula.isName(formula.toString())) {
            return Optional.empty();
        }
        Snapshot fields = result.get();
        return Optional.of(formula.toString())
                .filter(fields.fieldNames()::contains)
                .flatMap(fields::extremes)
                .map(range -> measure.factor() * (reduction == Measure.Reduction.MIN ? range.from() : range.to()))
                .filter(shown -> Math.abs(shown - value) > NOTABLE_DIFFERENCE * Math.abs(value))
                .map(shown ->
                        "This counts only the cells’ centres. Pictures and files add estimates nearer the shapes, and reach "
                                + Decimals.show(shown, 4) + ".");
    }

    /** NaN for every measure. */
    public Map<String, Double> unknown() {
        Map<String, Double> values = new LinkedHashMap<>();
        measures.forEach(measure -> values.put(measure.name(), Double.NaN));
        return values;
    }

    /** A warning for each of a finished run's values that is not finite, with the reason. */
    public List<Problem> explainMissing(Map<String, Double> values) {
        return measures.stream()
                .filter(measure -> !Double.isFinite(values.getOrDefault(measure.name(), 0.0)))
                // The case's reader has warned of these.
                .filter(measure -> !isYetToBegin(measure))
                .map(Measures::explain)
                .toList();
    }

    private boolean isYetToBegin(Measure measure) {
        TimeSeries history = histories.get(measure.name());
        return history != null && !history.hasBegun();
    }

    private static Problem explain(Measure measure) {
        String key = "measures." + measure.name();
        String opening = "Measure '" + measure.name() + "' has no value: ";
        Measure.OverTime overTime = measure.overTime();
        if (overTime != null && overTime.statistic() == Measure.Statistic.FREQUENCY) {
            return Problem.warning(
                    ProblemCode.MEASURE_WITHOUT_VALUE,
                    key,
                    opening + "its signal does not go through a whole period after its start time.",
                    "Run for longer or start it earlier; a flow that settles has no frequency.");
        }
        if (measure.quantity() instanceof Measure.ShearReversal reversal) {
            return Problem.warning(
                    ProblemCode.MEASURE_WITHOUT_VALUE,
                    key,
                    opening + "the wall shear on '" + reversal.boundary() + "' never changes sign.",
                    "The flow stays attached there; a higher Reynolds number may separate it.");
        }
        return Problem.warning(
                ProblemCode.MEASURE_WITHOUT_VALUE,
                key,
                opening + "it lies inside a shape or off the mesh, or its formula has no finite value there.",
                "Move it into the open, or check the formula.");
    }
}
