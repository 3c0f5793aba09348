package eddyline.solver;

import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics.Arrangement;
import eddyline.result.Archive;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how a coupled system is solved. Factors always work, but their cost grows as cells^1.5, so a fine grid gets
 * multigrid for as long as that converges.
 */
final class CoupledSolvers {
    /** Factors cost by the unknowns on a cut across the grid, and are the cheaper with fewer than this. */
    private static final int SHORTEST_CUT_FOR_MULTIGRID = 320;

    /** Beyond this, the grid below no longer sees the errors that smoothing leaves. */
    private static final double MOST_CELL_PECLET = 16;
    /** Of all levels together, measured, with Newton's method and the equations themselves. */
    private static final long MULTIGRID_BYTES_PER_UNKNOWN = 1200;

    private final CoupledSystem system;
    private final Physics physics;
    private final boolean factorsFit;
    private boolean mayUseMultigrid;
    private @Nullable CoupledSolver current;

    CoupledSolvers(CoupledSystem system, Physics physics) {
        this.system = system;
        this.physics = physics;
        factorsFit = factorsFit(physics.problem, physics.mesh.cells.size);
        mayUseMultigrid = suitsMultigrid(physics.problem);
    }

    static boolean fitInMemory(Case problem, int cells) {
        long multigridBytes = MULTIGRID_BYTES_PER_UNKNOWN * cells * (3 + buoyantScalars(problem));
        return factorsFit(problem, cells)
                || (suitsMultigrid(problem)
                        && multigridBytes < 0.8 * Runtime.getRuntime().maxMemory());
    }

    private static boolean factorsFit(Case problem, int cells) {

        return LinearSolvers.luBytes(cells, factorisedPerCell(problem))
                < Math.min(3L << 30, Runtime.getRuntime().maxMemory() / 2);
    }

    private static int factorisedPerCell(Case problem) {
        return (problem.numerics().arrangement() == Arrangement.STAGGERED ? 2 : 3) + buoyantScalars(problem);
    }

    private static int buoyantScalars(Case problem) {
        return problem.flow() != null && problem.flow().buoyancy() != null ? 1 : 0;
    }

    private static boolean suitsMultigrid(Case problem) {
        MeshSpec mesh = problem.mesh();
        long cellsAcross = Math.min(CoarseCases.cells(mesh.x()), CoarseCases.cells(mesh.y()));
        return problem.time() == null
                && problem.numerics().solver() == SolverKind.AUTO
                && mesh.fitting() == null
                && cellsAcross * factorisedPerCell(problem) >= SHORTEST_CUT_FOR_MULTIGRID;
    }

    boolean isMultigrid() {
        return current instanceof CoupledMultigrid;
    }

    /** As last updated. */
    CoupledSolver current() {
        return Objects.requireNonNull(current);
    }

    /** Linearises the better solver about the state last evaluated, which alone decides, so that a restart agrees. */
    CoupledSolver update(double falseTimeWeight, double time) {
        boolean isResolved = mayUseMultigrid
                && system.equations.stream().allMatch(equation -> equation.cellPeclet() <= MOST_CELL_PECLET);
        return update(isResolved, falseTimeWeight, time);
    }

    /** The same with factors, unless memory forbids them. */
    CoupledSolver updateExactly(double falseTimeWeight, double time) {
        return update(false, falseTimeWeight, time);
    }

    /** Lets go of the old solver before making another, since memory may not hold both. */
    private CoupledSolver update(boolean prefersMultigrid, double falseTimeWeight, double time) {
        if (mayUseMultigrid && (prefersMultigrid || !factorsFit)) {
            try {
                if (!(current instanceof CoupledMultigrid)) {
                    current = null;
                    Case coarser = CoarseCases.of(physics.problem, physics.mesh.cells.size)
                            .getLast();
                    current = new CoupledMultigrid(system, physics, coarser);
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
            current = new CoupledLu(system, physics.journal);
        }
        current.update(falseTimeWeight, time);
        return current;
    }

    /** Has later updates use factors, and says whether there is room for them. */
    boolean giveUpMultigrid() {
        mayUseMultigrid &= !factorsFit;
        return factorsFit;
    }

    void keep(Archive archive) {
        mayUseMultigrid = archive.keep("may use multigrid", mayUseMultigrid);
    }
}
