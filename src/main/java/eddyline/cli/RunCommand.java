package eddyline.cli;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Time;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.result.SummaryJson;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.jspecify.annotations.Nullable;

final class RunCommand implements Command {
    private static final int MOST_THREADS = 256;
    private static final Option THREADS =
            Arguments.valued("threads", "N", "The most threads to solve on. The results do not depend on it.");
    private static final Option JSON = Arguments.flag("json", "Print the summary as one JSON object.");

    @Override
    public String name() {
        return "run";
    }

    @Override
    public String purpose() {
        return "Solve a case and print its measures.";
    }

    @Override
    public List<String> operands() {
        return List.of("CASE");
    }

    @Override
    public List<Option> options() {
        return List.of(CaseFile.SET, OutputFolder.OUT, OutputFolder.FRAMES, OutputFolder.BANDS, THREADS, JSON);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        Optional<Integer> threads = arguments.integer(THREADS, 1, MOST_THREADS);
        CaseFile file = CaseFile.load(arguments);
        Case spec;
        Simulation simulation;
        try {
            spec = file.document().toCase();
            simulation = threads.isEmpty() ? Simulations.start(spec) : Simulations.start(spec, threads.get());
        } catch (CaseException refused) {
            throw file.refusal(refused.problems());
        }
        Optional<OutputFolder> folder = OutputFolder.create(arguments, file, simulation, err);
        solve(simulation, spec.time(), new ProgressLine(err), () -> folder.ifPresent(OutputFolder::afterStep));

        Summary summary = simulation.summary().after(file.warnings());
        String title = file.title();
        if (arguments.has(JSON)) {
            out.println(SummaryJson.of(summary, spec.measures()));
        } else {
            SummaryText.print(title, summary, spec.measures(), simulation::glimpse, out);
        }
        List<Problem> faults = faults(summary, spec.measures());
        Stream.concat(summary.warnings().stream(), faults.stream())
                .forEach(remark -> err.println("\n" + file.describe(remark)));
        out.flush();
        folder.ifPresent(target -> target.write(summary));
        return summary.status().isSuccess() && faults.isEmpty() ? Main.DONE : Main.FAILED;
    }

    private static void solve(Simulation simulation, @Nullable Time time, ProgressLine line, Runnable afterStep) {
        try (line) {
            while (simulation.status() == Status.RUNNING) {
                simulation.step();
                afterStep.run();
                if (line.isDue()) {
                    line.show(simulation.progress(), time);
                }
            }
        }
    }

    /** Why the run failed, or else the expected values that it missed. */
    static List<Problem> faults(Summary summary, List<Measure> measures) {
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
                                ProblemCode.EXPECTATION_MISSED,
                                "measures." + measure.name() + ".expect",
                                "Expected " + SummaryText.expectation(expected) + ", but got "
                                        + SummaryText.value(measure, summary) + ".",
                                "Refine the mesh or the time step, or check that the expected value holds for these settings."));
            }
        }
        return misses;
    }
}
