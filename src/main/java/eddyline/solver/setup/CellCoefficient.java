package eddyline.solver.setup;

import java.util.Arrays;

/** A coefficient with a value in each cell. Code may supply it; a formula of the case is a {@link CellProperty}. */
@FunctionalInterface
public interface CellCoefficient {
    /** Overwrites {@code out} with the value at each cell's centre, for the present solution. */
    void atCentres(double time, double[] out);

    /** If false, it is evaluated only once. */
    default boolean varies() {
        return true;
    }

    /**
     * Adds to {@code slope} its derivative in each cell by a scalar's value there. This only preconditions Newton's
     * method, so leaving it out costs iterations and not accuracy.
     */
    default void addSlope(String scalar, double time, double[] slope) {}

    static CellCoefficient uniform(double value) {
        return new CellCoefficient() {
            @Override
            public void atCentres(double time, double[] out) {
                Arrays.fill(out, value);
            }

            @Override
            public boolean varies() {
                return false;
            }
        };
    }

    /** Follows an array by cell that its owner keeps up to date. */
    static CellCoefficient of(double[] byCell) {
        return (_, out) -> System.arraycopy(byCell, 0, out, 0, out.length);
    }
}
