package eddyline.solver.fv;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.setup.RunReport;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One equation's linear solver. It is set up when first needed, counts its work and reports its failures. */
public final class LinearSystem {
    /** The default tolerance of a solve that is not repeated within its step. */
    public static final double TIGHT_SOLVE = 1e-10;

    private static final String KEY = "numerics.solver";
    /** Cells times sweeps: bounds one solve by a stationary method to some seconds. */
    private static final double MOST_CELL_SWEEPS = 1e9;
    /** The cap for the other solvers, which need far fewer iterations unless they have stalled. */
    private static final int MOST_ITERATIONS = 5000;

    private final String equation;
    private final RunReport report;
    private final int cap;
    /** Dropped once used, as it holds the matrix. */
    private @Nullable Supplier<LinearSolver> maker;

    private @Nullable LinearSolver solver;
    private boolean prepared;

    public LinearSystem(
            String equation,
            SparseMatrix matrix,
            Layout layout,
            SolverKind kind,
            LinearSolvers.Usage usage,
            RunReport report) {
        this(
                equation,
                () -> LinearSolvers.create(kind, matrix, layout, usage),
                kind.isStationary() ? (int) Math.clamp(MOST_CELL_SWEEPS / matrix.size, 100, 1e7) : MOST_ITERATIONS,
                report);
    }

    public LinearSystem(String equation, Supplier<LinearSolver> maker, int cap, RunReport report) {
        this.equation = equation;
        this.maker = maker;
        this.cap = cap;
        this.report = report;
    }

    /** Refuses a solver that cannot handle the matrix, and warns of one that will be very slow. */
    public static void checkSolver(
            String equation, SolverKind kind, SparseMatrix matrix, Layout layout, RunReport report) {
        LinearSolvers.objection(kind, matrix, layout).ifPresent(objection -> {
            String cause = "For " + equation + ": " + objection.cause();
            if (objection.fatal()) {
                throw new CaseException(Problem.error(ProblemCode.UNSUITABLE_SOLVER, KEY, cause, objection.remedy()));
            }
            report.warn(KEY, Problem.warning(ProblemCode.UNSUITABLE_SOLVER, KEY, cause, objection.remedy()));
        });
    }

    public void matrixChanged() {
        prepared = false;
    }

    /** Overwrites {@code x}, which holds the first guess. */
    public void solve(double[] rhs, double[] x, double tolerance) {
        if (run(rhs, x, tolerance, cap) == LinearSolver.Outcome.REACHED_CAP) {
            report.warn(
                    "cap of " + equation,
                    Problem.warning(
                            ProblemCode.LINEAR_SOLVER_CAPPED,
                            KEY,
                            "The linear solver for " + equation + " stopped at its cap of " + cap
                                    + " iterations, short of its tolerance.",
                            "Use a faster solver, such as multigrid, or a looser solver_tolerance."));
        }
    }

    /** One iteration, for a caller that judges convergence itself. */
    void sweep(double[] rhs, double[] x) {
        run(rhs, x, 0, 1);
    }

    /** Sets the solver up now rather than at the first solve. */
    LinearSolver prepare() {
        if (solver == null) {
            solver = Objects.requireNonNull(maker).get();
            maker = null;
        }
        if (!prepared) {
            solver.prepare();
            prepared = true;
        }
        return solver;
    }

    private LinearSolver.Outcome run(double[] rhs, double[] x, double tolerance, int maxIterations) {
        long start = System.nanoTime();
        LinearSolver ready = prepare();
        LinearSolver.Outcome outcome = ready.solve(rhs, x, tolerance, maxIterations);
        report.countSolve(equation, ready.kind(), ready.iterations(), System.nanoTime() - start);
        if (outcome == LinearSolver.Outcome.FAILED) {
            throw new Breakdown(ready.kind().label() + " broke down on the equation for " + equation);
        }
        return outcome;
    }

    /** A linear solve that gave no answer, which is how a diverging run often shows first. */
    public static final class Breakdown extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Breakdown(String what) {
            super(what);
        }
    }
}
