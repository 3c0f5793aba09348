package eddyline.solver;

import eddyline.linear.Team;
import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.mesh.RegularNodes;
import eddyline.model.Direction;
import eddyline.scheme.ConvectionScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fast path of explicit flow: convection and diffusion of one velocity component at the nodes that no side or
 * shape comes near. It gives what {@link Transport} would, without any list of faces.
 *
 * <p>Rows are copied into small arrays of their own, because the compiler vectorises a loop only when it can see that
 * what is written never overlaps what is read later.
 */
final class RegularMomentum {
    private final Grid grid;
    private final MomentumEquation own;
    private final RegularNodes regular;
    private final boolean isU;
    private final int width;
    /** The regular nodes of a row are at most those from 2 to {@code width - 3}. */
    private final int count;

    private final double density;
    private final double viscosity;
    private final LineWeights alongRow;
    private final LineWeights alongColumn;
    /** The widths of the cells, and from node 2 on those of the control volumes. */
    private final double[] cellWidth;

    private final double[] volumeWidth;
    private final double[] volumeHeight;
    private final List<Rows> workspaces = new ArrayList<>();
    private final Team.Stretch sweep = this::sweep;

    /** One thread's copies of four rows of this component and two of the other, and what passes the faces. */
    private final class Rows {
        final double[][] ring = {new double[width], new double[width], new double[width], new double[width]};
        final double[] otherBelow = new double[width + 1];
        final double[] other = new double[width + 1];
        final double[] flux = new double[width];
        final double[] sideways = new double[width];
        final double[][] upward = {new double[width], new double[width]};
        final double[] rate = new double[width];
    }

    RegularMomentum(Grid grid, MomentumEquation own, RegularNodes regular, Fluid fluid) {
        this.grid = grid;
        this.own = own;
        this.regular = regular;
        isU = own.direction == Direction.X;
        width = own.nodes.nx;
        count = width - 4;
        density = fluid.density;
        viscosity = fluid.uniformViscosity;
        ConvectionScheme scheme = own.transport().scheme();
        alongRow = new LineWeights(grid.x(), isU, scheme);
        alongColumn = new LineWeights(grid.y(), !isU, scheme);
        cellWidth = grid.x().widths();
        volumeWidth = new double[width];
        System.arraycopy(own.geometry.volumes.lattice().widthX, 2, volumeWidth, 0, count);
        volumeHeight = own.geometry.volumes.lattice().widthY;
    }

    static boolean suits(Grid grid, Fluid fluid, ConvectionScheme scheme) {
        boolean isLinear = scheme == ConvectionScheme.UPWIND || !scheme.isBounded();
        return isLinear
                && fluid.hasUniformViscosity()
                && Math.min(grid.x().cells(), grid.y().cells()) >= 12;
    }

    /** Overwrites the rate of every regular node. */
    void evaluate() {
        while (workspaces.size() < Team.size()) {
            workspaces.add(new Rows());
        }
        Team.share(own.nodes.ny - 4, 4 * width, sweep);
    }

    private void sweep(int worker, int from, int to) {
        Rows rows = workspaces.get(worker);
        int first = from + 2;
        for (int j = first - 2; j <= first; j++) {
            load(rows, j);
        }
        passUpward(rows, first - 1);
        for (int j = first; j < to + 2; j++) {
            passUpward(rows, j);
            passSideways(rows, j);
            gather(rows.sideways, rows.upward[(j - 1) & 1], rows.upward[j & 1], rows.rate, count);
            int[] runs = regular.runs(j);
            for (int r = 0; r < runs.length; r += 2) {
                System.arraycopy(
                        rows.rate, runs[r] - 2, own.transport().state.rate, j * width + runs[r], runs[r + 1] - runs[r]);
            }
        }
    }

    private void load(Rows rows, int j) {
        System.arraycopy(own.velocity, j * width, rows.ring[j & 3], 0, width);
    }

    private void loadOther(int j, double[] row) {
        MomentumEquation other = own.carrierAcross(own.direction.other());
        System.arraycopy(other.velocity, j * other.nodes.nx, row, 0, other.nodes.nx);
    }

