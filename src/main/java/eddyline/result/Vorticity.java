package eddyline.result;

import eddyline.mesh.Axis;
import eddyline.mesh.CutCells;
import eddyline.mesh.Grid;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** ∂v/∂x − ∂u/∂y on a grid, from the circulation round each corner of its cells. */
final class Vorticity implements Field {
    private final CutCells region;
    private final double[] columns;
    private final double[] rows;
    private final double[] betweenColumns;
    private final double[] betweenRows;
    private final double[] perWidth;
    private final double[] us;
    private final double[] vs;
    private final boolean hasParabolasAcross;
    private final boolean hasParabolasUp;
    private @Nullable LatticeField corners;
    private double @Nullable [] cells;

    private Vorticity(LatticeField u, LatticeField v, boolean fitsParabolas) {
        region = u.region;
        Grid grid = region.grid();
        columns = grid.x().faces();
        rows = grid.y().faces();
        betweenColumns = LatticeCopy.toSides(grid.x().centres(), grid.x());
        betweenRows = LatticeCopy.toSides(grid.y().centres(), grid.y());
        us = u.valuesAt(columns, betweenRows);
        vs = v.valuesAt(betweenColumns, rows);
        perWidth = new double[columns.length];
        Arrays.setAll(perWidth, i -> 1 / (betweenColumns[i + 1] - betweenColumns[i]));
        hasParabolasAcross = fitsParabolas && hasSides(grid.x());
        hasParabolasUp = fitsParabolas && hasSides(grid.y());
    }

    /** On any mesh. For the parabolas, see {@link FieldSet#fitParabolasAtSides}. */
    static Field of(Field u, Field v, boolean fitsParabolas) {
        return u instanceof LatticeField lattice
                ? new Vorticity(lattice, (LatticeField) v, fitsParabolas)
                : PolygonField.vorticity((PolygonField) u, (PolygonField) v);
    }

    @Override
    public double at(Point point) {
        return corners().at(point);
    }

    @Override
    public double[] sample(double[] xs, double[] ys) {
        return corners().sample(xs, ys);
    }

    /** A live picture asks for nothing else, so unless a shape needs them the corners are not kept. */
    @Override
    public synchronized double[] cells() {
        if (cells == null) {
            cells = region.cellsNearWalls().findAny().isPresent() ? corners().cells() : meansOfCorners();
        }
        return cells;
    }

    private double[] meansOfCorners() {
        int nx = columns.length - 1;
        double[] means = new double[nx * (rows.length - 1)];
        double[] below = new double[columns.length];
        double[] above = new double[columns.length];
        curlAlong(0, above, 0);
        for (int j = 1; j < rows.length; j++) {
            System.arraycopy(above, 0, below, 0, below.length);
            curlAlong(j, above, 0);
            int start = (j - 1) * nx;
            for (int i = 0; i < nx; i++) {
                means[start + i] = 0.25 * (below[i] + below[i + 1] + above[i] + above[i + 1]);
            }
        }
        return means;
    }

    private synchronized LatticeField corners() {
        if (corners == null) {
            double[] curl = new double[columns.length * rows.length];
            for (int j = 0; j < rows.length; j++) {
                curlAlong(j, curl, j * columns.length);
            }
            corners = new LatticeField(columns, rows, curl, region, List.of());
        }
        return corners;
    }

    private void curlAlong(int row, double[] out, int start) {
        double perHeight = 1 / (betweenRows[row + 1] - betweenRows[row]);
        int west = row * (columns.length + 1);
        int south = row * columns.length;
        int north = south + columns.length;
        for (int i = 0; i < columns.length; i++) {
            out[start + i] =
                    (vs[west + i + 1] - vs[west + i]) * perWidth[i] - (us[north + i] - us[south + i]) * perHeight;
        }
        if (hasParabolasAcross) {
            out[start] += parabolaGain(betweenColumns, k -> vs[west + k], true);
            out[start + columns.length - 1] += parabolaGain(betweenColumns, k -> vs[west + k], false);
        }
        for (int i = 0; hasParabolasUp && (row == 0 || row == rows.length - 1) && i < columns.length; i++) {
            int column = i;
            out[start + i] -= parabolaGain(betweenRows, k -> us[column + k * columns.length], row == 0);
        }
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
