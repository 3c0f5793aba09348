package eddyline.cli;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.result.SummaryJson;
import eddyline.result.export.ResidualLog;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Solve a case and print its measures.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 256;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    CaseOptions options = new CaseOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the case, summary, fields, residuals and pictures here.")
    @Nullable
    Path outFolder;

    @Option(names = "--threads", paramLabel = "N", description = "Solver threads. The results do not depend on it.")
    @Nullable
    Integer threads;

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    boolean json;

    @Override
    public Integer call() {
        if (threads != null && (threads < 1 || threads > MOST_THREADS)) {
            throw new Refusal("eddyline: cannot use " + threads + " threads. Give --threads a number from 1 to "
                    + MOST_THREADS + ".");
        }
        CaseFile file = options.load();
        try {
            return run(file, file.document().toCase());
        } catch (CaseException refused) {
            throw file.refusal(refused.problems());
        }
    }

    private int run(CaseFile file, Case problem) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Simulation simulation = threads == null ? Simulations.start(problem) : Simulations.start(problem, threads);
        OutputFolder folder = outFolder == null ? null : OutputFolder.create(outFolder, file, err);
        ResidualLog residuals = new ResidualLog();
        try (ProgressLine line = new ProgressLine(err, problem.time())) {
            for (long step = 1; simulation.status() == Status.RUNNING; step++) {
                simulation.step();
                if (folder != null && (residuals.wants(step) || simulation.status() != Status.RUNNING)) {
                    residuals.add(simulation.progress());
                }
                if (line.isDue()) {
                    line.show(simulation.progress());
                }
            }
        }
        Summary summary = withWarnings(simulation.summary(), file.warnings());
        String title = problem.title().isEmpty() ? String.valueOf(file.path().getFileName()) : problem.title();
        if (json) {
            out.println(SummaryJson.of(summary, problem.measures()));
        } else {
            Report.print(title, summary, problem.measures(), out);
        }
        List<Problem> faults = faults(summary, problem.measures());
        Stream.concat(summary.warnings().stream(), faults.stream())
                .forEach(remark -> err.println("\n" + file.describe(remark)));
        if (folder != null) {
            folder.write(title, summary, simulation.snapshot(), residuals);
        }
        return summary.status().isSuccess() && faults.isEmpty() ? Main.DONE : Main.FAILED;
    }

    /** Why the run failed, or else the expected values that it missed. */
    private static List<Problem> faults(Summary summary, List<Measure> measures) {
        Problem failure = summary.failure();
        if (failure != null) {
            return List.of(failure);
        }
        List<Problem> misses = new ArrayList<>();
        for (Measure measure : measures) {
            Measure.Expectation expected = measure.expected();
            if (expected != null && measure.isMissedIn(summary.measures())) {
                misses.add(
                        Problem.error(
                                "measures." + measure.name() + ".expect",
                                "Expected " + Report.expectation(expected) + ", but got "
                                        + Report.value(measure, summary) + ".",
                                "Refine the mesh or the time step, or check that the expected value holds for these settings."));
            }
        }
        return misses;
    }

    private static Summary withWarnings(Summary summary, List<Problem> earlier) {
        return new Summary(
                summary.status(),
                summary.cells(),
                summary.steps(),
                summary.time(),
                summary.seconds(),
                summary.measures(),
                summary.balances(),
                summary.methods(),
                summary.linearWork(),
                Stream.concat(earlier.stream(), summary.warnings().stream()).toList(),
                summary.failure());
    }
}
