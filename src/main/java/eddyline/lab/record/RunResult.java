package eddyline.lab.record;

import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A run's latest result.
 *
 * @param summary may lag behind the snapshot while the run goes on
 * @param steps counted across changes in mid-run
 * @param lateMeasures the values of measures that are not in the solved case, where they can be had
 */
public record RunResult(
        Case solved,
        Snapshot snapshot,
        Progress progress,
        Summary summary,
        long steps,
        boolean changedInMidRun,
        Function<Measure, OptionalDouble> lateMeasures) {
    /** A rough figure for the mesh that a snapshot keeps alive. */
    private static final int MESH_BYTES_PER_CELL = 200;

    /** Empty for a measure over time that was added after the run began. */
    public OptionalDouble valueOf(Measure measure) {
        Double measured =
                solved.measures().contains(measure) ? summary.measures().get(measure.name()) : null;
        return measured != null ? OptionalDouble.of(measured) : lateMeasures.apply(measure);
    }

    /** A result without its simulation can still answer for a new probe, but for no other new measure. */
    static RunResult detached(
            Case solved, Snapshot snapshot, Progress progress, Summary summary, long steps, boolean changedInMidRun) {
        return new RunResult(
                solved, snapshot, progress, summary, steps, changedInMidRun, measure -> probe(measure, snapshot));
    }

    /** The same, without a reference to the simulation. */
    RunResult detached() {
        return detached(solved, snapshot, progress, summary, steps, changedInMidRun);
    }

    private static OptionalDouble probe(Measure measure, Snapshot snapshot) {
        if (measure.overTime() == null
                && measure.quantity() instanceof Measure.PointValue point
                && point.formula().variables().stream()
                        .allMatch(name ->
                                name.matches("[xyt]") || snapshot.fieldNames().contains(name))) {
            return OptionalDouble.of(measure.factor() * snapshot.valueAt(point.formula(), point.at()));
        }
        return OptionalDouble.empty();
    }

    /** Roughly what it holds, the mesh included. */
    public long bytes() {
        return summary.cells()
                * (MESH_BYTES_PER_CELL
                        + 2L * Double.BYTES * snapshot.fieldNames().size());
    }

    /** This result, with the measures of another case that poses the same problem. */
    public RunResult measuredAs(Case open) {
        Map<String, Double> values = new LinkedHashMap<>();
        open.measures()
                .forEach(measure -> values.put(measure.name(), valueOf(measure).orElse(Double.NaN)));
        return detached(open, snapshot, progress, summary.withMeasures(values), steps, changedInMidRun);
    }
}
