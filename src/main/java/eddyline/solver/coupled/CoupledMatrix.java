package eddyline.solver.coupled;

import eddyline.linear.ParallelLoops;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.NodeLinks;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.flow.collocated.CollocatedFlow;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.Linearisation;
import eddyline.solver.fv.Transport;
import java.util.List;

/**
 * The Jacobian of a {@link CoupledSystem}: each transport equation's own matrix, and what the arrangement adds to couple
 * them. It is exact for central differences on a staggered grid, and near enough otherwise.
 */
abstract sealed class CoupledMatrix permits StaggeredJacobian, CollocatedJacobian {
    /**
     * In U/L: a trace of false time term keeps the rows of a still, inviscid or all-Neumann field from being singular.
     */
    private static final double LEAST_INERTIA = 1e-7;
    /** The share of central differencing in a blend with upwind that damps short waves about as the scheme does. */
    private static final double QUICK_CENTRAL_SHARE = 0.7;

    private static final double OTHER_CENTRAL_SHARE = 0.35;

    final CoupledSystem system;
    final SparseMatrix matrix;
    /** By row: the factor that makes its terms about 1 for a change as large as the system's scales. */
    final double[] rowScale;

    private final List<FaceMatrix> blocks;

    /** Takes the pairs of rows that are coupled, beyond each equation's own faces. */
    CoupledMatrix(CoupledSystem system, int rows, NodeLinks couplings) {
        this.system = system;
        blocks = ParallelLoops.make(system.equations.size(), rows, e -> new FaceMatrix(system.volumes(e)));
        matrix = pattern(rows, visitor -> {
            ownFaces(system, visitor);
            couplings.forEach(visitor);
        });
        rowScale = new double[rows];
    }

    /** @param needsPressure false to let a staggered flow leave the pressure to {@link PressurePenalty} */
    static CoupledMatrix of(CoupledSystem system, boolean needsPressure) {
        return switch (system.flow) {
            case StaggeredFlow staggered -> new StaggeredJacobian(staggered, system, needsPressure);
            case CollocatedFlow collocated -> new CollocatedJacobian(collocated, system);
            default -> throw new IllegalArgumentException("This arrangement has no Jacobian");
        };
    }

    private static void ownFaces(CoupledSystem system, NodeLinks.Visitor visitor) {
        for (int e = 0; e < system.equations.size(); e++) {
            ControlVolumes volumes = system.volumes(e);
            for (int f = 0; f < volumes.interiorFaces; f++) {
                if (volumes.volume[volumes.owner[f]] > 0 && volumes.volume[volumes.neighbour[f]] > 0) {
                    visitor.visit(system.offset[e] + volumes.owner[f], system.offset[e] + volumes.neighbour[f]);
                }
            }
        }
    }

    private static SparseMatrix pattern(int rows, NodeLinks links) {
        int[] count = {0};
        links.forEach((_, _) -> count[0]++);
        int[] first = new int[count[0]];
        int[] second = new int[count[0]];
        count[0] = 0;
        links.forEach((a, b) -> {
            first[count[0]] = a;
            second[count[0]++] = b;
        });
        return SparseMatrix.coupling(rows, first, second, first.length);
    }

    /** Linearises about the state last evaluated, with the reciprocal of a false time step on the diagonal. */
    final void assemble(double falseTimeWeight, double time) {
        Vectors.clear(matrix.value);
        // Safe in parallel, as each equation writes only its own rows.
        ParallelLoops.each(blocks.size(), rowScale.length, e -> addTransport(e, falseTimeWeight));
        addCouplings(time);
    }

    /** Adds how the equations change with the flow that carries them, with the forces, and with the pressure. */
    abstract void addCouplings(double time);

    private void addTransport(int e, double falseTimeWeight) {
        Transport transport = system.equations.get(e).transport();
        FaceMatrix block = blocks.get(e);
        transport.centralShare = centralShare(transport.scheme());
        Linearisation.assemble(transport, transport.centralShare, block);
        double weight = falseTimeWeight
                + LEAST_INERTIA * system.scale[0] / system.flow.mesh.grid.x().length();
        int offset = system.offset[e];
        SparseMatrix own = block.matrix;
        for (int node = 0; node < own.size; node++) {
            if (transport.volumes.volume[node] == 0) {
                isolate(offset + node);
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

    private static double centralShare(ConvectionScheme scheme) {
        return switch (scheme) {
            case CENTRAL -> 1;
            case QUICK -> QUICK_CENTRAL_SHARE;
            case UPWIND, HYBRID, POWER_LAW, EXPONENTIAL -> 0;
            default -> OTHER_CENTRAL_SHARE;
        };
    }

    /** Adds the derivative of the convection through a face, in both its nodes' rows, with respect to one unknown. */
    final void addConvectionDerivative(int e, int face, int column, double fluxPerUnit) {
        Transport transport = system.equations.get(e).transport();
        ControlVolumes volumes = transport.volumes;
        for (int sign = 1; sign >= -1 && transport.convection != null; sign -= 2) {
            int end = sign > 0 ? volumes.owner[face] : volumes.neighbour[face];
            if (end < volumes.size && volumes.volume[end] > 0) {
                double carried = transport.convection.carried[face] - (transport.advective ? transport.value[end] : 0);
                add(system.offset[e] + end, column, sign * fluxPerUnit * carried);
            }
        }
    }

    final void add(int row, int column, double value) {
        matrix.value[matrix.slot(row, column)] += value;
    }

    final void isolate(int row) {
        add(row, row, 1);
        rowScale[row] = 1;
    }
}
