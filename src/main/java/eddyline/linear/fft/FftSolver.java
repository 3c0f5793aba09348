package eddyline.linear.fft;

import eddyline.linear.LinearSolver;
import eddyline.linear.SolverKind;
import eddyline.linear.core.LinearEquations;
import org.jspecify.annotations.Nullable;

/** Solves by fast transforms a matrix that separates or, if asked to, one that nearly does. */
public final class FftSolver implements LinearSolver {
    private static final int MOST_DEVIATING_ROWS = 2500;

    private final LinearEquations equations;
    private final boolean corrects;
    private @Nullable SeparableSystem system;

    /** @param corrects whether to accept deviating rows, where enough solves will follow to pay for them */
    public FftSolver(LinearEquations equations, boolean corrects) {
        this.equations = equations;
        this.corrects = corrects;
    }

    @Override
    public void prepare() {
        // The dense system of the correction must not outweigh the transforms.
        int allowed = corrects ? (int) Math.min(MOST_DEVIATING_ROWS, 6 * Math.sqrt(equations.size)) : 0;
        system = SeparableSystem.of(equations, allowed, system).orElse(null);
    }

    /** Whether the matrix last prepared can be solved. */
    public boolean applies() {
        return system != null || equations.coupling() == 0;
    }

    @Override
    public Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        if (system != null) {
            system.solve(b, x);
        }
        return applies() ? Outcome.SOLVED : Outcome.FAILED;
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
