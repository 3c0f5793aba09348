package eddyline.solver.coupled;

import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.model.Case;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.post.SolutionReadings;
import eddyline.solver.system.EquationSet;
import eddyline.solver.system.InitialState;
import java.util.Objects;

/**
 * One V-cycle on a steady flow's Jacobian. The coarse grid is the same case on half as many cells each way, linearised
 * about the same flow. It is solved by another cycle or by LU, as {@link CoupledSolvers} chooses.
 */
final class CoupledMultigrid extends CoupledSolver {
    private final EquationSet equationSet;
    private final CoupledMatrix jacobian;
    private final CoupledSmoother smoother;
    private final EquationSet coarseEquations;
    private final CoupledSystem coarse;
    private final CoupledSolvers coarseSolvers;
    private final GridTransfer transfer;
    private final double[] remainingResidual;
    private final double[] coarseResidual;
    private final double[] coarseChange;
    private long unreportedNanoseconds;

    /** Throws a {@link eddyline.model.CaseException} if the case is not valid on the coarser grid. */
    CoupledMultigrid(CoupledSystem system, EquationSet equationSet, Case coarseCase) {
        super(system);
        this.equationSet = equationSet;
        coarseEquations = equationSet.onCoarserMesh(coarseCase);
        coarse = new CoupledSystem(
                (NavierStokes) Objects.requireNonNull(coarseEquations.velocityModel), coarseEquations);
        coarse.flow.eliminateOtherStates(true);
        coarseSolvers = new CoupledSolvers(coarse, coarseEquations);
        jacobian = CoupledMatrix.of(system, true);
        smoother = new CoupledSmoother(jacobian);
        transfer = new GridTransfer(system, coarse);
        remainingResidual = new double[system.size];
        coarseResidual = new double[coarse.size];
        coarseChange = new double[coarse.size];
    }

    @Override
    void update(double falseTimeWeight, double time) {
        long begun = System.nanoTime();
        InitialState.evaluateAtFields(new SolutionReadings(equationSet).fields(time), coarseEquations);
        coarse.rescale();
        coarseSolvers.update(falseTimeWeight, time);
        jacobian.assemble(falseTimeWeight, time);
        smoother.factorise();
        unreportedNanoseconds += System.nanoTime() - begun;
    }

    @Override
    void findChange(double[] residual, double[] change) {
        long begun = System.nanoTime();
        Vectors.clear(change);
        smoother.smooth(residual, change);
        jacobian.matrix.residual(residual, change, remainingResidual);
        transfer.restrict(remainingResidual, coarseResidual);
        coarseSolvers.current().findChange(coarseResidual, coarseChange);
        transfer.prolongAndAdd(coarseChange, change);
        jacobian.matrix.residual(residual, change, remainingResidual);
        smoother.smooth(remainingResidual, change);
        equationSet.report.countSolve(
                "flow", SolverKind.MULTIGRID, 1, unreportedNanoseconds + System.nanoTime() - begun);
        unreportedNanoseconds = 0;
    }

    @Override
    boolean isExact() {
        return false;
    }
}
