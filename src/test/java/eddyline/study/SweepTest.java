package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.solver.Solved;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final CaseDocument WIGGLES = CaseDocument.parse(Solved.shipped("wiggles"));

    @Test
    void everyCombinationGivesWhatARunOfItsOwnDoes() {
        Comparison found =
                StudyFixture.compare("vary numerics.convection=upwind,quick\nvary mesh.refinement=1,2,4", WIGGLES);
        assertThat(found.trials()).hasSize(6);
        assertThat(found.trials().get(4).label()).isEqualTo("quick, refinement = 2");
        assertThat(found.trials().get(4).value("fifth"))
                .isEqualTo(Solved.run(WIGGLES.text(), "numerics.convection=quick", "mesh.x=10")
                        .measure("fifth"));
    }

    @Test
    void aRefusedRunDoesNotStopTheOthers() {
        Comparison found = StudyFixture.compare("vary numerics.solver=cg,lu", WIGGLES);
        assertThat(found.trials()).extracting(Trial::status).containsExactly("refused", "converged");
    }

    @Test
    void aSlipIsRefusedBeforeAnythingRuns() {
        assertThatThrownBy(() -> StudyRequest.parse("vary numerics.convection=upwind,quik")
                        .start(WIGGLES, StudyFixture.ALLOWANCE))
                .hasMessageContainingAll("With numerics.convection=quik", "quick");
        assertThatThrownBy(() -> StudyRequest.parse("vary mesh.refinement=1e9").start(WIGGLES, StudyFixture.ALLOWANCE))
                .isInstanceOf(CaseException.class);
        assertThatThrownBy(() -> StudyRequest.parse("vary mesh.x=" + "4,".repeat(20) + "4")
                        .start(WIGGLES, StudyFixture.ALLOWANCE))
                .hasMessageContaining("21 runs");
    }

    @Test
    void commasInsideBracketsAndQuotesStayInTheirValue() {
        assertThat(Variation.parse("k=[1, 0], min(x, 1),{a: 1, b: 2},'a,b'").values())
                .containsExactly("[1, 0]", "min(x, 1)", "{a: 1, b: 2}", "'a,b'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grid",
                "stability",
                "inspect T at -0.25, 1.0E-4 after 3",
                "stages of piso in 2",
                "step within 0.5%",
                "grid within 1e-4%",
                "vary Re=1, 2\nvary flow.velocity=[1, 0], [2, 0]"
            })
    void aRecipeReadsBackFromItsText(String text) {
        assertThat(StudyRequest.parse(text).text()).isEqualTo(text);
    }

    @Test
    void textStaysTextInTheSpreadsheet() throws IOException {
        StringWriter csv = new StringWriter();
        StudyFixture.compare("vary title==1+1,-2", WIGGLES).table().writeCsv(csv);
        assertThat(csv.toString())
                .startsWith(
                        "title,status,fourth,fourth error,fifth,fifth error,cells,steps,solver iterations,seconds\n")
                .contains("\n'=1+1,converged,0.3520", "\n-2,converged");
    }
}
