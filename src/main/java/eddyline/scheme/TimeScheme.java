package eddyline.scheme;

/** How a transient run moves from one time to the next. */
public enum TimeScheme implements Choice {
    EULER("Explicit Euler", "First order and cheap; blows up past its step limit."),
    ADAMS_BASHFORTH("Adams-Bashforth", "Explicit and second order, from the last two rates; needs small steps."),
    RK3("Runge-Kutta 3", "Explicit and third order; three stages allow steps beyond Courant 1."),
    IMPLICIT("Implicit Euler", "First order and stable at any step; damps what it cannot resolve."),
    CRANK_NICOLSON("Crank-Nicolson", "Implicit and second order; rings when the step is large."),
    THETA("Theta", "Weights the new time by θ: 0 is explicit, ½ Crank-Nicolson, 1 implicit."),
    BDF2("BDF2", "Implicit and second order, from the last two states; does not ring."),
    ADI("ADI", "Implicit along x, then along y: second order with only tridiagonal solves.");

    private final String label;
    private final String explanation;

    TimeScheme(String label, String explanation) {
        this.label = label;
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

    /** By how much one step multiplies a solution of y' = λy, for λΔt = real + i·imaginary. */
    public double amplification(double real, double imaginary, double theta) {
        Complex z = new Complex(real, imaginary);
        return switch (this) {
            case EULER -> z.plus(1).abs();
            case RK3 ->
                z.times(1.0 / 6).plus(0.5).times(z).plus(1).times(z).plus(1).abs();
            case ADAMS_BASHFORTH ->
                Complex.largerRoot(new Complex(1, 0), z.times(-1.5).plus(-1), z.times(0.5));
            case BDF2 -> Complex.largerRoot(z.times(-1).plus(1.5), new Complex(-2, 0), new Complex(0.5, 0));
            case IMPLICIT, CRANK_NICOLSON, THETA, ADI -> {
                double weight = newTimeWeight(theta);
                yield z.times(1 - weight).plus(1).abs()
                        / z.times(-weight).plus(1).abs();
            }
        };
    }

    /** The weight of the rate at the new time, given the case's θ. */
    public double newTimeWeight(double theta) {
        return switch (this) {
            case EULER, ADAMS_BASHFORTH, RK3 -> 0;
            case IMPLICIT, BDF2 -> 1;
            case CRANK_NICOLSON, ADI -> 0.5;
            case THETA -> theta;
        };
    }

    public int order(double theta) {
        return switch (this) {
            case EULER, IMPLICIT -> 1;
            case ADAMS_BASHFORTH, CRANK_NICOLSON, BDF2, ADI -> 2;
            case RK3 -> 3;
            case THETA -> theta == 0.5 ? 2 : 1;
        };
    }

    public boolean isExplicit() {
        return this == EULER || this == ADAMS_BASHFORTH || this == RK3;
    }
}
