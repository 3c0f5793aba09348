package eddyline.formula;

/** The functions that {@link Math} lacks. */
final class SpecialFunctions {
    static final double SQRT_PI = Math.sqrt(Math.PI);

    /** The power series serves below this, and the continued fraction above. */
    private static final double SERIES_LIMIT = 1;

    private SpecialFunctions() {}

    static double erf(double x) {
        if (Math.abs(x) >= SERIES_LIMIT) {
            return Math.copySign(1 - erfc(Math.abs(x)), x);
        }
        // Σ (−x²)ⁿ / (n! (2n + 1)), summed from the small end.
        double sum = 0;
        for (int n = 20; n >= 1; n--) {
            sum = -x * x / n * (1.0 / (2 * n + 1) + sum);
        }
        return 2 / SQRT_PI * (x + x * sum);
    }

    static double erfc(double x) {
        if (x < SERIES_LIMIT || Double.isNaN(x)) {
            return 1 - erf(x);
        }
        // Laplace's fraction x + ½/(x + 1/(x + ³⁄₂/(x + …))), which converges faster the larger x is.
        double fraction = x;
        for (int n = 16 + (int) (220 / (x * x)); n >= 1; n--) {
            fraction = x + 0.5 * n / fraction;
        }
        return Math.exp(-x * x) / (SQRT_PI * fraction);
    }

    static double asinh(double x) {
        double size = Math.abs(x);
        return Double.isInfinite(x) ? x : Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(1, x)))), x);
    }

    static double acosh(double x) {
        return Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
    }

    static double atanh(double x) {
        return 0.5 * (Math.log1p(x) - Math.log1p(-x));
    }
}
