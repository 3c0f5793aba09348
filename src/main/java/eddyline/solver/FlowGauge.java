package eddyline.solver;

import eddyline.linear.Vectors;
import java.util.Map;

/** The scaled residuals of momentum and mass. */
final class FlowGauge {
    private static final double ROUND_OFF = 16 * Math.ulp(1.0);

    private final StaggeredFlow flow;
    private final ResidualGauge momentum;
    private final double[] divergence;
    private final double largestArea;

    FlowGauge(StaggeredFlow flow) {
        this.flow = flow;
        momentum = new ResidualGauge(flow.components, true);
        divergence = new double[flow.pressure.length];
        largestArea = flow.components.stream()
                .mapToDouble(component -> Vectors.largestMagnitude(component.pushArea, component.pushArea.length))
                .max()
                .orElseThrow();
    }

    /** Takes the momentum rates as last evaluated, with their pressure; returns the worst residual. */
    double measure(Map<String, Double> residuals) {
        momentum.measure(largestArea * Vectors.largestMagnitude(flow.pressure, flow.pressure.length));
        residuals.put("u", momentum.mean(0));
        residuals.put("v", momentum.mean(1));
        return Math.max(momentum.worst(), measureMass(flow, momentum.valueScale(), divergence, residuals));
    }

    /**
     * The sum of all cells' imbalances over the flow through one cross-section of the domain.
     *
     * @param leastSpeed stands in for a velocity that is all but zero
     */
    static double measureMass(
            StaggeredFlow flow, double leastSpeed, double[] divergence, Map<String, Double> residuals) {
        flow.divergence(1, divergence);
        double throughFaces = 0;
        double largestFlow = 0;
        for (MomentumEquation component : flow.components) {
            double[] area = component.nodes.openArea;
            for (int node = 0; node < area.length; node++) {
                double through = area[node] * (Math.abs(component.velocity[node]) + leastSpeed);
                throughFaces += through;
                largestFlow = through > largestFlow ? through : largestFlow;
            }
        }
        double sum = 0;
        double largest = 0;
        for (double imbalance : divergence) {
            double excess = Math.max(0, Math.abs(imbalance) - ROUND_OFF * largestFlow);
            sum += excess;
            largest = excess > largest ? excess : largest;
        }
        double mean = sum == 0 ? 0 : sum * Math.sqrt(divergence.length) / throughFaces;
        residuals.put("mass", mean);
        return sum == 0 ? 0 : Math.max(mean, largest / largestFlow);
    }

    Spot worstSpot() {
        return momentum.worstSpot();
    }
}
