package eddyline.linear.amg;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.Plate;
import eddyline.linear.SolverKind;
import eddyline.linear.TestSystem;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MultigridTest {
    private static Plate inclusion(int n) {
        return new Plate(n, n).conductivity((x, y) -> Math.hypot(x - 0.5, y - 0.5) < 0.25 ? 1e4 : 1);
    }

    private static int cycles(TestSystem system) {
        return system.iterations(SolverKind.MULTIGRID, 1e-8);
    }

    static Stream<Named<IntFunction<Plate>>> diffusion() {
        return Stream.of(
                Named.of("uniform", n -> new Plate(n, n)),
                Named.of(
                        "floating, with cut cells",
                        n -> new Plate(n, n).closed().circle(0.4, 0.5, 0.2)),
                Named.of("periodic", n -> new Plate(n, n).periodic(true, true)),
                Named.of("stretched", n -> new Plate(n, n).stretched(3, 3)),
                Named.of("conductivity jump", MultigridTest::inclusion));
    }

    static Stream<Named<IntFunction<Plate>>> convection() {
        return Stream.of(
                Named.of("slow vortex", n -> new Plate(n, n).vortex(100)),
                Named.of("fast vortex", n -> new Plate(n, n).vortex(1e6)),
                Named.of(
                        "eddies with no diffusion",
                        n -> new Plate(n, n)
                                .conductivity((_, _) -> 0)
                                .flow((x, y) -> y + Math.sin(2 * Math.PI * x) * Math.sin(Math.PI * y))));
    }

    @ParameterizedTest
    @MethodSource("diffusion")
    void cyclesDoNotGrowWithTheMesh(IntFunction<Plate> family) {
        assertThat(IntStream.of(32, 67, 105, 251)
                        .map(n -> cycles(family.apply(n).build())))
                .allMatch(cycles -> cycles <= 10);
    }

    @Test
    void aMillionCellsTakeAsManyCyclesAsAThousand() {
        assertThat(cycles(inclusion(1024).stretched(1, 2).build()))
                .isLessThanOrEqualTo(cycles(inclusion(32).stretched(1, 2).build()) + 3);
    }

    @ParameterizedTest
    @MethodSource("convection")
    void convectionCostsFewCyclesMore(IntFunction<Plate> family) {
        assertThat(IntStream.of(32, 67, 200).map(n -> cycles(family.apply(n).build())))
                .allMatch(cycles -> cycles <= 18);
    }

    @Test
    void numberingDoesNotMatter() {
        assertThat(cycles(inclusion(100).build().scrambled())).isLessThanOrEqualTo(12);
    }

    @Test
    void laggingCoarseLevelsKeepUpWithAChangingMatrix() {
        TestSystem system = new Plate(48, 48).closed().build();
        LinearSolver solver = system.prepared(SolverKind.MULTIGRID, Usage.CHANGING_MATRIX);
        for (int step = 0; step < 60; step++) {
            double strength = 0.1 * step;
            Plate plate = new Plate(48, 48).closed().conductivity((x, y) -> Math.exp(strength * Math.sin(9 * x * y)));
            System.arraycopy(plate.build().matrix.value, 0, system.matrix.value, 0, system.matrix.value.length);
            system.matrix.multiply(system.exact, system.rhs);
            solver.prepare();
            system.solve(solver, 1e-8);
            assertThat(solver.iterations()).isLessThanOrEqualTo(15);
        }
    }
}
