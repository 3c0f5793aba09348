package eddyline.linear.fft;

import eddyline.linear.fft.TransformStep.Butterfly;
import eddyline.linear.fft.TransformStep.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plans fast transforms of real data, of any length, as a list of steps on rows. No data is moved to reorder it: each
 * method takes the numbers of the rows that hold its input, and returns those that will hold its output.
 */
final class FourierPlan {
    final List<TransformStep> steps = new ArrayList<>();
    /** The spare rows that the steps need. */
    int spareRows;

    /** Σ xⱼ cos(πk(2j + 1)/2n) for each k, by Makhoul's reordering; times √2 for k = n/2. */
    int[] cosine(int[] input) {
        int n = input.length;
        int[] output = fourier(IntStream.range(0, n)
                .map(j -> input[2 * j < n ? 2 * j : 2 * (n - j) - 1])
                .toArray());
        for (int k = 1; 2 * k < n; k++) {
            steps.add(Pair.rotation(output[k], output[n - k], Math.PI * k / (2 * n)));
        }
        return output;
    }

    /** Σ xⱼ exp(2πijk/n) for k up to n/2, with the real part at k and the imaginary part at n − k. */
    int[] fourier(int[] input) {
        int n = input.length;
        int radix = smallestFactor(n);
        if (radix == n) {
            return ofPrimeLength(input);
        }
        int[][] parts = new int[radix][];
        for (int part = 0; part < radix; part++) {
            int first = part;
            parts[part] = fourier(IntStream.range(0, n / radix)
                    .map(j -> input[first + j * radix])
                    .toArray());
        }
        return radix == 2 ? joinTwo(parts[0], parts[1]) : joinOdd(parts);
    }

    private static int smallestFactor(int n) {
        for (int factor = 2; factor * factor <= n; factor++) {
            if (n % factor == 0) {
                return factor;
            }
        }
        return n;
    }

    private int[] joinTwo(int[] even, int[] odd) {
        int m = even.length;
        int[] output = new int[2 * m];
        steps.add(Pair.sumAndDifference(even[0], odd[0]));
        output[0] = even[0];
        output[m] = odd[0];
        for (int k = 1; 2 * k <= m; k++) {
            output[k] = even[k];
            output[2 * m - k] = 2 * k == m ? odd[k] : even[m - k];
            if (2 * k < m) {
                double angle = Math.PI * k / m;
                steps.add(new Butterfly(
                        even[k], even[m - k], odd[k], odd[m - k], StrictMath.cos(angle), StrictMath.sin(angle), true));
                output[m - k] = odd[k];
                output[m + k] = odd[m - k];
            }
        }
        return output;
    }

    /** Factors of two are split off first, so both the number and the length of the parts are odd. */
    private int[] joinOdd(int[][] parts) {
        int radix = parts.length;
        int m = parts[0].length;
        int n = radix * m;
        int[] output = new int[n];
        int[] means = across(parts, 0);
        for (int j = 0; j < radix; j++) {
            output[j * m] = means[j];
        }
        for (int k = 1; 2 * k < m; k++) {
            for (int part = 1; part < radix; part++) {
                steps.add(Pair.rotation(parts[part][k], parts[part][m - k], 2 * Math.PI * part * k / n));
            }
            // The complex transform across the parts is A + iB, from the real transforms of either component.
            int[] a = across(parts, k);
            int[] b = across(parts, m - k);
            output[k] = a[0];
            output[n - k] = b[0];
            for (int j = 1; 2 * j < radix; j++) {
                steps.add(Pair.sumAndDifference(a[j], b[radix - j]));
                steps.add(Pair.sumAndDifference(a[radix - j], b[j]));
                output[j * m - k] = a[j];
                output[j * m + k] = b[radix - j];
                output[n - j * m - k] = a[radix - j];
                output[n - j * m + k] = b[j];
            }
        }
        return output;
    }

    private int[] across(int[][] parts, int k) {
        return ofPrimeLength(Arrays.stream(parts).mapToInt(part -> part[k]).toArray());
    }

    /** A direct DFT, with the work halved by symmetry: cosines act on sums, and sines on differences. */
    private int[] ofPrimeLength(int[] rows) {
        int n = rows.length;
        int half = n / 2;
        if (n == 2) {
            steps.add(Pair.sumAndDifference(rows[0], rows[1]));
        } else if (n == 3) {
            double sin = Math.sqrt(0.75);
            steps.add(TransformStep.of(rows, new double[][] {{1, 1, 1}, {1, -0.5, -0.5}, {0, sin, -sin}}));
        } else if (n > 3) {
            double[][] cosines = new double[half + 1][half + 1];
            double[][] sines = new double[half][half];
            for (int k = 0; k <= half; k++) {
                for (int j = 0; j <= half; j++) {
                    double angle = 2 * Math.PI * (j * k % n) / n;
                    cosines[k][j] = StrictMath.cos(angle);
                    if (k > 0 && j > 0) {
                        sines[half - k][half - j] = StrictMath.sin(angle);
                    }
                }
                if (k > 0) {
                    steps.add(Pair.sumAndDifference(rows[k], rows[n - k]));
                }
            }
            steps.add(TransformStep.of(Arrays.copyOf(rows, half + 1), cosines));
            steps.add(TransformStep.of(Arrays.copyOfRange(rows, half + 1, n), sines));
            spareRows = Math.max(spareRows, half + 1);
        }
        return rows;
    }
}
