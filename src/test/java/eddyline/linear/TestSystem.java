package eddyline.linear;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolver.Outcome;
import eddyline.linear.LinearSolvers.Usage;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A matrix with a known solution, smooth with some noise on top, and the right-hand side that it gives. */
public final class TestSystem {
    public final SparseMatrix matrix;
    public final Layout layout;
    public final double[] exact;
    public final double[] rhs;

    public TestSystem(SparseMatrix matrix, Layout layout) {
        this.matrix = matrix;
        this.layout = layout;
        exact = new double[matrix.size];
        rhs = new double[matrix.size];
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < matrix.size; row++) {
            double smooth = Math.sin(2 * layout.x[row] + 1) * Math.cos(3 * layout.y[row]);
            exact[row] = isCovered(row) ? 0 : smooth + random.nextDouble() / matrix.size;
        }
        matrix.multiply(exact, rhs);
    }

    /** Staggered velocities in a box, with upwind convection and a grad-div term a million times the rest. */
    public static TestSystem penalty(int nx, int ny) {
        int faces = (nx + 1) * ny;
        int size = faces + nx * (ny + 1);
        double[] x = new double[size];
        double[] y = new double[size];
        for (int k = 0; k < size; k++) {
            x[k] = (k < faces ? k % (nx + 1) : (k - faces) % nx + 0.5) / ny;
            y[k] = (k < faces ? Math.floorDiv(k, nx + 1) + 0.5 : Math.floorDiv(k - faces, nx)) / ny;
        }
        int[] first = new int[8 * nx * ny];
        int[] second = new int[first.length];
        int[][] pairs = {{0, 1}, {2, 3}, {0, 2}, {0, 3}, {1, 2}, {1, 3}};
        int count = 0;
        for (int c = 0; c < nx * ny; c++) {
            int[] around = facesOf(c, nx, faces);
            for (int[] pair : pairs) {
                first[count] = around[pair[0]];
                second[count++] = around[pair[1]];
            }
            first[count] = around[0];
            second[count++] = around[0] + (c / nx < ny - 1 ? nx + 1 : 0);
            first[count] = around[2];
            second[count++] = around[2] + (c % nx < nx - 1 ? 1 : 0);
        }
        SparseMatrix matrix = SparseMatrix.coupling(size, first, second, count);
        for (int row = 0; row < size; row++) {
            for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                int col = matrix.column[entry];
                matrix.value[entry] = col == row ? 6 : (col < faces) != (row < faces) ? 0.01 : col < row ? -2 : -1;
            }
        }
        for (int c = 0; c < nx * ny; c++) {
            int[] around = facesOf(c, nx, faces);
            for (int pair = 0; pair < 16; pair++) {
                matrix.value[matrix.slot(around[pair / 4], around[pair % 4])] +=
                        (pair / 4 + pair) % 2 == 0 ? 1e6 : -1e6;
            }
        }
        return new TestSystem(matrix, new Layout(x, y, null, null));
    }

    /** West, east, south and north. */
    private static int[] facesOf(int cell, int nx, int uFaces) {
        int west = cell + cell / nx;
        return new int[] {west, west + 1, uFaces + cell, uFaces + cell + nx};
    }

    /** The same equations with no lattice, numbered at random and at jittered positions. */
    public TestSystem scrambled() {
        int n = matrix.size;
        SplittableRandom random = new SplittableRandom(2);
        int[] renamed = new int[n];
        for (int k = 0; k < n; k++) {
            int other = random.nextInt(k + 1);
            renamed[k] = renamed[other];
            renamed[other] = k;
        }
        int[] rows = IntStream.range(0, n)
                .flatMap(row -> IntStream.range(matrix.rowStart[row], matrix.rowStart[row + 1])
                        .map(_ -> renamed[row]))
                .toArray();
        int[] columns = IntStream.of(matrix.column).map(col -> renamed[col]).toArray();
        SparseMatrix shuffled = SparseMatrix.coupling(n, rows, columns, rows.length);
        for (int entry = 0; entry < rows.length; entry++) {
            shuffled.value[shuffled.slot(rows[entry], columns[entry])] = matrix.value[entry];
        }
        double[] x = new double[n];
        double[] y = new double[n];
        int[] floating = new int[n];
        for (int row = 0; row < n; row++) {
            x[renamed[row]] = layout.x[row] + 0.3 * random.nextDouble() / Math.sqrt(n);
            y[renamed[row]] = layout.y[row] + 0.3 * random.nextDouble() / Math.sqrt(n);
            floating[renamed[row]] = regionOf(row);
        }
        return new TestSystem(shuffled, new Layout(x, y, null, floating));
    }

    /** The same system with the unknowns on its border fixed, by rows that their neighbours still refer to. */
    TestSystem withFixedBorder(int nx) {
        for (int row = 0; row < matrix.size; row++) {
            if (row < nx || row >= matrix.size - nx || row % nx == 0 || row % nx == nx - 1) {
                for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                    matrix.value[entry] = entry == matrix.diagonal[row] ? 2 : 0;
                }
            }
        }
        return new TestSystem(matrix, new Layout(layout.x, layout.y, layout.lattice, null));
    }

    private boolean isCovered(int row) {
        return matrix.value[matrix.diagonal[row]] == 1
                && IntStream.range(matrix.rowStart[row], matrix.rowStart[row + 1])
                        .allMatch(entry -> entry == matrix.diagonal[row] || matrix.value[entry] == 0);
    }

    private int regionOf(int row) {
        return layout.floatingRegion == null ? -1 : layout.floatingRegion[row];
    }

    boolean suits(SolverKind kind) {
        return LinearSolvers.objection(kind, matrix, layout).isEmpty();
    }

    public LinearSolver prepared(SolverKind kind, Usage usage) {
        LinearSolver solver = LinearSolvers.create(kind, matrix, layout, usage);
        solver.prepare();
        return solver;
    }

    /** Solves from zero, and checks the outcome and the residual. */
    public double[] solve(LinearSolver solver, double tolerance) {
        double[] x = new double[matrix.size];
        assertThat(solver.solve(rhs, x, tolerance, 200_000))
                .as("%s", solver.kind())
                .isEqualTo(Outcome.SOLVED);
        assertThat(relativeResidual(x)).as("%s", solver.kind()).isLessThan(1.1 * tolerance);
        return x;
    }

    public int iterations(SolverKind kind, double tolerance) {
        LinearSolver solver = prepared(kind, Usage.ONCE);
        solve(solver, tolerance);
        return solver.iterations();
    }

    double relativeResidual(double[] x) {
        double[] residual = new double[matrix.size];
        matrix.multiply(x, residual);
        Vectors.addScaled(residual, -1, rhs, 0, matrix.size);
        double norm = Vectors.norm(residual, matrix.size);
        return norm == 0 ? 0 : norm / Vectors.norm(rhs, matrix.size);
    }

    /** The largest error, whatever the level of each floating region. */
    public double error(double[] x) {
        Map<Integer, Double> level = new HashMap<>(Map.of(-1, 0.0));
        double largest = 0;
        for (int row = 0; row < matrix.size; row++) {
            double error = x[row] - exact[row];
            largest = Math.max(largest, Math.abs(error - level.computeIfAbsent(regionOf(row), _ -> error)));
        }
        return largest;
    }
}
