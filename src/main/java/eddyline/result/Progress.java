package eddyline.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of a run after a step.
 *
 * @param time null in a steady run
 * @param residuals by equation, in a fixed order. Steady: the scaled residual. Transient: the scaled rate of change,
 *     and for {@code mass} the scaled divergence
 * @param courant the largest Courant number of the last time step, or null in a steady run
 * @param cellPeclet the largest cell Péclet (or Reynolds) number; 0 if nothing moves, infinite without diffusion
 */
public record Progress(
        long steps,
        @Nullable Double time,
        Map<String, Double> residuals,
        @Nullable Double courant,
        double cellPeclet) {}
