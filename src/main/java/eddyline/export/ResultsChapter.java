package eddyline.export;

import eddyline.export.LinePlot.Series;
import eddyline.export.LinePlot.Style;
import eddyline.formula.Formula;
import eddyline.model.Case;
import eddyline.model.Decimals;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.model.Reference;
import eddyline.result.Measures;
import eddyline.result.Profile;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The report's measures, fields, profiles and histories. */
final class ResultsChapter {
    static final Figure.Format CHART = new Figure.Format(290, 200, 2);

    /** The limit for each kind of figure. A case may have a thousand measures, and a report should not. */
    private static final int MOST_FIGURES = 12;
    /** Beyond this width over height, a picture needs the whole page's width. */
    private static final double WIDE = 1.6;

    private ResultsChapter() {}

    static void write(RunOutcome run, Html html) {
        html.add("h2", "Results");
        measures(run, html);
        html.within("div class=figures", () -> {
            if (!run.spec().domain().isOneDimensional()) {
                fields(run, html);
            }
            Profile.allOf(run.spec()).stream().limit(MOST_FIGURES).forEach(profile -> profile(run, profile, html));
            if (run.spec().time() != null) {
                run.probes().names().stream().limit(MOST_FIGURES).forEach(name -> history(run.probes(), name, html));
            }
        });
    }

    private static void measures(RunOutcome run, Html html) {
        Case spec = run.spec();
        Summary summary = run.summary();
        ReportPhrases phrases = new ReportPhrases(spec.domain().isOneDimensional());
        List<List<String>> rows = new ArrayList<>();
        for (Measure measure : spec.measures()) {
            double value = summary.measures().getOrDefault(measure.name(), Double.NaN);
            Measure.Expectation expected = measure.expected();
            boolean isJudged = expected != null && summary.status().isSuccess();
            rows.add(List.of(
                    measure.name(),
                    phrases.of(measure)
                            + Measures.caveat(measure, value, run::snapshot)
                                    .map(caveat -> ". " + caveat)
                                    .orElse(""),
                    Double.isNaN(value) ? "no value" : ReportPhrases.of(value),
                    AccuracyChapter.bandOf(run, measure.name()),
                    expected == null
                            ? ""
                            : Decimals.typeset(expected.value(), 7) + " ± " + Decimals.typeset(expected.within(), 2),
                    isJudged ? (measure.isMissedIn(summary.measures()) ? "✗ missed" : "✓ met") : ""));
        }
        html.table("The measures.", List.of("Measure", "Meaning", "Value", "Error band", "Expected", ""), rows);
    }

    private static void fields(RunOutcome run, Html html) {
        Snapshot snapshot = run.snapshot();
        Figure.Format size =
                DomainFigure.aspectOf(snapshot.grid()) > WIDE ? Figure.Format.PAGE_WIDE : Figure.Format.HALF_PAGE;
        run.spec().fieldsByInterest().stream().limit(MOST_FIGURES).forEach(field -> {
            FieldPicture picture = new FieldPicture(run.spec(), field, List.of(snapshot));
            html.figure(picture.caption(snapshot, size) + ".", () -> picture.draw(snapshot, size, ""));
        });
    }

    private static void profile(RunOutcome run, Profile profile, Html html) {
        Snapshot snapshot = run.snapshot();
        List<Point> computed = profile.sample(profile.formula(), snapshot, CsvTables.PROFILE_PARTS);
        List<Series> series = new ArrayList<>(List.of(new Series("computed", Style.LINE, computed)));
        String caption = ReportPhrases.of(profile.formula()) + " "
                + new ReportPhrases(run.spec().domain().isOneDimensional()).of(profile.line()) + ".";
        Reference reference = run.spec().references().get(profile.name());
        Formula exact = reference == null ? null : reference.exact();
        if (exact != null) {
            series.add(new Series("exact", Style.DASHES, profile.sample(exact, snapshot, CsvTables.PROFILE_PARTS)));
        }
        if (reference != null && !reference.points().isEmpty()) {
            series.add(new Series(reference.label(), Style.DOTS, reference.points()));
        }
        for (Series other : series.subList(1, series.size())) {
            caption += difference(profile, snapshot, other);
        }
        String vertical = profile.label().equals("computed") ? profile.name() : profile.label();
        html.figure(caption, () -> new LinePlot(profile.abscissa(), vertical, series, false).draw(CHART, List.of()));
    }

    private static String difference(Profile profile, Snapshot snapshot, Series other) {
        DoubleSummaryStatistics squares = other.points().stream()
                .mapToDouble(point -> Math.pow(profile.valueAt(point.x(), snapshot) - point.y(), 2))
                .filter(Double::isFinite)
                .summaryStatistics();
        return squares.getCount() == 0
                ? ""
                : " It differs from “" + other.name() + "” by at most "
                        + Decimals.typeset(Math.sqrt(squares.getMax()), 2) + ", and by "
                        + Decimals.typeset(Math.sqrt(squares.getAverage()), 2) + " in root mean square.";
    }

    private static void history(RunLog probes, String name, Html html) {
        LinePlot plot = new LinePlot("t", name, List.of(new Series(name, Style.LINE, probes.line(name))), false);
        html.figure(name + " through time.", () -> plot.draw(CHART, List.of()));
    }
}
