package eddyline.result.field;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.cut.CutCells;
import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;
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
    private final SideSlope sideSlope;
    private @Nullable LatticeField corners;
    private double @Nullable [] cells;

    private Vorticity(LatticeField u, LatticeField v, SideSlope sideSlope) {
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
        this.sideSlope = sideSlope;
    }

    /** On any mesh. */
    static Field of(Field u, Field v, SideSlope sideSlope) {
        return u instanceof LatticeField lattice
                ? new Vorticity(lattice, (LatticeField) v, sideSlope)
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

    /** A live picture needs only cell values, so the corner values are not stored unless there are shapes. */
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
        curlOfRow(0, above, 0);
        for (int j = 1; j < rows.length; j++) {
            System.arraycopy(above, 0, below, 0, below.length);
            curlOfRow(j, above, 0);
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
                curlOfRow(j, curl, j * columns.length);
            }
            corners = new LatticeField(new double[][] {columns, rows}, curl, region, List.of());
        }
        return corners;
    }

    private void curlOfRow(int row, double[] out, int start) {
        double perHeight = 1 / (betweenRows[row + 1] - betweenRows[row]);
        int west = row * (columns.length + 1);
        int south = row * columns.length;
        int north = south + columns.length;
        for (int i = 0; i < columns.length; i++) {
            out[start + i] =
                    (vs[west + i + 1] - vs[west + i]) * perWidth[i] - (us[north + i] - us[south + i]) * perHeight;
        }
        if (hasSides(region.grid().x())) {
            out[start] += sideSlope.correction(betweenColumns, k -> vs[west + k], true);
            out[start + columns.length - 1] += sideSlope.correction(betweenColumns, k -> vs[west + k], false);
        }
        boolean isSide =
                (row == 0 || row == rows.length - 1) && hasSides(region.grid().y());
        for (int i = 0; isSide && i < columns.length; i++) {
            int column = i;
            out[start + i] -= sideSlope.correction(betweenRows, k -> us[column + k * columns.length], row == 0);
        }
    }

    private static boolean hasSides(Axis axis) {
        return !axis.isPeriodic() && axis.cells() > 1;
    }
}
