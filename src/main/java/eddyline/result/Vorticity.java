package eddyline.result;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** ∂v/∂x − ∂u/∂y. On a grid it is found at the corners of the cells. */
final class Vorticity {
    private Vorticity() {}

    /** See {@link FieldSet#fitParabolasAtSides}. */
    static Field of(Field u, Field v, boolean fitsParabolas) {
        return u instanceof LatticeField lattice
                ? atCorners(lattice, (LatticeField) v, fitsParabolas)
                : PolygonField.vorticity((PolygonField) u, (PolygonField) v);
    }

    private static LatticeField atCorners(LatticeField u, LatticeField v, boolean fitsParabolas) {
        Grid grid = u.region.grid();
        double[] columns = grid.x().faces();
        double[] rows = grid.y().faces();
        double[] betweenColumns = LatticeCopy.toSides(grid.x().centres(), grid.x());
        double[] betweenRows = LatticeCopy.toSides(grid.y().centres(), grid.y());
        double[] vs = v.valuesAt(betweenColumns, rows);
        double[] us = u.valuesAt(columns, betweenRows);
        double[] curl = new double[columns.length * rows.length];
        double[] perWidth = new double[columns.length];
        Arrays.setAll(perWidth, i -> 1 / (betweenColumns[i + 1] - betweenColumns[i]));
        for (int j = 0; j < rows.length; j++) {
            double perHeight = 1 / (betweenRows[j + 1] - betweenRows[j]);
            int west = j * betweenColumns.length;
            int south = j * columns.length;
            int north = south + columns.length;
            for (int i = 0; i < columns.length; i++) {
                curl[south + i] =
                        (vs[west + i + 1] - vs[west + i]) * perWidth[i] - (us[north + i] - us[south + i]) * perHeight;
            }
        }
        for (int j = 0; j < rows.length && fitsParabolas && hasSides(grid.x()); j++) {
            int start = j * betweenColumns.length;
            curl[j * columns.length] += parabolaGain(betweenColumns, k -> vs[start + k], true);
            curl[(j + 1) * columns.length - 1] += parabolaGain(betweenColumns, k -> vs[start + k], false);
        }
        for (int i = 0; i < columns.length && fitsParabolas && hasSides(grid.y()); i++) {
            int start = i;
            curl[i] -= parabolaGain(betweenRows, k -> us[start + k * columns.length], true);
            curl[curl.length - columns.length + i] -=
                    parabolaGain(betweenRows, k -> us[start + k * columns.length], false);
        }
        return new LatticeField(columns, rows, curl, u.region, List.of());
    }

    private static boolean hasSides(Axis axis) {
        return !axis.isPeriodic() && axis.cells() > 1;
    }

    /**
     * What a parabola through the last three nodes of a line adds to the slope between the last two, at its start or
     * its end. A side without any slope is one of symmetry or an outlet, where that is exact.
     */
    private static double parabolaGain(double[] nodes, IntToDoubleFunction value, boolean atStart) {
        int side = atStart ? 0 : nodes.length - 1;
        int near = atStart ? 1 : side - 1;
        int far = atStart ? 2 : side - 2;
        double outer = (value.applyAsDouble(near) - value.applyAsDouble(side)) / (nodes[near] - nodes[side]);
        double inner = (value.applyAsDouble(far) - value.applyAsDouble(near)) / (nodes[far] - nodes[near]);
        boolean isFlat = Math.abs(outer) <= 1e-9 * Math.abs(inner);
        return isFlat || Double.isNaN(inner)
                ? 0
                : (outer - inner) * (nodes[near] - nodes[side]) / (nodes[far] - nodes[side]);
    }
}
