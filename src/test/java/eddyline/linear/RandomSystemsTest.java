package eddyline.linear;

import static eddyline.linear.Plate.CLOSED;
import static eddyline.linear.Plate.FIXED;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolver.Outcome;
import eddyline.linear.LinearSolvers.Usage;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class RandomSystemsTest {
    private static Plate anyPlate(int nx, int ny, SplittableRandom random) {
        return new Plate(nx, ny)
                .sides(anySide(random), anySide(random), anySide(random), anySide(random))
                .periodic(random.nextInt(4) == 0, random.nextInt(4) == 0)
                .storage(random.nextInt(4) == 0 ? Math.pow(10, random.nextDouble(-2, 5)) : 0)
                .unit(Math.pow(10, random.nextDouble(-20, 20)));
    }

    private static double anySide(SplittableRandom random) {
        return random.nextInt(3) == 0 ? FIXED : CLOSED;
    }

    @Property(seed = "1")
    void fftAgreesWithLuWhereverTheProblemSeparates(
            @ForAll @IntRange(min = 1, max = 60) int nx,
            @ForAll @IntRange(min = 1, max = 60) int ny,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int stretched = random.nextInt(3);
        TestSystem system = anyPlate(nx, ny, random)
                .stretched(stretched == 1 ? 2 : 0, stretched == 2 ? 2 : 0)
                .build();
        assertThat(system.suits(SolverKind.FFT)).isTrue();
        for (SolverKind kind : List.of(SolverKind.FFT, SolverKind.LU)) {
            assertThat(system.error(system.solve(system.prepared(kind, Usage.ONCE), 1e-8)))
                    .isLessThan(1e-6);
        }
    }

    @Property(seed = "2")
    void theFastSolversSolveAnyDrawing(
            @ForAll @IntRange(min = 6, max = 48) int nx,
            @ForAll @IntRange(min = 6, max = 48) int ny,
            @ForAll long seed,
            @ForAll Usage usage) {
        SplittableRandom random = new SplittableRandom(seed);
        double waveX = random.nextDouble(1, 12);
        double waveY = random.nextDouble(1, 12);
        double level = random.nextDouble(0, 1.8);
        double jump = random.nextInt(3) == 0 ? 1e4 : 1;
        TestSystem system = anyPlate(nx, ny, random)
                .stretched(random.nextInt(4) == 0 ? 2 : 0, random.nextInt(3))
                .obstacle((x, y) -> (Math.sin(waveX * x) + Math.sin(waveY * y + x) + level) / 8)
                .conductivity((x, y) -> Math.sin(5 * x + 7 * y) > 0.5 ? jump : 1)
                .build();
        for (SolverKind kind : List.of(SolverKind.AUTO, SolverKind.MULTIGRID, SolverKind.LU)) {
            LinearSolver solver = system.prepared(kind, usage);
            system.solve(solver, 1e-8);
            assertThat(solver.iterations()).isLessThan(solver.kind() == SolverKind.MULTIGRID ? 16 : 60);
        }
    }

    /** Sources in pockets that hang on by slivers make the solution huge, and its round-off exceed the tolerance. */
    @Property(seed = "5")
    void nearlySealedPocketsAreSolvedToRoundOff(@ForAll @IntRange(min = 10, max = 40) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double wave = random.nextDouble(5, 20);
        TestSystem system = new Plate(n, n)
                .closed()
                .obstacle((x, y) -> (Math.sin(wave * x) + Math.sin(wave * y + x) + 0.5) / 8)
                .build();
        double[] sources = Arrays.stream(system.exact)
                .map(value -> value == 0 ? 0 : random.nextGaussian())
                .toArray();
        for (SolverKind kind : List.of(SolverKind.MULTIGRID, SolverKind.CG, SolverKind.LU)) {
            int cap = kind == SolverKind.CG ? 2000 : 50;
            assertThat(system.prepared(kind, Usage.ONCE).solve(sources, new double[n * n], 1e-14, cap))
                    .as("%s", kind)
                    .isEqualTo(Outcome.SOLVED);
        }
    }

    @Property(seed = "3")
    void upwindConvectionIsSolvedAndSorStaysBounded(
            @ForAll @IntRange(min = 3, max = 30) int nx,
            @ForAll @IntRange(min = 3, max = 30) int ny,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double strength = Math.pow(10, random.nextDouble(-1, 4));
        double wind = random.nextDouble(-2, 2);
        double wave = 2 * Math.PI * random.nextInt(1, 3) * ny / nx;
        TestSystem system = new Plate(nx, ny)
                .periodic(random.nextBoolean(), false)
                .stretched(random.nextInt(3), random.nextInt(3))
                .flow((x, y) -> strength * (wind * y + Math.sin(wave * x) * Math.sin(Math.PI * y)))
                .build();
        for (SolverKind kind : List.of(SolverKind.AUTO, SolverKind.MULTIGRID, SolverKind.BICGSTAB, SolverKind.LU)) {
            assertThat(system.error(system.solve(system.prepared(kind, Usage.ONCE), 1e-10)))
                    .isLessThan(1e-5);
        }
        double[] x = new double[nx * ny];
        assertThat(system.prepared(SolverKind.SOR, Usage.ONCE).solve(system.rhs, x, 1e-8, 500))
                .isNotEqualTo(Outcome.FAILED);
        assertThat(system.error(x)).isLessThan(2);
    }

    @Property(seed = "4")
    void eliminationSolvesCentralDifferencesAtAnyPecletNumber(
            @ForAll @IntRange(min = 2, max = 24) int nx,
            @ForAll @IntRange(min = 1, max = 12) int ny,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double speed = Math.pow(10, random.nextDouble(0, 7)) * (random.nextBoolean() ? 1 : -1);
        double slope = random.nextDouble(-1, 1);
        TestSystem system = new Plate(nx, ny)
                .periodic(random.nextInt(4) == 0, false)
                .flow((x, y) -> speed * (y + slope * x))
                .central()
                .build();
        for (SolverKind kind : SolverKind.values()) {
            if ((kind.eliminates() || kind == SolverKind.AUTO) && system.suits(kind)) {
                assertThat(system.error(system.solve(system.prepared(kind, Usage.ONCE), 1e-9)))
                        .isLessThan(1e-4);
            }
        }
    }
}
