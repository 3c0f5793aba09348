package eddyline.mesh.staggered;

import eddyline.linear.Lattice;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the regular staggered nodes: those whose stencil reaches no side or shape, so the fast path can take them. */
public final class RegularNodes {
    /** How many nodes the widest convection scheme reaches each way. */
    private static final int STENCIL = 2;

    private final Lattice lattice;
    private final BitSet irregular = new BitSet();
    private final BitSet listed = new BitSet();
    private final int[][] runs;

    /** With an upwind-biased scheme a face needs the next face upstream, so the neighbours' faces are listed too. */
    public RegularNodes(CutGrid mesh, StaggeredNodes nodes, boolean isUpwindBiased) {
        lattice = nodes.lattice;
        for (Direction direction : Direction.ALL) {
            int d = direction.index();
            // The last node of a periodic line is only a copy, which no stencil may read.
            boolean endsInCopy =
                    direction == nodes.direction && mesh.grid.along(direction).isPeriodic();
            int margin = STENCIL + (endsInCopy ? 1 : 0);
            int stride = lattice.stride(d);
            int block = stride * lattice.count(d);
            for (int first = 0; first < lattice.size; first += block) {
                irregular.set(first, first + STENCIL * stride);
                irregular.set(first + block - margin * stride, first + block);
            }
        }
        int lastAxis = lattice.axes - 1;
        for (int cell = 0; cell < mesh.grid.cells(); cell++) {
            if (mesh.flowCut.isNearWall(cell)) {
                markAround(irregular, nodes.onFace(cell, -1), STENCIL, lastAxis);
            }
        }
        irregular.stream().forEach(node -> markAround(listed, node, isUpwindBiased ? 1 : 0, lastAxis));
        runs = IntStream.range(0, lattice.lines(0)).mapToObj(this::findRuns).toArray(int[][]::new);
    }

    /** Marks the box of nodes within reach of a node along this axis and all earlier ones. */
    private void markAround(BitSet marks, int node, int reach, int axis) {
        if (axis < 0) {
            marks.set(node);
            return;
        }
        int index = lattice.index(node, axis);
        for (int k = Math.max(0, index - reach); k <= Math.min(lattice.count(axis) - 1, index + reach); k++) {
            markAround(marks, node + (k - index) * lattice.stride(axis), reach, axis - 1);
        }
    }

    private int[] findRuns(int row) {
        int first = lattice.node(0, 0, row);
        return IntStream.range(1, lattice.count(0))
                .filter(i -> irregular.get(first + i) != irregular.get(first + i - 1))
                .toArray();
    }

    /** The first column and one past the last of each run of regular nodes in a row. */
    public int[] runs(int row) {
        return runs[row];
    }

    /** Whether a node's faces must be listed for the general path. */
    public boolean needsFaces(int node) {
        return listed.get(node);
    }

    public int[] irregular() {
        return irregular.stream().toArray();
    }
}
