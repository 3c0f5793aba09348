package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Measure;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PublishedResultsTest {
    /** The longest first, since they are solved side by side. */
    private static final List<String> BENCHMARKS = List.of(
            "oscillating-lid",
            "vortex-street",
            "backward-step",
            "cylinder-triangles",
            "cylinder",
            "transient-cavity",
            "heated-cavity",
            "steady-cavity",
            "smith-hutton",
            "false-diffusion",
            "taylor-green",
            "gravity-channel",
            "courant-one",
            "slab",
            "quick-source",
            "wiggles",
            "fin");

    @AutoClose
    private static final ExecutorService SOLVERS =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());

    static List<Named<Future<Solved>>> benchmarks() {
        return BENCHMARKS.stream()
                .map(name -> Named.of(name, SOLVERS.submit(() -> Solved.run(Solved.shipped(name)))))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("benchmarks")
    void benchmarkCaseMeetsItsValues(Future<Solved> run) throws ExecutionException, InterruptedException {
        Solved solved = run.get();
        List<Measure> expected = solved.problem().measures().stream()
                .filter(measure -> measure.expected() != null)
                .toList();
        assertThat(expected)
                .isNotEmpty()
                .allSatisfy(measure -> assertThat(solved.measure(measure.name()))
                        .as(measure.name())
                        .isCloseTo(
                                measure.expected().value(),
                                within(measure.expected().within())));
    }

    @ParameterizedTest
    @CsvSource({"100, simple, 48", "100, auto, 128", "400, auto, 128"})
    void cavityProfilesAgreeWithGhia(int reynolds, String algorithm, int cells) {
        Solved cavity = Solved.run(
                Solved.shipped("steady-cavity"),
                "Re=" + reynolds,
                "numerics.algorithm=" + algorithm,
                "mesh={x: " + cells + ", y: " + cells + "}");
        // Ghia's own table is off the spectral solution by up to 0.01.
        assertProfile(cavity, "ghia1982_u", "u", "Re" + reynolds, 0.006);
        assertProfile(cavity, "ghia1982_v", "v", "Re" + reynolds, 0.01);
    }

    @Test
    void cavityProfilesAgreeWithBotellaAndPeyret() {
        Solved cavity = Solved.run(Solved.shipped("steady-cavity"), "mesh={x: 256, y: 256}");
        assertProfile(cavity, "botella1998_u", "u", "u", 0.0025);
        assertProfile(cavity, "botella1998_v", "v", "v", 0.0025);
        for (ReferenceTable.Row row : ReferenceTable.read("botella1998_u")) {
            assertThat(cavity.at("p", 0.5, row.number("y")) - cavity.at("p", 0.5, 0.5))
                    .isCloseTo(row.number("p"), within(0.001));
        }
        assertThat(cavity.at("omega", 0.5308, 0.5652)).isCloseTo(-2.067753, withinPercentage(0.5));
    }

    private static void assertProfile(Solved cavity, String table, String field, String column, double tolerance) {
        for (ReferenceTable.Row row : ReferenceTable.read(table)) {
            double value =
                    field.equals("u") ? cavity.at("u", 0.5, row.number("y")) : cavity.at("v", row.number("x"), 0.5);
            if (!Double.isNaN(row.number(column))) {
                assertThat(value).as("%s at %s", field, row).isCloseTo(row.number(column), within(tolerance));
            }
        }
    }

    @Test
    void slabWithASourceMatchesVersteeg() {
        Solved slab = Solved.run("""
                domain: {x: [0, 0.02]}
                mesh: {x: 5}
                scalars: {T: {conductivity: 0.5, source: 1e6}}
                boundaries: [{at: left, T: {value: 100}}, {at: right, T: {value: 200}}]
                """);
        assertColumn(slab, "T", "versteeg_4_2", "T", 1e-9);
    }

    @Test
    void finMatchesVersteeg() {
        assertColumn(Solved.run(Solved.shipped("fin")), "T", "versteeg_4_3", "T_recomputed", 1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "central, versteeg_5_1, 0.1",
        "central, versteeg_5_1, 2.5",
        "upwind, versteeg_5_2, 0.1",
        "upwind, versteeg_5_2, 2.5"
    })
    void convectionMatchesVersteeg(String scheme, String table, String speed) {
        Solved line =
                Solved.run(Solved.shipped("wiggles"), "numerics.convection=" + scheme, "flow.velocity=[" + speed + "]");
        assertColumn(line, "phi", table, "phi_u" + speed, 1e-4);
    }

    private static void assertColumn(Solved solved, String field, String table, String column, double tolerance) {
        double[] published = ReferenceTable.read(table).stream()
                .mapToDouble(row -> row.number(column))
                .toArray();
        assertThat(solved.cells(field)).containsExactly(published, within(tolerance));
    }
}
