package eddyline.cli;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import eddyline.result.Snapshot;
import eddyline.solver.FlowRegime;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.study.StabilityAdvice;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;

final class CheckCommand implements Command {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String purpose() {
        return "List a case's problems and advice, without running it.";
    }

    @Override
    public List<String> operands() {
        return List.of("CASE");
    }

    @Override
    public List<Option> options() {
        return List.of(CaseFile.SET);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        CaseFile file = CaseFile.load(arguments);
        List<Problem> problems = new ArrayList<>(file.warnings());
        Optional<StabilityAdvice> advice = Optional.empty();
        Optional<FlowRegime> regime = Optional.empty();
        try {
            Case spec = file.document().toCase();
            Snapshot start = setUp(spec, problems);
            advice = Optional.of(StabilityAdvice.of(spec, start));
            regime = Simulations.regime(spec);
        } catch (CaseException refused) {
            problems.addAll(0, refused.problems());
        }
        if (problems.stream().anyMatch(Problem::isError)) {
            throw file.refusal(problems);
        }
        problems.forEach(problem -> out.println(file.describe(problem) + "\n"));
        regime.filter(found -> !found.isTurbulent()).ifPresent(laminar -> out.println(laminar.describe()));
        advice.ifPresent(given -> print(given, out));
        out.println(file.path() + ": ready to run"
                + (problems.isEmpty() ? "." : ", with " + Decimals.count(problems.size(), "warning") + "."));
        return Main.DONE;
    }

    /** Keeps only a snapshot, to free the simulation's memory before {@link StabilityAdvice} sets up another. */
    private static Snapshot setUp(Case spec, List<Problem> warnings) {
        Simulation simulation = Simulations.start(spec);
        warnings.addAll(simulation.summary().warnings());
        return simulation.snapshot();
    }

    private static void print(StabilityAdvice advice, PrintWriter out) {
        advice.remarks().forEach(remark -> out.println(TextTable.printable(remark.text())));
        TextTable.of(advice.table(), 3).print(out);
        out.println();
    }
}
