package eddyline.linear.fft;

import eddyline.linear.LinearSolver;
import eddyline.linear.SolverKind;
import eddyline.linear.core.LinearEquations;
import org.jspecify.annotations.Nullable;

/** Solves a separable matrix by fast transforms, and optionally a nearly separable one by a capacitance matrix. */
public final class FftSolver implements LinearSolver {
    /** The size limit of the dense capacitance matrix, which then takes 50 MB. */
    private static final int MOST_DEVIATING_ROWS = 2500;

    /** Its limit in multiples of √n, so that applying it costs no more than the transforms. */
    private static final double DEVIATING_ROWS_PER_SIDE = 6;

    private final LinearEquations equations;
    private final boolean corrects;
    private @Nullable SeparableSystem system;

    /** @param corrects whether to accept deviating rows, which pays only if many solves follow */
    public FftSolver(LinearEquations equations, boolean corrects) {
        this.equations = equations;
        this.corrects = corrects;
    }

    @Override
    public void prepare() {
        // The dense system of the correction must not outweigh the transforms.
        int allowed =
                corrects ? (int) Math.min(MOST_DEVIATING_ROWS, DEVIATING_ROWS_PER_SIDE * Math.sqrt(equations.size)) : 0;
        system = SeparableSystem.of(equations, allowed, system).orElse(null);
    }

    /** Whether the matrix last prepared can be solved. */
    public boolean applies() {
        return system != null || equations.offDiagonalRatio() == 0;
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
