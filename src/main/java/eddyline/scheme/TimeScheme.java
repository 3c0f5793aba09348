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

    public boolean isExplicit() {
        return this == EULER || this == ADAMS_BASHFORTH || this == RK3;
    }
}
