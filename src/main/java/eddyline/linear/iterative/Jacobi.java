package eddyline.linear.iterative;

import eddyline.linear.SolverKind;
import eddyline.linear.core.LinearEquations;

/** Every unknown is updated from the old values of its neighbours. */
public final class Jacobi extends StationarySolver {
    /** In a pure Neumann problem, undamped Jacobi only flips the sign of a chequerboard error. */
    private static final double FLOATING_DAMPING = 0.9;

    private final double[] step;

    public Jacobi(LinearEquations equations) {
        super(equations);
        step = new double[equations.size];
    }

    @Override
    public void prepare() {
        for (int row = 0; row < step.length; row++) {
            double damping = equations.floating.regionOf(row) < 0 ? 1 : FLOATING_DAMPING;
            step[row] = equations.isolated[row] ? 0 : damping / equations.diagonal[row];
        }
    }

    @Override
    void sweep(double[] b, double[] x) {
        double[] residual = stoppingRule.residual;
        for (int row = 0; row < step.length; row++) {
            x[row] += step[row] * residual[row];
        }
    }

    @Override
    public SolverKind kind() {
        return SolverKind.JACOBI;
    }
}
