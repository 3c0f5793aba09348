package eddyline.lab;

import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * The latest that a run has to show.
 *
 * @param summary may lag behind the snapshot while the run goes on
 * @param steps counted across changes in mid-run
 * @param lateMeasures the values of measures that are not in the solved case, where they can be had
 */
public record Result(
        Case solved,
        Snapshot snapshot,
        Progress progress,
        Summary summary,
        long steps,
        boolean changedInMidRun,
        Function<Measure, OptionalDouble> lateMeasures) {

    /** Empty for a measure over time that was added after the run began. */
    public OptionalDouble valueOf(Measure measure) {
        Double measured =
                solved.measures().contains(measure) ? summary.measures().get(measure.name()) : null;
        return measured != null ? OptionalDouble.of(measured) : lateMeasures.apply(measure);
    }
}
