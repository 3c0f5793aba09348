package eddyline.linear;

import eddyline.linear.amg.Multigrid;
import eddyline.linear.amg.RedBlackReduction;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.ReducingSolver;
import eddyline.linear.direct.GaussJordan;
import eddyline.linear.direct.LineSolver;
import eddyline.linear.direct.SparseLu;
import eddyline.linear.fft.FftSolver;
import eddyline.linear.fft.MatrixFreeFft;
import eddyline.linear.iterative.BiCgStab;
import eddyline.linear.iterative.ConjugateGradients;
import eddyline.linear.iterative.GaussSeidel;
import eddyline.linear.iterative.IncompleteLu;
import eddyline.linear.iterative.Jacobi;
import eddyline.linear.iterative.LineGaussSeidel;
import eddyline.linear.iterative.RelaxationFactor;
import java.util.Optional;

/** Creates linear solvers, and checks beforehand whether one suits a system. */
public final class LinearSolvers {
    /** Beyond this memory a reused factorisation is hardly faster than multigrid, and {@code auto} makes none. */
    public static final long LARGEST_REUSED_FACTORS = 256L << 20;

    private static final ScopedValue<Long> OPTIONAL_FACTOR_LIMIT = ScopedValue.newInstance();

    private LinearSolvers() {}

    /** Runs {@code work} with a limit on the bytes of LU factors in each {@code auto} solver that it creates. */
    public static void limitingOptionalFactors(long bytes, Runnable work) {
        ScopedValue.where(OPTIONAL_FACTOR_LIMIT, bytes).run(work);
    }

    /** How a solver will be used: a hint for {@code auto}, and for how much set-up to keep. */
    public enum Usage {
        /** Solved once or a few times, to a tight tolerance. */
        ONCE,
        /** Prepared once and solved thousands of times. */
        CONSTANT_MATRIX,
        /** Prepared again before almost every solve, with slowly changing values. */
        CHANGING_MATRIX
    }

    /** Why a solver is unsuitable, as sentences for the user. If it is not fatal the solver works, but slowly. */
    public record Objection(boolean fatal, String cause, String remedy) {}

    /**
     * The matrix need not hold its values until the first {@link LinearSolver#prepare}.
     *
     * @throws IllegalArgumentException if the size or the layout rules the solver out; {@link #objection} tells first
     */
    public static LinearSolver create(SolverKind kind, SparseMatrix matrix, Layout layout, Usage usage) {
        SolverSuitability.checkStructure(kind, matrix, layout).ifPresent(objection -> {
            throw new IllegalArgumentException(objection.cause() + " " + objection.remedy());
        });
        LinearEquations equations = new LinearEquations(matrix, layout);
        return new ReducingSolver(equations, method(kind, equations, usage));
    }

    /** The conductances of a lattice's faces, 0 on a no-flux side. The solution is zero outside the lattice. */
    public interface FaceConductances {
        /** The conductance of cell (i, j)'s low face along x (0) or y (1); one past the last cell, the far side. */
        double before(int axis, int i, int j);
    }

    /** A matrix-free {@link SolverKind#FFT} solver, if the conductances are separable. */
    public static Optional<LinearSolver> withoutMatrix(Lattice lattice, FaceConductances faces) {
        return MatrixFreeFft.of(lattice, faces);
    }

    /** Checks a solver against the matrix's current values, at the cost of a few passes over them. */
    public static Optional<Objection> objection(SolverKind kind, SparseMatrix matrix, Layout layout) {
        return SolverSuitability.check(kind, matrix, layout);
    }

    /**
     * Solves the tridiagonal or cyclic lines of one direction directly, ignoring all other couplings. Each line must be
     * nonsingular by itself, as it is with a storage term; floating regions are ignored too.
     */
    public static LinearSolver lines(SparseMatrix matrix, Layout layout, int axis) {
        return new LineSolver(
                new LinearEquations(matrix, new Layout(layout.x, layout.y, layout.lattice, null)),
                lattice(layout),
                axis);
    }

    /**
     * The memory that {@link SolverKind#LU} takes on a two-dimensional mesh, beyond the matrix, estimated on the high
     * side. Staggered velocities are two unknowns per cell.
     */
    public static long luBytes(long cells, int unknownsPerCell) {
        return SparseLu.bytes(cells, unknownsPerCell);
    }

    /** A method for use inside a {@link ReducingSolver}. */
    static LinearSolver method(SolverKind kind, LinearEquations equations, Usage usage) {
        Layout layout = equations.layout;
        return switch (kind) {
            case AUTO ->
                new AutoSolver(equations, usage, OPTIONAL_FACTOR_LIMIT.orElse(SolverSuitability.mostFactorBytes()));
            case TDMA ->
                new LineSolver(equations, lattice(layout), lattice(layout).longestAxis());
            case JACOBI -> new Jacobi(equations);
            case GAUSS_SEIDEL -> new GaussSeidel(equations, null);
            case SOR -> new GaussSeidel(equations, new RelaxationFactor(equations, usage));
            case LINE_GAUSS_SEIDEL -> new LineGaussSeidel(equations, lattice(layout));
            case GAUSS_JORDAN -> new GaussJordan(equations);
            case LU -> new SparseLu(equations);
            case CG -> new ConjugateGradients(equations, new IncompleteLu(equations));
            case BICGSTAB -> new BiCgStab(equations, new IncompleteLu(equations), 2);
            case MULTIGRID -> new RedBlackReduction(equations, black -> new Multigrid(black, usage));
            case FFT -> new FftSolver(equations, false);
        };
    }

    private static Lattice lattice(Layout layout) {
        if (layout.lattice == null) {
            throw new IllegalArgumentException("Lines can be solved only on a lattice");
        }
        return layout.lattice;
    }
}
