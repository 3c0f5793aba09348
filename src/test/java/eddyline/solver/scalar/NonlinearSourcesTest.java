package eddyline.solver.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.FaultCases;
import eddyline.solver.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sinks that saturate or stop abruptly. Into a deep layer, C″ = R(C) gives a flux of √(2∫R dC). */
class NonlinearSourcesTest {
    private static final String LAYER = """
            domain: {x: [0, 1]}
            mesh: {x: 200}
            scalars: {C: {conductivity: 1}}
            boundaries: [{at: left, C: {value: 1}}]
            measures: {uptake: {flux: C, boundary: left}, lowest: {min: C}}
            """;
    private static final String SQUARE = "domain={x: [0, 1], y: [0, 1]}";

    private static void assertUptake(Solved solved, double uptake, double percent) {
        assertThat(solved.measure("uptake")).isCloseTo(uptake, withinPercentage(percent));
        assertThat(solved.measure("lowest")).isGreaterThan(-1e-6);
    }

    private static String source(String formula) {
        return "scalars.C.source=\"" + formula + "\"";
    }

    @Test
    void theReportedCasesGiveTheirFirstIntegrals() {
        assertUptake(Solved.run(FaultCases.text("monod-negative")), 12.33054, 0.1);
        assertThat(Solved.run(FaultCases.text("dead-core-stalls")).measure("c"))
                .isCloseTo(11.54701, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -100*C/(1e-3 + C)         | 14.0932
            -100*C/(1e-7 + C)         | 14.1421
            -100*sqrt(C)              | 11.5470
            -100*max(C, 0)^0.1        | 13.4840
            if(C > 0, -100, 0)        | 14.1421
            -100*tanh(C/0.01)         | 14.0930
            -100*C^2/(1e-4 + C^2)     | 14.0313
            -20000*C/(1 + 20*C)^2     | 14.4642
            """)
    void everyKineticsGivesItsFluxFromAnyStartAndInTime(String rate, double uptake) {
        for (String start : new String[] {"0", "1e-9", "50"}) {
            assertUptake(Solved.run(LAYER, source(rate), "scalars.C.initial=" + start), uptake, 0.5);
        }
        assertUptake(Solved.run(LAYER, source(rate), "time={end: 1, step: 0.05}"), uptake, 0.5);
    }

    @Test
    void aSourceMaySaturateAtAnyLevel() {
        Solved solved = Solved.run(LAYER, source("100*(301 - C)/(301.1 - C)"), "boundaries.0.C.value=300");
        assertThat(solved.measure("uptake")).isCloseTo(-12.33054, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-100*C/(1e-6 + C)", "-100*(C > 0)"})
    void aBatchRunsOutAndStaysEmpty(String rate) {
        Solved solved = Solved.run(
                LAYER,
                source(rate),
                "mesh={x: 2}",
                "scalars.C.initial=1",
                "boundaries=[]",
                "time={end: 0.1}",
                "measures={lowest: {min: C, over_time: min}, dose: {mean: C, over_time: mean, times: 0.1}}");
        assertThat(solved.measure("lowest")).isCloseTo(0, within(1e-9));
        assertThat(solved.measure("dose")).isCloseTo(0.005, withinPercentage(1));
    }

    @Test
    void anExplicitStepShortensBeforeTheScalarRunsOut() {
        Solved solved = Solved.run(
                LAYER,
                source("-100*C/(0.003 + C)"),
                "mesh={x: 2}",
                "scalars.C.initial=1",
                "boundaries=[]",
                "time={end: 0.2, scheme: rk3}",
                "measures={lowest: {min: C, over_time: min}}");
        assertThat(solved.measure("lowest")).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"100*(C > 0)", "100*sqrt(C)"})
    void whatOneScalarLosesAnotherGains(String rate) {
        Solved solved = Solved.run(
                LAYER,
                source("-" + rate),
                "scalars.P={conductivity: 1, source: \"" + rate + "\"}",
                "boundaries.0.P={value: 0}",
                "measures.made={flux: P, boundary: left}");
        assertThat(-solved.measure("made")).isCloseTo(solved.measure("uptake"), withinPercentage(1e-4));
    }

    /** Each is used up where they meet, half way, so each falls by 1 over a half. */
    @Test
    void twoSubstratesFedFromOppositeSidesMeetInAFront() {
        String rate = "-1000*C/(0.1 + C)*B/(0.01 + B)";
        Solved solved = Solved.run(
                LAYER,
                source(rate),
                "scalars.B={conductivity: 1, source: " + rate + "}",
                "boundaries=[{at: left, C: {value: 1}}, {at: right, B: {value: 1}}]");
        assertUptake(solved, 2, 0.1);
    }

    /** The wall takes 1 − C, which is 5C/(0.1 + C) at C = 0.024247, and 5√C at C = 0.037088. */
    @ParameterizedTest
    @CsvSource({"-5*C/(0.1 + C), 0.975753", "-5*sqrt(C), 0.962912", "-5*(C > 0), 1"})
    void aWallMayBeTheSink(String rate, double uptake) {
        String walls = "boundaries=[{at: left, C: {value: 1}}, {at: right, C: {flux: " + rate + "}}]";
        assertUptake(Solved.run(LAYER, walls), uptake, 0.01);
        assertUptake(Solved.run(LAYER, walls, SQUARE, "mesh={type: triangles, size: 0.2}"), uptake, 0.01);
    }

    /** C = ln(r/0.2)/ln 2.25 round a rod that takes all that reaches it. */
    @Test
    void soMayAShapeOnAGrid() {
        String far = "C: {value: \"ln(sqrt((x - 0.5)^2 + (y - 0.5)^2)/0.2)/ln(2.25)\"}";
        Solved solved = Solved.run(
                LAYER,
                SQUARE,
                "mesh={x: 40, y: 40}",
                "shapes=[{name: rod, circle: {center: [0.5, 0.5], radius: 0.2}}]",
                "boundaries=[{at: left, F}, {at: right, F}, {at: top, F}, {at: bottom, F},".replace("F", far)
                        + " {at: rod, C: {flux: -100*C/(0.01 + C)}}]",
                "measures.uptake={flux: C, boundary: rod, times: -1}");
        assertThat(solved.measure("uptake")).isCloseTo(2 * Math.PI / Math.log(2.25), withinPercentage(4));
    }

    /** At zero order the core's radius r solves 4(1 − r² + 2r² ln r) = 1, so r = 0.618388. */
    @ParameterizedTest
    @ValueSource(strings = {"{x: 2, y: 40}", "{type: triangles, size: 0.06}", "{file: square-mixed-16.msh}"})
    void aRodHasADeadCoreOnEveryMesh(String mesh) {
        Solved solved = Solved.run(
                LAYER,
                mesh.contains("file")
                        ? "domain={axisymmetric: true}"
                        : "domain={x: [0, 1], y: [0, 1], axisymmetric: true}",
                "mesh=" + mesh,
                source("if(C > 0, -16, 0)"),
                "boundaries.0.at=top",
                "measures.uptake.boundary=top");
        assertThat(solved.measure("uptake")).isCloseTo(16 * Math.PI * (1 - 0.618388 * 0.618388), withinPercentage(1.5));
        assertThat(solved.measure("lowest")).isCloseTo(0, within(1e-4));
    }

    /** C = (1 − 2x)⁴ up to x = ½, and v″ = −100 C between two walls. */
    @Test
    void aDeadCoreDrivesTheRightFlowUpASlot() {
        Solved solved = Solved.run(
                LAYER,
                "domain={x: [0, 1], y: [0, 1], periodic: [y]}",
                "mesh={x: 40, y: 4}",
                "flow={viscosity: 1, buoyancy: {scalar: C, gravity: [0, -1], expansion: 100}}",
                source("-48*sqrt(C)"));
        assertUptake(solved, 8, 1);
        assertThat(solved.at("v", 0.3, 0.5)).isCloseTo(100 / 120.0 * (0.7 - Math.pow(0.4, 6)), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-100*C/(0.1 + C)", "-100*C/(0.1 + C) - 1e-6"})
    void theCoupledMethodKeepsToTheTrueBranch(String rate) {
        Solved solved = Solved.run(
                LAYER,
                SQUARE,
                "mesh={x: 48, y: 4}",
                "flow={viscosity: 1, buoyancy: {scalar: C, gravity: [1, 0], expansion: 1000}}",
                "numerics.algorithm=coupled",
                source(rate));
        assertUptake(solved, 12.33054, 1.5);
    }

    @Test
    void aThermostatHoldsItsSetting() {
        Solved solved = Solved.run(LAYER, source("if(C < 320, 1000, 0)"), "boundaries.0.C.value=300");
        assertThat(solved.measure("uptake")).isCloseTo(-200, withinPercentage(0.1));
        assertThat(solved.at("C", 0.9, 0)).isCloseTo(320, within(1e-4));
    }
}
