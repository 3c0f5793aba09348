package eddyline.programs.validation;

import eddyline.model.Decimals;
import eddyline.solver.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One benchmark's part of the validation page: a table of comparisons, and plots. */
final class ValidationSection {
    private static final String HEADER = """
            | Case | Mesh | Quantity | Computed | Published | Source | Difference | Tolerance |
            |---|---|---|--:|--:|---|--:|--:|
            """;

    private final String name;
    private final StringBuilder table = new StringBuilder(HEADER);
    private final Map<String, Plot> plots = new LinkedHashMap<>();
    private final List<String> misses = new ArrayList<>();
    private String run = "";
    /** The first two cells of the next row; they are filled only in a run's first. */
    private String heading = " | ";

    ValidationSection(String name) {
        this.name = name;
    }

    /** Runs a case, to which the comparisons that follow belong. */
    Solved solve(String label, String yaml, String... settings) {
        return report(label, Solved.attempt(yaml, settings));
    }

    /** The same for a case that has been run already. */
    Solved report(String label, Solved solved) {
        String mesh = solved.snapshot().grid().x().cells() + " × "
                + solved.snapshot().grid().y().cells();
        String status = solved.summary().status().key();
        run = name + ", " + label;
        heading = label + " | " + mesh;
        System.err.printf(
                Locale.ROOT,
                "%s, %s: %s in %.1f s%n",
                run,
                mesh,
                status,
                solved.summary().seconds());
        if (!solved.summary().status().isSuccess()) {
            row(false, "Run", status, "", "", "", "");
        }
        return solved;
    }

    void withinPercent(String quantity, double computed, double published, String source, double percent) {
        double difference = 100 * (computed / published - 1);
        row(
                Math.abs(difference) <= percent,
                quantity,
                number(computed, 5),
                number(published, 7),
                source,
                String.format(Locale.ROOT, "%+.2f%%", difference).replace('-', '−'),
                number(percent, 2) + "%");
    }

    void within(String quantity, double computed, double published, String source, double tolerance) {
        double difference = computed - published;
        row(
                Math.abs(difference) <= tolerance,
                quantity,
                number(computed, 4),
                number(published, 7),
                source,
                String.format(Locale.ROOT, "%+.4f", difference).replace('-', '−'),
                number(tolerance, 2));
    }

    /** For a value published only as a range. The difference is from the middle of it. */
    void inRange(String quantity, double computed, double lower, double upper, String source) {
        double middle = (lower + upper) / 2;
        row(
                computed >= lower && computed <= upper,
                quantity,
                number(computed, 5),
                number(lower, 7) + " to " + number(upper, 7),
                source,
                String.format(Locale.ROOT, "%+.2f%%", 100 * (computed / middle - 1))
                        .replace('-', '−'),
                "in range");
    }

    /** Shows the published station at which a profile differs most. */
    void profile(
            String quantity,
            ProfileComparison computed,
            ProfileComparison.Table published,
            String source,
            double tolerance) {
        ProfileComparison.Sample worst = published.farthestFrom(computed);
        within(
                quantity + ", worst of " + published.samples().size() + " points",
                computed.at(worst.position()),
                worst.value(),
                source,
                tolerance);
    }

    Plot plot(String suffix, String title, String xLabel, String yLabel) {
        Plot plot = new Plot(title, xLabel, yLabel);
        plots.put(name + "-" + suffix + ".svg", plot);
        return plot;
    }

    List<String> misses() {
        return misses;
    }

    private void row(boolean isMet, String... cells) {
        String row = String.join(" | ", cells) + (isMet ? "" : " **missed**");
        table.append("| ").append(heading).append(" | ").append(row).append(" |\n");
        heading = " | ";
        if (!isMet) {
            misses.add(run + ": " + row);
        }
    }

    private static String number(double value, int figures) {
        return Decimals.show(value, figures).replaceFirst("^-", "−");
    }

    /** Replaces what lies between this section's markers, and writes the plots to a folder beside the page. */
    void writeInto(Path page) throws IOException {
        String text = Files.readString(page);
        String begin = "<!-- begin " + name + " -->";
        int start = text.indexOf(begin);
        int end = text.indexOf("<!-- end " + name + " -->");
        if (start < 0 || end < start) {
            throw new IOException(page + " has lost the begin and end markers of " + name);
        }
        StringBuilder body = new StringBuilder("\n\n").append(table).append('\n');
        for (Map.Entry<String, Plot> plot : plots.entrySet()) {
            Path folder = Files.createDirectories(page.resolveSibling("validation"));
            Files.writeString(folder.resolve(plot.getKey()), plot.getValue().svg());
            body.append("![%s](validation/%s)\n".formatted(plot.getValue().title(), plot.getKey()));
        }
        Files.writeString(
                page,
                text.substring(0, start + begin.length()) + body.toString().stripTrailing() + "\n\n"
                        + text.substring(end));
    }
}
