package eddyline.solver.system;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.SummaryJson;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixesTest {
    private static final String BOX = "domain: {x: [0, 1], y: [0, 1]}, mesh: {x: 8, y: 8}, flow: {viscosity: 0.1}";
    private static final String ROD = "domain: {x: [0, 1]}, mesh: {x: 8}";
    private static final String UNSTABLE =
            "{" + ROD + ", scalars: {T: {conductivity: 1}}, time: {end: 100, step: 0.1, scheme: euler}}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "NO_OUTLET | {" + BOX + ", boundaries: [{at: top, type: inlet, velocity: [0, -1]}]}",
                "INCOMPATIBLE_METHOD | {" + BOX + ", time: {end: 1, scheme: adi}}",
                "UNSUITABLE_SOLVER | {" + BOX + ", numerics: {solver: tdma}}",
                "NO_STEADY_SCALAR | {" + ROD + ", scalars: {T: {conductivity: 1, source: 2}}}",
                "UNSTABLE_STEP | " + UNSTABLE,
                "UNSTABLE_SCHEME | {" + ROD
                        + ", flow: {model: prescribed, velocity: [1]}, scalars: {T: {conductivity: 0, convection: quick}},"
                        + " boundaries: [{at: left, T: {value: 1}}], time: {end: 1, scheme: euler}}"
            })
    void aFixMendsItsProblem(ProblemCode code, String yaml) {
        CaseDocument document = CaseDocument.parse(yaml);
        List<Problem> found = Simulations.check(document.toCase());
        assertThat(found).extracting(Problem::code).containsExactly(code);

        assertThat(Simulations.check(found.getFirst().fix().applyTo(document).toCase()))
                .isEmpty();
    }

    @Test
    void theAxisIsNotOfferedAsAnOutlet() {
        Case pipe = Solved.parse(
                "{version: 1, " + BOX + ", boundaries: [{at: top, type: inlet, velocity: [0, -1]}]}",
                "domain.axisymmetric=true");

        assertThat(Simulations.check(pipe).getFirst().fix()).isNull();
    }

    @Test
    void codeAndFixLastThroughACheckpointAndReachTheJson() {
        Case unstable = CaseDocument.parse(UNSTABLE).toCase();
        Simulation started = Simulations.start(unstable);

        assertThat(Simulations.restore(unstable, started.save()).summary().warnings())
                .isEqualTo(started.summary().warnings());
        assertThat(SummaryJson.of(started.summary(), List.of()))
                .contains("\"code\":\"unstable-step\"", "{\"action\":\"remove\",\"key\":\"time.step\"");
    }
}
