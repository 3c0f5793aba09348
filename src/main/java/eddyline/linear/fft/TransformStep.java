package eddyline.linear.fft;

import eddyline.linear.Vectors;
import java.util.Arrays;

/**
 * One step of a transform: a small matrix applied to some rows of an array, and so to every column at once. The
 * loops are kept small and use one index throughout, or the JIT would not vectorise them.
 */
interface TransformStep {
    /** Works in place, except that it may exchange rows with those of {@code spare}. */
    void apply(double[][] rows, double[][] spare);

    TransformStep transposed();

    /** The step for any square matrix. */
    static TransformStep of(int[] rows, double[][] matrix) {
        return rows.length == 2
                ? new Pair(rows[0], rows[1], matrix[0][0], matrix[0][1], matrix[1][0], matrix[1][1])
                : new Dense(rows, matrix);
    }

    record Negation(int row) implements TransformStep {
        @Override
        public void apply(double[][] rows, double[][] spare) {
            Vectors.scale(rows[row], -1, rows[row].length);
        }

        @Override
        public TransformStep transposed() {
            return this;
        }
    }

    record Pair(int first, int second, double m00, double m01, double m10, double m11) implements TransformStep {
        static Pair sumAndDifference(int first, int second) {
            return new Pair(first, second, 1, 1, 1, -1);
        }

        static Pair rotation(int real, int imaginary, double angle) {
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            return new Pair(real, imaginary, cos, -sin, sin, cos);
        }

        @Override
        public void apply(double[][] rows, double[][] spare) {
            double[] a = rows[first];
            double[] b = rows[second];
            for (int i = 0; i < a.length; i++) {
                double p = a[i];
                double q = b[i];
                a[i] = m00 * p + m01 * q;
                b[i] = m10 * p + m11 * q;
            }
        }

        @Override
        public TransformStep transposed() {
            return new Pair(first, second, m00, m10, m01, m11);
        }
    }

    /** Turns complex E and O into E + wO and the conjugate of E − wO, or does the transpose of that. */
    record Butterfly(int evenRe, int evenIm, int oddRe, int oddIm, double cos, double sin, boolean forward)
            implements TransformStep {
        @Override
        public void apply(double[][] rows, double[][] spare) {
            if (forward) {
                join(rows[evenRe], rows[evenIm], rows[oddRe], rows[oddIm]);
            } else {
                split(rows[evenRe], rows[evenIm], rows[oddRe], rows[oddIm]);
            }
        }

        private void join(double[] a, double[] b, double[] c, double[] d) {
            for (int i = 0; i < a.length; i++) {
                double re = a[i];
                double im = b[i];
                double turnedRe = cos * c[i] - sin * d[i];
                double turnedIm = sin * c[i] + cos * d[i];
                a[i] = re + turnedRe;
                b[i] = im + turnedIm;
                c[i] = re - turnedRe;
                d[i] = turnedIm - im;
            }
        }

        private void split(double[] a, double[] b, double[] c, double[] d) {
            for (int i = 0; i < a.length; i++) {
                double re = a[i] + c[i];
                double im = b[i] - d[i];
                double turnedRe = a[i] - c[i];
                double turnedIm = b[i] + d[i];
                a[i] = re;
                b[i] = im;
                c[i] = cos * turnedRe + sin * turnedIm;
                d[i] = cos * turnedIm - sin * turnedRe;
            }
        }

        @Override
        public TransformStep transposed() {
            return new Butterfly(evenRe, evenIm, oddRe, oddIm, cos, sin, !forward);
        }
    }

    /** Any number of rows; more than three need as many spare ones. */
    final class Dense implements TransformStep {
        private final int[] index;
        private final double[][] matrix;

        Dense(int[] index, double[][] matrix) {
            this.index = index;
            this.matrix = matrix;
        }

        @Override
        public void apply(double[][] rows, double[][] spare) {
            int size = index.length;
            if (size == 3) {
                mixThree(rows[index[0]], rows[index[1]], rows[index[2]]);
                return;
            }
            for (int out = 0; out < size; out++) {
                Arrays.fill(spare[out], 0);
                int in = 0;
                for (; in + 3 < size; in += 4) {
                    addFour(spare[out], matrix[out], in, rows);
                }
                for (; in < size; in++) {
                    Vectors.addScaled(spare[out], matrix[out][in], rows[index[in]], 0, spare[out].length);
                }
            }
            for (int out = 0; out < size; out++) {
                double[] used = rows[index[out]];
                rows[index[out]] = spare[out];
                spare[out] = used;
            }
        }

        private void mixThree(double[] a, double[] b, double[] c) {
            double m00 = matrix[0][0];
            double m01 = matrix[0][1];
            double m02 = matrix[0][2];
            double m10 = matrix[1][0];
            double m11 = matrix[1][1];
            double m12 = matrix[1][2];
            double m20 = matrix[2][0];
            double m21 = matrix[2][1];
            double m22 = matrix[2][2];
            for (int i = 0; i < a.length; i++) {
                double p = a[i];
                double q = b[i];
                double r = c[i];
                a[i] = m00 * p + m01 * q + m02 * r;
                b[i] = m10 * p + m11 * q + m12 * r;
                c[i] = m20 * p + m21 * q + m22 * r;
            }
        }

        private void addFour(double[] sum, double[] weights, int in, double[][] rows) {
            double[] a = rows[index[in]];
            double[] b = rows[index[in + 1]];
            double[] c = rows[index[in + 2]];
            double[] d = rows[index[in + 3]];
            double wa = weights[in];
            double wb = weights[in + 1];
            double wc = weights[in + 2];
            double wd = weights[in + 3];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
            }
        }

        @Override
        public TransformStep transposed() {
            double[][] flipped = new double[index.length][index.length];
            for (int out = 0; out < index.length; out++) {
                for (int in = 0; in < index.length; in++) {
                    flipped[in][out] = matrix[out][in];
                }
            }
            return new Dense(index, flipped);
        }
    }
}
