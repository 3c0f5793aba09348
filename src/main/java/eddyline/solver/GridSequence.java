package eddyline.solver;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Archive;
import eddyline.result.Balance;
import eddyline.result.Progress;
import eddyline.result.Status;
import eddyline.result.field.FieldSet;
import eddyline.solver.coupled.LinearStabilityProbe;
import eddyline.solver.coupled.LinearStabilityProbe.Verdict;
import eddyline.solver.coupled.Newton;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.post.SolutionReadings;
import eddyline.solver.setup.CoarseCases;
import eddyline.solver.setup.RunReport;
import eddyline.solver.system.EquationSet;
import eddyline.solver.system.InitialState;
import eddyline.solver.system.TransientFixes;
import eddyline.solver.system.Wakes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Grid sequencing: solves a steady flow on coarser grids first, where iterations are cheap, and starts each grid from
 * the last one's solution. On one of the grids it also tests that the flow found is linearly stable.
 */
final class GridSequence implements Procedure {
    /** A coarse grid only supplies an initial guess, so it gets a loose tolerance and a bounded number of steps. */
    private static final double COARSE_TOLERANCE = 1e-3;

    private static final int MOST_COARSE_STEPS = 80;
    /** Stability is tested on the coarsest grid that resolves the flow, and at the latest on one of this size. */
    private static final int MOST_PROBED_CELLS = 20_000;

    /** A grid resolves the flow up to this cell Péclet number, with this many cells across the smallest feature. */
    private static final double RESOLVED_CELL_PECLET = 40;

    private static final double RESOLVED_CELLS_ACROSS = 8;
    /** How often an unstable solution is perturbed in search of a stable one, before it is reported. */
    private static final int MOST_PERTURBATIONS = 3;
    /** A grid that changes the solution by less than this share of its scales lets the next grid be skipped. */
    private static final double SMALL_CHANGE = 0.025;
    /** The steps allowed on each finer grid once the flow is known to be unsteady, as they only refine the picture. */
    private static final int MOST_STEPS_IF_UNSTEADY = 8;

    private final SteadyProcedure finest;
    private final Deque<Case> coarser = new ArrayDeque<>();
    private SteadyProcedure current;
    private long gridStartStep;
    private boolean fromRest;
    private boolean begun;
    private boolean isProbed;
    private boolean needsProbe = true;
    private int perturbations;
    private @Nullable Problem unsteady;

    GridSequence(SteadyProcedure finest, boolean fromRest) {
        this.finest = finest;
        current = finest;
        this.fromRest = fromRest;
    }

    private void begin() {
        begun = true;
        if (fromRest) {
            coarser.addAll(CoarseCases.of(finest.equationSet.spec, finest.equationSet.mesh.cells.size));
        } else {
            newton().dropFalseTimeStep();
        }
        refine(null);
    }

    private Newton newton() {
        return (Newton) Objects.requireNonNull(current.flow);
    }

    @Override
    public Status step() {
        if (!begun) {
            begin();
        }
        if (isOnOwnMesh()) {
            return stepFinest();
        }
        try {
            Status status = current.step();
            long spent = current.steps() - gridStartStep;
            boolean gaveUp = status == Status.NOT_CONVERGED
                    || spent >= (unsteady == null ? MOST_COARSE_STEPS : MOST_STEPS_IF_UNSTEADY);
            if (current.isFlowSettled() ? !perturbIfUnstable() : gaveUp) {
                refine(current);
            }
        } catch (CaseException | LinearSystem.Breakdown onlyOnThisGrid) {
            refine(null);
        }
        return Status.RUNNING;
    }

    private Status stepFinest() {
        Status status = finest.step();
        if (finest.isFlowSettled() && perturbIfUnstable()) {
            return Status.RUNNING;
        }
        if (unsteady != null
                && (status != Status.RUNNING
                        || (!finest.isFlowSettled() && finest.steps() - gridStartStep >= MOST_STEPS_IF_UNSTEADY))) {
            return Status.NOT_CONVERGED;
        }
        return status;
    }

    /** Moves to the next finer grid on which the case is valid, starting from {@code solved} if that is given. */
    private void refine(@Nullable SteadyProcedure solved) {
        long steps = current.steps();
        // Skips alternate grids counting back from the finest, so that the costliest coarse grid is among them.
        if (solved != null && coarser.size() % 2 == 1 && isNearlyExact()) {
            coarser.pop();
        }
        current = finest;
        while (!coarser.isEmpty() && isOnOwnMesh()) {
            try {
                current = newProcedure(coarser.pop());
            } catch (CaseException onlyOnThisGrid) {
                // A gap may close on a coarse grid, and then there is no flow to find on it.
            }
        }
        if (solved != null) {
            InitialState.copy(solved.fields(), current.equationSet);
            if (solved.isFlowSettled()) {
                newton().dropFalseTimeStep();
            }
        }
        current.resume(steps);
        gridStartStep = steps;
        isProbed = false;
    }

