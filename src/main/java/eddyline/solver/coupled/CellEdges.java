package eddyline.solver.coupled;

import eddyline.mesh.NodeLinks;
import eddyline.model.Direction;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.staggered.StaggeredMomentum;
import java.util.Arrays;

/** The staggered velocities around each cell, as rows of a {@link CoupledSystem}. Arrays are by cell and face. */
final class CellEdges {
    /** The faces of a cell: low, then high, across each direction in turn. */
    static final int PER_CELL = 2 * Direction.COUNT;

    final int cells;
    /** -1 where the velocity is not an unknown. */
    final int[] row;
    /** The signed open area of the edge in continuity, and its whole area in the pressure force on the velocity. */
    final double[] outflow;

    final double[] pressureArea;

    private final CoupledSystem system;

    CellEdges(StaggeredFlow flow, CoupledSystem system) {
        this.system = system;
        cells = flow.mesh.cells.size;
        // The cell after the last stands for outside.
        row = new int[PER_CELL * (cells + 1)];
        outflow = new double[row.length];
        pressureArea = new double[row.length];
        Arrays.fill(row, -1);
        for (int d = 0; d < Direction.COUNT; d++) {
            StaggeredMomentum component = flow.components.get(d);
            for (int node = 0; node < component.pressureArea.length; node++) {
                for (int sign = -1; sign <= 1 && component.pressureArea[node] > 0; sign += 2) {
                    int edge = PER_CELL * (sign > 0 ? component.low : component.high)[node] + 2 * d + (sign + 1) / 2;
                    row[edge] = system.offset[d] + node;
                    outflow[edge] = sign * component.nodes.openArea[node];
                    pressureArea[edge] = sign * component.pressureArea[node];
                }
            }
        }
    }

    /** Couples each velocity of a cell with the others, and with the first {@code cellParts} cell-centred unknowns. */
    void couple(int cellParts, NodeLinks.Visitor visitor) {
        for (int edge = 0; edge < PER_CELL * cells; edge++) {
            for (int other = edge % PER_CELL + 1; other < PER_CELL + cellParts && row[edge] >= 0; other++) {
                int column = other < PER_CELL
                        ? row[edge - edge % PER_CELL + other]
                        : system.offset[Direction.COUNT + other - PER_CELL] + edge / PER_CELL;
                if (column >= 0) {
                    visitor.visit(row[edge], column);
                }
            }
        }
    }
}
