package eddyline.linear.direct;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.Allocation;
import eddyline.linear.Layout;
import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.Plate;
import eddyline.linear.SolverKind;
import eddyline.linear.SparseMatrix;
import eddyline.linear.TestSystem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EliminationTest {
    /** Central convection with no diffusion: a skew matrix, which is regular if both sides are even. */
    @ParameterizedTest
    @CsvSource({"TDMA, 40, 1", "GAUSS_JORDAN, 10, 8", "LU, 40, 1", "LU, 10, 8", "LU, 64, 50", "AUTO, 30, 20"})
    void zeroDiagonalsArePivotedAway(SolverKind kind, int nx, int ny) {
        TestSystem plate = new Plate(nx, ny)
                .flow((x, y) -> y + 0.37 * x)
                .central()
                .conductivity((_, _) -> 0)
                .build();
        Arrays.stream(plate.matrix.diagonal).forEach(entry -> plate.matrix.value[entry] = 0);
        TestSystem system = new TestSystem(plate.matrix, plate.layout);
        assertThat(system.error(system.solve(system.prepared(kind, Usage.ONCE), 1e-12)))
                .isLessThan(1e-7);
    }

    @Test
    void luSolvesStaggeredVelocitiesInPenaltyForm() {
        for (TestSystem system :
                List.of(TestSystem.penalty(40, 33), TestSystem.penalty(21, 20).scrambled())) {
            LinearSolver solver = system.prepared(SolverKind.LU, Usage.CHANGING_MATRIX);
            assertThat(system.error(system.solve(solver, 1e-12))).isLessThan(1e-7);
            assertThat(Allocation.of(solver::prepare)).isLessThan(Allocation.NO_ARRAYS);
        }
    }

    @Test
    void luNeedsNoUsefulPositions() {
        TestSystem plate = new Plate(20, 20).build();
        Layout blind = new Layout(new double[400], new double[400], null, null);
        LinearSolver solver = new TestSystem(plate.matrix, blind).prepared(SolverKind.LU, Usage.ONCE);
        assertThat(plate.error(plate.solve(solver, 1e-12))).isLessThan(1e-12);
    }

    @Test
    void separatorsStaySmallOnAPeriodicOrStretchedMesh() {
        TestSystem torus =
                new Plate(64, 64).periodic(true, true).stretched(2, 3).build();
        assertThat(new EliminationTree(torus.matrix, torus.layout).root.largestSize)
                .isLessThan(4 * 64);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 64, 150})
    void theMemoryEstimateCoversAllThatLuAllocates(int n) {
        assertEstimateHolds(new Plate(n, n).build(), n * n, 1);
        assertEstimateHolds(new Plate(n, n).periodic(true, true).build(), n * n, 1);
        assertEstimateHolds(new Plate(n, n).build().scrambled(), n * n, 1);
        assertEstimateHolds(TestSystem.penalty(n, n), n * n, 2);
    }

    private static void assertEstimateHolds(TestSystem system, int cells, int unknownsPerCell) {
        long allocated = Allocation.of(() -> system.prepared(SolverKind.LU, Usage.ONCE));
        assertThat(LinearSolvers.luBytes(cells, unknownsPerCell)).isBetween(allocated, 2 * allocated + 500_000);
    }

    @ParameterizedTest
    @CsvSource({"9, 7, false", "9, 7, true", "2, 3, true", "1, 4, true"})
    void linesIgnoreTheOtherDirection(int nx, int ny, boolean periodic) {
        for (boolean alongX : new boolean[] {true, false}) {
            TestSystem whole =
                    new Plate(nx, ny).periodic(periodic, periodic).storage(3).build();
            LinearSolver solver = LinearSolvers.lines(whole.matrix, whole.layout, alongX ? 0 : 1);
            solver.prepare();
            SparseMatrix matrix = whole.matrix;
            for (int row = 0; row < matrix.size; row++) {
                for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
                    int col = matrix.column[entry];
                    matrix.value[entry] *= (alongX ? col / nx == row / nx : col % nx == row % nx) ? 1 : 0;
                }
            }
            TestSystem lines = new TestSystem(matrix, whole.layout);
            assertThat(lines.error(lines.solve(solver, 1e-13))).isLessThan(1e-13);
        }
    }
}
