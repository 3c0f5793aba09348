package eddyline.solver;

/** A transported quantity, with the physics that sets its coefficients. */
interface Equation {
    String name();

    Transport transport();

    /** Brings the coefficients up to the present values and the given time, and evaluates the rate. */
    void evaluate(double time);

    /** As last evaluated, using a workspace of three elements a node. */
    default Rates rates(float[] workspace) {
        return Rates.of(transport(), workspace);
    }

    /** The largest, as last evaluated. */
    default double cellPeclet() {
        return Rates.cellPeclet(transport());
    }
}
