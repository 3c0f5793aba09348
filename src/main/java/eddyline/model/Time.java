package eddyline.model;

import eddyline.scheme.TimeScheme;
import org.jspecify.annotations.Nullable;

/**
 * The span and stepping of a transient run, which starts at 0.
 *
 * @param step null to have it chosen as the run goes
 * @param scheme null to have it chosen to suit the algorithm
 * @param theta the weight of the new time under {@link TimeScheme#THETA}
 */
public record Time(
        double end, @Nullable Double step, @Nullable TimeScheme scheme, double theta) {}
