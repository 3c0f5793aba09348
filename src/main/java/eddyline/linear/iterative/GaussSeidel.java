package eddyline.linear.iterative;

import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.core.LinearEquations;
import org.jspecify.annotations.Nullable;

/** Every unknown is updated from the newest values of its neighbours; with a relaxation factor this is SOR. */
public final class GaussSeidel extends StationarySolver {
    private final @Nullable RelaxationFactor relaxation;
    private final double[] step;
    private double factor = 1;

    public GaussSeidel(LinearEquations equations, @Nullable RelaxationFactor relaxation) {
        super(equations);
        this.relaxation = relaxation;
        step = new double[equations.size];
    }

    @Override
    public void prepare() {
        factor = relaxation == null ? 1 : relaxation.choose();
        for (int row = 0; row < step.length; row++) {
            step[row] = equations.isolated[row] ? 0 : factor / equations.diagonal[row];
        }
    }

    @Override
    void sweep(double[] b, double[] x) {
        SparseMatrix matrix = equations.matrix;
        for (int row = 0; row < step.length; row++) {
            x[row] += step[row] * matrix.residual(row, b, x);
        }
    }

    @Override
    double noise() {
        return 1 / Math.sqrt(2 - factor);
    }

    @Override
    public SolverKind kind() {
        return relaxation == null ? SolverKind.GAUSS_SEIDEL : SolverKind.SOR;
    }
}
