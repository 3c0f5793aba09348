package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.result.Balance;
import eddyline.result.Status;
import eddyline.result.Summary;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drawings of the kind that a student makes. {@code -Ddrawings=200} runs the full set and prints the split. */
class RandomDrawingsTest {
    private static final int QUICK_SET = 16;

    @Test
    void eachEndsWithAnAnswerOrAReason() {
        Map<String, Integer> split = new TreeMap<>();
        for (int seed = Integer.getInteger("firstDrawing", 0);
                seed < Integer.getInteger("drawings", QUICK_SET);
                seed++) {
            split.merge(outcome(RandomDrawing.yaml(seed)), 1, Integer::sum);
        }
        System.out.println("Random drawings: " + split);
        assertThat(split.getOrDefault("converged", 0) + split.getOrDefault("finished", 0))
                .isGreaterThan(
                        split.values().stream().mapToInt(Integer::intValue).sum() / 2);
    }

    /** These have narrow cut cells, in which a pressure could feed the flow, or a solid that reaches a side. */
    @ParameterizedTest
    @CsvSource({"2, auto", "6, simplec", "8, auto", "8, piso", "17, simplec"})
    void collocatedFlowIsAsFastAsStaggered(int seed, String algorithm) {
        String yaml = RandomDrawing.yaml(seed);
        Solved collocated = Solved.run(yaml, "numerics={arrangement: collocated, algorithm: " + algorithm + "}");
        assertThat(collocated.measure("fastest")).isCloseTo(Solved.run(yaml).measure("fastest"), withinPercentage(20));
    }

    private static String outcome(String yaml) {
        Solved solved;
        try {
            solved = Solved.attempt(yaml);
        } catch (CaseException refusal) {
            Problem reason = refusal.problems().getFirst();
            assertThat(reason.message())
                    .as(yaml)
                    .containsAnyOf("no way out", "no steady state", "cover the whole domain");
            return "refused";
        }
        Summary summary = solved.summary();
        for (String field : solved.snapshot().fieldNames()) {
            assertThat(Arrays.stream(solved.cells(field)))
                    .as("%s of%n%s", field, yaml)
                    .noneMatch(value -> value.isInfinite());
        }
        assertThat(summary.measures().values()).as(yaml).allMatch(Double::isFinite);
        if (summary.status().isSuccess()) {
            Balance mass = summary.balances().get("mass");
            assertThat(mass.imbalance()).as(yaml).isCloseTo(0, within(1e-5 * mass.in()));
            return summary.status().key();
        }
        assertThat(summary.status()).as(yaml).isEqualTo(Status.NOT_CONVERGED);
        assertThat(summary.failure().remedy()).as(yaml).isNotBlank();
        return summary.failure().key().equals("time") ? "no steady state" : "stalled";
    }
}
