package eddyline.solver.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.solver.FaultCases;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Set-ups that run well and do not mean what their authors did. */
class SetUpWarningsTest {
    private static final String GRID = "{x: 30, y: 10}";
    private static final String TRIANGLES = "{type: triangles, size: 0.12}";
    private static final String MAPPED = "{x: 30, y: 10, map: [x + 0.02*sin(pi*x)*sin(pi*y), y]}";
    private static final String CHANNEL = """
            domain: {x: [0, 3], y: [0, 1]}
            mesh: {x: 30, y: 10}
            flow: {viscosity: 0.1}
            scalars: {T: {conductivity: 0.1}}
            boundaries:
              - {at: left, type: inlet, velocity: [1, 0], T: {value: 0}}
              - {at: right, type: outlet}
              - {at: top, T: {value: 1}}
            """;
    private static final String PLATE = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 20, y: 20}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
            """;

    private static CaseDocument document(String yaml, String... settings) {
        CaseDocument document = CaseDocument.parse(yaml);
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            document = document.with(parts[0], parts[1]);
        }
        return document;
    }

    private static List<Problem> problems(CaseDocument document) {
        return Stream.concat(document.problems().stream(), Simulations.check(document.toCase()).stream())
                .toList();
    }

    private static List<ProblemCode> codes(String yaml, String... settings) {
        return problems(document(yaml, settings)).stream().map(Problem::code).toList();
    }

    private static Solved runFixed(String name, ProblemCode code) {
        CaseDocument given = CaseDocument.parse(FaultCases.text(name));
        assertThat(problems(given)).extracting(Problem::code).containsExactly(code);
        CaseDocument fixed = problems(given).getFirst().fix().applyTo(given);
        assertThat(problems(fixed)).isEmpty();
        return Solved.run(fixed.text());
    }

    @Test
    void anInletWithNoValueIsGivenTheInitialOne() {
        assertThat(runFixed("warn-inlet-without-value", ProblemCode.INFLOW_WITHOUT_VALUE)
                        .measure("Q"))
                .isCloseTo(99, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {GRID, TRIANGLES, MAPPED})
    void everyKindOfInflowNeedsAValue(String mesh) {
        for (String inflow :
                List.of("{at: left, type: inlet, velocity: [1, 0]}", "{at: left, type: pressure, pressure: 1}")) {
            assertThat(codes(CHANNEL, "mesh=" + mesh, "boundaries.0=" + inflow))
                    .containsExactly(ProblemCode.INFLOW_WITHOUT_VALUE);
        }
        assertThat(codes(
                        CHANNEL,
                        "mesh=" + mesh,
                        "flow={model: prescribed, velocity: [1, 0]}",
                        "boundaries=[{at: top, T: {value: 1}}]"))
                .containsExactly(ProblemCode.INFLOW_WITHOUT_VALUE);
        assertThat(codes(CHANNEL, "mesh=" + mesh, "boundaries.0.T={gradient: 0}"))
                .isEmpty();
    }

    @Test
    void anInflowThatAForceDrivesIsFoundInTheResult() {
        assertThat(Solved.run(CHANNEL, "boundaries.0={at: left, type: pressure}", "flow.force=[1, 0]")
                        .warnings())
                .contains("enters through 'left' with no value for T")
                .doesNotContain("'right'");
    }

    @Test
    void waterWithNoCapacityHasAnAbsurdPrandtlNumber() {
        String water = FaultCases.text("warn-capacity-left-out");

        assertThat(problems(document(water))).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(ProblemCode.IMPLAUSIBLE_PRANDTL);
            assertThat(warning.cause()).contains("1.7e-6");
        });
        assertThat(codes(water, "flow={density: 1.2, viscosity: 1.8e-5}", "scalars.T.conductivity=0.026"))
                .containsExactly(ProblemCode.IMPLAUSIBLE_PRANDTL);
        // A diffusivity needs no capacity.
        assertThat(codes(water, "scalars.T.conductivity=1.4e-7")).isEmpty();
        assertThat(codes(water, "scalars.T.capacity=1")).doesNotContain(ProblemCode.IMPLAUSIBLE_PRANDTL);
    }

    @Test
    void aDensityUnderAPrescribedFlowBecomesTheCapacity() {
        Solved fixed = runFixed("warn-density-without-effect", ProblemCode.DENSITY_WITHOUT_EFFECT);

        // The Péclet number is now 25,000, so what enters reaches almost to the end.
        assertThat(fixed.measure("c4")).isCloseTo(1, within(1e-4));
        assertThat(fixed.problem()
                        .scalars()
                        .getFirst()
                        .properties()
                        .get(Scalar.Property.CAPACITY)
                        .constantValue())
                .isEqualTo(1000);
    }

    @Test
    void aStoutTriangleIsNeverCalledThin() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            double radius = 0.06 + 0.25 * random.nextDouble();
            double turn = 2 * Math.PI * random.nextDouble();
            double shift = 0.05 * random.nextDouble();
            List<List<Double>> corners = Stream.of(0.0, 2.4, 3.9)
                    .map(angle -> List.of(
                            0.5 + shift + radius * Math.cos(turn + angle), 0.5 + radius * Math.sin(turn + angle)))
                    .toList();

            assertThat(Solved.checked(PLATE, "shapes=[{polygon: " + corners + "}]"))
                    .as("%s", corners)
                    .doesNotContain("thinner");
        }
        assertThat(
                        Solved.checked(
                                PLATE,
                                "shapes=[{polygon: [[0.1, 0.1], [0.4, 0.1], [0.4, 0.39], [0.9, 0.8], [0.39, 0.4], [0.1, 0.4]]}]"))
                .contains("thinner than a cell");
    }

    @Test
    void aZoneThatTheStreamCrossesKeepsTheFluidsCapacity() {
        assertThat(runFixed("warn-capacity-in-a-stream", ProblemCode.CAPACITY_CHANGES_ALONG_STREAM)
                        .measure("t"))
                .isCloseTo(300, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {GRID, TRIANGLES, MAPPED})
    void aCapacityMayChangeAcrossTheStreamButNotAlongIt(String mesh) {
        String zone = "shapes=[{rectangle: %s, role: %s, T: {capacity: 2}}]";
        for (String along : List.of(
                "scalars.T.capacity=1 + x",
                "scalars.T.capacity=if(x > 1.03, 2, 1)",
                zone.formatted("[[1, 0], [2, 1]]", "zone"))) {
            assertThat(codes(CHANNEL, "mesh=" + mesh, along))
                    .as(along)
                    .contains(ProblemCode.CAPACITY_CHANGES_ALONG_STREAM);
        }
        for (String harmless : List.of(
                "scalars.T.capacity=1 + y",
                "scalars.T.capacity=1 + T",
                zone.formatted("[[0, 0], [3, 0.5]]", "zone"),
                zone.formatted("[[1, 0], [2, 0.5]]", "solid"))) {
            assertThat(codes(CHANNEL, "mesh=" + mesh, harmless))
                    .as(harmless)
                    .doesNotContain(ProblemCode.CAPACITY_CHANGES_ALONG_STREAM);
        }
    }

    @Test
    void aThinConductorIsNamedUnlessTheMeshFollowsIt() {
        String bridge = FaultCases.text("warn-thin-conductor");
        assertThat(problems(document(bridge))).anySatisfy(warning -> {
            assertThat(warning.code()).isEqualTo(ProblemCode.THIN_CONDUCTOR);
            assertThat(warning.cause()).contains("'alu'");
        });

        String shape = "shapes=[{%s, role: solid, T: {conductivity: 100}}]";
        String fin = shape.formatted("rectangle: [[0, 0.51], [0.6, 0.52]]");
        assertThat(codes(PLATE, fin)).containsExactly(ProblemCode.THIN_CONDUCTOR);
        assertThat(codes(PLATE, fin, "mesh.y=[{to: 0.51, cells: 8}, {to: 0.52, cells: 1}, {cells: 8}]"))
                .isEmpty();
        assertThat(codes(PLATE, fin, "mesh={type: triangles, size: 0.1}")).isEmpty();
        for (String sound : List.of(
                "rectangle: [[0, 0.51], [1, 0.52]]",
                "rectangle: [[0.21, 0.24], [0.66, 0.41]]",
                "circle: {center: [0.52, 0.47], radius: 0.2}",
                "polygon: [[0.2, 0.21], [0.8, 0.33], [0.4, 0.77]]")) {
            assertThat(codes(PLATE, shape.formatted(sound))).as(sound).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {GRID, TRIANGLES})
    void aMeasureOnACoveredShapeNamesWhatCoversIt(String mesh) {
        String shapes =
                "shapes=[{name: rod, circle: {center: [1, 0.5], radius: 0.2}}, {name: box, rectangle: [[%s, 0.2], [1.8, 0.8]]}]";
        for (String measure :
                List.of("measures={m: {force: x, boundary: rod}}", "measures={m: {flux: T, boundary: rod}}")) {
            assertThat(Solved.checked(CHANNEL, "mesh=" + mesh, measure, shapes.formatted(0.7)))
                    .contains("all of that is covered by 'box'");
            assertThat(Solved.checked(CHANNEL, "mesh=" + mesh, measure, shapes.formatted(1)))
                    .contains("50% of that is covered by 'box'");
            assertThat(codes(CHANNEL, "mesh=" + mesh, measure, shapes.formatted(1.4)))
                    .isEmpty();
        }
    }

    @Test
    void centralDifferencesWithNoDiffusionAreBlamedForTheirOwnFailure() {
        String singular = """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 20, y: 20}
                flow: {model: prescribed, velocity: [1, 1]}
                scalars: {T: {conductivity: 0}}
                boundaries: [{at: left, T: {value: 1}}, {at: bottom, T: {value: 0}}]""";
        for (String yaml : List.of(singular, Solved.shipped("false-diffusion"))) {
            Problem failure = Solved.attempt(yaml, "numerics.convection=central")
                    .summary()
                    .failure();

            assertThat(failure.code()).isEqualTo(ProblemCode.CENTRAL_WITHOUT_DIFFUSION);
            assertThat(failure.message()).doesNotContain("source", "solver");
        }
    }

    static Stream<Path> shippedCases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("cases"))) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("shippedCases")
    void noShippedCaseRaisesAnAlarm(Path file) throws IOException {
        assertThat(codes(Files.readString(file)))
                // Some lessons show these faults on purpose.
                .isSubsetOf(ProblemCode.CENTRAL_WIGGLES, ProblemCode.UNSTABLE_SCHEME, ProblemCode.UNSTABLE_STEP);
    }
}
