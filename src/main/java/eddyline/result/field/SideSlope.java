package eddyline.result.field;

import java.util.function.IntToDoubleFunction;

/**
 * How a velocity's slope is found at a side of a grid. The vorticity there is of second order only if this
 * matches what the solver used. Stored snapshots hold these names.
 */
public enum SideSlope {
    /** The difference over half a cell. */
    HALF_CELL,
    /** From a parabola through the side and two centres, as under QUICK. */
    PARABOLA,
    /** From a parabola with the means over two cells, as where they are differences of a stream function. */
    PARABOLA_OF_MEANS;

    /** A slope at the side below this share of the next one is zero but for rounding error. */
    private static final double NO_SLOPE = 1e-9;

    /**
     * What this adds to the half-cell difference at the start or the end of a line of nodes, whose first and last lie
     * on the sides. A side with zero slope is a symmetry plane or an outlet, and needs none.
     */
    double correction(double[] nodes, IntToDoubleFunction value, boolean atStart) {
        int side = atStart ? 0 : nodes.length - 1;
        int near = atStart ? 1 : side - 1;
        int far = atStart ? 2 : side - 2;
        double outer = (value.applyAsDouble(near) - value.applyAsDouble(side)) / (nodes[near] - nodes[side]);
        double inner = (value.applyAsDouble(far) - value.applyAsDouble(near)) / (nodes[far] - nodes[near]);
        if (this == HALF_CELL || Math.abs(outer) <= NO_SLOPE * Math.abs(inner) || Double.isNaN(inner)) {
            return 0;
        }
        return (outer - inner) * (nodes[near] - nodes[side]) / (nodes[far] - nodes[this == PARABOLA ? side : near]);
    }
}
