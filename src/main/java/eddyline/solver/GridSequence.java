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
 * Solves a steady flow on coarser grids first, so that the long way from rest is travelled where steps are cheap, and
 * makes sure on one of them that the flow found is stable.
 */
final class GridSequence implements Procedure {
    private static final double COARSE_TOLERANCE = 1e-3;
    private static final int MOST_COARSE_STEPS = 80;
    /** Stability is tested on the coarsest grid that resolves the flow, and at the latest on one of this size. */
    private static final int MOST_PROBED_CELLS = 20_000;

    private static final double RESOLVED_CELL_PECLET = 40;
    private static final double RESOLVED_CELLS_ACROSS = 8;
    private static final int MOST_KICKS = 3;
    private static final double SMALL_CHANGE = 0.025;
    /** Once the flow is known to be unsteady, finer grids only sharpen the picture. */
    private static final int MOST_HOPELESS_STEPS = 8;

    private final SteadyProcedure finest;
    private final Deque<Case> coarser = new ArrayDeque<>();
    private SteadyProcedure level;
    private long levelStart;
    private boolean fromRest;
    private boolean begun;
    private boolean isProbed;
    private boolean needsProbe = true;
    private int kicks;
    private @Nullable Problem unsteady;

    GridSequence(SteadyProcedure finest, boolean fromRest) {
        this.finest = finest;
        level = finest;
        this.fromRest = fromRest;
    }

    private void begin() {
        begun = true;
        if (fromRest) {
            coarser.addAll(CoarseCases.of(finest.equationSet.spec, finest.equationSet.mesh.cells.size));
        } else {
            newton().trustStart();
        }
        refine(null);
    }

    private Newton newton() {
        return (Newton) Objects.requireNonNull(level.flow);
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
            Status status = level.step();
            long spent = level.steps() - levelStart;
            boolean gaveUp = status == Status.NOT_CONVERGED
                    || spent >= (unsteady == null ? MOST_COARSE_STEPS : MOST_HOPELESS_STEPS);
            if (level.isFlowSettled() ? !isKickedAway() : gaveUp) {
                refine(level);
            }
        } catch (CaseException | LinearSystem.Breakdown onlyOnThisGrid) {
            refine(null);
        }
        return Status.RUNNING;
    }

    private Status stepFinest() {
        Status status = finest.step();
        if (finest.isFlowSettled() && isKickedAway()) {
            return Status.RUNNING;
        }
        if (unsteady != null
                && (status != Status.RUNNING
                        || (!finest.isFlowSettled() && finest.steps() - levelStart >= MOST_HOPELESS_STEPS))) {
            return Status.NOT_CONVERGED;
        }
        return status;
    }

    /** Moves to the next grid that can hold the case, starting from a solved one if there is any. */
    private void refine(@Nullable SteadyProcedure solved) {
        long steps = level.steps();
        // Counting from the end, so that the dearest of the coarse grids is among those skipped.
        if (solved != null && coarser.size() % 2 == 1 && isNearlyExact()) {
            coarser.pop();
        }
        level = finest;
        while (!coarser.isEmpty() && isOnOwnMesh()) {
            try {
                level = atRest(coarser.pop());
            } catch (CaseException onlyOnThisGrid) {
                // A gap may close on a coarse grid, and then there is no flow to find on it.
            }
        }
        if (solved != null) {
            InitialState.copy(solved.fields(), level.equationSet);
            if (solved.isFlowSettled()) {
                newton().trustStart();
            }
        }
        level.resume(steps);
        levelStart = steps;
        isProbed = false;
    }

    /** Whether this grid has changed the last one's solution so little that it is a good start for the next but one. */
    private boolean isNearlyExact() {
        boolean isStable = !needsProbe || !LinearStabilityProbe.isPossible(level.equationSet, newton());
        return isStable && level.isFlowSettled() && newton().distanceTravelled() < SMALL_CHANGE;
    }

    private SteadyProcedure atRest(Case coarse) {
        EquationSet equationSet = finest.equationSet.onCoarserMesh(coarse);
        InitialState.set(equationSet, null, 0);
        return new SteadyProcedure(equationSet, new SolutionReadings(equationSet), COARSE_TOLERANCE);
    }

    /** Tests the settled flow's stability if it is time to, and pushes it on if it leans towards another state. */
    private boolean isKickedAway() {
        EquationSet equationSet = level.equationSet;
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
        if (verdict == Verdict.GREW && kicks++ < MOST_KICKS) {
            probe.kick();
            level.resume(level.steps());
            levelStart = level.steps();
            isProbed = false;
            return true;
        }
        boolean grew = verdict == Verdict.GREW || verdict == Verdict.OSCILLATED;
        unsteady = grew && isLastChance ? probe.describe(verdict) : null;
        needsProbe = !isLastChance && verdict != Verdict.DIED;
        equationSet.evaluate(0);
        return false;
    }

    private boolean isResolved() {
        EquationSet equationSet = level.equationSet;
        double cellSize = Math.sqrt(
                equationSet.mesh.grid.x().length() * equationSet.mesh.grid.y().length() / equationSet.mesh.cells.size);
        return equationSet.cellPeclet(equationSet.equations.getFirst()) <= RESOLVED_CELL_PECLET
                && Wakes.smallestFeature(equationSet) >= RESOLVED_CELLS_ACROSS * cellSize;
    }

    @Override
    public boolean isOnOwnMesh() {
        return level.equals(finest);
    }

    @Override
    public double time() {
        return 0;
    }

    @Override
    public Progress progress() {
        return level.progress();
    }

    @Override
    public FieldSet fields() {
        return level.fields();
    }

    @Override
    public Map<String, Balance> balances() {
        return level.balances();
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
        return level.equationSet;
    }

    @Override
    public long steps() {
        return level.steps();
    }

    @Override
    public boolean isAtCheckpoint() {
        return level.isAtCheckpoint();
    }

    @Override
    public void saveOrLoad(Archive archive) {
        fromRest = archive.saveOrLoad("from rest", fromRest);
        begun = archive.saveOrLoad("begun", begun);
        levelStart = archive.saveOrLoad("level start", levelStart);
        isProbed = archive.saveOrLoad("probed", isProbed);
        needsProbe = archive.saveOrLoad("needs probe", needsProbe);
        kicks = archive.saveOrLoad("kicks", kicks);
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
            level = atRest(coarser.pop());
        }
        if (gridsLeft > 0) {
            Checkpoints.saveOrLoad(level.equationSet, archive.within("coarse physics"));
        }
        level.saveOrLoad(archive.within("level"));
    }

    @Override
    public void forgetSolvers() {
        level.forgetSolvers();
    }
}
