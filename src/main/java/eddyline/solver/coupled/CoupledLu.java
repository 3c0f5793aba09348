package eddyline.solver.coupled;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolvers;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.mesh.ControlVolumes;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.setup.RunReport;
import org.jspecify.annotations.Nullable;

/** Sparse LU of a flow's whole Jacobian. Rows are scaled first, so that pivoting does not depend on the units. */
final class CoupledLu extends CoupledSolver {
    private final CoupledMatrix jacobian;
    private final @Nullable PressurePenalty penalty;
    private final LinearSystem solver;
    private final double[] rhs;

    CoupledLu(CoupledSystem system, RunReport report) {
        super(system);
        jacobian = CoupledMatrix.of(system, false);
        penalty = jacobian instanceof StaggeredJacobian staggered ? new PressurePenalty(staggered) : null;
        rhs = new double[jacobian.matrix.size];
        solver = new LinearSystem(
                "flow", jacobian.matrix, layout(), SolverKind.LU, LinearSolvers.Usage.CHANGING_MATRIX, report);
    }

    private Layout layout() {
        double[] x = new double[rhs.length];
        double[] y = new double[rhs.length];
        for (int part = 0; system.offset[part] < rhs.length; part++) {
            ControlVolumes volumes = system.volumes(part);
            System.arraycopy(volumes.x(), 0, x, system.offset[part], volumes.size);
            System.arraycopy(volumes.y(), 0, y, system.offset[part], volumes.size);
        }
        return new Layout(x, y, null, null);
    }

    @Override
    void update(double falseTimeWeight, double time) {
        jacobian.assemble(falseTimeWeight, time);
        if (penalty != null) {
            penalty.addToJacobian();
        }
        SparseMatrix matrix = jacobian.matrix;
        ParallelLoops.share(matrix.size, 10, (_, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                    matrix.value[entry] *= jacobian.rowScale[row];
                }
            }
        });
        solver.matrixChanged();
    }

    @Override
    void findChange(double[] residual, double[] change) {
        System.arraycopy(residual, 0, rhs, 0, rhs.length);
        if (penalty != null) {
            penalty.addPressureForce(residual, rhs);
        }
        for (int row = 0; row < rhs.length; row++) {
            rhs[row] *= jacobian.rowScale[row];
        }
        solver.solve(rhs, change, 1);
        if (penalty != null) {
            penalty.findPressure(residual, change);
        }
    }

    /**
     * The matrix is not the true Jacobian when a term reaches beyond a face's own two nodes, as Rhie-Chow does, or the
     * hydrostatic pressure along an opening.
     */
    @Override
    boolean isExact() {
        return system.flow.hasCompactStencil()
                && !system.flow.fluid.viscosityVaries()
                && !(system.flow.boundary.isHydrostatic() && !system.scalars.isEmpty())
                && system.equations.stream()
                        .map(equation -> equation.transport().scheme())
                        .allMatch(scheme -> scheme == ConvectionScheme.CENTRAL || scheme == ConvectionScheme.UPWIND);
    }
}
