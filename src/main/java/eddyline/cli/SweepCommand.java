package eddyline.cli;

import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.result.Summary;
import eddyline.study.Comparison;
import eddyline.study.Sweep;
import eddyline.study.Trial;
import eddyline.study.Variation;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

final class SweepCommand implements Command {
    private static final Option VARY = Arguments.valued(
            "vary", "KEY=A,B,C", "The values to try for a parameter or key. Several give every combination.");

    @Override
    public String name() {
        return "sweep";
    }

    @Override
    public String purpose() {
        return "Solve once for each value of a setting, and compare the results.";
    }

    @Override
    public List<String> operands() {
        return List.of("CASE");
    }

    @Override
    public List<Option> options() {
        return List.of(VARY, CaseFile.SET, Jobs.JSON, Jobs.CSV);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        Jobs.requireOneFormat(this, arguments);
        if (!arguments.has(VARY)) {
            throw Arguments.usageError(this, "--vary is missing. Say what to compare, as in --vary Re=100,400.");
        }
        List<Variation> variations = arguments.all(VARY).stream()
                .map(text -> Arguments.read(VARY, text, Variation::parse))
                .toList();
        CaseFile file = CaseFile.load(arguments);
        if (!file.document().isWellFormed()) {
            throw file.refusal(file.document().problems());
        }
        Comparison found = Jobs.finish(
                        file, () -> new Sweep(file.document(), variations, Jobs.limits(Limits.CELLS)), err)
                .findings();

        if (arguments.has(Jobs.JSON)) {
            out.println(StudyJson.of(found));
        } else if (arguments.has(Jobs.CSV)) {
            Jobs.printCsv(found.table(), out);
        } else {
            out.println(TextTable.printable(file.title()));
            TextTable.of(found.table(), 7).print(out);
        }
        int status = Main.DONE;
        for (int i = 0; i < found.trials().size(); i++) {
            Trial trial = found.trials().get(i);
            String setting = Comparison.spelledOut(found.settings().get(i));
            for (Problem remark : remarks(trial)) {
                err.println(TextTable.printable("With " + setting + ", " + (remark.isError() ? "error" : "warning")
                        + (remark.key().isEmpty() ? "" : " in " + remark.key()) + ": " + remark.message()));
                int own = trial.summary() == null ? Main.REFUSED : remark.isError() ? Main.FAILED : Main.DONE;
                status = Math.max(status, own);
            }
        }
        return status;
    }

    private static List<Problem> remarks(Trial trial) {
        Summary summary = trial.summary();
        if (summary == null) {
            return List.of(Objects.requireNonNull(trial.failure()));
        }
        return Stream.of(
                        trial.document().problems(),
                        summary.warnings(),
                        RunCommand.faults(summary, trial.spec().measures()))
                .flatMap(List::stream)
                .toList();
    }
}
