package eddyline.solver.flow.staggered;

import eddyline.linear.ParallelLoops;
import eddyline.mesh.Grid;
import java.util.stream.IntStream;

/** The two operators between a staggered velocity and the cells: its divergence, and the push of a pressure on it. */
final class Continuity {
    private final StaggeredMomentum u;
    private final StaggeredMomentum v;
    private final int nx;
    private final int ny;
    /** By component, the nodes at the two ends of each line. */
    private final int[][] ends = new int[2][];

    Continuity(Grid grid, StaggeredMomentum u, StaggeredMomentum v) {
        this.u = u;
        this.v = v;
        nx = grid.x().cells();
        ny = grid.y().cells();
        ends[0] = IntStream.range(0, 2 * ny)
                .map(k -> k / 2 * (nx + 1) + k % 2 * nx)
                .toArray();
        ends[1] = IntStream.range(0, 2 * nx).map(k -> k / 2 + k % 2 * nx * ny).toArray();
    }

    /** Overwrites {@code out} with a multiple of each cell's net outflow, after updating periodic copies. */
    void divergence(double[] along, double[] up, double factor, double[] out) {
        copyAcrossSeam(u, along, ends[0]);
        copyAcrossSeam(v, up, ends[1]);
        ParallelLoops.share(ny, 3 * nx, (_, from, to) -> {
            for (int j = from; j < to; j++) {
                rowDivergence(j, along, up, factor, out);
            }
        });
    }

    private static void copyAcrossSeam(StaggeredMomentum component, double[] velocity, int[] ends) {
        for (int k = 0; k < ends.length && component.nodes.original(ends[1]) != ends[1]; k += 2) {
            velocity[ends[k + 1]] = velocity[ends[k]];
        }
    }

    private void rowDivergence(int j, double[] along, double[] up, double factor, double[] out) {
        double[] areaX = u.nodes.openArea;
        double[] areaY = v.nodes.openArea;
        int stride = nx;
        double west = areaX[j * stride + j] * along[j * stride + j];
        for (int cell = j * stride; cell < (j + 1) * stride; cell++) {
            double east = areaX[cell + j + 1] * along[cell + j + 1];
            out[cell] = factor * ((east - west) + (areaY[cell + stride] * up[cell + stride] - areaY[cell] * up[cell]));
            west = east;
        }
    }

    /**
     * Adds to each node of a component {@code factor · weight ·} the drop in pressure across it. The pressure has a
     * last element of 0 that stands for outside.
     */
    void push(StaggeredMomentum component, double[] pressure, double factor, double[] weight, double[] out) {
        boolean isU = component.equals(u);
        ParallelLoops.share(ny, 2 * nx, (_, from, to) -> {
            for (int j = from; j < to; j++) {
                if (isU) {
                    pushRow(j * nx + 1, (j + 1) * nx, j, 1, pressure, factor, weight, out);
                } else if (j > 0) {
                    pushRow(j * nx, (j + 1) * nx, 0, nx, pressure, factor, weight, out);
                }
            }
        });
        for (int node : ends[isU ? 0 : 1]) {
            out[node] += factor * weight[node] * (pressure[component.low[node]] - pressure[component.high[node]]);
        }
    }

    /** A node's number is that of the cell after it plus {@code shift}. */
    private static void pushRow(
            int from, int to, int shift, int stride, double[] pressure, double factor, double[] weight, double[] out) {
        for (int cell = from; cell < to; cell++) {
            out[cell + shift] += factor * weight[cell + shift] * (pressure[cell - stride] - pressure[cell]);
        }
    }
}
