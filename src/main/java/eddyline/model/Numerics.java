package eddyline.model;

import eddyline.linear.SolverKind;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.Quadrature;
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
        Arrangement arrangement,
        boolean rhieChow,
        SolverKind solver,
        InterfaceMean interfaceMean,
        GradientMethod gradient,
        @Nullable Quadrature quadrature,
        Map<String, Double> relax,
        @Nullable Double tolerance,
        @Nullable Integer maxIterations,
        @Nullable Double solverTolerance) {

    /** Whether velocity lives on the faces, or with the pressure at the centres. */
    public enum Arrangement {
        STAGGERED,
        COLLOCATED
    }

    /** How the conductivities on the two sides of a face are averaged. */
    public enum InterfaceMean {
        HARMONIC,
        LINEAR
    }

    /** How a cell's gradient is found on a body-fitted mesh. */
    public enum GradientMethod {
        LEAST_SQUARES,
        GAUSS
    }
}
