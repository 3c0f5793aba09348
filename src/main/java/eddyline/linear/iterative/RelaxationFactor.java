package eddyline.linear.iterative;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SparseMatrix;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import java.util.Arrays;

/**
 * Young's best factor for SOR, 2 / (1 + √(1 − a² + b²)), where the eigenvalues of the Jacobi iteration lie in an
 * ellipse with real half-axis a and imaginary half-axis b. Lanczos steps on the symmetrised matrix find a. The skew
 * part of the matrix bounds b, which errs towards Gauss-Seidel under convection.
 */
public final class RelaxationFactor {
    private static final int MOST_STEPS = 2000;
    private static final int STEPS_PER_CHECK = 10;

    /** SOR does not converge at a factor of 2. */
    private static final double MAX_FACTOR = 1.9999;

    /** A Lanczos vector this short means that the Krylov space is exhausted. */
    private static final double LANCZOS_BREAKDOWN = 1e-8;

    /** The estimate has converged when it keeps more than this fraction of its value between checks. */
    private static final double CONVERGED_RATIO = 0.998;

    private final LinearEquations equations;
    private final Usage usage;
    private final double[] symmetrised;
    private final double[] skew;
    private final double[] current;
    private final double[] previous;
    private final double[] next;
    /** The tridiagonal matrix that the Lanczos steps build. */
    private final double[] alpha = new double[MOST_STEPS];

    private final double[] beta = new double[MOST_STEPS + 1];
    private long calls;
    private double realAxis;

    public RelaxationFactor(LinearEquations equations, Usage usage) {
        this.equations = equations;
        this.usage = usage;
        symmetrised = new double[equations.matrix.value.length];
        skew = new double[equations.size];
        current = new double[equations.size];
        previous = new double[equations.size];
        next = new double[equations.size];
    }

    double choose() {
        double imaginaryAxis = splitMatrix();
        calls++;
        // The estimate costs as much as a tight solve, so a changing matrix gets one only at calls 1, 2, 4, 8...
        if (usage != Usage.CHANGING_MATRIX || Long.bitCount(calls) == 1) {
            realAxis = 1 - smallestEigenvalue();
        }
        double factor = 2 / (1 + Math.sqrt(1 - realAxis * realAxis + imaginaryAxis * imaginaryAxis));
        return factor > 1 ? Math.min(factor, MAX_FACTOR) : 1;
    }

    /** Fills {@link #symmetrised} and returns the largest skew part of a row, relative to its diagonal. */
    private double splitMatrix() {
        SparseMatrix matrix = equations.matrix;
        int[] mirror = equations.mirrorCursor();
        Arrays.fill(skew, 0);
        double largest = 0;
        for (int row = 0; row < matrix.size; row++) {
            symmetrised[matrix.diagonal[row]] = equations.diagonal[row];
            for (int entry = matrix.diagonal[row] + 1; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                int opposite = mirror[col]++;
                boolean coupled = !equations.isolated[row] && !equations.isolated[col];
                double upper = coupled ? matrix.value[entry] : 0;
                double lower = coupled ? matrix.value[opposite] : 0;
                symmetrised[entry] = Math.copySign(Math.sqrt(Math.max(0, upper * lower)), upper);
                symmetrised[opposite] = symmetrised[entry];
                skew[row] += Math.abs(upper - lower) / 2;
                skew[col] += Math.abs(upper - lower) / 2;
            }
            if (!equations.isolated[row]) {
                largest = Math.max(largest, skew[row] / Math.abs(equations.diagonal[row]));
            }
        }
        return largest;
    }

    /** The smallest eigenvalue of D⁻¹A, ignoring floating regions' constants. Lanczos vectors are stored times D. */
    private double smallestEigenvalue() {
        int n = equations.size;
        for (int row = 0; row < n; row++) {
            // Smooth in the numbering, with a ripple so that no eigenvector is missed.
            double shape = 1 + (double) row / n + 0.1 * Math.sin((double) row * row);
            next[row] = equations.isolated[row] ? 0 : shape * equations.diagonal[row];
        }
        Arrays.fill(current, 0);
        double estimate = 1;
        for (int step = 0; step < MOST_STEPS; step++) {
            equations.floating.makeCompatible(next);
            beta[step] = Math.sqrt(weightedDot(next, next));
            if (!(beta[step] > (step == 0 ? 0 : LANCZOS_BREAKDOWN))) {
                return smallestOfTridiagonal(step);
            }
            advance(step);
            if (step % STEPS_PER_CHECK == STEPS_PER_CHECK - 1) {
                double before = estimate;
                estimate = smallestOfTridiagonal(step + 1);
                if (estimate > CONVERGED_RATIO * before) {
                    break;
                }
            }
        }
        return estimate;
    }

    private void advance(int step) {
        SparseMatrix matrix = equations.matrix;
        int n = matrix.size;
        System.arraycopy(current, 0, previous, 0, n);
        System.arraycopy(next, 0, current, 0, n);
        Vectors.scale(current, 1 / beta[step], n);
        double[] unweighted = skew;
        for (int row = 0; row < n; row++) {
            unweighted[row] = equations.isolated[row] ? 0 : current[row] / equations.diagonal[row];
        }
        matrix.multiply(symmetrised, unweighted, next);
        alpha[step] = Vectors.dot(next, unweighted, n);
        Vectors.addScaled(next, -alpha[step], current, 0, n);
        Vectors.addScaled(next, -beta[step], previous, 0, n);
    }

    private double weightedDot(double[] a, double[] b) {
        double sum = 0;
        for (int row = 0; row < a.length; row++) {
            sum += equations.isolated[row] ? 0 : a[row] * b[row] / equations.diagonal[row];
        }
        return sum;
    }

    /** Bisects in (0, 1] for the largest shift that leaves the tridiagonal matrix positive definite. */
    private double smallestOfTridiagonal(int order) {
        double low = 0;
        double high = 1;
        for (int halving = 0; halving < 50; halving++) {
            double shift = (low + high) / 2;
            double pivot = 1;
            for (int k = 0; k < order && pivot > 0; k++) {
                pivot = alpha[k] - shift - (k == 0 ? 0 : beta[k] * beta[k] / pivot);
            }
            if (pivot > 0) {
                low = shift;
            } else {
                high = shift;
            }
        }
        return high;
    }
}
