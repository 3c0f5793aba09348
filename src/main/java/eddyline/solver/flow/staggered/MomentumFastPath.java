package eddyline.solver.flow.staggered;

import eddyline.linear.Lattice;
import eddyline.linear.ParallelLoops;
import eddyline.mesh.Grid;
import eddyline.mesh.staggered.RegularNodes;
import eddyline.model.Direction;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.flow.Fluid;
import eddyline.solver.fv.StabilityRates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fast path of explicit flow: convection and diffusion of one velocity component at the nodes that no side or
 * shape comes near. It gives what {@code Transport} would, without any list of faces.
 *
 * <p>Rows are copied into small arrays of their own, shifted as each is needed, because the compiler vectorises a loop
 * well only when every array in it has the same index.
 */
final class MomentumFastPath {
    /** Along each direction. On a smaller grid, too few nodes are regular to repay a second path. */
    private static final int FEWEST_CELLS = 12;

    private final Grid grid;
    private final StaggeredMomentum own;
    private final RegularNodes regular;

    private final int width;
    /** The regular nodes of a row are at most those from 2 to {@code width - 3}. */
    private final int count;

    private final double density;
    private final double viscosity;
    private final LineWeights alongRow;
    private final LineWeights alongColumn;
    private final double[] cellWidth;
    /** From node 2 on: the widths of the control volumes, and of the cells before and after each u. */
    private final double[] volumeWidth;

    private final double[] widthBefore;
    private final double[] widthAfter;
    private final double[] volumeHeight;
    private final List<Rows> workspaces = new ArrayList<>();
    private final ParallelLoops.Chunk sweep = this::sweep;

    /** One thread's copies of rows, with the mass and momentum fluxes through their faces. */
    private final class Rows {
        /** A ring buffer of four rows of this component from node 2 on, indexed by the row's number modulo 4. */
        final double[][] ring = new double[4][width];
        /** The present row from nodes 0, 1, 2 and 3 on. */
        final double[][] shifted = new double[4][width];

        final double[] first = new double[width];
        final double[] second = new double[width];
        final double[] flux = new double[width];
        final double[] eastward = new double[width];
        final double[][] northward = new double[2][width];
    }

    MomentumFastPath(Grid grid, StaggeredMomentum own, RegularNodes regular, Fluid fluid) {
        this.grid = grid;
        this.own = own;
        this.regular = regular;
        Lattice lattice = own.nodes.lattice;
        width = lattice.nx;
        count = width - 4;
        density = fluid.uniformDensity;
        viscosity = fluid.uniformViscosity;
        ConvectionScheme scheme = own.transport().scheme();
        alongRow = new LineWeights(grid.x(), own.direction == Direction.X, scheme);
        alongColumn = new LineWeights(grid.y(), own.direction == Direction.Y, scheme);
        cellWidth = grid.x().widths();
        volumeWidth = new double[width];
        System.arraycopy(lattice.widths(0), 2, volumeWidth, 0, count);
        widthBefore = Arrays.copyOfRange(cellWidth, 1, 1 + count);
        widthAfter = Arrays.copyOfRange(cellWidth, 2, 2 + count);
        volumeHeight = lattice.widths(1);
    }

    /** Its areas and volumes are those of a plane, so it cannot serve a flow about an axis. */
    static boolean suits(Grid grid, Fluid fluid, ConvectionScheme scheme) {
        boolean isLinear = scheme == ConvectionScheme.UPWIND || !scheme.isBounded();
        return isLinear
                && !grid.isAxisymmetric()
                && fluid.hasUniformViscosity()
                && !fluid.hasDrag()
                && fluid.wallTreatment == null
                && Direction.ALL.stream()
                        .allMatch(direction -> grid.along(direction).cells() >= FEWEST_CELLS);
    }

    /** Overwrites the rate of every regular node. */
    void evaluate() {
        while (workspaces.size() < ParallelLoops.size()) {
            workspaces.add(new Rows());
        }
        ParallelLoops.share(own.nodes.lattice.ny - 4, 4 * width, sweep);
    }

    private void sweep(int worker, int from, int to) {
        Rows rows = workspaces.get(worker);
        int first = from + 2;
        for (int j = first - 2; j <= first; j++) {
            load(rows, j);
        }
        fluxBetweenRows(rows, first - 1);
        for (int j = first; j < to + 2; j++) {
            fluxBetweenRows(rows, j);
            fluxAlongRow(rows, j);
            System.arraycopy(rows.eastward, 1, rows.first, 0, count);
            netInflow(rows.eastward, rows.first, rows.northward[(j - 1) & 1], rows.northward[j & 1], count);
            int[] runs = regular.runs(j);
            double[] rate = own.transport().state.rate;
            for (int r = 0; r < runs.length; r += 2) {
                System.arraycopy(rows.eastward, runs[r] - 2, rate, j * width + runs[r], runs[r + 1] - runs[r]);
            }
        }
    }

