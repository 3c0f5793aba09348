package eddyline.solver.fv;

import eddyline.linear.ParallelLoops;
import eddyline.linear.Vectors;
import eddyline.mesh.ControlVolumes;
import eddyline.result.Archive;
import java.util.Arrays;
import java.util.List;

/**
 * Scales the residuals of an equation, or of the components of a vector one, so that a tolerance means the same on any
 * mesh and in any units.
 *
 * <p>The mean is the sum of all imbalances over the throughput: what passes the boundaries, is made by sources, or is
 * stored. It bounds the error of the global balance. The maximum is the largest residual over its node's diagonal, as a
 * share of the range of the values. Residuals at the level of round-off count as zero.
 */
public final class ScaledResidual {
    private static final double ROUND_OFF = 8 * Math.ulp(1.0);
    /** A floor under the throughput, as a share of the first imbalance, for a field that ends up uniform. */
    private static final double LEAST_THROUGHPUT = 1e-7;
    /** A field that has decayed below this counts as solved, as the squares of its residuals would underflow. */
    private static final double LEAST_MAGNITUDE = 1e-100;
    /** The share of a uniform source that still counts, so that a fluid at rest under gravity has a scale. */
    private static final double UNIFORM_SOURCE_SHARE = 1e-8;

    private final List<? extends TransportEquation> equations;
    private final boolean isVector;
    private final double[][] weights;
    private final double[] means;
    private double floor = Double.NaN;
    private double worst;
    private double valueScale;
    private int worstEquation;
    private int worstNode;

    public ScaledResidual(List<? extends TransportEquation> equations, boolean isVector) {
        this.equations = equations;
        this.isVector = isVector;
        weights = equations.stream()
                .map(equation -> new double[equation.transport().volumes.size])
                .toArray(double[][]::new);
        means = new double[equations.size()];
    }

    /**
     * Reads the equations as last evaluated.
     *
     * @param otherTerms the size of any term in a node's rate that is not the transport's own
     */
    public void measure(double otherTerms) {
        double throughput = 0;
        double range = 0;
        double magnitude = LEAST_MAGNITUDE;
        double totalWeight = 0;
        for (Sizes sizes : ParallelLoops.make(means.length, weights[0].length, this::sizesOf)) {
            throughput += sizes.throughput;
            magnitude = Math.max(magnitude, sizes.largest);
            range = Math.max(range, isVector ? sizes.extremes.magnitude() : sizes.extremes.range());
            totalWeight += sizes.weight;
        }
        double total = 0;
        worst = 0;
        for (int e = 0; e < means.length; e++) {
            Transport transport = equations.get(e).transport();
            double[] rate = transport.state.rate;
            double perNode = throughput / Math.sqrt(rate.length);
            means[e] = 0;
            for (int node = 0; node < rate.length; node++) {
                double source = transport.source.length == 0 ? 0 : Math.abs(transport.source[node]);
                double excess = Math.abs(rate[node]) - ROUND_OFF * (weights[e][node] * magnitude + source + otherTerms);
                if (!(excess <= 0)) {
                    means[e] += excess;
                    double scaled = excess / (weights[e][node] * range + perNode + (floor > 0 ? floor : excess));
                    if (scaled > worst) {
                        worst = scaled;
                        worstEquation = e;
                        worstNode = node;
                    }
                }
            }
            total += means[e];
        }
        if (!(floor > 0)) {
            floor = LEAST_THROUGHPUT * total;
        }
        for (int e = 0; e < means.length; e++) {
            means[e] = means[e] == 0 ? 0 : means[e] / Math.max(throughput + floor, throughput > 0 ? 0 : total);
            worst = Math.max(worst, means[e]);
        }
        valueScale = totalWeight > 0 ? (throughput + floor) / totalWeight : 0;
    }

    /**
     * @param largest without the boundary nodes, where a diverging value would make any residual look like round-off
     */
    private record Sizes(FieldRange extremes, double largest, double throughput, double weight) {}

    private Sizes sizesOf(int equation) {
        Transport transport = equations.get(equation).transport();
        FieldRange extremes = FieldRange.of(transport);
        return new Sizes(
                extremes,
                Vectors.largestMagnitude(transport.value, transport.volumes.size),
                throughput(transport, isVector ? 0 : extremes.mean()),
                weigh(transport, weights[equation]));
    }

    /** Values are taken from their mean, so that kelvin and °C give the same. */
    private double throughput(Transport transport, double level) {
        ControlVolumes volumes = transport.volumes;
        double sum = transport.exchangeWithFixedNodes;
        for (int b = 0; b < volumes.boundary.size(); b++) {
            sum += Math.abs(transport.inflow(b) + transport.flux(volumes.interiorFaces + b) * level);
        }
        // A uniform force, such as gravity, is balanced by the pressure and moves nothing.
        double uniform = isVector ? meanSource(transport) : 0;
        for (int node = 0; node < transport.source.length; node++) {
            sum += Math.abs(transport.source[node] - uniform * volumes.volume[node])
                    + UNIFORM_SOURCE_SHARE * Math.abs(transport.source[node]);
        }
        for (int node = 0; node < volumes.size && transport.state.timeWeight != 0; node++) {
            sum += volumes.volume[node] > 0 ? Math.abs(transport.state.timeTerm(node)) : 0;
        }
        return sum;
    }

    private static double meanSource(Transport transport) {
        double source = 0;
        double volume = 0;
        for (int node = 0; node < transport.source.length; node++) {
            source += transport.source[node];
            volume += transport.volumes.volume[node];
        }
        return volume > 0 ? source / volume : 0;
    }

    /** Overwrites each node's weight with the size of its coefficients, and returns their sum. */
    private static double weigh(Transport transport, double[] weight) {
        ControlVolumes volumes = transport.volumes;
        Arrays.fill(weight, 0);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double coefficient = transport.conductance[f] + 0.5 * Math.abs(transport.flux(f));
            weight[volumes.owner[f]] += coefficient;
            weight[volumes.neighbour[f]] += coefficient;
        }
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            weight[volumes.owner[f]] +=
                    transport.closure.transfer[f - volumes.interiorFaces] + 0.5 * Math.abs(transport.flux(f));
        }
        double sum = 0;
        for (int node = 0; node < weight.length; node++) {
            weight[node] += transport.state.timeWeight * transport.storageSlope[node]
                    + (transport.sink.length == 0 ? 0 : transport.sink[node]);
            sum += volumes.volume[node] > 0 ? weight[node] : 0;
        }
        return sum;
    }

    public double mean(int equation) {
        return means[equation];
    }

    /** The largest of the scaled means and maxima. */
    public double worst() {
        return worst;
    }

    /** The throughput over the sum of the coefficients: a scale of value for a field that is all but zero. */
    public double valueScale() {
        return valueScale;
    }

    /** Where the residual is largest. */
    public NodeRef worstNode() {
        return new NodeRef(equations.get(worstEquation), worstNode);
    }

    public void saveOrLoad(Archive archive) {
        floor = archive.saveOrLoad("floor", floor);
        worst = archive.saveOrLoad("worst", worst);
    }
}
