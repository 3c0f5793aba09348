package eddyline.solver;

import eddyline.result.Archive;
import eddyline.solver.scalar.NeumannNullSpace;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.system.EquationSet;
import java.util.Map;

/**
 * When a run can be saved, and what of its equations is saved.
 *
 * <p>Solvers carry much that shapes the last digits of later steps: a factorisation that is reused, a multigrid
 * hierarchy that lags. Rather than save it, every run drops it at fixed step counts, whether or not anyone is saving; a
 * steady Newton iteration, when it is about to factorise anyway. A run restored from such a step is then the very run
 * that was not interrupted.
 */
final class Checkpoints {
    /** Cells times steps between two such steps, which is a few seconds' work. */
    private static final double EXPLICIT_WORK = 3e7;

    private static final double IMPLICIT_WORK = 3e6;
    /** Setting the solvers up again costs as much as a step or two. */
    private static final int FEWEST_STEPS = 12;

    private static final int MOST_STEPS = 200;

    private Checkpoints() {}

    static int interval(EquationSet equationSet) {
        int cells = equationSet.mesh.cells.size;
        if (equationSet.numerics.iteratesBySweeps()) {
            // SOR needs hundreds of sweeps to find its factor.
            return (int) Math.clamp(EXPLICIT_WORK / cells, 500, 2000);
        }
        return (int) Math.clamp(
                (equationSet.numerics.isExplicit() ? EXPLICIT_WORK : IMPLICIT_WORK) / cells, FEWEST_STEPS, MOST_STEPS);
    }

    static void saveOrLoad(EquationSet equationSet, Archive archive) {
        equationSet.report.saveOrLoad(archive.within("journal"));
        // Checkpoints of format 1 number the arrays instead of naming them.
        boolean isNumbered = archive.isLoading() && archive.has("solution 0");
        int number = 0;
        for (Map.Entry<String, double[]> array : equationSet.solution().entrySet()) {
            archive.saveOrLoad(isNumbered ? "solution " + number++ : "solution of " + array.getKey(), array.getValue());
        }
        for (ScalarEquation equation : equationSet.cellEquations) {
            Archive own = archive.within(equation.name());
            equation.balance.saveOrLoad(own);
            NeumannNullSpace level = equation.level();
            if (level != null) {
                level.saveOrLoad(own);
            }
        }
    }
}