    /** What passes from row j to the next. */
    private void passUpward(Rows rows, int j) {
        load(rows, j + 2);
        double[] low = rows.ring[j & 3];
        double[] high = rows.ring[(j + 1) & 3];
        if (isU) {
            loadOther(j + 1, rows.other);
            twoHalfCells(rows.other, cellWidth, 0.5 * density, rows.flux, count);
        } else {
            twoRows(low, 0.5 * density, high, 0.5 * density, rows.flux, count);
            scale(rows.flux, volumeWidth, count);
        }
        alongColumn.passBetweenRows(j, rows.ring, rows.flux, viscosity, volumeWidth, rows.upward[j & 1], count);
    }

    /** What passes along row j, from node 1 to node 2 and onward. */
    private void passSideways(Rows rows, int j) {
        double[] row = rows.ring[j & 3];
        Axis y = grid.y();
        if (isU) {
            twoNodes(row, 0.5 * density * y.width(j), rows.flux, count + 1);
        } else {
            loadOther(j - 1, rows.otherBelow);
            loadOther(j, rows.other);
            twoRows(
                    rows.otherBelow,
                    0.5 * density * y.width(j - 1),
                    rows.other,
                    0.5 * density * y.width(j),
                    rows.flux,
                    count + 1);
        }
        alongRow.passAlongRow(row, rows.flux, viscosity * volumeHeight[j], rows.sideways, count + 1);
    }

    private static void twoNodes(double[] row, double weight, double[] flux, int count) {
        for (int k = 0; k < count; k++) {
            flux[k] = weight * (row[k + 1] + row[k + 2]);
        }
    }

    private static void twoHalfCells(double[] row, double[] widths, double weight, double[] flux, int count) {
        for (int k = 0; k < count; k++) {
            flux[k] = weight * (widths[k + 1] * row[k + 1] + widths[k + 2] * row[k + 2]);
        }
    }

    private static void twoRows(double[] a, double weightA, double[] b, double weightB, double[] flux, int count) {
        for (int k = 0; k < count; k++) {
            flux[k] = weightA * a[k + 2] + weightB * b[k + 2];
        }
    }

    private static void scale(double[] flux, double[] widths, int count) {
        for (int k = 0; k < count; k++) {
            flux[k] *= widths[k];
        }
    }

    private static void gather(double[] sideways, double[] below, double[] above, double[] rate, int count) {
        for (int k = 0; k < count; k++) {
            rate[k] = (sideways[k] - sideways[k + 1]) + (below[k] - above[k]);
        }
    }

    /** The rates that the listed faces leave out, taken at the centres of the cells. */
    Rates rates() {
        double[] u = own.carrierAcross(Direction.X).velocity;
        double[] v = own.carrierAcross(Direction.Y).velocity;
        int nx = cellWidth.length;
        double convection = 0;
        double speedSquared = 0;
        double peclet = 0;
        double leastHeight = Double.POSITIVE_INFINITY;
        for (int j = 1; j < grid.y().cells() - 1; j++) {
            double height = grid.y().width(j);
            leastHeight = Math.min(leastHeight, height);
            for (int i = 1; i < nx - 1; i++) {
                double along = 0.5 * Math.abs(u[j * (nx + 1) + i] + u[j * (nx + 1) + i + 1]);
                double up = 0.5 * Math.abs(v[j * nx + i] + v[(j + 1) * nx + i]);
                convection = larger(convection, along / cellWidth[i] + up / height);
                speedSquared = larger(speedSquared, along * along + up * up);
                peclet = larger(peclet, larger(along * cellWidth[i], up * height));
            }
        }
        double leastWidth = Arrays.stream(cellWidth, 1, nx - 1).min().orElseThrow();
        double diffusivity = viscosity / density;
        double diffusion = 4 * diffusivity * (1 / (leastWidth * leastWidth) + 1 / (leastHeight * leastHeight));
        return speedSquared == 0
                ? new Rates(0, diffusion, 0, 0)
                : new Rates(convection, diffusion, speedSquared / (2 * diffusivity), peclet / diffusivity);
    }

    /** Faster than {@link Math#max}, which must mind NaN and the sign of zero. */
    private static double larger(double a, double b) {
        return b > a ? b : a;
    }
}
