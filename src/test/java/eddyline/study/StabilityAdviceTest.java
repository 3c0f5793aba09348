package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.CaseDocument;
import eddyline.model.Point;
import eddyline.solver.Solved;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StabilityAdviceTest {
    /** The start holds every wave that the grid can carry, and never exceeds 1. */
    private static final String RING = """
            domain: {x: [0, 1], periodic: [x]}
            mesh: {x: 32}
            flow: {model: prescribed, velocity: [1]}
            scalars: {C: {conductivity: 0, initial: sin(9876*x^2)}}
            time: {end: 1}
            measures: {peak: {max: abs(C)}}
            """;

    private static StabilityAdvice advice(CaseDocument document) {
        return (StabilityAdvice)
                StudyFixture.finish(StudyRequest.parse("stability").start(document, StudyFixture.ALLOWANCE));
    }

    static Stream<Arguments> problems() {
        List<List<String>> settings = List.of(
                List.of("flow=null", "scalars.C.conductivity=1"),
                List.of("numerics.convection=upwind"),
                List.of("numerics.convection=quick", "scalars.C.conductivity=0.02"),
                List.of("numerics.convection=central", "scalars.C.conductivity=0.01"),
                List.of(
                        "domain={x: [0, 1], y: [0, 2], periodic: [x, y]}",
                        "mesh={x: 12, y: 12}",
                        "flow.velocity=[1, -1]",
                        "scalars.C={conductivity: 0.05, initial: sin(9876*x^2 + 543*x*y^2)}",
                        "numerics.convection=upwind"));
        return Stream.of("euler", "adams-bashforth", "rk3", "theta")
                .flatMap(scheme -> settings.stream().map(list -> Arguments.of(scheme, list)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aRunStaysBoundedJustUnderTheLimitAndBlowsUpJustOverIt(String scheme, List<String> settings) {
        CaseDocument document =
                StudyFixture.document(RING, settings.toArray(String[]::new)).set("time.scheme", scheme);
        document = scheme.equals("theta") ? document.set("time.theta", "0.2") : document;
        double limit = advice(document).largestStep();
        // The limit allows for diffusion across the flow, which costs these two up to a quarter in 1D.
        boolean isCautious = settings.contains("numerics.convection=central") && scheme.matches("rk3|adams-bashforth");
        for (double share : new double[] {0.99, isCautious ? 1.3 : 1.08}) {
            CaseDocument fixed =
                    document.set("time.step", "" + share * limit).set("time.end", "" + 20_000 * share * limit);
            Solved run = Solved.attempt(fixed.text());
            StabilityAdvice advice = advice(fixed);
            boolean isBounded = run.summary().status().isSuccess() && run.measure("peak") < 2;
            assertThat(isBounded)
                    .as("peak %s at %s of the limit", run.measure("peak"), share)
                    .isEqualTo(share < 1);
            assertThat(advice.remarks().getFirst().isWarning()).isEqualTo(share > 1);
            assertThat(advice.amplification(advice.step()).stream().anyMatch(point -> point.y() > 1 + 1e-9))
                    .isEqualTo(share > 1);
        }
    }

    @Test
    void theCurveIsWhatARunDoesToAWave() {
        CaseDocument wave = StudyFixture.document(
                RING,
                "scalars.C={conductivity: 0.01, initial: sin(16*pi*x)}",
                "time={end: 0.01, step: 0.01, scheme: rk3}",
                "numerics.convection=quick",
                "measures={square: {mean: 2*C^2}}");
        Point quarterTurn = advice(wave).amplification(0.01).get(30);
        assertThat(quarterTurn.x()).isCloseTo(90, within(1e-9));
        assertThat(quarterTurn.y()).isCloseTo(Math.sqrt(Solved.run(wave.text()).measure("square")), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"euler, upwind", "implicit, upwind", "rk3, power-law", "implicit, central"})
    void falseDiffusionIsWhatSpreadsAPulse(String scheme, String convection) {
        CaseDocument pulse = StudyFixture.document(
                RING,
                "mesh.x=400",
                "scalars.C={conductivity: 4e-4, initial: exp(-(x - 0.3)^2/2e-3)/sqrt(2e-3*pi)}",
                "time={end: 0.2, step: 1e-3, scheme: " + scheme + "}",
                "numerics.convection=" + convection,
                "measures={variance: {integral: C*(x - 0.5)^2}}");
        double felt = (Solved.run(pulse.text()).measure("variance") - 1e-3) / (2 * 0.2);
        assertThat(advice(pulse).falseDiffusion().get("C")).isCloseTo(felt - 4e-4, withinPercentage(1));
    }

    @Test
    void warnsOfWigglesAndOfASchemeThatNoStepMakesStable() {
        StabilityAdvice advice =
                advice(StudyFixture.document(RING, "numerics.convection=central", "time.scheme=euler"));
        assertThat(advice.remarks())
                .filteredOn(StabilityAdvice.Remark::isWarning)
                .extracting(StabilityAdvice.Remark::text)
                .satisfiesExactly(
                        text -> assertThat(text).contains("at any step"),
                        text -> assertThat(text).contains("Above 2,"));
    }

    @Test
    void ownsUpToTheSlowGrowthOfAdamsBashforth() {
        StabilityAdvice advice = advice(StudyFixture.document(
                RING, "numerics.convection=central", "time={end: 1, step: 0.01, scheme: adams-bashforth}"));
        assertThat(advice.remarks().getFirst().text()).contains("some waves grow by 0.3");
    }
}
