package eddyline.linear.core;

import eddyline.linear.LinearSolver;
import eddyline.linear.SolverKind;

/**
 * Handles isolated and floating rows, so that the wrapped method need not. That method sees prepared {@link
 * LinearEquations}, a right-hand side that is zero in isolated rows and compatible in floating regions, and a first
 * guess that is zero in isolated rows.
 */
public final class ReducingSolver implements LinearSolver {
    private final LinearEquations equations;
    private final LinearSolver method;
    private final double[] reduced;

    public ReducingSolver(LinearEquations equations, LinearSolver method) {
        this.equations = equations;
        this.method = method;
        reduced = new double[equations.size];
    }

    @Override
    public void prepare() {
        equations.prepare();
        method.prepare();
    }

    @Override
    public Outcome solve(double[] rhs, double[] x, double tolerance, int maxIterations) {
        equations.reduction.reduce(rhs, reduced, x);
        return equations.reduction.restore(rhs, x, method.solve(reduced, x, tolerance, maxIterations));
    }

    @Override
    public int iterations() {
        return method.iterations();
    }

    @Override
    public SolverKind kind() {
        return method.kind();
    }
}
