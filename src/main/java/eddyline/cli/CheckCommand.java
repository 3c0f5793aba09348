package eddyline.cli;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.solver.Simulations;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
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
        try {
            problems.addAll(Simulations.check(file.document().toCase()));
        } catch (CaseException refused) {
            problems.addAll(0, refused.problems());
        }
        if (problems.stream().anyMatch(Problem::isError)) {
            throw file.refusal(problems);
        }
        problems.forEach(problem -> out.println(file.describe(problem) + "\n"));
        out.println(file.path() + ": ready to run"
                + (problems.isEmpty() ? "." : ", with " + Report.count(problems.size(), "warning") + "."));
        return Main.DONE;
    }
}
