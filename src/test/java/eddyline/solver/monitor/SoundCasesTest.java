package eddyline.solver.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.FaultCases;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sound case is not called diverged or unsteady, and one that will crawl says so. */
class SoundCasesTest {
    /** Poiseuille flow in each layer: u = f/4 · ((R² − a²)/μ + a²/μ of the core) on the axis. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5})
    void oilInsideWaterConverges(double viscosity) {
        Solved solved =
                Solved.run(FaultCases.text("core-annular"), "flow.viscosity=\"if(y < 0.008, 1, " + viscosity + ")\"");
        assertThat(solved.measure("top_speed")).isCloseTo(2.5 * (3.6e-5 / viscosity + 6.4e-5), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"superbee", "smart"})
    void aLimiterDoesNotMakeASteadyFlowLookUnsteady(String scheme) {
        Solved solved = Solved.attempt(FaultCases.text("false-unsteadiness"), "numerics.convection=" + scheme);
        assertThat(solved.summary().failure()).isNull();
    }

    @Test
    void tinyExplicitStepsAreAnnouncedWithAFixThatWorks() {
        CaseDocument document = CaseDocument.parse(FaultCases.text("slow-tiny-steps"));
        List<Problem> slow = longRuns(document);
        assertThat(slow).singleElement().satisfies(warning -> {
            assertThat(warning.key()).isEqualTo("numerics.algorithm");
            assertThat(warning.cause()).contains("explicit", "5.8e-5");
        });
        assertThat(longRuns(Objects.requireNonNull(slow.getFirst().fix()).applyTo(document)))
                .isEmpty();
        assertThat(longRuns(document.with("time.end", "0.05"))).isEmpty();
    }

    private static List<Problem> longRuns(CaseDocument document) {
        return Simulations.check(document.toCase()).stream()
                .filter(problem -> problem.code() == ProblemCode.LONG_RUN)
                .toList();
    }

    @Test
    void aGivenStepTooLongForASinkGetsAnImplicitScheme() {
        Solved solved = Solved.run("""
                domain: {x: [0, 1]}
                scalars: {C: {conductivity: 1e-6, source: -1000*(C - 1)}}
                time: {end: 1, step: 0.01}
                """);
        assertThat(solved.at("C", 0.5, 0)).isCloseTo(1, withinPercentage(1e-6));
    }
}
