package eddyline.solver;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.scheme.ConvectionScheme;
import java.util.Arrays;
import java.util.List;

/**
 * The factorised Jacobian of a {@link CoupledSystem}, exact for central differences and near enough for the others.
 *
 * <p>The pressure is not among its unknowns. Letting the fluid be very slightly compressible, δp = γ · (net inflow),
 * turns it into a stiff term in the momentum rows, which leaves no zero on the diagonal and no level to fix. The
 * residuals are the true ones, so the converged flow is incompressible all the same.
 */
final class CoupledMatrix {
    /** How much stiffer the fluid is against compression than against anything else. */
    private static final double STIFFNESS = 1e8;

    private final CoupledSystem system;
    private final StaggeredFlow flow;
    private final int cells;
    private final List<FaceMatrix> blocks;
    private final SparseMatrix matrix;
    private final LinearSystem solver;
    /** Four to a cell: the rows of the unknown velocities on its edges, or -1, and the area by which they leave it. */
    private final int[] edgeRow;

    private final double[] edgeOutflow;
    private final double[] edgePush;
    private final double[] penalty;
    private final double[] rowScale;
    private final double[] rhs;
    private final double[] solution;

    CoupledMatrix(CoupledSystem system, Journal journal) {
        this.system = system;
        flow = system.flow;
        cells = flow.mesh.cells.size;
        blocks = system.equations.stream()
                .map(equation -> new FaceMatrix(equation.transport().volumes))
                .toList();
        edgeRow = new int[4 * cells + 4];
        edgeOutflow = new double[edgeRow.length];
        edgePush = new double[edgeRow.length];
        findEdges();
        int rows = system.pressureOffset();
        matrix = pattern(rows);
        double[] x = new double[rows];
        double[] y = new double[rows];
        for (int e = 0; e < blocks.size(); e++) {
            ControlVolumes volumes = system.equations.get(e).transport().volumes;
            System.arraycopy(volumes.x(), 0, x, system.offset[e], volumes.size);
            System.arraycopy(volumes.y(), 0, y, system.offset[e], volumes.size);
        }
        solver = new LinearSystem(
                "flow",
                matrix,
                new Layout(x, y, null, null),
                SolverKind.LU,
                LinearSolvers.Usage.CHANGING_MATRIX,
                journal);
        penalty = new double[cells];
        rowScale = new double[rows];
        rhs = new double[rows];
        solution = new double[rows];
    }

    private void findEdges() {
        Arrays.fill(edgeRow, -1);
        for (int d = 0; d < 2; d++) {
            MomentumEquation component = flow.components.get(d);
            for (int node = 0; node < component.pushArea.length; node++) {
                for (int sign = -1; sign <= 1 && component.pushArea[node] > 0; sign += 2) {
                    int edge = 4 * (sign > 0 ? component.low : component.high)[node] + 2 * d + (sign + 1) / 2;
                    edgeRow[edge] = system.offset[d] + node;
                    edgeOutflow[edge] = sign * component.nodes.openArea[node];
                    edgePush[edge] = sign * component.pushArea[node];
                }
            }
        }
    }

    /** Each equation's own faces, and within each cell everything with everything. */
    private SparseMatrix pattern(int rows) {
        int scalars = system.scalars.size();
        int most = cells * (6 + 4 * scalars)
                + system.equations.stream()
                        .mapToInt(equation -> equation.transport().volumes.interiorFaces)
                        .sum();
        int[] first = new int[most];
        int[] second = new int[most];
        int count = 0;
        for (int e = 0; e < blocks.size(); e++) {
            ControlVolumes volumes = system.equations.get(e).transport().volumes;
            for (int f = 0; f < volumes.interiorFaces; f++) {
                if (volumes.volume[volumes.owner[f]] > 0 && volumes.volume[volumes.neighbour[f]] > 0) {
                    first[count] = system.offset[e] + volumes.owner[f];
                    second[count++] = system.offset[e] + volumes.neighbour[f];
                }
            }
        }
        for (int edge = 0; edge < 4 * cells; edge++) {
            for (int other = edge % 4 + 1; other < 4 + scalars && edgeRow[edge] >= 0; other++) {
                first[count] = edgeRow[edge];
                second[count] = other < 4 ? edgeRow[edge - edge % 4 + other] : system.offset[other - 2] + edge / 4;
                count += second[count] >= 0 ? 1 : 0;
            }
        }
        return SparseMatrix.coupling(rows, first, second, count);
    }

