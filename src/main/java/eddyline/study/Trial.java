package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a job, after it has ended.
 *
 * @param label what sets it apart from the job's other runs
 * @param summary null if the solver refused the case
 * @param fields null if it was refused, or they were not kept
 * @param history evenly thinned
 * @param failure why it was refused, diverged or did not converge
 */
public record Trial(
        String label,
        CaseDocument document,
        Case spec,
        @Nullable Summary summary,
        @Nullable Snapshot fields,
        List<Progress> history,
        @Nullable Problem failure) {

    public boolean succeeded() {
        return summary != null && summary.status().isSuccess();
    }

    /** As in a summary, or {@code refused}. */
    public String status() {
        return summary == null ? "refused" : summary.status().key();
    }

    /** NaN unless the run succeeded. */
    public double value(String measure) {
        return summary != null && succeeded() ? summary.measures().getOrDefault(measure, Double.NaN) : Double.NaN;
    }

    Trial withoutFields() {
        return new Trial(label, document, spec, summary, null, history, failure);
    }
}
