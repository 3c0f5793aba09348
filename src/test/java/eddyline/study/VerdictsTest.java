package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.solver.FaultCases;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** What studies and sweeps may claim. */
class VerdictsTest {
    private static final JobLimits ALLOWANCE = new JobLimits(10_000, 8, false, _ -> {});
    private static final CaseDocument ROD = CaseDocument.parse("""
            parameters: {S: 8, N: 20}
            domain: {x: [0, 1]}
            mesh: {x: N}
            scalars: {T: {conductivity: 1, source: S}}
            boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 0}}]
            measures:
              fixed: {value: T, at: 0.5, expect: 1, within: 1%}
              follows: {value: T, at: 0.5, expect: S/8, within: 1%}
            """);

    private static <J extends Job> J finished(J job) {
        while (!job.isDone()) {
            job.step();
        }
        return job;
    }

    @Test
    void aLaminarAnswerToATurbulentFlowIsNotToBeTrustedHoweverWellItConverges() {
        CaseDocument pipe =
                CaseDocument.parse(FaultCases.text("warn-turbulent-pipe")).set("mesh.x", "8");
        ConvergenceFindings found = finished(
                        new ConvergenceStudy(pipe, ConvergenceFindings.Refined.GRID, OptionalDouble.empty(), ALLOWANCE))
                .findings();

        assertThat(found.verdict(found.estimates().getFirst())).contains("Not to be trusted", "turbulent");
        assertThat(found.notes().getFirst()).contains("8,300");
    }

    @Test
    void aSweepKeepsOnlyTheExpectedValuesThatWereWrittenForEachRun() {
        assertThat(expectedIn("S=8,16")).containsExactly(2L, 1L);
        assertThat(expectedIn("scalars.T.conductivity=1,2")).containsExactly(2L, 0L);
        assertThat(expectedIn("N=10,40")).containsExactly(2L, 2L);
        assertThat(expectedIn("numerics.solver=lu,cg")).containsExactly(2L, 2L);
    }

    private static List<Long> expectedIn(String variation) {
        return finished(new Sweep(ROD, List.of(Variation.parse(variation)), ALLOWANCE)).findings().trials().stream()
                .map(trial -> trial.spec().measures().stream()
                        .filter(measure -> measure.expected() != null)
                        .count())
                .toList();
    }
}
