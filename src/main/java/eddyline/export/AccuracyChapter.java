package eddyline.export;

import eddyline.model.Decimals;
import eddyline.result.Balance;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report's evidence on how far its numbers can be trusted: residuals, balances and error bands. */
final class AccuracyChapter {
    private AccuracyChapter() {}

    static void write(RunOutcome run, Html html) {
        html.add("h2", "Accuracy");
        html.add("h3", "Convergence and conservation");
        residuals(run, html);
        balances(run, html);
        html.add("h3", "Error bands");
        if (gridStudyOf(run).isEmpty()) {
            html.add(
                    "p class=caution",
                    "The error due to the mesh has not been estimated. "
                            + (run.spec().measures().isEmpty()
                                    ? "Error bands are put on measures, and this case has none."
                                    : "For error bands, make a grid study on the page before the report, or run with --bands yes."));
        }
        run.studies().forEach(study -> bands(study, html));
    }

    private static Optional<ConvergenceFindings> gridStudyOf(RunOutcome run) {
        return run.studies().stream()
                .filter(study -> study.refined() == ConvergenceFindings.Refined.GRID)
                .findFirst();
    }

    /**
     * The band on this run's own value; empty without a study. The study's finest run may be finer or tighter than this
     * one, so the distance between the two is part of it.
     */
    static String bandOf(RunOutcome run, String measure) {
        double value = run.summary().measures().getOrDefault(measure, Double.NaN);
        return gridStudyOf(run).stream()
                .flatMap(study -> study.estimates().stream())
                .filter(estimate -> estimate.name().equals(measure) && Double.isFinite(estimate.band() + value))
                .map(estimate -> "± " + Decimals.typeset(estimate.band() + Math.abs(value - estimate.value()), 2)
                        + (estimate.isTrusted() ? "" : " (doubtful)"))
                .findFirst()
                .orElse("");
    }

    private static void residuals(RunOutcome run, Html html) {
        RunLog log = run.residuals();
        boolean isSteady = run.spec().time() == null;
        List<LinePlot.Series> series = log.names().stream()
                .map(name -> new LinePlot.Series(name, LinePlot.Style.LINE, log.line(name)))
                .filter(one -> one.points().stream().anyMatch(point -> point.y() > 0))
                .toList();
        if (series.stream().anyMatch(one -> one.points().size() > 1)) {
            LinePlot plot =
                    new LinePlot(isSteady ? "iteration" : "t", isSteady ? "residual" : "rate of change", series, true);
            html.figure(
                    isSteady
                            ? "The scaled residual of each equation."
                            : "The scaled rate of change of each field, and for mass the scaled divergence.",
                    () -> plot.draw(new Figure.Format(520, 200, 2), List.of()));
        }
    }

    private static void balances(RunOutcome run, Html html) {
        List<List<String>> rows = new ArrayList<>();
        run.summary().balances().forEach((name, balance) -> rows.add(rowOf(name, balance)));
        html.table(
                "Balances, as " + (run.spec().time() == null ? "rates" : "totals since the start")
                        + (run.spec().domain().axisymmetric() ? " over the whole revolution" : " per unit depth")
                        + ". The imbalance is in − out + source − stored.",
                List.of("Quantity", "In", "Out", "Source", "Stored", "Imbalance"),
                rows);
    }

    private static List<String> rowOf(String name, Balance balance) {
        return List.of(
                name,
                ReportPhrases.of(balance.in()),
                ReportPhrases.of(balance.out()),
                ReportPhrases.of(balance.source()),
                ReportPhrases.of(balance.stored()),
                Decimals.typeset(balance.imbalance(), 2));
    }

    private static void bands(ConvergenceFindings study, Html html) {
        html.add(
                "p",
                "The case was solved "
                        + (study.refined() == ConvergenceFindings.Refined.GRID
                                ? "on three meshes"
                                : "with three time steps")
                        + ". The observed order, Richardson’s extrapolation and the grid convergence index (GCI) follow"
                        + " Celik et al., Journal of Fluids Engineering 130 (2008), 078001. "
                        + String.join(" ", study.notes()));
        List<String> headings = new ArrayList<>(List.of("Measure"));
        study.trials().forEach(trial -> headings.add(trial.label()));
        headings.addAll(List.of("Order", "Extrapolated", "GCI"));
        List<List<String>> values = new ArrayList<>();
        List<List<String>> verdicts = new ArrayList<>();
        for (Estimate estimate : study.estimates()) {
            List<String> row = new ArrayList<>(List.of(estimate.name()));
            estimate.values().forEach(value -> row.add(Decimals.typeset(value, 7)));
            row.add(Decimals.typeset(estimate.order(), 3));
            row.add(Decimals.typeset(estimate.extrapolated(), 7));
            row.add(Decimals.typeset(100 * estimate.gci(), 2) + (Double.isNaN(estimate.gci()) ? "" : "%"));
            values.add(row);
            verdicts.add(List.of(
                    estimate.name(),
                    estimate.text().replace('-', '−'),
                    (estimate.isTrusted() ? "✓ " : "✗ ") + study.verdict(estimate)));
        }
        html.table("The measures under refinement.", headings, values);
        html.table(
                "The finest run’s values, with their error bands.", List.of("Measure", "Result", "Verdict"), verdicts);
    }
}
