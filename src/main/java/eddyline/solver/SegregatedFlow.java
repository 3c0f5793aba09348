package eddyline.solver;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.result.Archive;
import java.util.List;
import java.util.Map;

/** What SIMPLE, its relatives and PISO are made of: a momentum solve for each component, and a pressure correction. */
abstract class SegregatedFlow implements FlowIteration {
    final NavierStokes motion;
    final IncompressibleFlow flow;
    final Plan plan;
    final List<ImplicitUpdate> momentum;
    final PressureCorrection pressure;

    private final FlowGauge gauge;

    SegregatedFlow(NavierStokes motion, Physics physics) {
        this.motion = motion;
        flow = motion.flow;
        plan = physics.plan;
        momentum = flow.components().stream()
                .map(component -> new ImplicitUpdate(
                        component, plan.transportSolver(), Usage.CHANGING_MATRIX, null, physics.journal))
                .toList();
        pressure = flow.newCorrection(plan.pressureSolver(), Usage.CHANGING_MATRIX, physics.journal);
        gauge = new FlowGauge(flow, physics.scales);
        pressure.assembleByInertia();
        momentum.forEach(ImplicitUpdate::vet);
    }

    final FaceMatrix matrixOf(int component) {
        return momentum.get(component).matrix;
    }

    @Override
    public final double measure(double time, Map<String, Double> residuals) {
        return gauge.measure(residuals);
    }

    @Override
    public final Spot worstSpot() {
        return gauge.worstSpot();
    }

    @Override
    public int patience() {
        return 1500;
    }

    @Override
    public final void keep(Archive archive) {
        gauge.keep(archive);
    }
}
