package eddyline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StudyCommandsTest {
    private static final String FIN = "cases/fin.yaml";
    private static final String HEAT = "measures={heat: {flux: T, boundary: left}}";

    @Test
    void studyPrintsThreeValuesAndWhatTheyImply() {
        Call call = Call.of("study", FIN, "--set", "mesh.x=80", "--set", HEAT, "--json");
        JsonNode heat = call.json().at("/measures/heat");
        assertThat(call.status()).isZero();
        for (int level = 0; level < 3; level++) {
            Call run = Call.of("run", FIN, "--set", "mesh.x=" + (20 << level), "--set", HEAT, "--json");
            assertThat(heat.at("/values/" + level).asDouble())
                    .isEqualTo(run.json().at("/measures/heat").asDouble());
        }
        assertThat(heat.get("order").asDouble()).isCloseTo(2, within(0.03));
        assertThat(heat.get("extrapolated").asDouble()).isCloseTo(400 * Math.tanh(5), within(0.005));
        assertThat(heat.get("gci").asDouble()).isCloseTo(6.1e-4, within(2e-5));
        assertThat(heat.get("convergence").asString()).isEqualTo("monotone");
    }

    @Test
    void aDoubtfulStudySaysSoPlainly() {
        assertThat(Call.of("study", "cases/quick-source.yaml").out()).contains("10.271 ± ", "NOT TO BE TRUSTED");
    }

    @Test
    void checkAdvisesOnStabilityAndStillSucceeds() {
        Call call = Call.of("check", "cases/courant-one.yaml", "--set", "Co=1.1");
        assertThat(call.status()).isZero();
        assertThat(call.out()).contains("110% of that, so expect the run to blow up", "Courant limit");
    }

    @Test
    void aGoalThatIsMissedFails() {
        Call call = Call.of("study", FIN, "--within", "0.001%", "--max-cells", "50");
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).contains("Not within 0.001%");
    }

    @Test
    void anExactSolutionGivesTheTrueError() {
        Call call = Call.of("study", FIN, "--set", "mesh.x=64", "--exact", "T=exp(x)", "--json");
        assertThat(call.json().at("/measures/T_error_max/error_order").asDouble())
                .isCloseTo(2, within(0.05));
    }

    @Test
    void sweepPrintsARunForEachCombination() {
        Call call = Call.of(
                "sweep", FIN, "--set", HEAT, "--vary", "mesh.x=5,10", "--vary", "numerics.solver=lu,sor", "--json");
        assertThat(call.status()).isZero();
        assertThat(call.json()).hasSize(4);
        assertThat(call.json().at("/2/set")).hasToString("{\"mesh.x\":10,\"numerics.solver\":\"lu\"}");
        assertThat(call.json().at("/2/cells").asInt()).isEqualTo(10);
        assertThat(call.json().at("/2/status").asString()).isEqualTo("converged");
    }

    @Test
    void sweepExitsWithTheWorstOfItsRuns() {
        Call missed = Call.of("sweep", FIN, "--vary", "mesh.x=5,10", "--csv");
        assertThat(missed.status()).isEqualTo(1);
        assertThat(missed.out()).startsWith("mesh.x,status,first,first error,").hasLineCount(3);
        Call refused = Call.of("sweep", "cases/wiggles.yaml", "--vary", "numerics.solver=cg,lu", "--json");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.json().at("/0/status").asString()).isEqualTo("refused");
        assertThat(refused.err()).contains("With numerics.solver=cg, error in numerics.solver");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sweep | --vary is missing",
                "sweep --vary mesh.x | needs a key",
                "sweep --vary mesh.x=4,,8 | none of them empty",
                "sweep --vary Re=1,2 | no parameter called",
                "sweep --vary mesh.x=4,-1 | With mesh.x=-1",
                "study --within 1 | percentage",
                "study --time | steady",
                "study --exact C=x | no scalar called",
                "study --json --csv | not both",
                "study --set numerics.solver=quick | numerics.solver"
            })
    void aBadCallIsRefused(String words, String reason) {
        Call call = Call.of(
                Stream.concat(Arrays.stream(words.split(" ")), Stream.of(FIN)).toArray());
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).contains(reason);
        assertThat(call.out()).isEmpty();
    }
}
