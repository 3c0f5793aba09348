package eddyline.scheme;

/**
 * How the value carried through a face is found from the nodes along the flow.
 *
 * <pre>
 *   flow →    U ─────────── C ─────┊───── D
 *             |── behind ───|─reach┊      |
 *                           |─── ahead ───|
 * </pre>
 *
 * Schemes work on slopes and true distances, which is Darwish and Moukalled's normalised variable and space
 * formulation with the normalisation multiplied out, so they keep their order on stretched grids.
 */
public enum ConvectionScheme implements Choice {
    UPWIND("Upwind", Family.FIRST_ORDER, "First order and never wiggles, but smears with false diffusion."),
    CENTRAL("Central", Family.CENTRAL, "Second order with no false diffusion; wiggles above cell Péclet 2."),
    HYBRID("Hybrid", Family.FIRST_ORDER, "Central below cell Péclet 2, upwind without diffusion above it."),
    POWER_LAW("Power law", Family.FIRST_ORDER, "Patankar's cheap fit to the exponential scheme."),
    EXPONENTIAL("Exponential", Family.FIRST_ORDER, "Exact for steady 1D flow without a source; smears oblique flow."),
    LINEAR_UPWIND("Linear upwind", Family.UPWIND_BIASED, "Second order, from two upwind nodes; may overshoot."),
    LIMITED_LINEAR_UPWIND(
            "Limited linear upwind", Family.LIMITED, "Second order, with the cell gradient cut to avoid new extrema."),
    QUICK("QUICK", Family.UPWIND_BIASED, "A parabola through three nodes: accurate, with small overshoots."),
    SMART("SMART", Family.LIMITED, "QUICK where the field is smooth, bounded at steep fronts."),
    VAN_LEER("Van Leer", Family.LIMITED, "Second order and bounded, with a smooth limiter."),
    MINMOD("Minmod", Family.LIMITED, "The most cautious limiter: second order, bounded, and rounds off fronts."),
    SUPERBEE("Superbee", Family.LIMITED, "The sharpest limiter: keeps fronts crisp, and squares off smooth hills.");

    /** Schemes of one family share their stencil and their place in an implicit system. */
    public enum Family {
        /** Upwind, with the diffusion weighted by Patankar's A(|Pe|). */
        FIRST_ORDER,
        CENTRAL,
        UPWIND_BIASED,
        LIMITED
    }

    private final String label;
    private final Family family;
    private final String explanation;

    ConvectionScheme(String label, Family family, String explanation) {
        this.label = label;
        this.family = family;
        this.explanation = explanation;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String explanation() {
        return explanation;
    }

    public Family family() {
        return family;
    }

    /** Whether the scheme creates no new extremum. */
    public boolean isBounded() {
        return family == Family.FIRST_ORDER || family == Family.LIMITED;
    }

    /** The face value minus the value at C, from the slopes U→C and C→D. */
    public double increment(double upSlope, double downSlope, double behind, double reach, double ahead) {
        if (family == Family.LIMITED && upSlope * downSlope <= 0) {
            return 0;
        }
        double slope = switch (this) {
            case UPWIND, HYBRID, POWER_LAW, EXPONENTIAL -> 0;
            case CENTRAL -> downSlope;
            case LINEAR_UPWIND -> upSlope;
            case QUICK, SMART -> downSlope - (downSlope - upSlope) * (ahead - reach) / (behind + ahead);
            case LIMITED_LINEAR_UPWIND -> (upSlope * ahead + downSlope * behind) / (behind + ahead);
            case VAN_LEER -> 2 * upSlope * downSlope / (upSlope + downSlope);
            case MINMOD -> smaller(upSlope, downSlope);
            case SUPERBEE -> Math.abs(upSlope) > Math.abs(downSlope) ? upSlope : downSlope;
        };
        if (family != Family.LIMITED) {
            return slope * reach;
        }
        // Stay between C and D, and fall to upwind as C nears U.
        return smaller(slope * reach, smaller(downSlope * ahead, steepness() * upSlope * behind));
    }

    /**
     * The Fourier symbol: the rate of change of the wave e^(iθk) on a uniform grid at Courant number 1, as {damping,
     * phase}. A limiter has none; it gets that of upwind, scaled to the step that keeps it bounded.
     */
    public double[] symbol(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        if (family == Family.LIMITED) {
            return new double[] {(1 + steepness()) * (1 - cos), (1 + steepness()) * sin};
        }
        double up = increment(1, 0, 1, 0.5, 1);
        double down = increment(0, 1, 1, 0.5, 1);
        double faceReal = 1 + (up - down) * (1 - cos);
        double faceImaginary = (up + down) * sin;
        return new double[] {faceReal * (1 - cos) - faceImaginary * sin, faceReal * sin + faceImaginary * (1 - cos)};
    }

    /** The most that a limited increment can be, as a multiple of the step from U to C. */
    private double steepness() {
        return this == SMART ? 2 : 1;
    }

    /** The conductance that acts beside upwind convection: D·A(|Pe|) in Patankar's notation. */
    public double effectiveConductance(double conductance, double flux) {
        if (family != Family.FIRST_ORDER || this == UPWIND || conductance == 0 || flux == 0) {
            return conductance;
        }
        double peclet = Math.abs(flux) / conductance;
        if (this == EXPONENTIAL) {
            return Math.abs(flux) / Math.expm1(peclet);
        }
        double base = Math.max(0, 1 - (this == HYBRID ? 0.5 : 0.1) * peclet);
        return conductance * (this == HYBRID ? base : base * base * base * base * base);
    }

    private static double smaller(double a, double b) {
        return Math.abs(a) < Math.abs(b) ? a : b;
    }
}
