package eddyline.solver.fv;

/** A transported quantity, with the physics that sets its coefficients. */
public interface TransportEquation {
    String name();

    Transport transport();

    /** Brings the coefficients up to the present values and the given time, and evaluates the rate. */
    void evaluate(double time);

    /** As last evaluated, using a workspace of three elements a node. */
    default StabilityRates rates(float[] workspace) {
        return StabilityRates.of(transport(), workspace);
    }

    /** The largest, as last evaluated. */
    default double cellPeclet() {
        return StabilityRates.cellPeclet(transport());
    }

    /** False for a node whose control volume is partly open, but which itself lies inside a shape. */
    default boolean isInFluid(int node) {
        return true;
    }
}
