package eddyline.lab;

import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.util.OptionalDouble;

/**
 * The latest that a run has to show.
 *
 * @param summary may lag behind the snapshot while the run goes on
 * @param steps counted across changes in mid-run
 */
public record Result(
        Case solved, Snapshot snapshot, Progress progress, Summary summary, long steps, boolean changedInMidRun) {

    /** Empty for a measure that was added after the run began and cannot be read off the snapshot. */
    public OptionalDouble valueOf(Measure measure) {
        Double measured =
                solved.measures().contains(measure) ? summary.measures().get(measure.name()) : null;
        return measured != null ? OptionalDouble.of(measured) : probe(measure, snapshot);
    }

    static OptionalDouble probe(Measure measure, Snapshot snapshot) {
        if (measure.overTime() == null && measure.quantity() instanceof Measure.PointValue point) {
            boolean hasFields = point.formula().variables().stream()
                    .allMatch(name ->
                            name.matches("[xyt]") || snapshot.fieldNames().contains(name));
            if (hasFields) {
                return OptionalDouble.of(measure.factor() * snapshot.valueAt(point.formula(), point.at()));
            }
        }
        return OptionalDouble.empty();
    }
}
