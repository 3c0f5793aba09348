package eddyline.export;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import eddyline.study.ConvergenceFindings;
import java.util.List;
import java.util.Map;

/**
 * Everything that the exports need of a run, whether it was made on the page or on the command line.
 *
 * @param document a valid case
 * @param probes the measures that have a value at each instant
 * @param instants of a transient run, in order and ending with the snapshot; otherwise none
 * @param earlierCases the case as it was at each instant, where that may differ from the document
 * @param studies of the same problem: at most one of the grid, and one of the time step
 * @param changedInMidRun whether the run began as another case, so that this one does not reproduce it
 */
public record RunOutcome(
        String title,
        CaseDocument document,
        Summary summary,
        Snapshot snapshot,
        RunLog residuals,
        RunLog probes,
        List<Snapshot> instants,
        Map<Snapshot, Case> earlierCases,
        List<ConvergenceFindings> studies,
        boolean changedInMidRun) {

    public static final String NOT_REPRODUCIBLE =
            "The case was changed during the run, so running it afresh does not reproduce these results exactly.";

    public RunOutcome withStudy(ConvergenceFindings found) {
        return new RunOutcome(
                title,
                document,
                summary,
                snapshot,
                residuals,
                probes,
                instants,
                earlierCases,
                List.of(found),
                changedInMidRun);
    }

    Case spec() {
        return document.toCase();
    }

    Case caseAt(Snapshot instant) {
        return earlierCases.getOrDefault(instant, spec());
    }

    /** With its defaults written out. */
    CaseDocument caseAsRun() {
        CaseDocument filled = document.withDefaults(summary.methods());
        return changedInMidRun ? filled.withText("# " + NOT_REPRODUCIBLE + "\n" + filled.text()) : filled;
    }
}
