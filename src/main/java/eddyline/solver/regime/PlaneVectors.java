package eddyline.solver.regime;

import eddyline.model.Point;
import eddyline.model.VectorFormula;
import eddyline.solver.setup.CharacteristicScales;

/** Arithmetic on velocities, forces and directions, which are held as {@link Point}s. */
final class PlaneVectors {
    static final Point ZERO = new Point(0, 0);

    private PlaneVectors() {}

    static Point plus(Point a, Point b) {
        return a.plus(1, b);
    }

    static Point times(Point vector, double factor) {
        return ZERO.plus(factor, vector);
    }

    static Point perpendicular(Point vector) {
        return new Point(-vector.y(), vector.x());
    }

    /** A formula's value with every scalar at a typical one; zero where it is not finite. */
    static Point valueAt(CharacteristicScales scales, VectorFormula vector, Point place, double time) {
        Point value = new Point(scales.evaluate(vector.x(), place, time), scales.evaluate(vector.y(), place, time));
        return Double.isFinite(value.length()) ? value : ZERO;
    }
}
