package eddyline.linear.fft;

import eddyline.linear.Lattice;
import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers.FaceConductances;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The transform solver for a Laplacian that is given face by face, as the pressure's is on a grid without shapes. Its
 * matrix, which is never built, would be several times the size of all that this keeps.
 */
public final class MatrixFreeFft implements LinearSolver {
    private static final int FEWEST_CELLS_ACROSS = 3;

    private final SeparableMatrix separable;
    private final TransformBuffer buffer;
    private final ModeSystems systems;
    private final ModeSystems.ModeCallback balance;

    private MatrixFreeFft(SeparableMatrix separable) {
        this.separable = separable;
        ModeTransform transform = new ModeTransform(separable.box.length(), separable.ends);
        buffer = new TransformBuffer(separable.box, transform);
        systems = new ModeSystems(separable, transform);
        balance = separable.isFloating() ? this::removeImbalance : ModeSystems.ModeCallback.NONE;
    }

    /** Empty unless the conductances separate exactly, along x or along y. */
    public static Optional<LinearSolver> of(Lattice lattice, FaceConductances faces) {
        if (Math.min(lattice.nx, lattice.ny) < FEWEST_CELLS_ACROSS) {
            return Optional.empty();
        }
        LatticeBox rows =
                new LatticeBox(0, lattice.nx, lattice.ny, 1, lattice.nx, lattice.isPeriodic(0), lattice.isPeriodic(1));
        return Stream.of(new Lines(rows, 0, faces), new Lines(rows.transposed(), 1, faces))
                .sorted(Comparator.comparingDouble(lines -> lines.separable().costPerCell()))
                .filter(Lines::isSeparable)
                .findFirst()
                .map(lines -> new MatrixFreeFft(lines.separable()));
    }

    /** The faces as seen from lines that run along one axis. */
    private record Lines(LatticeBox box, int axis, FaceConductances faces) {
        double before(int place, int line) {
            return axis == 0 ? faces.before(0, place, line) : faces.before(1, line, place);
        }

        double below(int place, int line) {
            return axis == 0 ? faces.before(1, place, line) : faces.before(0, line, place);
        }

        /** The separable matrix that the first cells of each line imply. */
        SeparableMatrix separable() {
            int last = box.lines() - 1;
            double[] along = new double[box.lines()];
            double[] across = new double[box.lines()];
            double[] excess = new double[box.lines()];
            for (int line = 0; line <= last; line++) {
                int next = box.nextLine(line, 1);
                along[line] = before(1, line);
                across[line] = next < 0 ? 0 : below(0, next);
            }
            if (!box.linesWrap()) {
                excess[0] = below(0, 0);
                excess[last] = below(0, last + 1);
            }
            EndConditions ends = box.wraps()
                    ? EndConditions.PERIODIC
                    : EndConditions.nearest(before(0, 0) / along[0], before(box.length(), 0) / along[0]);
            return new SeparableMatrix(box, ends, along, across, excess);
        }

        boolean isSeparable() {
            EndConditions ends = separable().ends;
            for (int line = 0; line < box.lines(); line++) {
                double along = before(1, line);
                boolean fits = along > 0
                        && isClose(before(0, line), box.wraps() ? along : ends.atStart * along)
                        && (box.wraps() || isClose(before(box.length(), line), ends.atEnd * along))
                        && (below(0, line) > 0 || (line == 0 && !box.linesWrap()));
                if (!fits || !isUniform(line)) {
                    return false;
                }
            }
            return true;
        }

        private boolean isUniform(int line) {
            double along = before(1, line);
            double across = below(0, line);
            boolean isLast = box.nextLine(line, 1) < 0;
            for (int place = 1; place < box.length(); place++) {
                if (!isClose(before(place, line), along)
                        || !isClose(below(place, line), across)
                        || (isLast && !isClose(below(place, line + 1), below(0, line + 1)))) {
                    return false;
                }
            }
            return true;
        }

        private static boolean isClose(double actual, double expected) {
            return Math.abs(actual - expected) <= SeparableMatrix.TOLERANCE * expected;
        }
    }

    /** Makes the constant mode, and so the whole right-hand side, sum to zero; a thin line gets little of the excess. */
    private void removeImbalance(int mode, double[] amplitude) {
        if (mode == 0) {
            int lines = separable.box.lines();
            double excess = Vectors.sum(amplitude, 0, lines) / Vectors.sum(separable.along, 0, lines);
            Vectors.addScaled(amplitude, -excess, separable.along, 0, lines);
        }
    }

    @Override
    public void prepare() {}

    @Override
    public Outcome solve(double[] rhs, double[] x, double tolerance, int maxIterations) {
        buffer.forward(rhs);
        systems.solve(buffer, balance, ModeSystems.ModeCallback.NONE);
        buffer.backward(x);
        // The transform spreads any value that is not finite to every cell, so one test is enough.
        return Double.isFinite(x[0]) ? Outcome.SOLVED : Outcome.FAILED;
    }

    @Override
    public int iterations() {
        return 1;
    }

    @Override
    public SolverKind kind() {
        return SolverKind.FFT;
    }
}
