package eddyline.mesh.polygon;

import eddyline.concurrent.Preemption;
import eddyline.mesh.PolygonMesh;
import java.util.stream.IntStream;

/**
 * Numbers cells level by level from one end of the mesh, as in the reverse Cuthill-McKee order, so that neighbours lie
 * close in memory and matrices have a narrow band. Cells all have about as many neighbours, so levels are not sorted.
 */
public final class CellOrder {
    private final PolygonMeshBuilder builder;
    private final int[] order;
    /** The last sweep that reached each cell, counting from 1. */
    private final int[] reachedBy;

    private int sweeps;

    private CellOrder(PolygonMeshBuilder builder) {
        this.builder = builder;
        order = new int[builder.cells];
        reachedBy = new int[builder.cells];
    }

    public static PolygonMesh reverseCuthillMcKee(PolygonMeshBuilder builder) {
        CellOrder cells = new CellOrder(builder);
        int done = 0;
        for (int cell = 0; cell < builder.cells; cell++) {
            if (cells.reachedBy[cell] == 0) {
                // The first sweep only finds a far end to start from.
                int end = cells.sweep(cell, done);
                done = cells.sweep(cells.order[end - 1], done);
            }
        }
        return new PolygonMesh(builder.inOrder(IntStream.range(0, builder.cells)
                .map(k -> cells.order[builder.cells - 1 - k])
                .toArray()));
    }

    /** Lists the cells connected to a seed, breadth first, from a position in the order; returns where they end. */
    private int sweep(int seed, int first) {
        reachedBy[seed] = ++sweeps;
        order[first] = seed;
        int end = first + 1;
        for (int k = first; k < end; k++) {
            Preemption.point(k);
            for (int half = builder.cellStart[order[k]]; half < builder.cellStart[order[k] + 1]; half++) {
                int beside = builder.twin[half] < 0 ? seed : builder.cellOf[builder.twin[half]];
                if (reachedBy[beside] != sweeps) {
                    reachedBy[beside] = sweeps;
                    order[end++] = beside;
                }
            }
        }
        return end;
    }
}
