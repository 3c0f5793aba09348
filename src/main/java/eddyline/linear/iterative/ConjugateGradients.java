package eddyline.linear.iterative;

import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.Preconditioner;

/** The preconditioned conjugate gradient method, for symmetric positive semi-definite matrices. */
public final class ConjugateGradients extends KrylovSolver {
    private final double[] direction;
    /** Holds the preconditioned residual, and then the matrix times the direction. */
    private final double[] work;

    private double rho;

    public ConjugateGradients(LinearEquations equations, Preconditioner preconditioner) {
        super(equations, preconditioner, 1);
        direction = new double[equations.size];
        work = new double[equations.size];
    }

    @Override
    boolean advance(int stage, double[] x) {
        int n = matrix.size;
        preconditioner.apply(residual, work);
        double previousRho = rho;
        rho = Vectors.dot(residual, work, n);
        if (stage == 0) {
            System.arraycopy(work, 0, direction, 0, n);
        } else {
            Vectors.scaleAndAdd(direction, rho / previousRho, work, n);
        }
        matrix.multiply(direction, work);
        return step(rho / Vectors.dot(direction, work, n), direction, work, x);
    }

    @Override
    public SolverKind kind() {
        return SolverKind.CG;
    }
}
