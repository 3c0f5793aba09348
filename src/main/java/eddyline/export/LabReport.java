package eddyline.export;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.result.Status;
import eddyline.result.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;

/** A run as one HTML file, which needs nothing else and prints well. */
final class LabReport {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH);

    private LabReport() {}

    static String of(RunOutcome run) {
        Html html = new Html();
        html.within("header", () -> {
            html.add("p class=kind", "Eddyline lab report · " + DATE.format(LocalDate.now(ZoneId.systemDefault())));
            html.add("h1", run.title());
            html.add("p", run.summary().outcome());
        });
        cautions(run, html);
        html.within("div class=notes", () -> html.markdown(run.spec().notes()));
        SetupChapter.write(run, html);
        MethodsChapter.write(run, html);
        ResultsChapter.write(run, html);
        AccuracyChapter.write(run, html);
        appendix(run, html);
        return """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>%s</title>
            <style>
            %s</style>
            <main>
            %s</main>
            </html>
            """.formatted(Html.escaped(run.title()), styles(), html);
    }

    /** Whatever a reader must know before trusting anything below. */
    private static void cautions(RunOutcome run, Html html) {
        Summary summary = run.summary();
        Problem failure = summary.failure();
        if (failure != null) {
            html.add("p class=\"caution bad\"", "These results are not a solution. " + failure.message());
        } else if (summary.status() == Status.RUNNING) {
            html.add("p class=caution", "The run had not reached its end when this report was made.");
        }
        if (run.changedInMidRun()) {
            html.add("p class=caution", RunOutcome.NOT_REPRODUCIBLE);
        }
        summary.warnings().forEach(warning -> html.add("p class=caution", warning.message()));
        if (!Exports.canDraw()) {
            html.add("p class=caution", Exports.NO_FONTS);
        }
    }

    private static void appendix(RunOutcome run, Html html) {
        CaseDocument asRun = run.caseAsRun();
        html.add("h2 class=appendix", "Appendix: the case file");
        String address = Html.dataUrl("application/yaml", asRun.portable().getBytes(StandardCharsets.UTF_8));
        html.within(
                "p class=download",
                () -> html.add("a download=case.yaml href=\"" + address + "\"", "Save it as case.yaml"));
        html.add("pre", asRun.text());
    }

    private static String styles() {
        try (InputStream in = Objects.requireNonNull(LabReport.class.getResourceAsStream("/export/report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
