package eddyline.solver.coupled;

import eddyline.linear.ParallelLoops;
import eddyline.model.Direction;

/**
 * The penalty method, which eliminates the pressure from a staggered Jacobian. Setting δp = γ · (net inflow), as if the
 * fluid were very slightly compressible, gives a stiff term in the momentum rows, and leaves no zero on the diagonal
 * and no free constant. The residuals are the true ones, so the converged flow is still incompressible.
 */
final class PressurePenalty {
    /** The size of the penalty term relative to the other terms of a momentum row. */
    private static final double STIFFNESS = 1e8;
    /** Round-off grows with the stiffness and the square of the cell count, so larger meshes get a smaller penalty. */
    private static final double MOST_CELLS_AT_FULL_STIFFNESS = 30_000;

    private final StaggeredJacobian jacobian;
    private final CellEdges edges;
    private final int cells;
    /** Where the cells' net inflows are in a residual, and their pressures in a change. */
    private final int pressure;
    /** By cell: γ. */
    private final double[] penalty;

    PressurePenalty(StaggeredJacobian jacobian) {
        this.jacobian = jacobian;
        edges = jacobian.edges;
        cells = edges.cells;
        pressure = jacobian.system.pressureOffset();
        penalty = new double[cells];
    }

    /** Adds the term to the Jacobian as just assembled. */
    void addToJacobian() {
        ParallelLoops.share(cells, 10, (_, from, to) -> findPenalty(from, to));
        ParallelLoops.each(Direction.COUNT, 10 * cells, this::addPenalty);
    }

    private void findPenalty(int from, int to) {
        double stiffness = STIFFNESS * Math.min(1, Math.pow(MOST_CELLS_AT_FULL_STIFFNESS / cells, 2));
        int[] row = edges.row;
        for (int cell = from; cell < to; cell++) {
            double compliance = 0;
            for (int edge = CellEdges.PER_CELL * cell; edge < CellEdges.PER_CELL * cell + CellEdges.PER_CELL; edge++) {
                compliance += row[edge] < 0
                        ? 0
                        : edges.outflow[edge] * edges.pressureArea[edge] * jacobian.rowScale[row[edge]];
            }
            penalty[cell] = compliance == 0 ? 0 : stiffness / (compliance * jacobian.system.scale[0]);
        }
    }

    /** To the rows of one component. */
    private void addPenalty(int d) {
        int[] row = edges.row;
        for (int cell = 0; cell < cells; cell++) {
            for (int edge = CellEdges.PER_CELL * cell + 2 * d; edge < CellEdges.PER_CELL * cell + 2 * d + 2; edge++) {
                for (int other = CellEdges.PER_CELL * cell;
                        other < CellEdges.PER_CELL * cell + CellEdges.PER_CELL && row[edge] >= 0;
                        other++) {
                    if (row[other] >= 0) {
                        jacobian.add(
                                row[edge], row[other], edges.pressureArea[edge] * penalty[cell] * edges.outflow[other]);
                    }
                }
            }
        }
    }

    /** Adds to the momentum rows the force of the pressure γ · (net inflow) of a residual. */
    void addPressureForce(double[] residual, double[] rhs) {
        int[] row = edges.row;
        for (int edge = 0; edge < CellEdges.PER_CELL * cells; edge++) {
            if (row[edge] >= 0) {
                rhs[row[edge]] += edges.pressureArea[edge]
                        * penalty[edge / CellEdges.PER_CELL]
                        * residual[pressure + edge / CellEdges.PER_CELL];
            }
        }
    }

    /** Completes a change of velocity with the pressure that goes with it. */
    void findPressure(double[] residual, double[] change) {
        int[] row = edges.row;
        for (int cell = 0; cell < cells; cell++) {
            double inflow = residual[pressure + cell];
            for (int edge = CellEdges.PER_CELL * cell; edge < CellEdges.PER_CELL * cell + CellEdges.PER_CELL; edge++) {
                inflow -= row[edge] < 0 ? 0 : edges.outflow[edge] * change[row[edge]];
            }
            change[pressure + cell] = penalty[cell] * inflow;
        }
    }
}
