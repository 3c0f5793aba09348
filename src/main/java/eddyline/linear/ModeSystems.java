package eddyline.linear;

/**
 * The tridiagonal system across the lines that a transform leaves for each mode, factorised once. Four modes are
 * solved side by side, since each step of one must wait for its last. In a cyclic system the last unknown is
 * eliminated last. A singular system gets the solution that ends in zero.
 */
final class ModeSystems {
    private final int modes;
    private final int lines;
    /** The number of unknowns in the tridiagonal part. */
    private final int chain;

    private final double[] across;
    private final double[][] multiplier;
    /** Includes the division by the mode's squared norm. */
    private final double[][] inversePivot;
    /** For a cyclic system, the chain's response to a unit last unknown. */
    private final double[][] response;

    private final double[] squaredNorm;
    /** Stands in for the modes that a last group of four lacks. */
    private final double[] padding;

    ModeSystems(Separation separation, Transform transform) {
        modes = transform.length;
        lines = separation.box.lines();
        chain = separation.box.linesWrap() ? lines - 1 : lines;
        across = separation.across;
        squaredNorm = transform.squaredNorm;
        multiplier = new double[modes + 3][lines];
        inversePivot = new double[modes + 3][lines];
        response = new double[chain < lines ? modes : 0][lines];
        padding = new double[lines];
        double[] rowSum = new double[lines];
        for (int mode = 0; mode < modes; mode++) {
            System.arraycopy(separation.excess, 0, rowSum, 0, lines);
            Vectors.addScaled(rowSum, transform.eigenvalue[mode], separation.along, 0, lines);
            factorise(mode, rowSum);
        }
    }

    /** Carries row sums instead of pivots, so nothing is subtracted and the smoothest modes keep their digits. */
    private void factorise(int mode, double[] rowSum) {
        double inherited = across[lines - 1];
        for (int line = 0; line < chain; line++) {
            double sum = rowSum[line] + inherited;
            double pivot = sum + across[line];
            double inverse = pivot == 0 ? 0 : 1 / pivot;
            multiplier[mode][line] = across[line] * inverse;
            inversePivot[mode][line] = inverse / squaredNorm[mode];
            inherited = multiplier[mode][line] * sum;
        }
        if (chain < lines) {
            closeCycle(mode, rowSum);
        }
    }

    private void closeCycle(int mode, double[] rowSum) {
        double[] shortfall = response[mode];
        System.arraycopy(rowSum, 0, shortfall, 0, lines);
        solveChains(mode, shortfall, padding, padding, padding);
        Vectors.scale(shortfall, squaredNorm[mode], chain);
        double pivot = rowSum[chain] + across[chain] * shortfall[0] + across[chain - 1] * shortfall[chain - 1];
        inversePivot[mode][chain] = pivot == 0 ? 0 : 1 / pivot;
        for (int line = 0; line < chain; line++) {
            shortfall[line] = 1 - shortfall[line];
        }
    }

    /** Solves in place; {@code modeRow} tells which of the rows holds each mode. */
    void solve(double[][] rows, int[] modeRow) {
        for (int mode = 0; mode < modes; mode += 4) {
            solveChains(
                    mode,
                    rows[modeRow[mode]],
                    mode + 1 < modes ? rows[modeRow[mode + 1]] : padding,
                    mode + 2 < modes ? rows[modeRow[mode + 2]] : padding,
                    mode + 3 < modes ? rows[modeRow[mode + 3]] : padding);
        }
        for (int mode = 0; mode < response.length; mode++) {
            double[] y = rows[modeRow[mode]];
            double load = y[chain] / squaredNorm[mode] + across[chain] * y[0] + across[chain - 1] * y[chain - 1];
            y[chain] = load * inversePivot[mode][chain];
            Vectors.addScaled(y, y[chain], response[mode], 0, chain);
        }
    }

    private void solveChains(int mode, double[] a, double[] b, double[] c, double[] d) {
        eliminate(mode, a, b, c, d);
        substitute(mode, a, b, c, d);
    }

    private void eliminate(int mode, double[] a, double[] b, double[] c, double[] d) {
        double[] la = multiplier[mode];
        double[] lb = multiplier[mode + 1];
        double[] lc = multiplier[mode + 2];
        double[] ld = multiplier[mode + 3];
        double ya = 0;
        double yb = 0;
        double yc = 0;
        double yd = 0;
        for (int i = 0; i < chain; i++) {
            a[i] = ya += a[i];
            b[i] = yb += b[i];
            c[i] = yc += c[i];
            d[i] = yd += d[i];
            ya *= la[i];
            yb *= lb[i];
            yc *= lc[i];
            yd *= ld[i];
        }
    }

    private void substitute(int mode, double[] a, double[] b, double[] c, double[] d) {
        double[] la = multiplier[mode];
        double[] lb = multiplier[mode + 1];
        double[] lc = multiplier[mode + 2];
        double[] ld = multiplier[mode + 3];
        double[] pa = inversePivot[mode];
        double[] pb = inversePivot[mode + 1];
        double[] pc = inversePivot[mode + 2];
        double[] pd = inversePivot[mode + 3];
        double xa = 0;
        double xb = 0;
        double xc = 0;
        double xd = 0;
        for (int i = chain - 1; i >= 0; i--) {
            a[i] = xa = a[i] * pa[i] + la[i] * xa;
            b[i] = xb = b[i] * pb[i] + lb[i] * xb;
            c[i] = xc = c[i] * pc[i] + lc[i] * xc;
            d[i] = xd = d[i] * pd[i] + ld[i] * xd;
        }
    }
}
