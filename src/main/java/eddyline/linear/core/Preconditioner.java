package eddyline.linear.core;

/** A cheap, fixed, linear approximation to the inverse of a matrix; symmetric if the matrix is. */
public interface Preconditioner {
    void prepare();

    /** Overwrites {@code z} with an approximate solution of A z = r. */
    void apply(double[] r, double[] z);
}
