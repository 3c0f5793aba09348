package eddyline.linear;

/** Solves systems with one matrix, whose values may change between solves. Reuses its workspace. */
public interface LinearSolver {
    /** Factorises or sets up for the matrix's current values. Call it before the first solve and after each change. */
    void prepare();

    /**
     * Overwrites {@code x}, which holds the first guess, with the solution; {@code rhs} is left alone. Either array
     * may be longer than the system. In a floating region the level of the solution is arbitrary.
     *
     * @param tolerance stop when the residual's 2-norm is this fraction of that of {@code rhs}, or is at round-off
     * @param maxIterations the cap for an iterative method, which makes at least one iteration unless x is exact
     */
    Outcome solve(double[] rhs, double[] x, double tolerance, int maxIterations);

    /** The iterations of the last solve: sweeps, cycles or Krylov steps, and 1 for a direct method. */
    int iterations();

    /** The method in use, which is never {@link SolverKind#AUTO} once prepared. */
    SolverKind kind();

    /** How a solve ended. */
    enum Outcome {
        SOLVED,
        REACHED_CAP,
        /** The iteration blew up or broke down, or the matrix is singular. */
        FAILED
    }
}
