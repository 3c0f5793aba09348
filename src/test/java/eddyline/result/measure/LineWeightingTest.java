package eddyline.result.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.result.Measures;
import eddyline.solver.Solved;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Across a parabolic stream u = 2(1 − y²) that carries T = y, whose means by each weight are known exactly. */
class LineWeightingTest {
    private static final String PIPE = """
            domain: {x: [0, 2], y: [0, 1], axisymmetric: true}
            mesh: {x: 4, y: 40}
            flow: {model: prescribed, velocity: [2*(1 - y^2), 0]}
            scalars: {T: {conductivity: 1e-9}}
            boundaries: [{at: left, T: {value: y}}]
            measures:
              speed: {mean: u, along: [[1, 0], [1, 1]]}
              rate: {integral: u, along: [[1, 0], [1, 1]], times: 1000}
              warmth: {mean: T, along: [[1, 1], [1, 0]]}
              weighted: {integral: 2*pi*y*u, along: [[1, 0], [1, 1]]}
              lengthwise: {mean: T, along: [[0, 0.5], [2, 0.5]]}
              uniform: {mean: 3, along: [[1, 0], [1, 1]]}
            """;

    @Test
    void acrossAPipeItGivesTheMeanByAreaAndTheBulkValue() {
        Solved pipe = Solved.run(PIPE);
        assertThat(pipe.measure("speed")).isCloseTo(4.0 / 3, withinPercentage(0.2));
        assertStates(pipe, "speed", "the mean is", 1);
        assertStates(pipe, "rate", "the integral is", 1000 * Math.PI);
        assertStates(pipe, "warmth", "the mean is", 2.0 / 3);
        assertStates(pipe, "warmth", "the bulk value is", 8.0 / 15);
        assertThat(caveatOf(pipe, "speed")).doesNotContain("bulk");
        assertThat(caveatOf(pipe, "weighted") + caveatOf(pipe, "lengthwise") + caveatOf(pipe, "uniform"))
                .isEmpty();
    }

    @Test
    void acrossAPlaneChannelOnlyTheBulkValueDiffers() {
        Solved channel = Solved.run(PIPE, "domain.axisymmetric=false");
        assertStates(channel, "warmth", "the bulk value is", 3.0 / 8);
        assertThat(caveatOf(channel, "warmth")).doesNotContain("area");
        assertThat(caveatOf(channel, "speed") + caveatOf(channel, "rate")).isEmpty();
    }

    @Test
    void aBulkValueInKelvinIsGivenEvenWhereItHappensToBeTheMeasure() {
        Solved pipe = Solved.run(PIPE, "boundaries.0.T.value=300 + 0.6*y^2");
        assertThat(caveatOf(pipe, "warmth")).contains("the mean is 300.3.", "the bulk value is 300.2.");
    }

    private static void assertStates(Solved solved, String name, String words, double expected) {
        assertThat(Pattern.compile(words + " ([\\d.]*\\d)")
                        .matcher(caveatOf(solved, name))
                        .results()
                        .map(found -> Double.parseDouble(found.group(1))))
                .singleElement()
                .satisfies(stated -> assertThat(stated).isCloseTo(expected, withinPercentage(0.2)));
    }

    private static String caveatOf(Solved solved, String name) {
        return solved.problem().measures().stream()
                .filter(measure -> measure.name().equals(name))
                .findFirst()
                .flatMap(measure -> Measures.caveat(measure, solved.measure(name), solved::snapshot))
                .orElse("");
    }
}
