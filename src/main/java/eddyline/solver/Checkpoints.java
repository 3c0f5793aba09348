package eddyline.solver;

import eddyline.result.Archive;
import java.util.List;

/**
 * When a run can be saved, and what of its physics is saved.
 *
 * <p>Solvers carry much that shapes the last digits of later steps: a factorisation that is reused, a multigrid
 * hierarchy that lags. Rather than save it, every run drops it at fixed step counts, whether or not anyone is saving.
 * A run restored from such a step is then the very run that was not interrupted.
 */
final class Checkpoints {
    /** Cells times steps between two such steps, which is a few seconds' work. */
    private static final double EXPLICIT_WORK = 3e7;

    private static final double IMPLICIT_WORK = 3e6;

    private Checkpoints() {}

    static int interval(Physics physics) {
        double steps = (physics.plan.isExplicit() ? EXPLICIT_WORK : IMPLICIT_WORK) / physics.mesh.cells.size;
        return (int) Math.clamp(steps, physics.plan.isSteady ? 500 : 50, 2000);
    }

    static void keep(Physics physics, Archive archive) {
        physics.journal.keep(archive.within("journal"));
        List<double[]> solution = physics.solution();
        for (int a = 0; a < solution.size(); a++) {
            archive.keep("solution " + a, solution.get(a));
        }
        for (ScalarEquation equation : physics.cellEquations) {
            Archive own = archive.within(equation.name());
            equation.ledger.keep(own);
        }
    }
}
