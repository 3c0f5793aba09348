package eddyline.cli;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.solver.Simulations;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "List a case's problems and advice, without running it.")
final class CheckCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    CaseOptions options = new CaseOptions();

    @Override
    public void run() {
        CaseFile file = options.load();
        List<Problem> problems = new ArrayList<>(file.warnings());
        try {
            problems.addAll(Simulations.check(file.document().toCase()));
        } catch (CaseException refused) {
            problems.addAll(0, refused.problems());
        }
        if (problems.stream().anyMatch(Problem::isError)) {
            throw file.refusal(problems);
        }
        PrintWriter out = spec.commandLine().getOut();
        problems.forEach(problem -> out.println(file.describe(problem) + "\n"));
        out.println(file.path() + ": ready to run"
                + (problems.isEmpty() ? "." : ", with " + Report.count(problems.size(), "warning") + "."));
    }
}
