package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.result.Status;
import eddyline.result.Summary;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs cases to a tolerance so tight that what differs between them is not iteration error, and remembers the
 * results. A run that cannot get there, as under a limiter that keeps switching, is repeated at its own tolerance.
 */
final class TightRuns {
    /** Far below any discretisation error; looser for a flow, and more so in time, where each step must reach it. */
    private static final double SCALAR_TOLERANCE = 1e-10;

    private static final double STEADY_FLOW_TOLERANCE = 1e-9;
    private static final double TRANSIENT_FLOW_TOLERANCE = 1e-7;

    private final Map<CaseDocument, Trial> trials = new HashMap<>();
    private final Set<CaseDocument> loosened = new HashSet<>();
    private final Map<String, Double> magnitudes = new HashMap<>();
    private final JobLimits limits;
    private @Nullable TrialRun currentRun;

    TightRuns(JobLimits limits) {
        this.limits = limits;
    }

    private static CaseDocument tightened(CaseDocument document) {
        Case spec = document.toCase();
        double tight = !FormalOrders.hasPressure(spec)
                ? SCALAR_TOLERANCE
                : spec.time() == null ? STEADY_FLOW_TOLERANCE : TRANSIENT_FLOW_TOLERANCE;
        Double own = spec.numerics().tolerance();
        return own != null && own <= tight ? document : document.set("numerics.tolerance", Double.toString(tight));
    }

    boolean has(RefinementSeries.Level level) {
        return trials.containsKey(level.document());
    }

    Trial trial(RefinementSeries.Level level) {
        return Objects.requireNonNull(trials.get(level.document()));
    }

    boolean wasLoosened(RefinementSeries.Level level) {
        return loosened.contains(level.document()) && trial(level).succeeded();
    }

    /** By measure, from the latest run that succeeded. */
    Map<String, Double> magnitudes() {
        return magnitudes;
    }

    Optional<TrialRun> underWay() {
        return Optional.ofNullable(currentRun);
    }

    /** Advances the run of one level. Call it with the same level until {@link #has} is true of it. */
    void step(RefinementSeries.Level level) {
        CaseDocument own = level.document();
        if (currentRun == null) {
            currentRun = new TrialRun(level.label(), tightened(own), limits);
        }
        currentRun.step().ifPresent(trial -> {
            Summary summary = trial.summary();
            if (summary != null
                    && summary.status() == Status.NOT_CONVERGED
                    && !trial.document().equals(own)) {
                loosened.add(own);
                currentRun = new TrialRun(level.label(), own, limits);
            } else {
                magnitudes.putAll(Magnitudes.of(trial));
                trials.put(own, trial.withoutFields());
                currentRun = null;
            }
        });
    }
}
