package eddyline.linear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A direct solve by a transform along the lines of a box and tridiagonal systems across them. */
final class SeparableSystem {
    private final Separation separation;
    private final Box box;
    private final Transform transform;
    private final ModeSystems systems;
    private final @Nullable Capacitance capacitance;
    /** By place, then line, so that the transform's inner loops run across the lines. */
    private final double[][] rows;

    private final double[][] spare;

    private SeparableSystem(Equations equations, Separation separation, @Nullable SeparableSystem previous) {
        this.separation = separation;
        box = separation.box;
        if (previous != null && previous.box.equals(box) && previous.separation.ends == separation.ends) {
            transform = previous.transform;
            rows = previous.rows;
            spare = previous.spare;
        } else {
            transform = new Transform(box.length(), separation.ends);
            rows = transform.newRows(box.lines());
            spare = transform.newSpare(box.lines());
        }
        systems = new ModeSystems(separation, transform);
        capacitance =
                separation.deviating().length == 0 ? null : new Capacitance(equations, separation, transform, systems);
    }

    /** Empty if the matrix is singular or the solution would be inaccurate. Takes over what it can of the previous. */
    static Optional<SeparableSystem> of(
            Equations equations, Separation separation, @Nullable SeparableSystem previous) {
        SeparableSystem system = new SeparableSystem(equations, separation, previous);
        boolean sound = system.capacitance == null
                ? !separation.floats() || equations.floating.regionOf(separation.box.origin()) >= 0
                : system.capacitance.factorise() && system.isAccurate(equations);
        return sound ? Optional.of(system) : Optional.empty();
    }

    /** Tries a right-hand side with both smooth and rough parts, and checks every row against its own diagonal. */
    private boolean isAccurate(Equations equations) {
        int n = equations.size;
        double[] b = new double[n];
        double[] x = new double[n];
        for (int row = 0; row < n; row++) {
            double shape = (double) row / n + StrictMath.sin(row * (row % 97.0));
            b[row] = equations.isolated[row] ? 0 : shape * equations.diagonal[row];
        }
        equations.floating.balance(b);
        solve(b, x);
        for (int row = 0; row < n; row++) {
            x[row] = equations.isolated[row] ? 0 : x[row];
        }
        // An anchor collects the round-off of its whole region.
        double allowed = 1e-13 * Vectors.largestMagnitude(x, 0, n);
        for (int row = 0; row < n; row++) {
            double scale = equations.diagonal[row] + Math.sqrt(n) * equations.floating.anchoring(row);
            if (!(Math.abs(equations.matrix.residual(row, b, x)) <= allowed * Math.abs(scale))) {
                return false;
            }
        }
        return Double.isFinite(allowed) && Vectors.largestMagnitude(x, 0, n) < 1e12;
    }

    /** Leaves meaningless values in the isolated rows of {@code x}. */
    void solve(double[] b, double[] x) {
        for (int place = 0; place < box.length(); place++) {
            copy(b, box.row(place, 0), box.lineStride(), rows[place], 0, 1);
        }
        transform.forward(rows, spare);
        if (capacitance == null) {
            systems.solve(rows, transform.modeRow);
        } else {
            capacitance.solve(b, rows);
        }
        transform.backward(rows, spare);
        for (int place = 0; place < box.length(); place++) {
            copy(rows[place], 0, 1, x, box.row(place, 0), box.lineStride());
        }
    }

    private void copy(double[] source, int from, int sourceStride, double[] target, int to, int targetStride) {
        if (sourceStride == targetStride) {
            System.arraycopy(source, from, target, to, box.lines());
            return;
        }
        for (int line = 0; line < box.lines(); line++) {
            target[to + line * targetStride] = source[from + line * sourceStride];
        }
    }
}
