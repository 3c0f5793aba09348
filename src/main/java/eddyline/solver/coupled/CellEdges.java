package eddyline.solver.coupled;

import eddyline.mesh.NodeLinks;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.staggered.StaggeredMomentum;
import java.util.Arrays;

/** The staggered velocities around each cell, as rows of a {@link CoupledSystem}. Arrays have four places a cell. */
final class CellEdges {
    final int cells;
    /** -1 where the velocity is not an unknown. */
    final int[] row;
    /** The open area by which the velocity leaves the cell, and the whole area on which the cell's pressure pushes it. */
    final double[] outflow;

    final double[] push;

    private final CoupledSystem system;

    CellEdges(StaggeredFlow flow, CoupledSystem system) {
        this.system = system;
        cells = flow.mesh.cells.size;
        // The cell after the last stands for outside.
        row = new int[4 * (cells + 1)];
        outflow = new double[row.length];
        push = new double[row.length];
        Arrays.fill(row, -1);
        for (int d = 0; d < 2; d++) {
            StaggeredMomentum component = flow.components.get(d);
            for (int node = 0; node < component.pushArea.length; node++) {
                for (int sign = -1; sign <= 1 && component.pushArea[node] > 0; sign += 2) {
                    int edge = 4 * (sign > 0 ? component.low : component.high)[node] + 2 * d + (sign + 1) / 2;
                    row[edge] = system.offset[d] + node;
                    outflow[edge] = sign * component.nodes.openArea[node];
                    push[edge] = sign * component.pushArea[node];
                }
            }
        }
    }

    /** Within each cell, every velocity with every other, and with so many of the parts that follow the velocity's. */
    void couple(int cellParts, NodeLinks.Visitor visitor) {
        for (int edge = 0; edge < 4 * cells; edge++) {
            for (int other = edge % 4 + 1; other < 4 + cellParts && row[edge] >= 0; other++) {
                int column = other < 4 ? row[edge - edge % 4 + other] : system.offset[other - 2] + edge / 4;
                if (column >= 0) {
                    visitor.visit(row[edge], column);
                }
            }
        }
    }
}
