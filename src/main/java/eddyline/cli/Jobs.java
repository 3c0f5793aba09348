package eddyline.cli;

import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.study.Job;
import eddyline.study.JobLimits;
import eddyline.study.ResultTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.apache.commons.cli.Option;

/** What {@code study} and {@code sweep} have in common. */
final class Jobs {
    static final Option JSON = Arguments.flag("json", "Print the results as JSON.");
    static final Option CSV = Arguments.flag("csv", "Print the table as CSV.");

    private static final int MOST_RUNS = 10_000;

    private Jobs() {}

    static JobLimits limits(int cells) {
        return new JobLimits(cells, MOST_RUNS, false, _ -> {});
    }

    static void requireOneFormat(Command command, Arguments arguments) {
        if (arguments.has(JSON) && arguments.has(CSV)) {
            throw Arguments.usageError(command, "Choose --json or --csv, not both.");
        }
    }

    /** Creates a job and runs it to its end, showing progress. */
    static <J extends Job> J finish(CaseFile file, Supplier<J> maker, PrintWriter err) {
        try (ProgressLine line = new ProgressLine(err)) {
            J job = maker.get();
            while (!job.isDone()) {
                job.step();
                if (line.isDue()) {
                    line.show(TextTable.printable(job.progressText()));
                }
            }
            return job;
        } catch (CaseException refused) {
            throw file.refusal(refused.problems());
        }
    }

    static void printCsv(ResultTable table, PrintWriter out) {
        try {
            table.writeCsv(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** A dash stands for no value. */
    static String shown(double value, int figures) {
        return Double.isFinite(value) ? Decimals.show(value, figures) : "-";
    }
}
