package eddyline.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.FaultCases;
import eddyline.solver.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no diffusion to speak of, each place ends with the time integral of what acted on it. */
class NarrowForcingTest {
    private static final String BAR = """
            domain: {x: [0, 1]}
            mesh: {x: 100}
            scalars: {T: {conductivity: 1e-9}}
            time: {end: 1}
            measures: {hi: {max: T, along: [0.3, 0.7]}, lo: {min: T, along: [0.3, 0.7]}}
            """;
    private static final String SPOT = "exp(-((x - 0.1 - 4*t)/0.005)^2)";
    private static final double SPOT_DOSE = 0.005 * Math.sqrt(Math.PI) / 4;

    private static void assertDose(Solved solved, double dose) {
        assertThat(solved.measure("hi")).isCloseTo(dose, withinPercentage(1.5));
        assertThat(solved.measure("lo")).isCloseTo(dose, withinPercentage(1.5));
    }

    private static String along(String field, double y) {
        String line = "along: [[0.3, " + y + "], [0.7, " + y + "]]";
        return "measures={hi: {max: " + field + ", " + line + "}, lo: {min: " + field + ", " + line + "}}";
    }

    @Test
    void theReportedLaserLeavesAnEvenTrack() {
        assertDose(Solved.run(FaultCases.text("moving-source")), SPOT_DOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-((x + 50 - 400*t)/0.005)^2)                   | 2.21557e-5
            abs(x - 0.1 - 4*t) < 0.005                         | 0.0025
            cos(2*pi*t) + 1000*exp(-((x - 0.1 - 4*t)/0.005)^2) | 2.21557
            exp(-((t - 0.4321)/1e-5)^2)                        | 1.77245e-5
            0.4321 < t < 0.43212                               | 2e-5
            mod(t + 0.05, 0.1) < 1e-4                          | 1e-3
            """)
    void noPulseIsSkipped(String source, double dose) {
        for (String scheme : new String[] {"rk3", "bdf2"}) {
            assertDose(Solved.run(BAR, "scalars.T.source=\"" + source + "\"", "time.scheme=" + scheme), dose);
        }
    }

    @Test
    void norIsASpotThatCrossesAPlane() {
        Solved solved = Solved.run(
                BAR,
                "domain.y=[0, 1]",
                "mesh={x: 30, y: 50}",
                "scalars.T.source=" + SPOT + "*exp(-((y - 0.31)/0.005)^2)",
                along("T", 0.31));
        assertDose(solved, SPOT_DOSE);
    }

    @Test
    void norOneAlongABoundary() {
        Solved solved = Solved.run(
                BAR,
                "domain.y=[0, 1]",
                "mesh={x: 100, y: 1}",
                "boundaries=[{at: top, T: {flux: " + SPOT + "}}]",
                along("T", 0.5));
        assertDose(solved, SPOT_DOSE);
    }

    @Test
    void norAForce() {
        Solved solved = Solved.run(
                BAR,
                "domain={x: [0, 1], y: [0, 1], periodic: [x, y]}",
                "mesh={x: 40, y: 4}",
                "flow={viscosity: 1e-9, force: [0, " + SPOT + "]}",
                along("v", 0.5));
        assertDose(solved, SPOT_DOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(2*pi*(x - 3*t))
            t*exp(-t)*x*(1 - x)
            """)
    void aGentleSourceTakesNoMoreThanTheFewestSteps(String source) {
        assertThat(Solved.run(BAR, "scalars.T.source=" + source).summary().steps())
                .isEqualTo(200);
    }
}
