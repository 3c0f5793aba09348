package eddyline.solver.coupled;

import eddyline.linear.ParallelLoops;

/**
 * Takes the pressure out of a staggered Jacobian. Letting the fluid be very slightly compressible, δp = γ · (net
 * inflow), turns it into a stiff term in the momentum rows, which leaves no zero on the diagonal and no level to fix.
 * The residuals are the true ones, so the converged flow is incompressible all the same.
 */
final class PressurePenalty {
    /** How much stiffer the fluid is against compression than against anything else. */
    private static final double STIFFNESS = 1e8;
    /** Round-off grows with the stiffness and the square of the cell count, so larger meshes get a softer fluid. */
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
    void stiffen() {
        ParallelLoops.share(cells, 10, (_, from, to) -> findPenalty(from, to));
        ParallelLoops.each(2, 10 * cells, this::addPenalty);
    }

    private void findPenalty(int from, int to) {
        double stiffness = STIFFNESS * Math.min(1, Math.pow(MOST_CELLS_AT_FULL_STIFFNESS / cells, 2));
        int[] row = edges.row;
        for (int cell = from; cell < to; cell++) {
            double yielding = 0;
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                yielding += row[edge] < 0 ? 0 : edges.outflow[edge] * edges.push[edge] * jacobian.rowScale[row[edge]];
            }
            penalty[cell] = yielding == 0 ? 0 : stiffness / (yielding * jacobian.system.scale[0]);
        }
    }

    /** To the rows of one component. */
    private void addPenalty(int d) {
        int[] row = edges.row;
        for (int cell = 0; cell < cells; cell++) {
            for (int edge = 4 * cell + 2 * d; edge < 4 * cell + 2 * d + 2; edge++) {
                for (int other = 4 * cell; other < 4 * cell + 4 && row[edge] >= 0; other++) {
                    if (row[other] >= 0) {
                        jacobian.add(row[edge], row[other], edges.push[edge] * penalty[cell] * edges.outflow[other]);
                    }
                }
            }
        }
    }

    /** Adds to the momentum rows the push of the pressure that a residual's net inflows raise. */
    void addPush(double[] residual, double[] rhs) {
        int[] row = edges.row;
        for (int edge = 0; edge < 4 * cells; edge++) {
            if (row[edge] >= 0) {
                rhs[row[edge]] += edges.push[edge] * penalty[edge / 4] * residual[pressure + edge / 4];
            }
        }
    }

    /** Completes a change of velocity with the pressure that goes with it. */
    void findPressure(double[] residual, double[] change) {
        int[] row = edges.row;
        for (int cell = 0; cell < cells; cell++) {
            double inflow = residual[pressure + cell];
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                inflow -= row[edge] < 0 ? 0 : edges.outflow[edge] * change[row[edge]];
            }
            change[pressure + cell] = penalty[cell] * inflow;
        }
    }
}
