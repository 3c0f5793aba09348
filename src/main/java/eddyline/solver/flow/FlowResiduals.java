package eddyline.solver.flow;

import eddyline.linear.Vectors;
import eddyline.result.Archive;
import eddyline.solver.flow.IncompressibleFlow.Throughflow;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.ScaledResidual;
import eddyline.solver.setup.CharacteristicScales;
import java.util.Map;
import java.util.stream.IntStream;

/** The scaled residuals of momentum and mass. */
public final class FlowResiduals {
    /** As a share of the characteristic speed: the floor under the speed that scales the mass residual. */
    private static final double NEGLIGIBLE_SPEED = 1e-7;

    private static final double ROUND_OFF = 16 * Math.ulp(1.0);

    private final IncompressibleFlow flow;
    private final ScaledResidual momentum;
    private final double[] divergence;
    private final double largestArea;
    /** Keeps the round-off of a fluid at rest from counting as its flow. */
    private final double negligibleSpeed;

    public FlowResiduals(IncompressibleFlow flow, CharacteristicScales scales) {
        negligibleSpeed = NEGLIGIBLE_SPEED * scales.speed;
        this.flow = flow;
        momentum = new ScaledResidual(flow.components(), true);
        divergence = flow.imbalance;
        largestArea = IntStream.range(0, flow.mesh.cells.size)
                .mapToDouble(cell -> flow.mesh.fullVolume(cell) / flow.mesh.size(cell))
                .max()
                .orElseThrow();
    }

    /** Takes the momentum rates as last evaluated, with their pressure; returns the worst residual. */
    public double measure(Map<String, Double> residuals) {
        momentum.measure(largestArea * Vectors.largestMagnitude(flow.pressure, flow.pressure.length));
        residuals.put("u", momentum.mean(0));
        residuals.put("v", momentum.mean(1));
        flow.divergence(1, divergence);
        Throughflow through = flow.throughflow(momentum.valueScale() + negligibleSpeed);
        double ofRhieChow = through.residual() > ROUND_OFF * through.total() ? through.residual() / through.total() : 0;
        double mean = meanImbalance(divergence, through) + ofRhieChow;
        residuals.put("mass", mean);
        double largest = Vectors.largestMagnitude(divergence, divergence.length);
        return Math.max(momentum.worst(), mean == 0 ? 0 : Math.max(mean, largest / through.largest()));
    }

    /** Of mass alone. */
    public static double imbalance(IncompressibleFlow flow) {
        flow.divergence(1, flow.imbalance);
        return meanImbalance(flow.imbalance, flow.throughflow(0));
    }

    /** The sum of all cells' imbalances over the flow through one cross-section of the domain. */
    private static double meanImbalance(double[] divergence, Throughflow through) {
        double sum = 0;
        for (double imbalance : divergence) {
            double excess = Math.abs(imbalance) - ROUND_OFF * through.largest();
            sum += excess < 0 ? 0 : excess;
        }
        return sum == 0 ? 0 : sum * Math.sqrt(divergence.length) / through.total();
    }

    public NodeRef worstNode() {
        return momentum.worstNode();
    }

    public void saveOrLoad(Archive archive) {
        momentum.saveOrLoad(archive);
    }
}
