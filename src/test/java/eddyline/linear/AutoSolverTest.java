package eddyline.linear;

import static eddyline.linear.Plate.CLOSED;
import static eddyline.linear.Plate.FIXED;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolvers.Usage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AutoSolverTest {
    private static SolverKind choice(TestSystem system, Usage usage) {
        LinearSolver solver = system.prepared(SolverKind.AUTO, usage);
        system.solve(solver, 1e-9);
        return solver.kind();
    }

    @Test
    void picksByMatrixAndUsage() {
        TestSystem stretched = new Plate(40, 40).stretched(1, 1).build();
        assertThat(choice(new Plate(500, 1).build(), Usage.ONCE)).isEqualTo(SolverKind.TDMA);
        assertThat(choice(new Plate(40, 40).stretched(2, 0).build(), Usage.ONCE))
                .isEqualTo(SolverKind.FFT);
        assertThat(choice(new Plate(41, 41).build().withFixedBorder(41), Usage.ONCE))
                .isEqualTo(SolverKind.FFT);
        assertThat(choice(stretched, Usage.ONCE)).isEqualTo(SolverKind.MULTIGRID);
        assertThat(choice(stretched, Usage.CHANGING_MATRIX)).isEqualTo(SolverKind.MULTIGRID);
        assertThat(choice(stretched, Usage.CONSTANT_MATRIX)).isEqualTo(SolverKind.LU);
        assertThat(choice(new Plate(40, 40).vortex(10).storage(3000).build(), Usage.CHANGING_MATRIX))
                .isEqualTo(SolverKind.BICGSTAB);
        assertThat(choice(new Plate(40, 40).vortex(1000).central().build(), Usage.ONCE))
                .isEqualTo(SolverKind.LU);
    }

    static Stream<Named<Plate>> nearlySeparable() {
        return Stream.of(
                Named.of(
                        "vortex street",
                        new Plate(440, 82).sides(CLOSED, FIXED, CLOSED, CLOSED).circle(0.488, 0.488, 0.122)),
                Named.of(
                        "circle in a closed box",
                        new Plate(64, 60).closed().circle(0.4, 0.5, 0.2).unit(1e-12)),
                Named.of(
                        "circle on a torus",
                        new Plate(48, 48).periodic(true, true).circle(0.1, 0.5, 0.2)),
                Named.of("half an outlet", new Plate(64, 40).boundary((x, y) -> x > 1.59 && y > 0.6 ? FIXED : CLOSED)),
                Named.of(
                        "step",
                        new Plate(120, 30)
                                .sides(CLOSED, FIXED, CLOSED, CLOSED)
                                .obstacle((x, y) -> Math.max(x - 1, y - 0.5))),
                Named.of(
                        "sealed pocket",
                        new Plate(80, 80)
                                .obstacle((x, y) ->
                                        Math.hypot(x - 0.5, y - 0.5) < 0.1 ? 1 : Math.hypot(x - 0.5, y - 0.5) - 0.2)),
                Named.of("dividing wall", new Plate(60, 40).closed().obstacle((x, _) -> Math.abs(x - 0.7) - 0.05)));
    }

    @ParameterizedTest
    @MethodSource("nearlySeparable")
    void correctsTheTransformForAFewDeviatingRows(Plate plate) {
        TestSystem system = plate.build();
        LinearSolver solver = system.prepared(SolverKind.AUTO, Usage.CONSTANT_MATRIX);
        assertThat(solver.kind()).isEqualTo(SolverKind.FFT);
        double[] x = system.solve(solver, 1e-11);
        assertThat(system.error(x)).isLessThan(1e-8);
        assertThat(Allocation.of(() -> solver.solve(system.rhs, x, 0, 1))).isLessThan(Allocation.NO_ARRAYS);
    }

    @Test
    void fallsBackOnEliminationWhenMultigridFails() {
        // A source that grows with the unknown makes the matrix indefinite.
        TestSystem system = new Plate(40, 40).stretched(0.3, 0.3).storage(-1500).build();
        LinearSolver solver = system.prepared(SolverKind.AUTO, Usage.ONCE);
        assertThat(solver.kind()).isEqualTo(SolverKind.MULTIGRID);
        assertThat(system.error(system.solve(solver, 1e-10))).isLessThan(1e-8);
        assertThat(solver.kind()).isEqualTo(SolverKind.LU);
    }
}
