package eddyline.cli;

import eddyline.model.Decimals;
import eddyline.model.Measure;
import eddyline.result.Measures;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;

/** A run's summary for people to read. */
final class SummaryText {
    private SummaryText() {}

    static void print(
            String title, Summary summary, List<Measure> measures, Supplier<Snapshot> fields, PrintWriter out) {
        out.println(TextTable.printable(title));
        out.println(summary.outcome());
        measures(summary, measures).print(out);
        for (Measure measure : measures) {
            Measures.caveat(measure, summary.measures().getOrDefault(measure.name(), Double.NaN), fields)
                    .ifPresent(caveat -> out.println(TextTable.printable(measure.name() + ": " + caveat)));
        }

        TextTable balances = new TextTable(
                summary.time() == null ? "Balance (rates)" : "Balance (totals)",
                "In",
                "Out",
                "Source",
                "Stored",
                "Imbalance");
        summary.balances()
                .forEach((name, balance) -> balances.add(
                        name,
                        Decimals.show(balance.in(), 6),
                        Decimals.show(balance.out(), 6),
                        Decimals.show(balance.source(), 6),
                        Decimals.show(balance.stored(), 6),
                        Decimals.show(balance.imbalance(), 2)));
        balances.print(out);

        TextTable methods = new TextTable("Method", "Used");
        summary.methods().forEach(methods::add);
        methods.print(out);

        TextTable linear = new TextTable("Equation", "Linear solver", "Solves", "Iterations", "Seconds");
        summary.linearWork()
                .forEach((equation, work) -> linear.add(
                        equation,
                        work.solver().key(),
                        Decimals.count(work.solves()),
                        Decimals.count(work.iterations()),
                        Decimals.show(work.seconds(), 2)));
        linear.print(out);
    }

    static String value(Measure measure, Summary summary) {
        double value = summary.measures().getOrDefault(measure.name(), Double.NaN);
        return Double.isNaN(value) ? "no value" : Decimals.show(value, 7);
    }

    static String expectation(Measure.Expectation expected) {
        return Decimals.show(expected.value(), 9) + " ± " + Decimals.show(expected.within(), 3);
    }

    private static TextTable measures(Summary summary, List<Measure> measures) {
        boolean anyExpected = measures.stream().anyMatch(measure -> measure.expected() != null);
        TextTable table = new TextTable("Measure", "Value", anyExpected ? "Expected" : "");
        for (Measure measure : measures) {
            Measure.Expectation expected = measure.expected();
            if (expected == null) {
                table.add(measure.name(), value(measure, summary));
            } else {
                table.add(
                        measure.name(),
                        value(measure, summary),
                        expectation(expected),
                        measure.isMissedIn(summary.measures()) ? "MISSED" : "met");
            }
        }
        return table;
    }
}
