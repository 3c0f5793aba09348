package eddyline.linear.amg;

import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.Preconditioner;
import eddyline.linear.iterative.BiCgStab;
import eddyline.linear.iterative.ConjugateGradients;
import eddyline.linear.iterative.KrylovSolver;
import org.jspecify.annotations.Nullable;

/**
 * Algebraic multigrid, accelerated by conjugate gradients, or by BiCGStab if the matrix is unsymmetric. When the matrix
 * keeps changing, only the finest level is updated, until the extra cycles have cost more than a rebuild.
 */
public final class Multigrid implements LinearSolver, Preconditioner {
    /** The change in any row, relative to its diagonal, that makes the coarse levels stale. */
    private static final double LARGEST_DRIFT = 0.5;
    /** What a rebuild costs, in cycles. */
    private static final double REBUILD_COST = 12;

    /** Cycles count as wasted only beyond this multiple of those that a fresh hierarchy would need. */
    private static final double TOLERATED_SLOWDOWN = 1.2;

    private final LinearEquations equations;
    private final MultigridLevel finest;
    /** The values that the coarse levels were built from; empty if they are rebuilt at every prepare. */
    private final double[] builtFrom;

    private @Nullable KrylovSolver krylov;
    private boolean fresh;
    private double freshCyclesPerDigit;
    private double wastedCycles = Double.POSITIVE_INFINITY;

    public Multigrid(LinearEquations equations, Usage usage) {
        this.equations = equations;
        finest = MultigridLevel.of(equations);
        builtFrom = new double[usage == Usage.CHANGING_MATRIX ? equations.matrix.value.length : 0];
    }

    @Override
    public void prepare() {
        finest.invertDiagonal();
        fresh = builtFrom.length == 0 || wastedCycles > REBUILD_COST || hasDrifted();
        if (fresh) {
            for (int row = 0; row < equations.size; row++) {
                finest.isFloating[row] = equations.floating.regionOf(row) >= 0;
            }
            finest.coarsen();
            System.arraycopy(equations.matrix.value, 0, builtFrom, 0, builtFrom.length);
            wastedCycles = 0;
        }
        if (krylov == null || (krylov instanceof ConjugateGradients && !equations.isSymmetric())) {
            krylov = equations.isSymmetric()
                    ? new ConjugateGradients(equations, this)
                    : new BiCgStab(equations, this, 1);
        }
    }

    private boolean hasDrifted() {
        SparseMatrix matrix = equations.matrix;
        for (int row = 0; row < matrix.size; row++) {
            double change = 0;
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                change += Math.abs(matrix.value[entry] - builtFrom[entry]);
            }
            if (!(change <= LARGEST_DRIFT * equations.diagonal[row])
                    || finest.isFloating[row] != (equations.floating.regionOf(row) >= 0)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void apply(double[] r, double[] z) {
        finest.cycle(r, z);
    }

    @Override
    public Outcome solve(double[] b, double[] x, double tolerance, int maxIterations) {
        if (krylov == null) {
            throw new IllegalStateException("The solver has not been prepared");
        }
        Outcome outcome = krylov.solve(b, x, tolerance, maxIterations);
        int cycles = krylov.iterations();
        double digits = Math.max(0.1, -Math.log10(krylov.reduction()));
        if (outcome == Outcome.FAILED) {
            wastedCycles = Double.POSITIVE_INFINITY;
        } else if (fresh) {
            freshCyclesPerDigit = cycles / digits;
        } else if (cycles > 1) {
            wastedCycles += Math.max(0, cycles - TOLERATED_SLOWDOWN * Math.max(1, freshCyclesPerDigit) * digits - 0.5);
        }
        return outcome;
    }

    @Override
    public int iterations() {
        return krylov == null ? 0 : krylov.iterations();
    }

    @Override
    public SolverKind kind() {
        return SolverKind.MULTIGRID;
    }
}
