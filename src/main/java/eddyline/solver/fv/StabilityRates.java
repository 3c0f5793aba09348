package eddyline.solver.fv;

import eddyline.mesh.ControlVolumes;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import java.util.Arrays;

/**
 * How fast convection and diffusion act at the worst nodes of an equation, as last evaluated. Times the time step,
 * these are the numbers that stability depends on.
 *
 * @param convection |u|/Δx + |v|/Δy
 * @param diffusion the fastest decay, 4α(1/Δx² + 1/Δy²) plus any sink's rate
 * @param antidiffusion (u² + v²)/2α: explicit Euler amplifies long waves at steps beyond its reciprocal
 */
public record StabilityRates(double convection, double diffusion, double antidiffusion, double cellPeclet) {
    /** QUICK's boundary gradient lowers Euler's limit on the diffusion number from 1/2 to √3/4. */
    private static final double PARABOLA_STIFFNESS = 4 / Math.sqrt(3) - 1;

    public static double cellPeclet(Transport transport) {
        double largest = 0;
        for (int f = 0; f < transport.volumes.interiorFaces; f++) {
            double flux = Math.abs(transport.flux(f));
            if (flux > largest * transport.conductance[f] && transport.volumes.area[f] > 0) {
                largest = flux / transport.conductance[f];
            }
        }
        return largest;
    }

    /** The step beyond which a first-order time scheme amplifies long waves. */
    public double longWaveLimit(TimeScheme time, double theta, ConvectionScheme scheme) {
        return time.order(theta) > 1 || scheme.isBounded()
                ? Double.POSITIVE_INFINITY
                : 1 / (antidiffusion * (1 - 2 * time.newTimeWeight(theta)));
    }

    public StabilityRates worse(StabilityRates other) {
        return new StabilityRates(
                Math.max(convection, other.convection),
                Math.max(diffusion, other.diffusion),
                Math.max(antidiffusion, other.antidiffusion),
                Math.max(cellPeclet, other.cellPeclet));
    }

    /** Uses a workspace of three elements a node, for which single precision is plenty. */
    public static StabilityRates of(Transport transport, float[] sums) {
        ControlVolumes volumes = transport.volumes;
        ConvectionScheme scheme = transport.scheme();
        Arrays.fill(sums, 0, 3 * volumes.size, 0);
        double peclet = 0;
        for (int f = 0; f < volumes.interiorFaces; f++) {
            double flux = Math.abs(transport.flux(f));
            double conductance = transport.conductance[f];
            double ratio = flux == 0 || volumes.area[f] == 0 ? 0 : flux / conductance;
            peclet = ratio > peclet ? ratio : peclet;
            double effective = 2 * scheme.effectiveConductance(conductance, flux);
            add(sums, volumes.owner[f], flux, effective, flux * ratio);
            add(sums, volumes.neighbour[f], flux, effective, flux * ratio);
        }
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            double transfer = transport.closure.transfer[b] * (transport.parabolaFace(b) < 0 ? 1 : PARABOLA_STIFFNESS);
            add(sums, volumes.owner[f], Math.abs(transport.flux(f)), transfer, 0);
        }
        double convection = 0;
        double diffusion = 0;
        double antidiffusion = 0;
        for (int node = 0; node < volumes.size; node++) {
            if (volumes.volume[node] > 0 && (sums[3 * node] + sums[3 * node + 1] != 0 || transport.sink.length > 0)) {
                // A melting cell has a large apparent capacity, which it may lose within the step.
                double perInertia = 1 / Math.min(transport.storageSlope[node], transport.state.inertia[node]);
                double sink = transport.sink.length == 0 ? 0 : transport.sink[node];
                convection = Math.max(convection, 0.5 * sums[3 * node] * perInertia);
                diffusion = Math.max(diffusion, (sums[3 * node + 1] + sink) * perInertia);
                antidiffusion = Math.max(antidiffusion, 0.25 * sums[3 * node + 2] * perInertia);
            }
        }
        return new StabilityRates(convection, diffusion, antidiffusion, peclet);
    }

    private static void add(float[] sums, int node, double flux, double conductance, double antidiffusion) {
        sums[3 * node] += (float) flux;
        sums[3 * node + 1] += (float) conductance;
        sums[3 * node + 2] += (float) antidiffusion;
    }
}
