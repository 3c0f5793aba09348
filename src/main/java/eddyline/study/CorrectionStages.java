package eddyline.study;

import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Snapshot;
import eddyline.result.Stage;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** What the pressure corrections of one iteration did; nothing if the run had already ended, as its status then says. */
public record CorrectionStages(List<Stage> stages, Status status) implements Findings {
    public static final List<Algorithm> ALGORITHMS =
            List.of(Algorithm.SIMPLE, Algorithm.SIMPLEC, Algorithm.PISO, Algorithm.PROJECTION, Algorithm.SMAC);

    /** The case under another algorithm, without the time scheme and relaxation that were chosen for its own. */
    static CaseDocument using(Algorithm algorithm, CaseDocument document) {
        Case spec = document.toCase();
        if (!FormalOrders.hasPressure(spec)) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "flow",
                    "Only a Navier-Stokes flow has a pressure correction to step through.",
                    "Open one, such as the lid-driven cavity in the gallery."));
        }
        return spec.numerics().algorithm() == algorithm
                ? document
                : document.set("numerics.algorithm", algorithm.key())
                        .remove("numerics.relax")
                        .remove("time.scheme")
                        .remove("time.theta");
    }

    static CorrectionStages ofNextStep(Simulation run) {
        return new CorrectionStages(run.stepInStages(), run.status());
    }

    @Override
    public ResultTable table() {
        return new ResultTable(
                List.of("stage", "largest speed", "largest divergence"),
                IntStream.range(0, stages.size()).mapToObj(this::row).toList());
    }

    private List<Object> row(int index) {
        Stage stage = stages.get(index);
        // A correction's snapshot is taken after it is applied, so its row shows the flow of the stage before.
        boolean showsFlow = stage.field().equals("speed") || stage.field().equals("divergence");
        Snapshot flow = stages.get(showsFlow ? index : index - 1).snapshot();
        return List.of(stage.title(), Magnitudes.largest(flow, "speed"), Magnitudes.largest(flow, "divergence"));
    }
}
