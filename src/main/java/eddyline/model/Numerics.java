package eddyline.model;

import eddyline.linear.SolverKind;
import eddyline.scheme.ConvectionScheme;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The methods that the user asked for. What is null or absent is left to the solver.
 *
 * @param relax under-relaxation factors in (0, 1], for {@code u}, {@code p} and scalars by name
 */
public record Numerics(
        @Nullable ConvectionScheme convection,
        Algorithm algorithm,
        SolverKind solver,
        InterfaceMean interfaceMean,
        Map<String, Double> relax,
        @Nullable Double tolerance,
        @Nullable Integer maxIterations,
        @Nullable Double solverTolerance) {

    /** How the conductivities on the two sides of a face are averaged. */
    public enum InterfaceMean {
        HARMONIC,
        LINEAR
    }
}
