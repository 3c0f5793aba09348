package eddyline.solver.flow.collocated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.result.Balance;
import eddyline.solver.MethodSettings;
import eddyline.solver.Solved;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class FittedMeshesTest {
    private static final String PLATE = """
            domain: {x: [0, 1], y: [0, 1]}
            scalars: {T: {conductivity: 2}}
            numerics: {tolerance: 1e-12}
            """;

    /** The order between two meshes, one four times as fine. */
    public static double order(IntToDoubleFunction error) {
        return Solved.order(error.applyAsDouble(8), error.applyAsDouble(32)) / 2;
    }

    @ParameterizedTest
    @MethodSource("eddyline.solver.MethodSettings#fittedKinds")
    void aLinearFieldIsExactUnderEveryCondition(String kind) {
        for (String gradient : List.of("least-squares", "gauss")) {
            Solved plate = Solved.run(
                    PLATE,
                    MethodSettings.fitted(kind, 8),
                    "numerics.gradient=" + gradient,
                    "flow={model: prescribed, velocity: [3, 2]}",
                    "boundaries=[{at: left, T: {value: 5 - 3*y}}, {at: right, T: {flux: 4}}, {at: bottom, T: {gradient: 3}}, {at: top, T: {h: 6, ambient: 1 + 2*x}}]",
                    "numerics.convection=" + (gradient.equals("gauss") ? "central" : "linear-upwind"),
                    "measures={error: {max: abs(T - 5 - 2*x + 3*y)}}");
            assertThat(plate.measure("error")).isLessThan(1e-10);
            assertThat(plate.at("T", 1, 0.37)).isCloseTo(7 - 1.11, within(1e-10));
            assertThat(plate.at("psi", 0.3, 0.6)).isCloseTo(1.8 - 0.6, within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("eddyline.solver.MethodSettings#fittedKinds")
    void convectionAndDiffusionAreSecondOrder(String kind) {
        for (String scheme : List.of("central", "limited-linear-upwind", "quick", "van-leer")) {
            assertThat(order(cells -> Solved.run(
                                    PLATE,
                                    MethodSettings.fitted(kind, cells),
                                    "numerics={convection: " + scheme + "}",
                                    MethodSettings.allSides("T: {value: exp(x + y/2)}"),
                                    "flow={model: prescribed, velocity: [10, 5]}",
                                    "scalars.T.source=10*exp(x + y/2)",
                                    "measures={error: {mean: abs(T - exp(x + y/2))}}")
                            .measure("error")))
                    .as(scheme)
                    .isGreaterThan(1.75);
        }
    }

    @ParameterizedTest
    @MethodSource("eddyline.solver.MethodSettings#fittedKinds")
    void collocatedFlowIsSecondOrder(String kind) {
        String u = "1 - exp(L*x)*cos(2*pi*y)";
        assertThat(order(cells -> Solved.run(
                                """
                                parameters: {L: 20 - sqrt(400 + 4*pi^2)}
                                domain: {x: [0, 1], y: [0, 1]}
                                flow: {viscosity: 1/40}
                                """,
                                MethodSettings.fitted(kind, cells),
                                MethodSettings.allSides(
                                        "type: inlet, velocity: [" + u + ", L/(2*pi)*exp(L*x)*sin(2*pi*y)]"),
                                "measures={error: {mean: abs(u - (" + u + "))}}")
                        .measure("error")))
                .isGreaterThan(1.75);
    }

    @Test
    void flowBetweenTurningCylindersIsSecondOrderOnAnAnnulus() {
        assertThat(order(cells -> Solved.run(
                                """
                                domain: {x: [0, 2*pi], y: [1, 2], periodic: [x]}
                                flow: {viscosity: 0.1}
                                boundaries: [{at: bottom, velocity: [-y, x]}]
                                measures: {error: {mean: abs(speed - (4/sqrt(x^2 + y^2) - sqrt(x^2 + y^2))/3)}}
                                """, "mesh={x: " + 4 * cells + ", y: " + cells / 2 + ", map: [y*cos(x), y*sin(x)]}")
                        .measure("error")))
                .isGreaterThan(1.8);
    }

    @Test
    void twoMaterialsFromAFileConductInSeries() {
        Solved wall = Solved.run("""
                mesh: {file: two-materials-41.msh}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: foam, T: {conductivity: 0.02}}]
                boundaries: [{at: hot, T: {value: 1}}, {at: cold side, T: {value: 0}}]
                measures: {heat: {flux: T, boundary: hot}}
                numerics: {tolerance: 1e-12}
                """);
        assertThat(wall.measure("heat")).isCloseTo(1.0 / 51, within(1e-10));
    }

    private static final String CAVITY = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 16, y: 16}
            flow: {viscosity: 0.01}
            boundaries: [{at: top, velocity: [1, 0]}]
            numerics: {arrangement: collocated, convection: central}
            """;

    /** The part of the pressure that alternates from cell to cell, in the quiet lower half of the cavity. */
    private static double checkerboard(Solved cavity) {
        double[] p = cavity.cells("p");
        return IntStream.range(32, 128)
                .filter(cell -> cell % 16 >= 2 && cell % 16 < 14)
                .mapToDouble(cell ->
                        Math.abs(p[cell - 2] - 4 * p[cell - 1] + 6 * p[cell] - 4 * p[cell + 1] + p[cell + 2]) / 16)
                .average()
                .orElseThrow();
    }

    @Test
    void thePressureIsACheckerboardOnlyWithoutRhieChow() {
        assertThat(checkerboard(Solved.run(CAVITY))).isLessThan(5e-5);
        assertThat(checkerboard(Solved.run(CAVITY, "numerics.rhie_chow=false"))).isGreaterThan(2e-3);
        assertThat(checkerboard(Solved.attempt(
                        CAVITY,
                        "numerics.rhie_chow=false",
                        "numerics.algorithm=simple",
                        "numerics.max_iterations=500")))
                .isGreaterThan(1e-3);
    }

    private static final String HEATED_CHANNEL = """
            domain: {x: [0, 2], y: [0, 1]}
            mesh: {type: triangles, size: 0.15}
            flow: {viscosity: 0.05*exp(-T/2), buoyancy: {scalar: T, gravity: [0, -1], expansion: 1}}
            scalars: {T: {conductivity: 0.05}}
            shapes: [{rectangle: [[0.6, 0.3], [0.95, 0.6]], role: solid, T: {conductivity: 0.1, source: 1}}]
            boundaries:
              - {at: left, type: inlet, velocity: [1.5*y*(2 - y), 0], T: {value: 0}}
              - {at: top, type: symmetry}
              - {at: right, type: outlet}
            numerics: {tolerance: 1e-8, convection: quick}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"simple", "simple, relax: {u: 0.4, p: 0.2}", "simplec", "pseudo-transient"})
    void theSteadyAnswerDoesNotDependOnRelaxation(String algorithm) {
        assertAgreesWithCoupled(algorithm, "{type: triangles, size: 0.15}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"piso", "projection"})
    void theSteadyAnswerDoesNotDependOnTheTimeStep(String algorithm) {
        assertAgreesWithCoupled(algorithm, "{x: 16, y: 10}");
    }

    private static void assertAgreesWithCoupled(String algorithm, String mesh) {
        String numerics = "numerics={tolerance: 1e-8, convection: quick, arrangement: collocated, algorithm: ";
        Solved other = Solved.run(HEATED_CHANNEL, "mesh=" + mesh, numerics + algorithm + "}");
        Solved coupled = Solved.run(HEATED_CHANNEL, "mesh=" + mesh, numerics + "coupled}");
        for (String field : List.of("u", "p", "T")) {
            assertThat(other.differenceFrom(coupled, field)).as(field).isLessThan(1e-5);
        }
        Balance heat = other.summary().balances().get("T");
        assertThat(heat.out()).isCloseTo(0.35 * 0.3, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"projection, rk3", "smac, adams-bashforth", "piso, bdf2", "simplec, crank-nicolson", "coupled, bdf2"})
    void aTaylorGreenVortexDecaysOnPeriodicTriangles(String algorithm, String scheme) {
        Solved vortex = Solved.run(
                Solved.shipped("taylor-green"),
                "mesh={type: triangles, size: 0.25}",
                "numerics.algorithm=" + algorithm,
                "time={end: 1, step: 0.01, scheme: " + scheme + "}",
                "measures.p={max: abs(p - (cos(2*x) + cos(2*y))*exp(-4*nu*t)/4)}");
        assertThat(vortex.measure("error")).isLessThan(0.01);
        assertThat(vortex.measure("p")).isLessThan(0.03);
    }

    @ParameterizedTest
    @CsvSource({"midpoint, -0.03125", "trapezoid, 0.0625", "simpson, 0"})
    void boundaryValuesAreIntegratedByTheChosenRule(String rule, double error) {
        Solved plate = Solved.run(
                PLATE,
                "mesh={x: 2, y: 2}",
                "numerics.quadrature=" + rule,
                "measures={heat: {flux: T, boundary: left}}",
                "boundaries=[{at: left, T: {flux: y^3}}, {at: right, T: {value: 0}}]");
        assertThat(plate.measure("heat")).isCloseTo(0.25 + error, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{x: 16, y: 16}", "{type: triangles, size: 0.1}"})
    void stratifiedWaterStaysAtRestAroundAShape(String mesh) {
        for (String time : List.of("time=null", "time={end: 50}")) {
            Solved tank = Solved.run(
                    CAVITY,
                    "mesh=" + mesh,
                    time,
                    "boundaries=[]",
                    "shapes=[{circle: {center: [0.43, 0.55], radius: 0.2}}]",
                    "flow={viscosity: 1e-3, density: 1000, force: [0, -9810 + 20*y]}",
                    "measures={speed: {max: speed}}");
            // A millionth of the speed of a free fall through the tank.
            assertThat(tank.measure("speed")).isLessThan(4e-6);
            assertThat(tank.warnings()).isEmpty();
        }
    }

    @Test
    void explicitCollocatedFlowAroundACutCircleAgreesWithStaggered() {
        String[] settings = {
            "mesh={x: 32, y: 32}",
            "time={end: 1}",
            "shapes=[{circle: {center: [0.43, 0.55], radius: 0.2}}]",
            "numerics.arrangement=staggered"
        };
        assertThat(Solved.run(CAVITY, Arrays.copyOf(settings, 3)).at("u", 0.5, 0.85))
                .isCloseTo(Solved.run(CAVITY, settings).at("u", 0.5, 0.85), within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"limited-linear-upwind", "van-leer"})
    void aLimitedSchemeKeepsAStepInRangeOnTriangles(String scheme) {
        Solved step = Solved.run(
                Solved.shipped("false-diffusion"),
                "mesh={type: triangles, size: 0.06}",
                "flow.velocity=[1, 0.6]",
                "numerics.convection=" + scheme);
        assertThat(step.measure("lowest")).isGreaterThan(-1e-4);
        assertThat(step.measure("highest")).isLessThan(1 + 1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simple     | time=null
            simplec    | time=null
            piso       | time={end: 0.5, step: 0.01}
            projection | time={end: 0.5}
            smac       | time={end: 0.5, scheme: adams-bashforth}
            """)
    void everyAlgorithmHoldsOnCellsSlantedBySixtyDegrees(String algorithm, String time) {
        String slanted = "mesh={x: 12, y: 12, map: [x + y*cos(pi/6), y/2]}";
        Solved other = Solved.run(CAVITY, slanted, time, "numerics.algorithm=" + algorithm);
        Solved coupled = Solved.run(
                CAVITY,
                slanted,
                time.contains("end") ? "time={end: 0.5, step: 0.01}" : time,
                "numerics.algorithm=coupled");
        assertThat(other.differenceFrom(coupled, "u")).isLessThan(1e-3);
        assertThat(other.at("p", 1, 0.25)).isCloseTo(coupled.at("p", 1, 0.25), within(1e-3));
    }

    @Test
    void pisoNeedsNoRelaxationBesideCutCells() {
        String shapes =
                "shapes=[{circle: {center: [0.43, 0.55], radius: 0.2}}, {polygon: [[0.7, 0.1], [0.93, 0.2], [0.8, 0.47]]}]";
        assertThat(Solved.run(CAVITY, shapes, "numerics.algorithm=piso")
                        .differenceFrom(Solved.run(CAVITY, shapes), "u"))
                .isLessThan(1e-4);
    }

    private static final String ENDLESS_CHANNEL = """
            domain: {periodic: [x]}
            mesh: {file: periodic-41.msh}
            flow: {viscosity: 0.1, density: 1e-9}
            boundaries: [{at: lid, velocity: [1, 0]}]
            numerics: {tolerance: 1e-11}
            measures: {error: {max: abs(u - y) + abs(v)}}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"22", "41", "22-binary", "41-binary"})
    void periodicCurvesOfAFileAreJoined(String format) {
        assertThat(Solved.run(ENDLESS_CHANNEL, "mesh.file=periodic-" + format + ".msh")
                        .measure("error"))
                .isLessThan(1e-9);
    }

    @Test
    void aFileAndACaseThatDisagreeOnPeriodicityAreReported() {
        assertThat(Solved.checked(ENDLESS_CHANNEL, "domain=null"))
                .contains("WARNING domain.periodic", "ordinary boundaries");
        assertThat(Solved.checked(ENDLESS_CHANNEL, "domain.periodic=[y]"))
                .contains("ERROR domain.periodic", "no partner");
        assertThat(Solved.checked(
                        ENDLESS_CHANNEL, "domain.periodic=[y]", "mesh.file=square-mixed-8.msh", "boundaries=[]"))
                .contains("ERROR domain.periodic", "no partner");
    }
}
