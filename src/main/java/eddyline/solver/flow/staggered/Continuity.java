package eddyline.solver.flow.staggered;

import eddyline.linear.Lattice;
import eddyline.linear.ParallelLoops;
import eddyline.mesh.staggered.StaggeredNodes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The discrete divergence of a staggered velocity, and its counterpart, the pressure gradient. Both go row by row. */
final class Continuity {
    private final Lattice cells;
    private final List<StaggeredMomentum> components;
    private final int rowLength;
    /** By component, the first and last node of each grid line along it. */
    private final int[][] ends;

    Continuity(Lattice cells, List<StaggeredMomentum> components) {
        this.cells = cells;
        this.components = components;
        rowLength = cells.count(0);
        ends = new int[components.size()][];
        Arrays.setAll(
                ends,
                d -> IntStream.range(0, 2 * cells.lines(d))
                        .map(k -> components.get(d).nodes.node(k % 2 * cells.count(d), k / 2))
                        .toArray());
    }

    /** Overwrites {@code out} with a multiple of each cell's net outflow, after updating periodic copies. */
    void divergence(Function<StaggeredMomentum, double[]> velocityOf, double factor, double[] out) {
        double[][] velocity = new double[ends.length][];
        for (int d = 0; d < velocity.length; d++) {
            velocity[d] = velocityOf.apply(components.get(d));
            for (int k = 0; k < ends[d].length && cells.isPeriodic(d); k += 2) {
                velocity[d][ends[d][k + 1]] = velocity[d][ends[d][k]];
            }
        }
        ParallelLoops.share(cells.lines(0), 3 * rowLength, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                setOutflowAlongRow(row * rowLength, velocity[0], out);
                for (int d = 1; d < velocity.length; d++) {
                    addOutflowAcrossRow(row * rowLength, d, velocity[d], d == velocity.length - 1 ? factor : 1, out);
                }
            }
        });
    }

    private void setOutflowAlongRow(int first, double[] velocity, double[] out) {
        StaggeredNodes nodes = components.getFirst().nodes;
        double[] area = nodes.openArea;
        int toHigh = nodes.onFace(first, 1) - first;
        int end = first + rowLength;
        double low = area[first + toHigh - 1] * velocity[first + toHigh - 1];
        for (int cell = first; cell < end; cell++) {
            double high = area[cell + toHigh] * velocity[cell + toHigh];
            out[cell] = high - low;
            low = high;
        }
    }

    /** Also multiplies the sum by a factor, which saves a further pass. */
    private void addOutflowAcrossRow(int first, int d, double[] velocity, double factor, double[] out) {
        StaggeredNodes nodes = components.get(d).nodes;
        double[] area = nodes.openArea;
        int toLow = nodes.onFace(first, -1) - first;
        int toHigh = toLow + cells.stride(d);
        int end = first + rowLength;
        for (int cell = first; cell < end; cell++) {
            double net = area[cell + toHigh] * velocity[cell + toHigh] - area[cell + toLow] * velocity[cell + toLow];
            out[cell] = factor * (out[cell] + net);
        }
    }

    /**
     * Adds to each node of a component {@code factor · weight ·} the drop in pressure across it. The pressure has a
     * last element of 0 that stands for outside.
     */
    void addPressureDrop(StaggeredMomentum component, double[] pressure, double factor, double[] weight, double[] out) {
        int d = component.direction.index();
        int stride = cells.stride(d);
        ParallelLoops.share(cells.lines(0), 2 * rowLength, (_, from, to) -> {
            for (int first = from * rowLength; first < to * rowLength; first += rowLength) {
                // The first cell of a line has none before it. Its node is among the ends, which follow.
                int start = cells.index(first, d) == 0 ? first + stride : first;
                int shift = component.nodes.onFace(first, -1) - first;
                addDropInRow(start, first + rowLength, shift, stride, pressure, factor, weight, out);
            }
        });
        for (int node : ends[d]) {
            out[node] += factor * weight[node] * (pressure[component.low[node]] - pressure[component.high[node]]);
        }
    }

    /** A node's number is that of the cell after it plus {@code shift}. */
    private static void addDropInRow(
            int from, int to, int shift, int stride, double[] pressure, double factor, double[] weight, double[] out) {
        for (int cell = from; cell < to; cell++) {
            out[cell + shift] += factor * weight[cell + shift] * (pressure[cell - stride] - pressure[cell]);
        }
    }
}
