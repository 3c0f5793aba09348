package eddyline.solver.fv;

import eddyline.linear.Vectors;
import java.util.function.BiConsumer;

/** Saad and Schultz's GMRES, without restarts, for an operator that is known only by what it does to a vector. */
public final class Gmres {
    private final int size;
    private final double[][] basis;
    private int iterations;
    private double reduction;

    public Gmres(int size, int mostIterations) {
        this.size = size;
        basis = new double[mostIterations + 1][];
    }

    /**
     * Overwrites {@code x}.
     *
     * @param operator overwrites its second argument with the product of the first, which has length 1
     */
    public void solve(BiConsumer<double[], double[]> operator, double[] rhs, double[] x, double tolerance) {
        int most = basis.length - 1;
        double[][] columns = new double[most][];
        double[] cosine = new double[most];
        double[] sine = new double[most];
        double[] remainder = new double[most + 1];
        double start = Math.sqrt(Vectors.sharedDot(rhs, rhs, size));
        remainder[0] = start;
        Vectors.scale(vector(0), 1 / start, rhs, size);
        for (iterations = 0; iterations < most && Math.abs(remainder[iterations]) > tolerance * start; iterations++) {
            int k = iterations;
            double[] column = extend(operator, k);
            for (int i = 0; i < k; i++) {
                double upper = cosine[i] * column[i] + sine[i] * column[i + 1];
                column[i + 1] = cosine[i] * column[i + 1] - sine[i] * column[i];
                column[i] = upper;
            }
            double length = Math.hypot(column[k], column[k + 1]);
            cosine[k] = column[k] / length;
            sine[k] = column[k + 1] / length;
            column[k] = length;
            columns[k] = column;
            remainder[k + 1] = -sine[k] * remainder[k];
            remainder[k] *= cosine[k];
        }
        reduction = start == 0 ? 0 : Math.abs(remainder[iterations]) / start;
        Vectors.clear(x);
        for (int k = iterations - 1; k >= 0; k--) {
            double weight = remainder[k] / columns[k][k];
            Vectors.addScaled(remainder, -weight, columns[k], k);
            Vectors.addScaled(x, weight, basis[k], size);
        }
    }

    /** One Arnoldi step: adds the next orthonormal vector, and returns the new column of the Hessenberg matrix. */
    private double[] extend(BiConsumer<double[], double[]> operator, int k) {
        double[] next = vector(k + 1);
        operator.accept(basis[k], next);
        double[] column = new double[k + 2];
        for (int i = 0; i <= k; i++) {
            column[i] = Vectors.sharedDot(basis[i], next, size);
            Vectors.addScaled(next, -column[i], basis[i], size);
        }
        column[k + 1] = Math.sqrt(Vectors.sharedDot(next, next, size));
        Vectors.scale(next, column[k + 1] > 0 ? 1 / column[k + 1] : 0, next, size);
        return column;
    }

    private double[] vector(int k) {
        if (basis[k] == null) {
            basis[k] = new double[size];
        }
        return basis[k];
    }

    public int iterations() {
        return iterations;
    }

    /** The last solve's residual over its right-hand side. */
    public double reduction() {
        return reduction;
    }
}
