package eddyline.scheme;

import java.util.Arrays;

/**
 * The largest stable step of a time scheme with a convection scheme, by von Neumann's analysis.
 *
 * <p>In 2D a wave along the flow may be long or short across it, so each is tried with the least and the most
 * diffusion. A first-order scheme has two separate limits: the shortest wave's, given here, and 2α/u² for long waves
 * under a second-order convection scheme, which is the caller's to check.
 */
public final class StabilityRegion {
    private static final int ANGLES = 24;
    private static final int MIXTURES = 64;
    /** The customary Courant limit for Adams-Bashforth, which amplifies undamped waves slightly at any step. */
    private static final double ADAMS_BASHFORTH_COURANT = 0.35;

    /** The bisection's upper end, as step times rate. A scheme that is stable there counts as always stable. */
    private static final double UNLIMITED_STEP = 1e3;

    /** Allows for round-off in the amplification of a neutral wave. */
    private static final double STABLE_AMPLIFICATION = 1 + 1e-9;

    private final TimeScheme time;
    private final double theta;
    private final double[][] symbols = new double[ANGLES + 1][];
    private final double[] limits = new double[MIXTURES + 1];

    public StabilityRegion(TimeScheme time, double theta, ConvectionScheme convection) {
        this.time = time;
        this.theta = theta;
        Arrays.setAll(symbols, k -> convection.symbol(Math.PI * k / ANGLES));
        Arrays.fill(limits, Double.NaN);
    }

    /**
     * Infinite if every step is stable.
     *
     * @param convectionRate |u|/Δx + |v|/Δy
     * @param diffusionRate the fastest decay: 4α(1/Δx² + 1/Δy²), plus that of any sink
     */
    public double largestStep(double convectionRate, double diffusionRate) {
        double total = convectionRate + diffusionRate;
        if (!(total > 0 && Double.isFinite(total))) {
            return total == 0 ? Double.POSITIVE_INFINITY : 0;
        }
        double position = MIXTURES * convectionRate / total;
        int below = Math.min((int) position, MIXTURES - 1);
        double share = position - below;
        // The reciprocal of the limit is convex in convection's share of the rate, so interpolating it is safe.
        return 1 / (total * ((1 - share) / limit(below) + share / limit(below + 1)));
    }

    private double limit(int mixture) {
        if (Double.isNaN(limits[mixture])) {
            double convection = (double) mixture / MIXTURES;
            double stable = 0;
            double unstable = UNLIMITED_STEP;
            for (int halving = 0; halving < 44; halving++) {
                double step = 0.5 * (stable + unstable);
                if (isStable(convection * step, (1 - convection) * step)) {
                    stable = step;
                } else {
                    unstable = step;
                }
            }
            double floor = time == TimeScheme.ADAMS_BASHFORTH && symbols[ANGLES][0] < 1.5 ? ADAMS_BASHFORTH_COURANT : 0;
            limits[mixture] = unstable == UNLIMITED_STEP ? Double.POSITIVE_INFINITY : Math.max(stable, floor);
        }
        return limits[mixture];
    }

    private boolean isStable(double courant, double decay) {
        for (int k = time.order(theta) == 1 ? ANGLES : 0; k <= ANGLES; k++) {
            double damping = courant * symbols[k][0];
            double turning = courant * symbols[k][1];
            double leastDecay = 0.25 * decay * (1 - Math.cos(Math.PI * k / ANGLES));
            if (time.amplification(-damping - decay, turning, theta) > STABLE_AMPLIFICATION
                    || time.amplification(-damping - leastDecay, turning, theta) > STABLE_AMPLIFICATION) {
                return false;
            }
        }
        return true;
    }
}
