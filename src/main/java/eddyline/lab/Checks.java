package eddyline.lab;

import eddyline.mesh.CellMesh;
import eddyline.mesh.FittedMesh;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.solver.Simulations;
import java.util.List;

/** What the solver says of a case without running it. This builds the whole simulation, so it is work for a slice. */
final class Checks {
    private Checks() {}

    static List<Problem> problemsOf(Case parsed, Quota quota) {
        try {
            quota.requireMemoryFor(parsed);
            return Simulations.check(parsed);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            return Failures.explain(failure);
        }
    }

    static Draft.Findings findingsOf(Case parsed, Quota quota) {
        List<Problem> problems = problemsOf(parsed, quota);
        try {
            boolean isFitted = parsed.mesh().fitting() != null && quota.bytesFor(parsed) <= quota.memory();
            return new Draft.Findings(
                    problems,
                    isFitted && CellMesh.of(parsed, true) instanceof FittedMesh fitted ? fitted.polygons : null);
        } catch (CaseException alreadyReported) {
            return new Draft.Findings(problems, null);
        }
    }
}
