package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.CaseDocument;
import eddyline.solver.Solved;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final CaseDocument CAVITY = StudyFixture.document(
            Solved.shipped("transient-cavity"), "mesh={x: 12, y: 12}", "time={end: 1, step: 0.02, scheme: rk3}");

    @Test
    void theInspectorsTableHoldsTheTextbooksCoefficients() {
        Job job = StudyRequest.parse("inspect phi at 0.7, 0 after 5")
                .start(CaseDocument.parse(Solved.shipped("quick-source")), StudyFixture.ALLOWANCE);
        ResultTable sheet = StudyFixture.finish(job).table();
        BiFunction<Integer, String, Double> cell = (row, heading) ->
                (Double) sheet.rows().get(row).get(sheet.headings().indexOf(heading));
        assertThat(sheet.rows()).hasSize(45);
        assertThat(new double[] {
                    cell.apply(20, "aW"),
                    cell.apply(20, "aE"),
                    cell.apply(20, "aP"),
                    cell.apply(0, "aE"),
                    cell.apply(0, "aP")
                })
                .containsExactly(new double[] {2.9, 0.9, 7.13, 1.2, 8.93}, within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "inspect u at 0.5, 0.9 after 3 | inspect v at 0.2, 0.9 after 5",
                "inspect u at 0.5, 0.9 after 5 | inspect u at 0.5, 0.9 after 2",
                "stages of piso in 2 | stages of piso in 3",
                "stages of projection in 2 | stages of projection in 2",
                "stages of piso in 1 | stages of simple in 2"
            })
    void goingOnFromAnEarlierLookChangesNothing(String first, String second) {
        Job earlier = StudyRequest.parse(first).start(CAVITY, StudyFixture.ALLOWANCE);
        StudyFixture.finish(earlier);
        StudyRequest later = StudyRequest.parse(second);
        ResultTable fresh =
                StudyFixture.finish(later.start(CAVITY, StudyFixture.ALLOWANCE)).table();
        assertThat(fresh.rows()).isNotEmpty();
        assertThat(StudyFixture.finish(later.start(CAVITY, StudyFixture.ALLOWANCE, earlier))
                        .table())
                .isEqualTo(fresh);
    }
}
