package eddyline.solver;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;

/**
 * Finds what belongs to a velocity at one instant, outside any algorithm: the nearest velocity that conserves mass,
 * and the pressure that keeps it so. A time step's own pressure belongs to the middle of the step.
 */
final class InstantPressure {
    private static final double TOLERANCE = 1e-11;

    private final StaggeredFlow flow;
    private final PressureCorrection projection;

    InstantPressure(StaggeredFlow flow) {
        this(flow, PressureCorrection.byInertia(flow, SolverKind.AUTO, Usage.ONCE, new Journal()));
    }

    /** Borrows a projection by inertia that is at hand. */
    InstantPressure(StaggeredFlow flow, PressureCorrection projection) {
        this.flow = flow;
        this.projection = projection;
    }

    void removeDivergence() {
        projection.correct(TOLERANCE);
    }

    /**
     * Overwrites the flow's pressure, and leaves its rates without it.
     *
     * @param moment a short time over which to take the change in the inlets, or 0 if they are steady
     */
    void findPressure(double time, double moment) {
        flow.evaluateWithoutPressure(time);
        for (MomentumEquation component : flow.components) {
            Evolving state = component.transport().state;
            for (int node = 0; node < state.size; node++) {
                state.rate[node] = component.pushArea[node] > 0 ? state.rate[node] / state.inertia[node] : 0;
            }
        }
        double[] gain = projection.inflow;
        flow.continuity.divergence(
                flow.components.getFirst().transport().state.rate,
                flow.components.getLast().transport().state.rate,
                -1,
                gain);
        FlowBoundary boundary = flow.boundary;
        for (int sign = 1; sign >= -1 && moment > 0; sign -= 2) {
            boundary.update(sign > 0 ? time - moment : time);
            for (int b = 0; b < boundary.outflow.length; b++) {
                gain[boundary.owner(b)] += sign * boundary.outflow[b] / moment;
            }
        }
        projection.solve(flow.pressure, TOLERANCE);
        flow.evaluateWithoutPressure(time);
    }
}
