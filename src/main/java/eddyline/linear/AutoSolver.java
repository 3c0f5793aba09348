package eddyline.linear;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.direct.SparseLu;
import eddyline.linear.fft.FftSolver;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * Picks the fastest method for the matrix's current values. A method that fails or stalls is not used again, and the
 * solve continues with the next best.
 */
final class AutoSolver implements LinearSolver {
    /** Up to this size a factorisation costs no more than a few multigrid cycles. */
    private static final int SMALL_SIZE = 200;
    /** A suitable method needs far fewer iterations than this, so one that reaches it has stalled. */
    private static final int STALL_ITERATIONS = 150;

    /** Up to this off-diagonal ratio, a few Krylov steps beat a direct method on a constant matrix. */
    private static final double KRYLOV_RATIO_CONSTANT = 0.3;

    /** Up to this off-diagonal ratio, Krylov steps beat the set-up of multigrid or LU on any other matrix. */
    private static final double KRYLOV_RATIO = 0.96;

    /** Beyond this off-diagonal ratio, multigrid's Gauss-Seidel smoother is unreliable and LU is preferred. */
    private static final double MULTIGRID_RATIO = 1.5;

    private final LinearEquations equations;
    private final Usage usage;
    private final long factorLimit;
    private final Map<SolverKind, LinearSolver> methods = new EnumMap<>(SolverKind.class);
    private final Set<SolverKind> dropped = EnumSet.noneOf(SolverKind.class);
    private final FftSolver fft;
    private LinearSolver method;
    private int iterations;

    AutoSolver(LinearEquations equations, Usage usage, long factorLimit) {
        this.factorLimit = factorLimit;
        this.equations = equations;
        this.usage = usage;
        fft = new FftSolver(equations, usage == Usage.CONSTANT_MATRIX);
        method = fft;
    }

    @Override
    public void prepare() {
        // For tight solves with a constant matrix, a direct method is faster unless a few Krylov steps will do.
        boolean dominant =
                equations.offDiagonalRatio() <= (usage == Usage.CONSTANT_MATRIX ? KRYLOV_RATIO_CONSTANT : KRYLOV_RATIO);
        SolverKind krylov = equations.isSymmetric() ? SolverKind.CG : SolverKind.BICGSTAB;
        if (equations.isLine()) {
            use(SolverKind.TDMA);
        } else if (dominant && usage == Usage.CHANGING_MATRIX && !dropped.contains(krylov)) {
            use(krylov);
        } else if (prepareFftIfSeparable()) {
            method = fft;
        } else if (dominant && !dropped.contains(krylov)) {
            use(krylov);
        } else {
            use(prefersLu() && canUseLu() ? SolverKind.LU : SolverKind.MULTIGRID);
        }
    }

    private boolean prepareFftIfSeparable() {
        if (dropped.contains(SolverKind.FFT)) {
            return false;
        }
        fft.prepare();
        if (!fft.applies() && usage == Usage.CHANGING_MATRIX) {
            dropped.add(SolverKind.FFT);
        }
        return fft.applies();
    }

    private boolean prefersLu() {
        return equations.size <= SMALL_SIZE
                || !(equations.offDiagonalRatio() <= MULTIGRID_RATIO)
                || dropped.contains(SolverKind.MULTIGRID)
                || (usage == Usage.CONSTANT_MATRIX
                        && SparseLu.bytes(equations.matrix) <= LinearSolvers.LARGEST_REUSED_FACTORS);
    }

    private boolean canUseLu() {
        return equations.size <= SMALL_SIZE || SparseLu.bytes(equations.matrix) <= factorLimit;
    }

    private void use(SolverKind kind) {
        LinearSolver known = methods.get(kind);
        method = known != null ? known : LinearSolvers.method(kind, equations, usage);
        methods.put(kind, method);
        method.prepare();
    }

    @Override
    public Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        iterations = 0;
        while (true) {
            SolverKind kind = method.kind();
            boolean hasFallback = kind == SolverKind.CG
                    || kind == SolverKind.BICGSTAB
                    || (kind == SolverKind.MULTIGRID && canUseLu());
            Outcome outcome = method.solve(
                    b, x, tolerance, hasFallback ? Math.min(maxIterations, STALL_ITERATIONS) : maxIterations);
            iterations += method.iterations();
            boolean stalled = outcome == Outcome.REACHED_CAP && maxIterations >= STALL_ITERATIONS;
            // No other method would do better with a right-hand side that has overflowed.
            if (!hasFallback
                    || !(stalled || outcome == Outcome.FAILED)
                    || !Double.isFinite(Vectors.norm(b, equations.size))) {
                return outcome;
            }
            dropped.add(kind);
            methods.remove(kind);
            Arrays.fill(x, 0, equations.size, 0);
            prepare();
        }
    }

    @Override
    public int iterations() {
        return iterations;
    }

    @Override
    public SolverKind kind() {
        return method.kind();
    }
}
