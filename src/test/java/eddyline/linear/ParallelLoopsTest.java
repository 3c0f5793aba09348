package eddyline.linear;

import static eddyline.linear.Plate.CLOSED;
import static eddyline.linear.Plate.FIXED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import eddyline.linear.LinearSolvers.Usage;
import java.util.Arrays;
import java.util.concurrent.Phaser;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelLoopsTest {
    private static final int HEAVY = 1_000_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 16})
    void everyTurnRunsOnceEvenInNestedLoops(int threads) {
        int[][] turns = new int[11][7];
        ParallelLoops.run(threads, () -> {
            for (int repeat = 0; repeat < 500; repeat++) {
                ParallelLoops.share(turns.length, HEAVY, (_, from, to) -> {
                    for (int outer = from; outer < to; outer++) {
                        int[] row = turns[outer];
                        ParallelLoops.share(row.length, HEAVY, (_, first, end) -> {
                            for (int inner = first; inner < end; inner++) {
                                row[inner]++;
                            }
                        });
                    }
                });
            }
        });
        assertThat(Stream.of(turns)).allSatisfy(row -> assertThat(row).containsOnly(500));
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void chunksRunAtOnceAndAFailureReachesTheCaller() {
        Phaser both = new Phaser(2);
        ParallelLoops.Chunk failing = (worker, _, _) -> {
            both.arriveAndAwaitAdvance();
            if (worker == 1) {
                throw new IllegalStateException("from the other thread");
            }
        };
        assertThatIllegalStateException()
                .isThrownBy(() -> ParallelLoops.run(2, () -> ParallelLoops.share(2, HEAVY, failing)))
                .withMessage("from the other thread");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aWorkerThatIsHeldUpLosesItsOtherChunks() {
        int[] workerOfTurn = new int[8];
        Phaser both = new Phaser(2);
        ParallelLoops.run(
                2,
                () -> ParallelLoops.share(workerOfTurn.length, HEAVY, (worker, from, to) -> {
                    Arrays.fill(workerOfTurn, from, to, worker);
                    // The owner begins with turn 0, and the other comes to turn 1 last of all.
                    if (from <= 1) {
                        both.arriveAndAwaitAdvance();
                    }
                }));
        assertThat(workerOfTurn[0]).isNotEqualTo(workerOfTurn[1]);
    }

    private static Arguments system(SolverKind kind, SolverKind used, String name, TestSystem system) {
        return Arguments.of(kind, used, Named.of(name, system));
    }

    static Stream<Arguments> largeSystems() {
        SolverKind fft = SolverKind.FFT;
        SolverKind lu = SolverKind.LU;
        Plate channel = new Plate(330, 130).sides(CLOSED, FIXED, CLOSED, CLOSED);
        return Stream.of(
                system(fft, fft, "closed box", new Plate(256, 250).closed().build()),
                system(
                        fft,
                        fft,
                        "torus",
                        new Plate(211, 143).periodic(true, true).build()),
                system(
                        fft,
                        fft,
                        "stretched",
                        new Plate(150, 201).stretched(0, 1).build()),
                system(
                        SolverKind.AUTO,
                        fft,
                        "obstacle",
                        channel.circle(0.5, 0.5, 0.1).build()),
                system(
                        SolverKind.AUTO,
                        fft,
                        "floating obstacle",
                        new Plate(200, 210).closed().circle(0.4, 0.5, 0.2).build()),
                system(lu, lu, "staggered velocities", TestSystem.penalty(150, 140)),
                system(
                        lu,
                        lu,
                        "no lattice",
                        new Plate(210, 200).closed().vortex(30).build().scrambled()));
    }

    @ParameterizedTest
    @MethodSource("largeSystems")
    void solutionsAreTheSameToTheLastBitOnAnyNumberOfThreads(SolverKind kind, SolverKind used, TestSystem system) {
        LinearSolver alone = system.prepared(kind, Usage.CONSTANT_MATRIX);
        double[] expected = system.solve(alone, 1e-9);
        assertThat(alone.kind()).isEqualTo(used);
        for (int threads : new int[] {2, 3, 7}) {
            ParallelLoops.run(threads, () -> {
                assertThat(system.solve(system.prepared(kind, Usage.CONSTANT_MATRIX), 1e-9))
                        .isEqualTo(expected);
                assertThat(system.solve(alone, 1e-9)).isEqualTo(expected);
            });
        }
    }
}
