package eddyline.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.SolverKind;
import eddyline.mesh.CellMesh;
import eddyline.mesh.fitted.CellCount;
import eddyline.model.Case;
import eddyline.result.Archive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryEstimateTest {
    private static final long MB = 1 << 20;

    private static final String CAVITY = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 20, y: 20}
            flow: {viscosity: 0.01}
            boundaries: [{at: top, velocity: [1, 0]}]
            """;

    /** -Dheaps=200 -Dheap-cells=20000 takes a larger sample, of larger cases. */
    @Test
    void theEstimateIsAboveTheMeasuredHeapOfRandomCasesAndOnAverageLessThanTwiceIt()
            throws IOException, InterruptedException {
        int cases = Integer.getInteger("heaps", 8);
        Process survey = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx3g",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepAlwaysCompactCount=1",
                        "-XX:TLABSize=64k",
                        "-XX:-ResizeTLAB",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HeapSurvey.class.getName(),
                        "1000",
                        String.valueOf(cases),
                        "2000",
                        System.getProperty("heap-cells", "3000"),
                        "5")
                .redirectErrorStream(true)
                .start();
        String output = new String(survey.getInputStream().readAllBytes(), UTF_8);
        assertThat(survey.waitFor()).as(output).isZero();

        DoubleSummaryStatistics ratios = output.lines()
                .filter(line -> line.matches("\\d+ .*"))
                .map(line -> line.split(" "))
                .mapToDouble(words -> Double.parseDouble(words[1]) / Double.parseDouble(words[2]))
                .summaryStatistics();
        System.out.println("Estimate over measured heap: " + ratios);
        assertThat(ratios.getCount()).isGreaterThan(cases / 2);
        assertThat(ratios.getMin()).as(output).isGreaterThan(1);
        assertThat(ratios.getAverage()).as(output).isLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{role: zone, size: 0.012, circle: {center: [0.5, 0.5], radius: 0.35}}",
                "{role: solid, size: 0.015, polygon: [[0.2, 0.2], [0.8, 0.3], [0.5, 0.8]]}",
                "{role: zone, size: 0.015, rectangle: [[0.5, -1], [3, 0.5]]}",
                "{circle: {center: [0.3, 0.3], radius: 0.02}}, {circle: {center: [0.7, 0.7], radius: 0.05}}"
            })
    void trianglesAreCountedWithoutMeshing(String shapes) {
        Case spec = Solved.parse(
                CAVITY.replace("x: 20, y: 20", "type: triangles, size: 0.05") + "shapes: [" + shapes + "]");

        assertThat((double) CellCount.of(spec) / CellMesh.of(spec, true).cells.size)
                .isBetween(0.7, 1.5);
    }

    @Test
    void autoFallsBackWhereThirtyTwoCoupledScalarsWouldNotFit() {
        Case spec = Solved.parse(FaultCases.text("memory-coupled-scalars"));
        AtomicLong told = new AtomicLong();

        Simulation simulation = Simulations.start(spec, new MemoryLimit(512 * MB, told::set));

        assertThat(algorithmOf(simulation)).isEqualTo("simplec");
        assertThat(told.get()).isEqualTo(MemoryEstimate.of(spec, 512 * MB)).isLessThan(512 * MB);
        assertThat(MemoryEstimate.of(spec, Long.MAX_VALUE)).isGreaterThan(1024 * MB);
    }

    @Test
    void aNamedAlgorithmIsKeptAndItsEstimateExceedsTheLimit() {
        Case spec = Solved.parse(CAVITY + "numerics: {algorithm: coupled}");
        AtomicLong told = new AtomicLong();

        assertThat(algorithmOf(Simulations.start(spec, new MemoryLimit(MB, told::set))))
                .isEqualTo("coupled");
        assertThat(told.get()).isGreaterThan(MB);
    }

    @Test
    void autoTakesMultigridWhereFactorsWouldNotFit() {
        Case spec = Solved.parse("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {type: triangles, size: 0.05}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: top, T: {value: 1}}]
                time: {end: 1, step: 0.1, scheme: implicit}
                """);
        Simulation roomy = Simulations.start(spec);
        Simulation tight = Simulations.start(spec, new MemoryLimit(MemoryEstimate.of(spec, 0)));
        tight = Simulations.restore(spec, tight.save());

        roomy.step();
        tight.step();

        assertThat(List.of(roomy, tight))
                .map(simulation -> simulation.summary().linearWork().get("T").solver())
                .containsExactly(SolverKind.LU, SolverKind.MULTIGRID);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time: {end: 5, step: 0.1, scheme: bdf2}"})
    void aRestoredRunKeepsItsAlgorithmAndBitsWhateverTheMemory(String time) {
        Case spec = Solved.parse(CAVITY + time);
        MemoryLimit little = new MemoryLimit(MemoryEstimate.of(spec, 0));
        MemoryLimit much = MemoryLimit.ofHeap();
        for (boolean startsWithMuch : List.of(true, false)) {
            Simulation first = Simulations.start(spec, startsWithMuch ? much : little);
            Simulation moved = Simulations.restore(spec, first.save(), startsWithMuch ? little : much);

            IntStream.range(0, 3).forEach(_ -> List.of(first, moved).forEach(Simulation::step));

            assertThat(algorithmOf(moved)).isEqualTo(startsWithMuch ? "coupled" : "simplec");
            assertThat(moved.snapshot().cellValues("u"))
                    .isEqualTo(first.snapshot().cellValues("u"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time: {end: 5, step: 0.1, scheme: bdf2}"})
    void aCheckpointThatDoesNotNameItsAlgorithmStillShowsIt(String time) {
        for (String algorithm : List.of("coupled", "simplec")) {
            SimulationDriver run = new SimulationDriver(
                    Solved.parse(CAVITY + time + "\nnumerics: {algorithm: " + algorithm + "}"), null, 1);
            run.step();
            Archive unnamed = Archive.forSaving();
            run.saveOrLoad(unnamed);

            assertThat(StoredChoices.algorithm(unnamed.reopened()).key()).isEqualTo(algorithm);
        }
    }

    private static String algorithmOf(Simulation simulation) {
        return simulation.summary().methods().get("numerics.algorithm");
    }
}
