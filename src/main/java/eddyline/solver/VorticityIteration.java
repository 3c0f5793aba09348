package eddyline.solver;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.Vectors;
import java.util.List;
import java.util.Map;

/** An implicit step in stream function and vorticity: solve for ω, then ψ, then move the wall vorticity part way. */
final class VorticityIteration implements FlowIteration {
    private final VorticityFlow flow;
    private final Physics physics;
    private final ImplicitUpdate update;
    private final ResidualGauge gauge;
    private double wallGap;

    VorticityIteration(VorticityFlow flow, Physics physics) {
        this.flow = flow;
        this.physics = physics;
        update = new ImplicitUpdate(flow, physics.plan.transportSolver(), Usage.CHANGING_MATRIX, null, physics.journal);
        update.vet();
        gauge = new ResidualGauge(List.of(flow), true);
    }

    @Override
    public void iterate(double time) {
        update.assemble(physics.plan.relaxation("u", 1), 0);
        update.solve(physics.plan.solverTolerance(0.02));
        update.apply(1);
        // Wall vorticity overreacts to itself by about twice the cells that it diffuses across in a step.
        double diffusionNumber =
                physics.scales.viscosity * Math.pow(physics.scales.perCell, 2) / flow.transport().state.timeWeight;
        double overreaction = 2 * Math.min(diffusionNumber, Math.sqrt(diffusionNumber));
        wallGap = flow.constrainPartly(time, 1 / (1 + overreaction));
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        gauge.measure(0);
        residuals.put(flow.name(), gauge.mean(0));
        double[] omega = flow.transport().value;
        return Math.max(gauge.worst(), wallGap == 0 ? 0 : wallGap / Vectors.largestMagnitude(omega, omega.length));
    }

    @Override
    public Spot worstSpot() {
        return gauge.worstSpot();
    }

    @Override
    public int patience() {
        return 1500;
    }
}
