package eddyline.cli;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Summary;
import eddyline.study.ConvergenceFindings;
import eddyline.study.ConvergenceStudy;
import eddyline.study.Manufactured;
import eddyline.study.StudyRequest;
import eddyline.study.Trial;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.cli.Option;

final class StudyCommand implements Command {
    /** 1024², where refining stops unless told otherwise. */
    private static final int USUAL_MOST_CELLS = 1 << 20;

    private static final Option TIME = Arguments.flag("time", "Refine the time step instead of the grid.");
    private static final Option WITHIN =
            Arguments.valued("within", "PERCENT", "Refine until every band is this narrow, such as 1%.");
    private static final Option MAX_CELLS =
            Arguments.valued("max-cells", "N", "The most cells that --within may refine to.");
    private static final Option EXACT = Arguments.valued(
            "exact", "SCALAR=FORMULA", "Make this the exact solution, and measure the true error. May be repeated.");

    @Override
    public String name() {
        return "study";
    }

    @Override
    public String purpose() {
        return "Solve on three grids, and give each measure its order, extrapolation and error band.";
    }

    @Override
    public List<String> operands() {
        return List.of("CASE");
    }

    @Override
    public List<Option> options() {
        return List.of(CaseFile.SET, TIME, WITHIN, MAX_CELLS, EXACT, Jobs.JSON, Jobs.CSV);
    }

    @Override
    public int execute(Arguments arguments, PrintWriter out, PrintWriter err) {
        Jobs.requireOneFormat(this, arguments);
        OptionalDouble goal = arguments
                .text(WITHIN)
                .map(text -> OptionalDouble.of(Arguments.read(WITHIN, text, StudyRequest::goal)))
                .orElse(OptionalDouble.empty());
        int mostCells =
                arguments.integer(MAX_CELLS, 1, Limits.CELLS).orElse(goal.isEmpty() ? Limits.CELLS : USUAL_MOST_CELLS);
        ConvergenceFindings.Refined refined =
                arguments.has(TIME) ? ConvergenceFindings.Refined.STEP : ConvergenceFindings.Refined.GRID;
        CaseFile file = manufactured(CaseFile.load(arguments), arguments.all(EXACT));
        ConvergenceFindings found = Jobs.finish(
                        file, () -> new ConvergenceStudy(file.document(), refined, goal, Jobs.limits(mostCells)), err)
                .findings();

        if (arguments.has(Jobs.JSON)) {
            out.println(StudyJson.of(found));
        } else if (arguments.has(Jobs.CSV)) {
            Jobs.printCsv(found.table(), out);
            found.notes().forEach(note -> err.println(TextTable.printable(note)));
        } else {
            StudyText.print(file.title(), found, out);
        }
        Trial finest = found.trials().getLast();
        Summary summary = finest.summary();
        List<Problem> remarks = new ArrayList<>(file.warnings());
        // An expected value was written for the case's own mesh and step.
        boolean isOwnRun = refined == ConvergenceFindings.Refined.GRID && goal.isEmpty();
        if (summary != null) {
            remarks.addAll(summary.warnings());
            remarks.addAll(RunCommand.faults(summary, isOwnRun ? finest.spec().measures() : List.of()));
        }
        remarks.forEach(remark -> err.println("\n" + file.describe(remark)));
        boolean isGood = found.trials().stream().allMatch(Trial::succeeded)
                && remarks.stream().noneMatch(Problem::isError);
        return isGood && !found.fellShort() ? Main.DONE : Main.FAILED;
    }

    private static CaseFile manufactured(CaseFile file, List<String> solutions) {
        CaseDocument document = file.document();
        for (String solution :
                document.problems().stream().anyMatch(Problem::isError) ? List.<String>of() : solutions) {
            CaseDocument before = document;
            document = Arguments.read(EXACT, solution, text -> manufactured(before, text));
        }
        return new CaseFile(file.path(), file.saved(), document);
    }

    private static CaseDocument manufactured(CaseDocument document, String solution) {
        String[] sides = solution.split("=", 2);
        if (sides.length < 2) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY, "", "The scalar is not named.", "Write it as in T=sin(pi*x)."));
        }
        return Manufactured.apply(document, sides[0].strip(), sides[1]);
    }
}
