package eddyline.solver.scalar;

import eddyline.model.CaseException;
import eddyline.solver.fv.Transport;
import java.util.Arrays;

/**
 * A first guess for a steady scalar whose level only nonlinear terms fix, such as the temperature of a body that only
 * radiates: the one value at which all that it gains and loses would balance. At 0, T⁴ has no slope to follow, and a
 * conductivity in 1/T no value.
 */
public final class UniformStart {
    /** The search doubles from this level up to the next, which between them cover any unit. */
    private static final double LEAST_LEVEL = 0x1p-40;

    private static final double MOST_LEVEL = 0x1p40;
    /** A first guess needs only three or four digits. */
    private static final int HALVINGS = 12;

    private UniformStart() {}

    /** The lowest positive level at which a net gain turns into a loss, or 0 if there is none or no need of one. */
    public static double level(ScalarEquation scalar) {
        if (!scalar.hasNonlinearSource() || gain(scalar, 0) <= 0) {
            return 0;
        }
        double below = 0;
        double above = LEAST_LEVEL;
        while (!(gain(scalar, above) <= 0)) {
            below = above;
            above *= 2;
            if (above > MOST_LEVEL) {
                return 0;
            }
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = 0.5 * (below + above);
            if (gain(scalar, middle) <= 0) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    /** NaN where a formula is not defined. */
    private static double gain(ScalarEquation scalar, double level) {
        Transport transport = scalar.transport();
        Arrays.fill(transport.value, level);
        double gain = scalar.boundary.inflowAtFaceValues();
        double[] made = new double[transport.source.length];
        try {
            if (made.length > 0) {
                scalar.properties.source().averages(0, made);
            }
        } catch (CaseException undefined) {
            return Double.NaN;
        }
        for (int cell = 0; cell < made.length; cell++) {
            gain += made[cell] * transport.volumes.volume[cell];
        }
        return gain;
    }
}
