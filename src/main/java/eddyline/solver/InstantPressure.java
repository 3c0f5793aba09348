package eddyline.solver;

import eddyline.linear.LinearSolvers;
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
        this.flow = flow;
        projection = PressureCorrection.byInertia(flow, SolverKind.AUTO, LinearSolvers.Usage.ONCE, new Journal());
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
        double[] gain = new double[flow.pressure.length];
        for (int sign = 1; sign >= -1 && moment > 0; sign -= 2) {
            flow.imposeBoundary(sign > 0 ? time : time - moment);
            projection.measureInflow();
            for (int cell = 0; cell < gain.length; cell++) {
                gain[cell] += sign * projection.inflow[cell] / moment;
            }
        }
        flow.evaluateWithoutPressure(time);
        for (MomentumEquation component : flow.components) {
            Evolving state = component.transport().state;
            double[] deceleration = new double[state.size];
            for (int node = 0; node < state.size; node++) {
                boolean isUnknown = component.pushArea[node] > 0;
                deceleration[node] = isUnknown ? (state.timeTerm(node) - state.rate[node]) / state.inertia[node] : 0;
            }
            StaggeredFlow.addDivergence(component, deceleration, gain);
        }
        gain[gain.length - 1] = 0;
        System.arraycopy(gain, 0, projection.inflow, 0, gain.length);
        System.arraycopy(flow.pressure, 0, projection.correction, 0, gain.length);
        projection.solve(TOLERANCE);
        System.arraycopy(projection.correction, 0, flow.pressure, 0, gain.length);
    }
}
