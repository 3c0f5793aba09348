package eddyline.linear.fft;

import eddyline.linear.ParallelLoops;
import eddyline.linear.Vectors;
import eddyline.linear.Workspaces;
import java.util.Arrays;

/**
 * The tridiagonal systems across the lines that remain after the transform, one for each mode, factorised once. Four
 * modes are solved together to hide latency, since each step of one depends on the step before. In a cyclic system the
 * last unknown is eliminated last. A singular system gets the solution whose last value is zero.
 */
final class ModeSystems {
    static final int GROUP = 4;

    final int modes;
    final int lines;
    /** Scratch for the amplitudes of one group of modes. */
    final Workspaces<double[][]> workspaces;
    /** The number of unknowns in the tridiagonal part. */
    private final int tridiagonalSize;

    private final double[] across;
    /** By mode and line. The last group is padded with modes that hold zeros. */
    private final double[][] inversePivot;
    /** For a cyclic system, the response of the tridiagonal part to a unit value of the last unknown. */
    private final double[][] response;
    /** The reciprocal of each mode's squared norm. */
    private final double[] weight;

    /** A callback that may change a mode's amplitudes before or after its system is solved. */
    interface ModeCallback {
        ModeCallback NONE = (_, _) -> {};

        void apply(int mode, double[] amplitude);
    }

    ModeSystems(SeparableMatrix separable, ModeTransform transform) {
        modes = transform.length;
        lines = separable.box.lines();
        tridiagonalSize = separable.box.linesWrap() ? lines - 1 : lines;
        across = separable.across;
        workspaces = new Workspaces<>(() -> new double[GROUP][lines]);
        weight = new double[modes + GROUP - 1];
        inversePivot = new double[weight.length][lines];
        response = new double[tridiagonalSize < lines ? modes : 0][lines];
        double[] rowSum = new double[lines];
        for (int mode = 0; mode < modes; mode++) {
            weight[mode] = 1 / transform.squaredNorm[mode];
            System.arraycopy(separable.excess, 0, rowSum, 0, lines);
            Vectors.addScaled(rowSum, transform.eigenvalue[mode], separable.along, 0, lines);
            factorise(mode, rowSum);
        }
    }

    /** Recurs on row sums instead of pivots, which avoids cancellation and keeps the smoothest modes accurate. */
    private void factorise(int mode, double[] rowSum) {
        double inherited = across[lines - 1];
        for (int line = 0; line < tridiagonalSize; line++) {
            double sum = rowSum[line] + inherited;
            double pivot = sum + across[line];
            inversePivot[mode][line] = pivot == 0 ? 0 : 1 / pivot;
            inherited = across[line] * inversePivot[mode][line] * sum;
        }
        if (tridiagonalSize < lines) {
            closeCycle(mode, rowSum);
        }
    }

    private void closeCycle(int mode, double[] rowSum) {
        double[] shortfall = response[mode];
        double[] unused = workspaces.of(0)[0];
        System.arraycopy(rowSum, 0, shortfall, 0, lines);
        eliminate(mode, shortfall, unused, unused, unused);
        substitute(mode, shortfall, unused, unused, unused);
        Vectors.scale(shortfall, 1 / weight[mode], tridiagonalSize);
        double pivot = rowSum[tridiagonalSize]
                + across[tridiagonalSize] * shortfall[0]
                + across[tridiagonalSize - 1] * shortfall[tridiagonalSize - 1];
        inversePivot[mode][tridiagonalSize] = pivot == 0 ? 0 : 1 / pivot;
        for (int line = 0; line < tridiagonalSize; line++) {
            shortfall[line] = 1 - shortfall[line];
        }
    }

    /** Solves every mode in place. */
    void solve(TransformBuffer buffer, ModeCallback before, ModeCallback after) {
        ParallelLoops.share(Math.ceilDiv(modes, GROUP), 4 * GROUP * lines, (worker, from, to) -> {
            double[][] scratch = workspaces.of(worker);
            double[][] group = Arrays.copyOf(scratch, GROUP);
            for (int first = from * GROUP; first < to * GROUP; first += GROUP) {
                for (int k = 0; k < GROUP; k++) {
                    group[k] = scratch[k];
                    if (first + k < modes) {
                        group[k] = buffer.open(first + k, scratch[k]);
                        before.apply(first + k, group[k]);
                    }
                }
                solveGroup(first, group);
                for (int k = 0; k < GROUP && first + k < modes; k++) {
                    after.apply(first + k, group[k]);
                    buffer.close(first + k, group[k]);
                }
            }
        });
    }

    /** Solves in place the group that begins with a mode. */
    void solveGroup(int first, double[][] group) {
        eliminate(first, group[0], group[1], group[2], group[3]);
        substitute(first, group[0], group[1], group[2], group[3]);
        for (int mode = first; mode < Math.min(first + GROUP, response.length); mode++) {
            double[] y = group[mode - first];
            double load = y[tridiagonalSize] * weight[mode]
                    + across[tridiagonalSize] * y[0]
                    + across[tridiagonalSize - 1] * y[tridiagonalSize - 1];
            y[tridiagonalSize] = load * inversePivot[mode][tridiagonalSize];
            Vectors.addScaled(y, y[tridiagonalSize], response[mode], 0, tridiagonalSize);
        }
    }

    private void eliminate(int mode, double[] a, double[] b, double[] c, double[] d) {
        double[] pa = inversePivot[mode];
        double[] pb = inversePivot[mode + 1];
        double[] pc = inversePivot[mode + 2];
        double[] pd = inversePivot[mode + 3];
        double ya = 0;
        double yb = 0;
        double yc = 0;
        double yd = 0;
        for (int i = 0; i < tridiagonalSize; i++) {
            double coupling = across[i];
            a[i] = ya += a[i];
            b[i] = yb += b[i];
            c[i] = yc += c[i];
            d[i] = yd += d[i];
            ya *= coupling * pa[i];
            yb *= coupling * pb[i];
            yc *= coupling * pc[i];
            yd *= coupling * pd[i];
        }
    }

    private void substitute(int mode, double[] a, double[] b, double[] c, double[] d) {
        double[] pa = inversePivot[mode];
        double[] pb = inversePivot[mode + 1];
        double[] pc = inversePivot[mode + 2];
        double[] pd = inversePivot[mode + 3];
        double wa = weight[mode];
        double wb = weight[mode + 1];
        double wc = weight[mode + 2];
        double wd = weight[mode + 3];
        double xa = 0;
        double xb = 0;
        double xc = 0;
        double xd = 0;
        for (int i = tridiagonalSize - 1; i >= 0; i--) {
            double coupling = across[i];
            a[i] = xa = a[i] * wa * pa[i] + coupling * pa[i] * xa;
            b[i] = xb = b[i] * wb * pb[i] + coupling * pb[i] * xb;
            c[i] = xc = c[i] * wc * pc[i] + coupling * pc[i] * xc;
            d[i] = xd = d[i] * wd * pd[i] + coupling * pd[i] * xd;
        }
    }
}
