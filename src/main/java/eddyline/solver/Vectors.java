package eddyline.solver;

/** Sums over the first elements of arrays, in loops that the compiler vectorises. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b, int size) {
        // Four partial sums, as one would wait on its own additions.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = 0;
        for (; k + 3 < size; k += 4) {
            first += a[k] * b[k];
            second += a[k + 1] * b[k + 1];
            third += a[k + 2] * b[k + 2];
            fourth += a[k + 3] * b[k + 3];
        }
        for (; k < size; k++) {
            first += a[k] * b[k];
        }
        return (first + second) + (third + fourth);
    }

    static void addScaled(double[] to, double factor, double[] addend, int size) {
        for (int k = 0; k < size; k++) {
            to[k] += factor * addend[k];
        }
    }

    static void scale(double[] to, double factor, double[] from, int size) {
        for (int k = 0; k < size; k++) {
            to[k] = factor * from[k];
        }
    }

    /** NaN if any element is. */
    static double largestMagnitude(double[] values, int size) {
        double largest = 0;
        for (int k = 0; k < size; k++) {
            largest = Math.max(largest, Math.abs(values[k]));
        }
        return largest;
    }
}
