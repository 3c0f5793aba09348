package eddyline.linear;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The transform solver for a constant matrix. Once prepared it lets go of the matrix, which is three times the size
 * of all that it keeps. Preparing again takes in new values as long as the caller has kept the matrix to change them.
 */
final class ConstantFftSolver implements LinearSolver {
    private final WeakReference<SparseMatrix> matrix;
    private final Layout layout;
    private @Nullable SparseMatrix unprepared;
    private @Nullable Reduction reduction;
    private @Nullable SeparableSystem system;
    private boolean coupled;

    ConstantFftSolver(SparseMatrix matrix, Layout layout) {
        this.matrix = new WeakReference<>(matrix);
        this.layout = new Layout(new double[0], new double[0], layout.lattice, layout.floatingRegion);
        unprepared = matrix;
    }

    @Override
    public void prepare() {
        SparseMatrix present = unprepared != null ? unprepared : matrix.get();
        unprepared = null;
        if (present != null) {
            Equations equations = new Equations(present, layout);
            equations.prepare();
            reduction = equations.reduction;
            coupled = equations.coupling() != 0;
            system = SeparableSystem.of(equations, 0, system).orElse(null);
        }
    }

    @Override
    public Outcome solve(double[] rhs, double[] x, double tolerance, int maxIterations) {
        if (reduction == null) {
            throw new IllegalStateException("The solver has not been prepared");
        }
        reduction.reduce(rhs, x, x);
        if (system != null) {
            system.solve(x, x);
        }
        return reduction.restore(rhs, x, system == null && coupled ? Outcome.FAILED : Outcome.SOLVED);
    }

    @Override
    public int iterations() {
        return 1;
    }

    @Override
    public SolverKind kind() {
        return SolverKind.FFT;
    }
}
