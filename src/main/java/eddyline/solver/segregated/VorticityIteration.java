package eddyline.solver.segregated;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.Vectors;
import eddyline.solver.flow.vorticity.VorticityFlow;
import eddyline.solver.fv.ImplicitUpdate;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.ScaledResidual;
import eddyline.solver.system.EquationSet;
import java.util.List;
import java.util.Map;

/** An implicit step in stream function and vorticity: solve for ω, then ψ, then move the wall vorticity part way. */
public final class VorticityIteration implements FlowIteration {
    private final VorticityFlow flow;
    private final EquationSet equationSet;
    private final ImplicitUpdate update;
    private final ScaledResidual scaledResidual;
    private double wallGap;

    public VorticityIteration(VorticityFlow flow, EquationSet equationSet) {
        this.flow = flow;
        this.equationSet = equationSet;
        update = new ImplicitUpdate(
                flow, equationSet.numerics.transportSolver(), Usage.CHANGING_MATRIX, null, equationSet.report);
        update.checkSolver();
        scaledResidual = new ScaledResidual(List.of(flow), true);
    }

    @Override
    public void iterate(double time) {
        update.assemble(equationSet.numerics.relaxation("u", 1), 0);
        update.solve(equationSet.numerics.solverTolerance(0.02));
        update.apply(1);
        // Wall vorticity overreacts to itself by about twice the cells that it diffuses across in a step.
        double diffusionNumber = equationSet.scales.viscosity
                * Math.pow(equationSet.scales.perCell, 2)
                / flow.transport().state.timeWeight;
        double overreaction = 2 * Math.min(diffusionNumber, Math.sqrt(diffusionNumber));
        wallGap = flow.constrainPartly(time, 1 / (1 + overreaction));
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        scaledResidual.measure(0);
        residuals.put(flow.name(), scaledResidual.mean(0));
        double[] omega = flow.transport().value;
        return Math.max(
                scaledResidual.worst(), wallGap == 0 ? 0 : wallGap / Vectors.largestMagnitude(omega, omega.length));
    }

    @Override
    public NodeRef worstNode() {
        return scaledResidual.worstNode();
    }

    @Override
    public int stallLimit() {
        return 1500;
    }
}
