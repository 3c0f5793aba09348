package eddyline.result;

import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that decide a case's stability, at its start. A flow from rest is given the speed that its boundaries and
 * forces are likely to bring about.
 *
 * @param timeScheme null in a steady run that does not march
 * @param step the case's own, or null if it is chosen as the run goes
 */
public record Stability(
        @Nullable TimeScheme timeScheme,
        double theta,
        @Nullable Double step,
        List<Equation> equations) {

    /**
     * The worst nodes of one equation.
     *
     * @param convectionRate times the step, the Courant number summed over both directions
     * @param diffusionRate times a quarter of the step, the diffusion number αΔt(1/Δx² + 1/Δy²)
     * @param largestStep infinite if every step is stable, and 0 if none is
     */
    public record Equation(
            String name,
            ConvectionScheme scheme,
            double convectionRate,
            double diffusionRate,
            double cellPeclet,
            double largestStep) {}
}
