package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.result.Balance;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.solver.flow.staggered.SpeedHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Drawings of the kind that a student makes, each with its outcome pinned. {@code -Ddrawings=200} runs the full set. */
class RandomDrawingsTest {
    private static final Path OUTCOMES = Path.of("src/test/resources/random-drawings.csv");
    private static final int QUICK_SET = 16;

    /** So long that stability sets the step, and not the least number of steps in a run. */
    private static final int CROSSINGS = 50;

    private static final int STEPS_BETWEEN_EDITS = 30;
    private static final double[] SHIFTS = {0, -0.013, -0.1};

    static Stream<Arguments> drawings() throws IOException {
        return Files.readAllLines(OUTCOMES).stream()
                .filter(line -> !line.startsWith("#"))
                .limit(Integer.getInteger("drawings", QUICK_SET))
                .map(line -> Arguments.of((Object[]) line.split(",", -1)));
    }

    @ParameterizedTest
    @MethodSource("drawings")
    void eachEndsAsItShould(int seed, String asDrawn, String whenEdited) {
        assertThat(outcome(RandomDrawing.yaml(seed)) + "," + outcomeOfEdits(seed))
                .as("seed %d:%n%s", seed, RandomDrawing.yaml(seed))
                .isEqualTo(asDrawn + "," + whenEdited);
    }

    /** These have narrow cut cells, in which a pressure could feed the flow, or a solid that reaches a side. */
    @ParameterizedTest
    @CsvSource({"2, auto", "6, simplec", "8, auto", "8, piso", "17, simplec"})
    void collocatedFlowIsAsFastAsStaggered(int seed, String algorithm) {
        String yaml = RandomDrawing.yaml(seed);
        Solved collocated = Solved.run(yaml, "numerics={arrangement: collocated, algorithm: " + algorithm + "}");
        assertThat(collocated.measure("fastest")).isCloseTo(Solved.run(yaml).measure("fastest"), withinPercentage(20));
    }

    /** The status of a run that succeeds, and otherwise the code of the reason that it gives. */
    static String outcome(String yaml) {
        Solved solved;
        try {
            solved = Solved.attempt(yaml);
        } catch (CaseException refusal) {
            return refusal.problems().getFirst().code().key();
        }
        Summary summary = solved.summary();
        for (String field : solved.snapshot().fieldNames()) {
            assertThat(Arrays.stream(solved.cells(field)))
                    .as("%s of%n%s", field, yaml)
                    .noneMatch(value -> value.isInfinite());
        }
        assertThat(summary.measures().values()).as(yaml).allMatch(Double::isFinite);
        if (!summary.status().isSuccess()) {
            return summary.failure().code().key();
        }
        Balance mass = summary.balances().get("mass");
        assertThat(mass.imbalance()).as(yaml).isCloseTo(0, within(1e-5 * mass.in()));
        return summary.status().key();
    }

    /** Runs the drawing as a long transient, and moves its shapes twice on the way: by part of a cell, and by several. */
    static String outcomeOfEdits(int seed) {
        Simulation run = null;
        for (double shift : SHIFTS) {
            RandomDrawing drawing = new RandomDrawing(seed, shift);
            Case edited = Solved.parse(drawing.write(), "time={end: " + CROSSINGS * drawing.crossingTime() + "}");
            try {
                run = run == null ? Simulations.start(edited) : Simulations.resume(edited, run.snapshot());
            } catch (CaseException refusal) {
                return refusal.problems().getFirst().code().key();
            }
            SpeedHistory speeds = SpeedHistory.of(run, STEPS_BETWEEN_EDITS, SpeedHistory.usualSpeed(run));
            if (run.status() != Status.RUNNING || speeds.hasSpike()) {
                return run.status().key() + " " + speeds;
            }
        }
        return "running";
    }
}
