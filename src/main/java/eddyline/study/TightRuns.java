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
    private final JobLimits allowance;
    private @Nullable TrialRun attempt;

    TightRuns(JobLimits allowance) {
        this.allowance = allowance;
    }

    private static CaseDocument tightened(CaseDocument document) {
        Case spec = document.toCase();
        double tight = !FormalOrders.hasPressure(spec)
                ? SCALAR_TOLERANCE
                : spec.time() == null ? STEADY_FLOW_TOLERANCE : TRANSIENT_FLOW_TOLERANCE;
        Double own = spec.numerics().tolerance();
        return own != null && own <= tight ? document : document.set("numerics.tolerance", Double.toString(tight));
    }

    boolean has(RefinementSeries.Rung rung) {
        return trials.containsKey(rung.document());
    }

    Trial trial(RefinementSeries.Rung rung) {
        return Objects.requireNonNull(trials.get(rung.document()));
    }

    boolean wasLoosened(RefinementSeries.Rung rung) {
        return loosened.contains(rung.document()) && trial(rung).succeeded();
    }

    /** By measure, from the latest run that succeeded. */
    Map<String, Double> magnitudes() {
        return magnitudes;
    }

    Optional<TrialRun> underWay() {
        return Optional.ofNullable(attempt);
    }

    /** Advances the run of one level. Call it with the same level until {@link #has} is true of it. */
    void step(RefinementSeries.Rung rung) {
        CaseDocument own = rung.document();
        if (attempt == null) {
            attempt = new TrialRun(rung.label(), tightened(own), allowance);
        }
        attempt.step().ifPresent(trial -> {
            Summary summary = trial.summary();
            if (summary != null
                    && summary.status() == Status.NOT_CONVERGED
                    && !trial.document().equals(own)) {
                loosened.add(own);
                attempt = new TrialRun(rung.label(), own, allowance);
            } else {
                magnitudes.putAll(Magnitudes.of(trial));
                trials.put(own, trial.withoutFields());
                attempt = null;
            }
        });
    }
}
