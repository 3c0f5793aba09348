package eddyline.lab.record;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.Fix;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredProblemsTest {
    @Test
    void aProblemKeepsItsCodeAndFix() {
        List<Problem> problems = List.of(Problem.error(ProblemCode.NO_STEADY_FLOW, "time", "Why.", "What.")
                .at(new Point(1, 2))
                .fixedBy(Fix.labelled("Run").set("time", "{end: 1}").thenRun()));

        assertThat(RunStateCodec.problemsIn(RunStateCodec.textOf(problems))).isEqualTo(problems);
    }

    @Test
    void oneStoredWithoutACodeOrWithAnUnknownOneStillOpens() {
        String stored = """
                [{"severity": "ERROR", "key": "mesh", "cause": "The server ran out of memory.", "remedy": "Use fewer cells.", "where": null, "error": true},
                 {"severity": "WARNING", "key": "", "cause": "Why.", "remedy": "What.", "code": "OF_A_LATER_VERSION"}]""";

        assertThat(RunStateCodec.problemsIn(stored))
                .extracting(Problem::code)
                .containsExactly(ProblemCode.OUT_OF_MEMORY, ProblemCode.OTHER);
    }
}
