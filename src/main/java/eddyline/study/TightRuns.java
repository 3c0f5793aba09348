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
    private final Map<CaseDocument, Trial> trials = new HashMap<>();
    private final Set<CaseDocument> loosened = new HashSet<>();
    private final Map<String, Double> magnitudes = new HashMap<>();
    private final Allowance allowance;
    private @Nullable Attempt attempt;

    TightRuns(Allowance allowance) {
        this.allowance = allowance;
    }

    private static CaseDocument tightened(CaseDocument document) {
        Case problem = document.toCase();
        double tight = !Orders.hasPressure(problem) ? 1e-10 : problem.time() == null ? 1e-9 : 1e-7;
        Double own = problem.numerics().tolerance();
        return own != null && own <= tight ? document : document.set("numerics.tolerance", Double.toString(tight));
    }

    boolean has(Ladder.Rung rung) {
        return trials.containsKey(rung.document());
    }

    Trial trial(Ladder.Rung rung) {
        return Objects.requireNonNull(trials.get(rung.document()));
    }

    boolean wasLoosened(Ladder.Rung rung) {
        return loosened.contains(rung.document()) && trial(rung).succeeded();
    }

    /** By measure, from the latest run that succeeded. */
    Map<String, Double> magnitudes() {
        return magnitudes;
    }

    Optional<Attempt> underWay() {
        return Optional.ofNullable(attempt);
    }

    /** Call it with the same rung until {@link #has} that. */
    void step(Ladder.Rung rung) {
        CaseDocument own = rung.document();
        if (attempt == null) {
            attempt = new Attempt(rung.label(), tightened(own), allowance);
        }
        attempt.step().ifPresent(trial -> {
            Summary summary = trial.summary();
            if (summary != null
                    && summary.status() == Status.NOT_CONVERGED
                    && !trial.document().equals(own)) {
                loosened.add(own);
                attempt = new Attempt(rung.label(), own, allowance);
            } else {
                magnitudes.putAll(Magnitudes.of(trial));
                trials.put(own, trial.withoutFields());
                attempt = null;
            }
        });
    }
}
