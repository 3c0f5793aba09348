package eddyline.linear;

import static eddyline.linear.Plate.CLOSED;
import static eddyline.linear.Plate.FIXED;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolver.Outcome;
import eddyline.linear.LinearSolvers.Usage;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every solver promises, on every system that it raises no objection to. */
class SolverContractTest {
    private static Map<String, Supplier<TestSystem>> systems() {
        Map<String, Supplier<TestSystem>> systems = new LinkedHashMap<>();
        systems.put("one cell", () -> new Plate(1, 1).build());
        systems.put(
                "rod",
                () -> new Plate(17, 1).sides(FIXED, CLOSED, CLOSED, CLOSED).build());
        systems.put(
                "floating column",
                () -> new Plate(1, 12).closed().stretched(0, 1).build());
        systems.put(
                "floating ring",
                () -> new Plate(13, 1).closed().periodic(true, true).build());
        systems.put(
                "ring with flow",
                () -> new Plate(12, 1)
                        .periodic(true, false)
                        .flow((_, y) -> 5 * y)
                        .build());
        systems.put("plate", () -> new Plate(12, 9).build());
        systems.put("floating plate", () -> new Plate(10, 8).closed().build());
        systems.put("floating torus", () -> new Plate(9, 6).periodic(true, true).build());
        systems.put(
                "torus two cells wide",
                () -> new Plate(2, 7).periodic(true, true).storage(1).build());
        systems.put("stretched", () -> new Plate(11, 13).stretched(0, 2).build());
        systems.put(
                "tiny units",
                () -> new Plate(12, 12).circle(0.5, 0.5, 0.2).unit(1e-20).build());
        systems.put(
                "huge units",
                () -> new Plate(12, 12)
                        .closed()
                        .circle(0.5, 0.5, 0.2)
                        .unit(1e20)
                        .build());
        systems.put(
                "layers",
                () -> new Plate(10, 10)
                        .conductivity((x, _) -> x < 0.5 ? 1 : 1e4)
                        .build());
        systems.put(
                "sealed pockets",
                () -> new Plate(24, 8)
                        .sides(FIXED, CLOSED, CLOSED, CLOSED)
                        .obstacle((x, _) -> Math.abs(x - 1) < 0.1 || Math.abs(x - 2) < 0.1 ? -1 : 1)
                        .build());
        systems.put("fixed nodes", () -> new Plate(11, 9).build().withFixedBorder(11));
        systems.put("vortex", () -> new Plate(14, 14).vortex(100).build());
        systems.put(
                "floating vortex", () -> new Plate(12, 12).closed().vortex(30).build());
        systems.put(
                "pure convection",
                () -> new Plate(12, 10)
                        .conductivity((_, _) -> 0)
                        .flow((x, y) -> x - 2 * y)
                        .build());
        systems.put("no lattice", () -> new Plate(13, 11).closed().build().scrambled());
        return systems;
    }

    static Stream<Arguments> solversAndSystems() {
        return systems().entrySet().stream()
                .flatMap(system -> Arrays.stream(SolverKind.values())
                        .filter(system.getValue().get()::suits)
                        .map(kind -> Arguments.of(
                                kind,
                                Named.of(system.getKey(), system.getValue().get()))));
    }

    private static TestSystem plainSystem(SolverKind kind) {
        return new Plate(20, kind == SolverKind.TDMA ? 1 : 15)
                .sides(FIXED, FIXED, CLOSED, CLOSED)
                .build();
    }

    @ParameterizedTest
    @MethodSource("solversAndSystems")
    void findsTheSolutionTheSameWayEveryTime(SolverKind kind, TestSystem system) {
        double[] rhs = system.rhs.clone();
        double[] values = system.matrix.value.clone();
        for (Usage usage : Usage.values()) {
            LinearSolver solver = system.prepared(kind, usage);
            double[] x = system.solve(solver, 1e-11);
            assertThat(system.error(x)).isLessThan(1e-5);
            assertThat(system.solve(solver, 1e-11)).isEqualTo(x);
            assertThat(solver.kind()).matches(used -> kind == SolverKind.AUTO ? used != kind : used == kind);
        }
        assertThat(system.rhs).isEqualTo(rhs);
        assertThat(system.matrix.value).isEqualTo(values);
    }

    @ParameterizedTest
    @MethodSource("solversAndSystems")
    void stopsAtRoundOff(SolverKind kind, TestSystem system) {
        LinearSolver solver = system.prepared(kind, Usage.CONSTANT_MATRIX);
        double[] x = new double[system.matrix.size];
        assertThat(solver.solve(system.rhs, x, 0, 100_000)).isEqualTo(Outcome.SOLVED);
        assertThat(system.relativeResidual(x)).isLessThan(1e-12);
    }

    @ParameterizedTest
    @EnumSource
    void reusesItsWorkspace(SolverKind kind) {
        TestSystem system = (kind == SolverKind.TDMA ? new Plate(600, 1) : new Plate(30, 20))
                .closed()
                .build();
        LinearSolver solver = system.prepared(kind, Usage.CONSTANT_MATRIX);
        double[] x = new double[system.matrix.size];
        assertThat(Allocation.of(() -> {
                    Arrays.fill(x, 0);
                    solver.solve(system.rhs, x, 1e-6, 5);
                }))
                .isLessThan(Allocation.NO_ARRAYS);
    }

