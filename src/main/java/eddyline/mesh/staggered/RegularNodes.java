package eddyline.mesh.staggered;

import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The staggered nodes so far from every side and shape that any stencil around them is that of an empty grid. */
public final class RegularNodes {
    private static final int STENCIL = 2;

    private final int nx;
    private final int ny;
    private final BitSet irregular = new BitSet();
    private final BitSet listed = new BitSet();
    private final int[][] runs;

    /** Takes whether a face's value depends on the face behind it, so that the next nodes' faces must be listed too. */
    public RegularNodes(CutGrid mesh, StaggeredNodes nodes, boolean looksBehind) {
        nx = nodes.nx;
        ny = nodes.ny;
        irregular.set(0, nx * ny);
        // The last node of a periodic line is only a copy, which no stencil may read.
        boolean endsInCopy = mesh.grid.along(nodes.direction).isPeriodic();
        int columns = nx - (endsInCopy && nodes.direction == Direction.X ? 1 : 0);
        int rows = ny - (endsInCopy && nodes.direction == Direction.Y ? 1 : 0);
        for (int j = STENCIL; j < rows - STENCIL; j++) {
            irregular.clear(j * nx + STENCIL, j * nx + columns - STENCIL);
        }
        for (int cell = 0; cell < mesh.grid.cells(); cell++) {
            if (mesh.flowCut.isNearWall(cell)) {
                markAround(irregular, mesh.grid.index(cell, Direction.X), mesh.grid.index(cell, Direction.Y), STENCIL);
            }
        }
        irregular.stream().forEach(node -> markAround(listed, node % nx, node / nx, looksBehind ? 1 : 0));
        runs = IntStream.range(0, ny).mapToObj(this::findRuns).toArray(int[][]::new);
    }

    private void markAround(BitSet marks, int i, int j, int reach) {
        for (int row = Math.max(0, j - reach); row <= Math.min(ny - 1, j + reach); row++) {
            marks.set(row * nx + Math.max(0, i - reach), row * nx + Math.min(nx, i + reach + 1));
        }
    }

    private int[] findRuns(int j) {
        return IntStream.range(1, nx)
                .filter(i -> irregular.get(j * nx + i) != irregular.get(j * nx + i - 1))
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
