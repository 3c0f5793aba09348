package eddyline.solver;

import eddyline.linear.Team;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Links;
import eddyline.model.Direction;
import java.util.Arrays;

/**
 * The Jacobian of a staggered flow, exact for central differences and near enough for the others.
 *
 * <p>The pressure is not among its unknowns. Letting the fluid be very slightly compressible, δp = γ · (net inflow),
 * turns it into a stiff term in the momentum rows, which leaves no zero on the diagonal and no level to fix. The
 * residuals are the true ones, so the converged flow is incompressible all the same.
 */
final class StaggeredJacobian extends CoupledMatrix {
    /** How much stiffer the fluid is against compression than against anything else. */
    private static final double STIFFNESS = 1e8;
    /** Round-off grows with the stiffness and the square of the cell count, so larger meshes get a softer fluid. */
    private static final double MOST_CELLS_AT_FULL_STIFFNESS = 30_000;

    private final StaggeredFlow flow;
    private final int cells;
    private final Edges edges;
    private final double[] penalty;
    private final double[] rhs;

    /** Four to a cell: the rows of the unknown velocities on its edges, or -1, and the areas by which they leave it. */
    private static final class Edges {
        final int[] row;
        final double[] outflow;
        final double[] push;

        Edges(StaggeredFlow flow, CoupledSystem system) {
            row = new int[4 * flow.pressure.length];
            outflow = new double[row.length];
            push = new double[row.length];
            Arrays.fill(row, -1);
            for (int d = 0; d < 2; d++) {
                MomentumEquation component = flow.components.get(d);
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

        /** Within each cell, every velocity with every other and with every scalar. */
        void couple(CoupledSystem system, Links.Visitor visitor) {
            for (int edge = 0; edge < row.length - 4; edge++) {
                for (int other = edge % 4 + 1; other < 4 + system.scalars.size() && row[edge] >= 0; other++) {
                    int column = other < 4 ? row[edge - edge % 4 + other] : system.offset[other - 2] + edge / 4;
                    if (column >= 0) {
                        visitor.visit(row[edge], column);
                    }
                }
            }
        }
    }

    StaggeredJacobian(StaggeredFlow flow, CoupledSystem system, Journal journal) {
        Edges found = new Edges(flow, system);
        super(system, system.pressureOffset(), visitor -> found.couple(system, visitor), journal);
        this.flow = flow;
        edges = found;
        cells = flow.mesh.cells.size;
        penalty = new double[cells];
        rhs = new double[system.pressureOffset()];
    }

    @Override
    void addCouplings(double time) {
        Team.each(2, 10 * cells, this::addSelfCarrying);
        for (int s = 0; s < system.scalars.size(); s++) {
            addScalarCoupling(s, time);
        }
        Team.share(cells, 10, (_, from, to) -> findPenalty(from, to));
        Team.each(2, 10 * cells, this::addPenalty);
    }

    private void addSelfCarrying(int d) {
        MomentumEquation component = flow.components.get(d);
        ControlVolumes volumes = component.geometry.volumes;
        for (int f = 0; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            MomentumEquation carrier =
                    component.carrierAcross(b < 0 ? volumes.across(f) : component.geometry.carriedBy.get(b));
            double half = 0.5 * flow.fluid.density * (b < 0 ? 1 : component.geometry.outwardSign[b]);
            int first = component.geometry.firstCarrier[f];
            int second = component.geometry.secondCarrier[f];
            addCarriedBy(d, f, carrier, first, half * carrier.nodes.openArea[first]);
            if (second >= 0) {
                addCarriedBy(d, f, carrier, second, half * carrier.nodes.openArea[second]);
            }
        }
    }

    private void addCarriedBy(int e, int face, MomentumEquation carrier, int node, double fluxPerSpeed) {
        if (carrier.pushArea[node] > 0) {
            addCarrying(e, face, system.offset[carrier.direction.index()] + node, fluxPerSpeed);
        }
    }

    private void addScalarCoupling(int s, double time) {
        ScalarEquation scalar = system.scalars.get(s);
        for (int f = 0; f < flow.mesh.cells.faces; f++) {
            if (flow.nodeOf(f) >= 0 && flow.mesh.flowArea[f] > 0) {
                MomentumEquation carrier = flow.across(f);
                double perSpeed = carrier.nodes.sign(f) * flow.mesh.flowArea[f] * scalar.capacityAt(f);
                addCarriedBy(2 + s, f, carrier, flow.nodeOf(f), perSpeed);
            }
        }
        for (Direction direction : Direction.values()) {
            double[] slope = flow.fluid.forceSlope(direction, scalar.name(), time);
            for (int cell = 0; cell < slope.length; cell++) {
                for (int end = 0; end < 2; end++) {
                    int row = edges.row[4 * cell + 2 * direction.index() + end];
                    if (row >= 0) {
                        add(row, system.offset[2 + s] + cell, -0.5 * flow.mesh.fullVolume(cell) * slope[cell]);
                    }
                }
            }
        }
    }

    private void findPenalty(int from, int to) {
        double stiffness = STIFFNESS * Math.min(1, Math.pow(MOST_CELLS_AT_FULL_STIFFNESS / cells, 2));
        int[] row = edges.row;
        for (int cell = from; cell < to; cell++) {
            double yielding = 0;
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                yielding += row[edge] < 0 ? 0 : edges.outflow[edge] * edges.push[edge] * rowScale[row[edge]];
            }
            penalty[cell] = yielding == 0 ? 0 : stiffness / (yielding * system.scale[0]);
        }
    }

    /** To the rows of one component. */
    private void addPenalty(int d) {
        int[] row = edges.row;
        for (int cell = 0; cell < cells; cell++) {
            for (int edge = 4 * cell + 2 * d; edge < 4 * cell + 2 * d + 2; edge++) {
                for (int other = 4 * cell; other < 4 * cell + 4 && row[edge] >= 0; other++) {
                    if (row[other] >= 0) {
                        add(row[edge], row[other], edges.push[edge] * penalty[cell] * edges.outflow[other]);
                    }
                }
            }
        }
    }

    @Override
    void solve(double[] residual, double[] change) {
        int pressure = system.pressureOffset();
        int[] row = edges.row;
        System.arraycopy(residual, 0, rhs, 0, pressure);
        for (int edge = 0; edge < 4 * cells; edge++) {
            if (row[edge] >= 0) {
                rhs[row[edge]] += edges.push[edge] * penalty[edge / 4] * residual[pressure + edge / 4];
            }
        }
        solveRows(rhs, change);
        for (int cell = 0; cell < cells; cell++) {
            double inflow = residual[pressure + cell];
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                inflow -= row[edge] < 0 ? 0 : edges.outflow[edge] * change[row[edge]];
            }
            change[pressure + cell] = penalty[cell] * inflow;
        }
        system.toScaled(change);
    }
}
