package eddyline.solver.coupled;

/** Turns a residual of a {@link CoupledSystem} into the change that its Jacobian gives, exactly or nearly so. */
abstract sealed class CoupledSolver permits CoupledLu, CoupledMultigrid {
    final CoupledSystem system;

    CoupledSolver(CoupledSystem system) {
        this.system = system;
    }

    /** Linearises about the state last evaluated, with the reciprocal of a false time step on the diagonal. */
    abstract void update(double falseTimeWeight, double time);

    /** Overwrites {@code change}; neither it nor the residual is scaled. */
    abstract void findChange(double[] residual, double[] change);

    /** Whether the change is that of the true Jacobian. */
    abstract boolean isExact();

    /** Overwrites {@code change} with the scaled change for an unscaled residual. */
    final void solve(double[] residual, double[] change) {
        findChange(residual, change);
        system.toScaled(change);
    }
}
