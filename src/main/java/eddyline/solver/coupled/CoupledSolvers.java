package eddyline.solver.coupled;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.result.Archive;
import eddyline.solver.setup.CoarseCases;
import eddyline.solver.system.EquationSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how a coupled system is solved. LU always works, but its cost grows as cells^1.5, so a fine grid gets
 * multigrid for as long as that converges.
 */
final class CoupledSolvers {
    /** Beyond this, the coarse grid no longer corrects the errors that smoothing leaves. */
    private static final double MOST_CELL_PECLET = 16;

    private final CoupledSystem system;
    private final EquationSet equationSet;
    private final boolean factorsFit;
    private boolean mayUseMultigrid;
    private @Nullable CoupledSolver current;

    CoupledSolvers(CoupledSystem system, EquationSet equationSet) {
        this.system = system;
        this.equationSet = equationSet;
        factorsFit = equationSet.numerics.memory.coupledFactorsFit;
        mayUseMultigrid = CoarseCases.suitMultigrid(equationSet.spec);
    }

    boolean isMultigrid() {
        return current instanceof CoupledMultigrid;
    }

    /** As last updated. */
    CoupledSolver current() {
        return Objects.requireNonNull(current);
    }

    /**
     * Picks a solver and linearises it. The choice depends only on the state last evaluated, so a restored run agrees.
     */
    CoupledSolver update(double falseTimeWeight, double time) {
        boolean isResolved = mayUseMultigrid
                && system.equations.stream().allMatch(equation -> equation.cellPeclet() <= MOST_CELL_PECLET);
        return update(isResolved, falseTimeWeight, time);
    }

    /** The same with LU, unless its factors do not fit in memory. */
    CoupledSolver updateExactly(double falseTimeWeight, double time) {
        return update(false, falseTimeWeight, time);
    }

    /** Lets go of the old solver before making another, since memory may not hold both. */
    private CoupledSolver update(boolean prefersMultigrid, double falseTimeWeight, double time) {
        if (mayUseMultigrid && (prefersMultigrid || !factorsFit)) {
            try {
                if (!(current instanceof CoupledMultigrid)) {
                    current = null;
                    Case coarser = CoarseCases.of(equationSet.spec, equationSet.mesh.cells.size)
                            .getLast();
                    current = new CoupledMultigrid(system, equationSet, coarser);
                }
                current.update(falseTimeWeight, time);
                return current;
            } catch (CaseException onlyOnTheCoarserGrid) {
                if (!giveUpMultigrid()) {
                    throw onlyOnTheCoarserGrid;
                }
            }
        }
        if (!(current instanceof CoupledLu)) {
            current = null;
            current = new CoupledLu(system, equationSet.report);
        }
        current.update(falseTimeWeight, time);
        return current;
    }

    /** Switches later updates to LU if its factors fit in memory, and returns whether they do. */
    boolean giveUpMultigrid() {
        mayUseMultigrid &= !factorsFit;
        return factorsFit;
    }

    void saveOrLoad(Archive archive) {
        mayUseMultigrid = archive.saveOrLoad("may use multigrid", mayUseMultigrid);
    }
}