    @ParameterizedTest
    @EnumSource
    void followsValuesThatArriveLateAndChange(SolverKind kind) {
        TestSystem system = plainSystem(kind);
        double[] values = system.matrix.value.clone();
        Arrays.fill(system.matrix.value, 0);
        LinearSolver solver = LinearSolvers.create(kind, system.matrix, system.layout, Usage.CHANGING_MATRIX);
        for (double storage : new double[] {0, 0.01, 50, 0}) {
            System.arraycopy(values, 0, system.matrix.value, 0, values.length);
            Arrays.stream(system.matrix.diagonal).forEach(entry -> system.matrix.value[entry] += storage);
            system.matrix.multiply(system.exact, system.rhs);
            solver.prepare();
            assertThat(system.error(system.solve(solver, 1e-10))).isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @EnumSource
    void leavesTheTailsOfLongArraysAlone(SolverKind kind) {
        TestSystem system = plainSystem(kind);
        int n = system.matrix.size;
        double[] rhs = Arrays.copyOf(system.rhs, n + 1);
        double[] x = new double[n + 1];
        rhs[n] = Double.NaN;
        x[n] = 7;
        assertThat(system.prepared(kind, Usage.ONCE).solve(rhs, x, 1e-10, 100_000))
                .isEqualTo(Outcome.SOLVED);
        assertThat(x[n]).isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource
    void takesAnyGuessToZeroWhenNothingDrivesTheSystem(SolverKind kind) {
        TestSystem system = plainSystem(kind);
        double[] x = system.exact.clone();
        LinearSolver solver = system.prepared(kind, Usage.ONCE);
        assertThat(solver.solve(new double[x.length], x, 1e-10, 100_000)).isEqualTo(Outcome.SOLVED);
        assertThat(Vectors.largestMagnitude(x, 0, x.length)).isLessThan(1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void failsOnANonFiniteRightHandSideAndRecovers(SolverKind kind) {
        TestSystem system = plainSystem(kind);
        LinearSolver solver = system.prepared(kind, Usage.ONCE);
        double[] rhs = system.rhs.clone();
        rhs[3] = Double.NaN;
        assertThat(solver.solve(rhs, new double[rhs.length], 1e-8, 1000)).isEqualTo(Outcome.FAILED);
        assertThat(system.error(system.solve(solver, 1e-10))).isLessThan(1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void acceptsARightHandSideThatIsNothingButRoundOff(SolverKind kind) {
        TestSystem system = new Plate(7, kind == SolverKind.TDMA ? 1 : 9)
                .periodic(true, true)
                .build();
        double[] noise = new double[system.matrix.size];
        double[] x = new double[noise.length];
        Arrays.fill(noise, 1e-17);
        assertThat(system.prepared(kind, Usage.ONCE).solve(noise, x, 1e-10, 1000))
                .isEqualTo(Outcome.SOLVED);
        assertThat(Vectors.norm(x, x.length)).isLessThan(1e-25);
    }

    @ParameterizedTest
    @EnumSource
    void aFloatingRegionIsSolvedInFullOnceStorageTiesItDown(SolverKind kind) {
        TestSystem system =
                new Plate(12, kind == SolverKind.TDMA ? 1 : 10).closed().build();
        LinearSolver solver = system.prepared(kind, Usage.CHANGING_MATRIX);
        Arrays.stream(system.matrix.diagonal).forEach(entry -> system.matrix.value[entry] += 0.01);
        Arrays.fill(system.rhs, 1);
        solver.prepare();
        assertThat(Arrays.stream(system.solve(solver, 1e-9))).allMatch(value -> Math.abs(value - 100) < 1e-5);
    }

    @ParameterizedTest
    @EnumSource
    void neverCallsAnImpossibleSystemSolved(SolverKind kind) {
        TestSystem closed = new Plate(23, kind == SolverKind.TDMA ? 1 : 19)
                .closed()
                .stretched(1, 0)
                .build();
        Layout unaware = new Layout(closed.layout.x, closed.layout.y, closed.layout.lattice, null);
        LinearSolver solver = new TestSystem(closed.matrix, unaware).prepared(kind, Usage.ONCE);
        double[] source = new double[closed.matrix.size];
        Arrays.fill(source, 1);
        assertThat(solver.solve(source, new double[source.length], 1e-8, 500)).isNotEqualTo(Outcome.SOLVED);
    }

    @ParameterizedTest
    @EnumSource(names = {"JACOBI", "GAUSS_SEIDEL", "SOR", "LINE_GAUSS_SEIDEL", "CG", "BICGSTAB", "MULTIGRID"})
    void reportsItsCapAndAlwaysMakesOneIteration(SolverKind kind) {
        TestSystem system = plainSystem(kind);
        LinearSolver solver = system.prepared(kind, Usage.ONCE);
        double[] x = new double[system.matrix.size];
        assertThat(solver.solve(system.rhs, x, 1e-12, 2)).isEqualTo(Outcome.REACHED_CAP);
        assertThat(solver.iterations()).isEqualTo(2);
        assertThat(solver.solve(system.rhs, x, 10, 2)).isEqualTo(Outcome.SOLVED);
        assertThat(solver.iterations()).isEqualTo(1);
    }
}
