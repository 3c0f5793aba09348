package eddyline.linear.iterative;

import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.core.Preconditioner;

/** Van der Vorst's BiCGStab, preconditioned on the right: a biconjugate stage, then one that minimises the residual. */
public final class BiCgStab extends KrylovSolver {
    /** The method restarts when the residual is this nearly orthogonal to the shadow residual. */
    private static final double BREAKDOWN_COSINE = 1e-12;

    private final double[] shadow;
    private final double[] direction;
    private final double[] directionImage;
    private final double[] preconditioned;
    private final double[] residualImage;
    private double shadowNorm;
    private double rho;
    private double alpha;
    private double omega;

    /** @param stagesPerIteration 2 to count iterations as textbooks do, or 1 to count multigrid cycles */
    public BiCgStab(LinearEquations equations, Preconditioner preconditioner, int stagesPerIteration) {
        super(equations, preconditioner, stagesPerIteration);
        shadow = new double[equations.size];
        direction = new double[equations.size];
        directionImage = new double[equations.size];
        preconditioned = new double[equations.size];
        residualImage = new double[equations.size];
    }

    @Override
    boolean advance(int stage, double[] x) {
        return stage % 2 == 0 ? biconjugate(stage == 0, x) : minimise(x);
    }

    private boolean biconjugate(boolean restart, double[] x) {
        int n = matrix.size;
        if (restart) {
            System.arraycopy(residual, 0, shadow, 0, n);
            System.arraycopy(residual, 0, direction, 0, n);
            rho = Vectors.dot(shadow, residual, n);
            shadowNorm = Math.sqrt(rho);
        } else {
            double previousRho = rho;
            rho = Vectors.dot(shadow, residual, n);
            if (Math.abs(rho) < BREAKDOWN_COSINE * shadowNorm * Vectors.norm(residual, n)) {
                return false;
            }
            Vectors.addScaled(direction, -omega, directionImage, 0, n);
            Vectors.scaleAndAdd(direction, rho / previousRho * (alpha / omega), residual, n);
        }
        preconditioner.apply(direction, preconditioned);
        matrix.multiply(preconditioned, directionImage);
        alpha = rho / Vectors.dot(shadow, directionImage, n);
        return step(alpha, preconditioned, directionImage, x);
    }

    private boolean minimise(double[] x) {
        int n = matrix.size;
        preconditioner.apply(residual, preconditioned);
        matrix.multiply(preconditioned, residualImage);
        omega = Vectors.dot(residualImage, residual, n) / Vectors.dot(residualImage, residualImage, n);
        return step(omega, preconditioned, residualImage, x);
    }

    @Override
    public SolverKind kind() {
        return SolverKind.BICGSTAB;
    }
}