    private void load(Rows rows, int j) {
        copy(own, j, 2, rows.ring[j & 3]);
    }

    private void copy(StaggeredMomentum component, int j, int firstNode, double[] row) {
        System.arraycopy(component.velocity, j * component.nodes.lattice.nx + firstNode, row, 0, count + 1);
    }

    /** Finds the momentum flux from row j to the next. */
    private void fluxBetweenRows(Rows rows, int j) {
        load(rows, j + 2);
        double half = 0.5 * density;
        double[] flux = switch (own.direction) {
            case X -> {
                StaggeredMomentum v = own.carrierAcross(Direction.Y);
                copy(v, j + 1, 1, rows.first);
                copy(v, j + 1, 2, rows.second);
                yield widthWeightedSum(rows.first, widthBefore, rows.second, widthAfter, half, rows.flux, count);
            }
            case Y ->
                widthWeightedSum(
                        rows.ring[j & 3], volumeWidth, rows.ring[(j + 1) & 3], volumeWidth, half, rows.flux, count);
        };
        alongColumn.fluxBetweenRows(j, rows.ring, flux, viscosity, volumeWidth, rows.northward[j & 1], count);
    }

    /** Finds the momentum fluxes along row j, starting with that from node 1 to node 2. */
    private void fluxAlongRow(Rows rows, int j) {
        double[][] shifted = rows.shifted;
        copy(own, j, 1, shifted[1]);
        shifted[2] = rows.ring[j & 3];
        if (!alongRow.isCentral) {
            copy(own, j, 0, shifted[0]);
            copy(own, j, 3, shifted[3]);
        }
        double weight = 0.5 * density * grid.y().width(j);
        double[] flux = switch (own.direction) {
            case X -> weightedSum(shifted[1], weight, shifted[2], weight, rows.flux, count + 1);
            case Y -> {
                StaggeredMomentum u = own.carrierAcross(Direction.X);
                copy(u, j - 1, 2, rows.first);
                copy(u, j, 2, rows.second);
                double weightBelow = 0.5 * density * grid.y().width(j - 1);
                yield weightedSum(rows.first, weightBelow, rows.second, weight, rows.flux, count + 1);
            }
        };
        alongRow.fluxAlongRow(shifted, flux, viscosity * volumeHeight[j], rows.eastward, count + 1);
    }

    private static double[] weightedSum(
            double[] a, double weightA, double[] b, double weightB, double[] flux, int count) {
        for (int k = 0; k < count; k++) {
            flux[k] = weightA * a[k] + weightB * b[k];
        }
        return flux;
    }

    private static double[] widthWeightedSum(
            double[] a, double[] widthA, double[] b, double[] widthB, double factor, double[] flux, int count) {
        for (int k = 0; k < count; k++) {
            flux[k] = factor * (widthA[k] * a[k] + widthB[k] * b[k]);
        }
        return flux;
    }

    /** Overwrites {@code west} with each node's net inflow. */
    private static void netInflow(double[] west, double[] east, double[] south, double[] north, int count) {
        for (int k = 0; k < count; k++) {
            west[k] = (west[k] - east[k]) + (south[k] - north[k]);
        }
    }

    /** The stability rates of the regular nodes, which have no listed faces, taken at the cell centres. */
    StabilityRates rates() {
        int rows = grid.y().cells() - 2;
        int parts = ParallelLoops.size();
        return ParallelLoops.make(
                        parts,
                        4 * rows * width / parts,
                        part -> rates(1 + rows * part / parts, 1 + rows * (part + 1) / parts))
                .stream()
                .reduce(StabilityRates::worse)
                .orElseThrow();
    }

    private StabilityRates rates(int firstRow, int endRow) {
        double[] u = own.carrierAcross(Direction.X).velocity;
        double[] v = own.carrierAcross(Direction.Y).velocity;
        int nx = cellWidth.length;
        double convection = 0;
        double speedSquared = 0;
        double peclet = 0;
        double leastHeight = Double.POSITIVE_INFINITY;
        for (int j = firstRow; j < endRow; j++) {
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
                ? new StabilityRates(0, diffusion, 0, 0)
                : new StabilityRates(convection, diffusion, speedSquared / (2 * diffusivity), peclet / diffusivity);
    }

    /** Faster than {@link Math#max}, which must handle NaN and the sign of zero. */
    private static double larger(double a, double b) {
        return b > a ? b : a;
    }
}
