package eddyline.cli;

import eddyline.model.Decimals;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Estimate;
import eddyline.study.Trial;
import java.io.PrintWriter;
import java.util.stream.Stream;

/** A study's findings for people to read. */
final class StudyText {
    private StudyText() {}

    static void print(String title, ConvergenceFindings found, PrintWriter out) {
        out.println(TextTable.printable(title));
        TextTable values = new TextTable(
                Stream.concat(Stream.of("Measure"), found.trials().stream().map(Trial::label))
                        .toArray(String[]::new));
        TextTable results = new TextTable("Measure", "Result", "Order", "Extrapolated", "GCI", "Convergence");
        for (Estimate estimate : found.estimates()) {
            values.add(Stream.concat(
                            Stream.of(estimate.name()),
                            estimate.values().stream().map(v -> Jobs.shown(v, 8)))
                    .toArray(String[]::new));
            results.add(
                    estimate.name(),
                    estimate.text(),
                    Jobs.shown(estimate.order(), 3),
                    Jobs.shown(estimate.extrapolated(), 8),
                    Double.isFinite(estimate.gci()) ? Decimals.show(100 * estimate.gci(), 2) + "%" : "-",
                    estimate.trend().key() + (estimate.isTrusted() ? "" : ", NOT TO BE TRUSTED"));
        }
        values.print(out);
        results.print(out);
        out.println();
        found.estimates().forEach(one -> out.println(TextTable.printable(one.name() + ": " + found.verdict(one))));
        found.notes().forEach(note -> out.println(TextTable.printable(note)));
    }
}
