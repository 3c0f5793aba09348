package eddyline.linear.fft;

import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A direct solve by a transform along the lines of a box and tridiagonal systems across them.
 */
final class SeparableSystem {
    /** The processor cycles per cell that a capacitance matrix's set-up may take: what a few hundred solves save. */
    private static final double SET_UP_BUDGET = 60_000;

    /** The test solve's largest accepted residual in any row, relative to its diagonal times the largest value. */
    private static final double TEST_RESIDUAL = 1e-13;

    /** A test solution this large, from values of order 1, shows a nearly singular capacitance matrix. */
    private static final double TEST_GROWTH = 1e12;

    private final LatticeBox box;
    private final EndConditions ends;
    private final ModeTransform transform;
    private final TransformBuffer buffer;
    private final ModeSystems systems;
    private final @Nullable CapacitanceMatrix capacitance;

    private SeparableSystem(LinearEquations equations, SeparableMatrix separable, @Nullable SeparableSystem previous) {
        box = separable.box;
        ends = separable.ends;
        if (previous != null && previous.box.equals(box) && previous.ends == ends) {
            transform = previous.transform;
            buffer = previous.buffer;
        } else {
            transform = new ModeTransform(box.length(), ends);
            buffer = new TransformBuffer(box, transform);
        }
        systems = new ModeSystems(separable, transform);
        capacitance = separable.deviating.length == 0
                ? null
                : new CapacitanceMatrix(equations, separable, transform, systems);
    }

    /**
     * Empty if more rows deviate than are allowed or worth correcting, the matrix is singular, or the solution would be
     * inaccurate. Reuses the previous system's transform and buffer where they fit.
     */
    static Optional<SeparableSystem> of(
            LinearEquations equations, int mostDeviating, @Nullable SeparableSystem previous) {
        SeparableMatrix fit = SeparableFit.find(equations, mostDeviating).orElse(null);
        if (fit == null
                || (fit.deviating.length > 0 && CapacitanceMatrix.setUpCost(fit) >= SET_UP_BUDGET * equations.size)) {
            return Optional.empty();
        }
        SeparableSystem system = new SeparableSystem(equations, fit, previous);
        boolean sound = system.capacitance == null
                ? !fit.isFloating() || equations.floating.regionOf(fit.box.origin()) >= 0
                : system.capacitance.factorise() && system.isAccurate(equations);
        return sound ? Optional.of(system) : Optional.empty();
    }

    /** Tries a right-hand side with both smooth and rough parts, and checks every row against its own diagonal. */
    private boolean isAccurate(LinearEquations equations) {
        int n = equations.size;
        double[] b = new double[n];
        double[] x = new double[n];
        for (int row = 0; row < n; row++) {
            double shape = (double) row / n + StrictMath.sin(row * (row % 97.0));
            b[row] = equations.isolated[row] ? 0 : shape * equations.diagonal[row];
        }
        equations.floating.makeCompatible(b);
        solve(b, x);
        for (int row = 0; row < n; row++) {
            x[row] = equations.isolated[row] ? 0 : x[row];
        }
        // An anchor's row collects the round-off of its whole region, so it is allowed more.
        double allowed = TEST_RESIDUAL * Vectors.largestMagnitude(x, 0, n);
        for (int row = 0; row < n; row++) {
            double scale = equations.diagonal[row] + Math.sqrt(n) * equations.floating.anchoring(row);
            if (!(Math.abs(equations.matrix.residual(row, b, x)) <= allowed * Math.abs(scale))) {
                return false;
            }
        }
        return Double.isFinite(allowed) && Vectors.largestMagnitude(x, 0, n) < TEST_GROWTH;
    }

    /** Leaves meaningless values in the isolated rows of {@code x}, which may be {@code b}. */
    void solve(double[] b, double[] x) {
        buffer.forward(b);
        if (capacitance == null) {
            systems.solve(buffer, ModeSystems.ModeCallback.NONE, ModeSystems.ModeCallback.NONE);
        } else {
            capacitance.solve(b, buffer);
        }
        buffer.backward(x);
    }
}