    /** Linearises about the state last evaluated, with the reciprocal of a false time step on the diagonal. */
    void update(double falseTimeWeight, double time) {
        Arrays.fill(matrix.value, 0);
        for (int e = 0; e < blocks.size(); e++) {
            addTransport(e, falseTimeWeight);
        }
        for (int d = 0; d < 2; d++) {
            addSelfCarrying(d);
        }
        for (int s = 0; s < system.scalars.size(); s++) {
            addScalarCoupling(s, time);
        }
        addPenalty();
        for (int row = 0; row < rowScale.length; row++) {
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                matrix.value[entry] *= rowScale[row];
            }
        }
        solver.matrixChanged();
    }

    private void addTransport(int e, double falseTimeWeight) {
        Equation equation = system.equations.get(e);
        Transport transport = equation.transport();
        FaceMatrix block = blocks.get(e);
        transport.centralShare = centralShare(transport);
        Linearisation.assemble(transport, transport.centralShare, block);
        // A trace of inertia keeps the rows of a still, inviscid or floating field from being singular.
        double weight =
                falseTimeWeight + 1e-7 * system.scale[0] / flow.mesh.grid.x().length();
        int offset = system.offset[e];
        SparseMatrix own = block.matrix;
        for (int node = 0; node < own.size; node++) {
            if (transport.volumes.volume[node] == 0) {
                add(offset + node, offset + node, 1);
                rowScale[offset + node] = 1;
                continue;
            }
            block.addDiagonal(node, weight * transport.state.inertia[node]);
            double magnitude = 0;
            for (int entry = own.rowStart[node]; entry < own.rowStart[node + 1]; entry++) {
                magnitude += Math.abs(own.value[entry]);
                if (transport.volumes.volume[own.column[entry]] > 0) {
                    add(offset + node, offset + own.column[entry], own.value[entry]);
                }
            }
            rowScale[offset + node] = 1 / (magnitude * system.scale[e]);
        }
    }

    /** Whether this is the true Jacobian, as it is when no scheme reaches beyond a face's own two nodes. */
    boolean isExact() {
        return !flow.fluid.viscosityVaries()
                && system.equations.stream()
                        .allMatch(equation -> equation.transport().scheme() == ConvectionScheme.CENTRAL
                                || equation.transport().scheme() == ConvectionScheme.UPWIND);
    }

    /** The blend of upwind and central that damps short waves about as the scheme does. */
    private static double centralShare(Transport transport) {
        return switch (transport.scheme()) {
            case CENTRAL -> 1;
            case QUICK -> 0.7;
            case UPWIND, HYBRID, POWER_LAW, EXPONENTIAL -> 0;
            default -> 0.35;
        };
    }

    /** Momentum changes with the flow that carries it, too. */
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
            addCarrying(d, f, carrier, first, half * carrier.nodes.openArea[first]);
            if (second >= 0) {
                addCarrying(d, f, carrier, second, half * carrier.nodes.openArea[second]);
            }
        }
    }

    private void addScalarCoupling(int s, double time) {
        ScalarEquation scalar = system.scalars.get(s);
        ControlVolumes volumes = flow.mesh.cells;
        for (int f = 0; f < volumes.faces; f++) {
            if (flow.nodeOf(f) >= 0 && flow.mesh.flowArea[f] > 0) {
                MomentumEquation carrier = flow.across(f);
                double perSpeed = carrier.nodes.sign(f) * flow.mesh.flowArea[f] * scalar.capacityAt(f);
                addCarrying(2 + s, f, carrier, flow.nodeOf(f), perSpeed);
            }
        }
        for (Direction direction : Direction.values()) {
            double[] slope = flow.fluid.forceSlope(direction, scalar.name(), time);
            for (int cell = 0; cell < slope.length; cell++) {
                for (int end = 0; end < 2; end++) {
                    int row = edgeRow[4 * cell + 2 * direction.index() + end];
                    if (row >= 0) {
                        add(row, system.offset[2 + s] + cell, -0.5 * flow.mesh.grid.volume(cell) * slope[cell]);
                    }
                }
            }
        }
    }

    /** How the two ends of an equation's face gain and lose as a velocity node changes the flux through it. */
    private void addCarrying(int e, int face, MomentumEquation carrier, int node, double fluxPerSpeed) {
        Transport transport = system.equations.get(e).transport();
        if (carrier.pushArea[node] == 0 || transport.convection == null) {
            return;
        }
        ControlVolumes volumes = transport.volumes;
        int column = system.offset[carrier.direction.index()] + node;
        for (int sign = 1; sign >= -1; sign -= 2) {
            int end = sign > 0 ? volumes.owner[face] : volumes.neighbour[face];
            if (end < volumes.size && volumes.volume[end] > 0) {
                double carried = transport.convection.carried[face] - (transport.advective ? transport.value[end] : 0);
                add(system.offset[e] + end, column, sign * fluxPerSpeed * carried);
            }
        }
    }

    private void addPenalty() {
        for (int cell = 0; cell < cells; cell++) {
            double yielding = 0;
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                yielding += edgeRow[edge] < 0 ? 0 : edgeOutflow[edge] * edgePush[edge] * rowScale[edgeRow[edge]];
            }
            penalty[cell] = yielding == 0 ? 0 : STIFFNESS / (yielding * system.scale[0]);
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                for (int other = 4 * cell; other < 4 * cell + 4 && edgeRow[edge] >= 0; other++) {
                    if (edgeRow[other] >= 0) {
                        add(edgeRow[edge], edgeRow[other], edgePush[edge] * penalty[cell] * edgeOutflow[other]);
                    }
                }
            }
        }
    }

    private void add(int row, int column, double value) {
        matrix.value[matrix.slot(row, column)] += value;
    }

    /** Overwrites {@code change} with the scaled change that the Jacobian gives for an unscaled residual. */
    void solve(double[] residual, double[] change) {
        int pressure = system.pressureOffset();
        System.arraycopy(residual, 0, rhs, 0, pressure);
        for (int edge = 0; edge < 4 * cells; edge++) {
            if (edgeRow[edge] >= 0) {
                rhs[edgeRow[edge]] += edgePush[edge] * penalty[edge / 4] * residual[pressure + edge / 4];
            }
        }
        for (int row = 0; row < pressure; row++) {
            rhs[row] *= rowScale[row];
        }
        solver.solve(rhs, solution, 1);
        for (int cell = 0; cell < cells; cell++) {
            double inflow = residual[pressure + cell];
            for (int edge = 4 * cell; edge < 4 * cell + 4; edge++) {
                inflow -= edgeRow[edge] < 0 ? 0 : edgeOutflow[edge] * solution[edgeRow[edge]];
            }
            change[pressure + cell] = penalty[cell] * inflow / system.scale[blocks.size()];
        }
        for (int e = 0; e < blocks.size(); e++) {
            double perScale = 1 / system.scale[e];
            for (int row = system.offset[e]; row < system.offset[e + 1]; row++) {
                change[row] = solution[row] * perScale;
            }
        }
    }
}
