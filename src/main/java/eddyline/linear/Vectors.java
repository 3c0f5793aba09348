package eddyline.linear;

import java.util.Arrays;

/** Operations on a range of a vector, or its first {@code n} elements. Sums use four accumulators, for speed. */
public final class Vectors {
    public static final double EPSILON = Math.ulp(1.0);

    /** A parallel sum is taken in blocks of this fixed size, so that any number of threads gives the same total. */
    private static final int BLOCK = 8192;

    private Vectors() {}

    /** A parallel {@link #dot}, which differs from it only by round-off. */
    public static double sharedDot(double[] a, double[] b, int n) {
        double[] sums = new double[Math.ceilDiv(n, BLOCK)];
        ParallelLoops.each(sums.length, BLOCK, k -> sums[k] = dot(a, b, k * BLOCK, Math.min((k + 1) * BLOCK, n)));
        return sum(sums, 0, sums.length);
    }

    public static double dot(double[] a, double[] b, int n) {
        return dot(a, b, 0, n);
    }

    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double norm(double[] a, int n) {
        return Math.sqrt(dot(a, a, n));
    }

    public static double sum(double[] a, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i];
            s1 += a[i + 1];
            s2 += a[i + 2];
            s3 += a[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Sets one element so that the range sums to zero: the diagonal of a floating row, which round-off would spoil. */
    public static void zeroSumBy(double[] a, int element, int from, int to) {
        a[element] = 0;
        a[element] = -sum(a, from, to);
    }

    public static double largestMagnitude(double[] a, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Math.abs(a[i]));
        }
        return largest;
    }

    /** y += factor · x. */
    public static void addScaled(double[] y, double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
        }
    }

    /** y = factor · y + x. */
    public static void scaleAndAdd(double[] y, double factor, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            y[i] = factor * y[i] + x[i];
        }
    }

    public static void scale(double[] y, double factor, int n) {
        for (int i = 0; i < n; i++) {
            y[i] *= factor;
        }
    }

    /** NaN if any element is. */
    public static double largestMagnitude(double[] a, int n) {
        return largestMagnitude(a, 0, n);
    }

    public static void addScaled(double[] y, double factor, double[] x, int n) {
        ParallelLoops.share(n, 1, (_, from, to) -> addScaled(y, factor, x, from, to));
    }

    /** Overwrites y with a multiple of x, which may be y itself. */
    public static void scale(double[] y, double factor, double[] x, int n) {
        ParallelLoops.share(n, 1, (_, from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = factor * x[i];
            }
        });
    }

    /** Each thread zeroes the part that it is likely to work on next. */
    public static void clear(double[] y) {
        ParallelLoops.share(y.length, 1, (_, from, to) -> Arrays.fill(y, from, to, 0));
    }
}
