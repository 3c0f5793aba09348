package eddyline.solver.segregated;

import eddyline.solver.fv.Anderson;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.system.EquationSet;
import java.util.List;

/**
 * Anderson acceleration of the outer iteration over scalars whose sources depend on each other. When they are solved in
 * turn, a fast reaction lets each move only a little in a round.
 */
final class ScalarCouplingAccelerator {
    private final List<double[]> values;
    private final List<ScalarEquation> scalars;
    private final int cells;
    private final Anderson anderson;
    private final double[] before;
    private final double[] change;
    /** One scalar's values before acceleration. */
    private final double[] unaccelerated;

    ScalarCouplingAccelerator(EquationSet equationSet) {
        values = equationSet.scalars.stream()
                .map(scalar -> scalar.transport().value)
                .toList();
        cells = equationSet.mesh.cells.size;
        scalars = equationSet.scalars;
        unaccelerated = new double[cells];
        before = new double[cells * values.size()];
        change = new double[before.length];
        anderson = new Anderson(before.length);
    }

    static boolean isNeededFor(EquationSet equationSet) {
        return equationSet.scalars.stream()
                .anyMatch(scalar -> equationSet.scalars.stream()
                        .anyMatch(other ->
                                !other.equals(scalar) && scalar.uses(other.name()) && other.uses(scalar.name())));
    }

    void restart() {
        anderson.restart();
    }

    void beforeRound() {
        gather(before);
    }

    void afterRound() {
        gather(change);
        for (int k = 0; k < change.length; k++) {
            change[k] -= before[k];
        }
        anderson.advance(before, change, 1);
        for (int s = 0; s < values.size(); s++) {
            System.arraycopy(values.get(s), 0, unaccelerated, 0, cells);
            System.arraycopy(before, s * cells, values.get(s), 0, cells);
            scalars.get(s).confine(unaccelerated, values.get(s));
        }
    }

    private void gather(double[] all) {
        for (int s = 0; s < values.size(); s++) {
            System.arraycopy(values.get(s), 0, all, s * cells, cells);
        }
    }
}
