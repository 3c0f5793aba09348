package eddyline.study;

import eddyline.model.CaseDocument;
import eddyline.model.Decimals;
import java.util.ArrayList;
import java.util.List;

/**
 * What a grid or time-step study has found.
 *
 * @param trials coarse, medium and fine; none until all have ended
 * @param spacings their cell sizes or time steps
 * @param notes what the reader should know about the study as a whole
 * @param fellShort whether a goal was set and the study ended without meeting it
 */
public record ConvergenceFindings(
        Refined refined,
        List<Trial> trials,
        List<Double> spacings,
        List<Estimate> estimates,
        List<String> notes,
        boolean fellShort)
        implements Findings {

    /** What a study makes finer. */
    public enum Refined {
        GRID,
        STEP
    }

    /** The document with the mesh or time step of the finest run, to which the bands apply. There must be trials. */
    public CaseDocument atFinestResolution(CaseDocument document) {
        CaseDocument finest = trials.getLast().document();
        CaseDocument changed = document;
        for (String key : refined == Refined.GRID ? List.of("mesh", "time.step") : List.of("time.step")) {
            String yaml = finest.yamlAt(key).orElse(null);
            changed = yaml == null ? changed : changed.set(key, yaml);
        }
        return changed;
    }

    /** The order at which a true error falls between the two finest runs. */
    public double trueOrder(Estimate estimate) {
        List<Double> errors = estimate.errors();
        return Math.log(errors.get(1) / errors.get(2)) / Math.log(spacings.get(1) / spacings.get(2));
    }

    /** One sentence on how far a measure's figures can be relied on. */
    public String verdict(Estimate estimate) {
        String falls = estimate.isTrueError()
                        && estimate.trend() != Estimate.Trend.EXACT
                        && Double.isFinite(trueOrder(estimate))
                ? " The true error falls at order " + Decimals.show(trueOrder(estimate), 3) + "."
                : "";
        String step = estimate.stepError() > 0.5 * estimate.band() ? " Most of the band is the time step’s." : "";
        if (!estimate.isTrusted()) {
            return "Not to be trusted. " + estimate.doubt() + falls + step;
        }
        return (estimate.trend() == Estimate.Trend.EXACT ? "The same in all three runs." : "Converges as expected.")
                + falls
                + step;
    }

    @Override
    public ResultTable table() {
        List<String> headings = new ArrayList<>(List.of("measure"));
        trials.forEach(trial -> headings.add(trial.label()));
        headings.addAll(List.of("order", "extrapolated", "gci", "band", "convergence", "verdict"));
        List<List<Object>> rows = new ArrayList<>();
        for (Estimate estimate : estimates) {
            List<Object> row = new ArrayList<>(List.of(estimate.name()));
            row.addAll(estimate.values());
            row.addAll(List.of(estimate.order(), estimate.extrapolated(), estimate.gci(), estimate.band()));
            row.addAll(List.of(estimate.trend().key(), verdict(estimate)));
            rows.add(row);
        }
        return new ResultTable(headings, rows);
    }
}
