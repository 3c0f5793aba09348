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

/** An implicit step in stream function and vorticity: solve for ω, then ψ, then under-relax the wall vorticity. */
public final class VorticityIteration implements FlowIteration {
    /** The residual reduction asked of each linear solve, which further iterations follow. */
    private static final double SOLVE_TOLERANCE = 0.02;

    private static final int STALL_LIMIT = 1500;

    private final VorticityFlow flow;
    private final EquationSet equationSet;
    private final ImplicitUpdate update;
    private final ScaledResidual scaledResidual;
    private double wallMismatch;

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
        update.solve(equationSet.numerics.solverTolerance(SOLVE_TOLERANCE));
        update.apply(1);
        // The wall vorticity feeds back on itself with a gain of about twice the cells that it diffuses across in a
        // step.
        double diffusionNumber = equationSet.scales.viscosity
                * Math.pow(equationSet.scales.inverseCellSize, 2)
                / flow.transport().state.timeWeight;
        double gain = 2 * Math.min(diffusionNumber, Math.sqrt(diffusionNumber));
        wallMismatch = flow.constrainPartly(time, 1 / (1 + gain));
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        scaledResidual.measure(0);
        residuals.put(flow.name(), scaledResidual.mean(0));
        double[] omega = flow.transport().value;
        return Math.max(
                scaledResidual.worst(),
                wallMismatch == 0 ? 0 : wallMismatch / Vectors.largestMagnitude(omega, omega.length));
    }

    @Override
    public NodeRef worstNode() {
        return scaledResidual.worstNode();
    }

    @Override
    public int stallLimit() {
        return STALL_LIMIT;
    }
}