    /** Whether this grid changed the previous grid's solution so little that the next grid can be skipped. */
    private boolean isNearlyExact() {
        boolean isStable = !needsProbe || !LinearStabilityProbe.isPossible(current.equationSet, newton());
        return isStable && current.isFlowSettled() && newton().distanceTravelled() < SMALL_CHANGE;
    }

    private SteadyProcedure newProcedure(Case coarse) {
        EquationSet equationSet = finest.equationSet.onCoarserMesh(coarse);
        InitialState.set(equationSet, null, 0);
        return new SteadyProcedure(equationSet, new SolutionReadings(equationSet), COARSE_TOLERANCE);
    }

    /**
     * Tests the converged flow's stability if that is due. If a mode grows without oscillating, perturbs the flow along
     * it, towards another steady state, and returns true.
     */
    private boolean perturbIfUnstable() {
        EquationSet equationSet = current.equationSet;
        boolean isLastChance = isOnOwnMesh() || 4L * equationSet.mesh.cells.size > MOST_PROBED_CELLS;
        if (isProbed
                || !needsProbe
                || !LinearStabilityProbe.isPossible(equationSet, newton())
                || !(isLastChance || isResolved())) {
            return false;
        }
        isProbed = true;
        LinearStabilityProbe probe = new LinearStabilityProbe(equationSet, newton());
        Verdict verdict = probe.probe();
        if (verdict == Verdict.GREW && perturbations++ < MOST_PERTURBATIONS) {
            probe.perturb();
            current.resume(current.steps());
            gridStartStep = current.steps();
            isProbed = false;
            return true;
        }
        boolean grew = verdict == Verdict.GREW || verdict == Verdict.OSCILLATED;
        unsteady = grew && isLastChance ? probe.describe(verdict) : null;
        needsProbe = !isLastChance && verdict != Verdict.DECAYED;
        equationSet.evaluate(0);
        return false;
    }

    private boolean isResolved() {
        EquationSet equationSet = current.equationSet;
        double cellSize = Math.sqrt(
                equationSet.mesh.grid.x().length() * equationSet.mesh.grid.y().length() / equationSet.mesh.cells.size);
        return equationSet.cellPeclet(equationSet.equations.getFirst()) <= RESOLVED_CELL_PECLET
                && Wakes.smallestFeature(equationSet) >= RESOLVED_CELLS_ACROSS * cellSize;
    }

    @Override
    public boolean isOnOwnMesh() {
        return current.equals(finest);
    }

    @Override
    public double time() {
        return 0;
    }

    @Override
    public Progress progress() {
        return current.progress();
    }

    @Override
    public FieldSet fields() {
        return current.fields();
    }

    @Override
    public Map<String, Balance> balances() {
        return current.balances();
    }

    @Override
    public @Nullable Problem failure() {
        return unsteady != null && isOnOwnMesh() ? unsteady : finest.failure();
    }

    @Override
    public Problem explainDivergence(String what) {
        return Problem.error(
                        ProblemCode.NO_STEADY_FLOW,
                        "time",
                        what + " while seeking a steady state, so there may be none.",
                        LinearStabilityProbe.remedy(finest.equationSet))
                .fixedBy(TransientFixes.asUnsteadyFlow(finest.equationSet));
    }

    @Override
    public EquationSet equationSet() {
        return current.equationSet;
    }

    @Override
    public long steps() {
        return current.steps();
    }

    @Override
    public boolean isAtCheckpoint() {
        return current.isAtCheckpoint();
    }

    @Override
    public void saveOrLoad(Archive archive) {
        fromRest = archive.saveOrLoad("from rest", fromRest);
        begun = archive.saveOrLoad("begun", begun);
        gridStartStep = archive.saveOrLoad("level start", gridStartStep);
        isProbed = archive.saveOrLoad("probed", isProbed);
        needsProbe = archive.saveOrLoad("needs probe", needsProbe);
        perturbations = archive.saveOrLoad("kicks", perturbations);
        if (archive.saveOrLoad("unsteady", unsteady != null)) {
            unsteady =
                    RunReport.saveOrLoad(archive.within("unsteady"), unsteady).asError();
        }
        int gridsLeft = archive.saveOrLoad("coarse grids left", isOnOwnMesh() ? 0 : coarser.size() + 1);
        if (archive.isLoading() && gridsLeft > 0) {
            List<Case> all = CoarseCases.of(finest.equationSet.spec, finest.equationSet.mesh.cells.size);
            if (all.size() < gridsLeft) {
                throw new IllegalArgumentException("The checkpoint is from another mesh.");
            }
            coarser.addAll(all.subList(all.size() - gridsLeft, all.size()));
            current = newProcedure(coarser.pop());
        }
        if (gridsLeft > 0) {
            Checkpoints.saveOrLoad(current.equationSet, archive.within("coarse physics"));
        }
        current.saveOrLoad(archive.within("level"));
    }

    @Override
    public void resetSolvers() {
        current.resetSolvers();
    }
}
