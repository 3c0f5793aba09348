package eddyline.solver.fv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.scheme.ConvectionScheme;
import eddyline.solver.MethodSettings;
import eddyline.solver.Solved;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvectionSchemesTest {
    /** The solution is exp(x + y/2), which rises everywhere, so that no limiter has an extremum to clip. */
    private static final String MANUFACTURED = """
            parameters: {U: 1, G: 0.01}
            domain: {x: [0, 1], y: [0, 1]}
            flow: {model: prescribed, velocity: [U, U/2]}
            scalars: {T: {conductivity: G, source: 1.25*(U - G)*exp(x + y/2)}}
            boundaries:
              - {at: left, T: {value: exp(x + y/2)}}
              - {at: right, T: {value: exp(x + y/2)}}
              - {at: bottom, T: {value: exp(x + y/2)}}
              - {at: top, T: {value: exp(x + y/2)}}
            measures: {error: {mean: abs(T - exp(x + y/2))}}
            """;

    static Stream<Arguments> schemesGridsAndDirections() {
        return Stream.of(ConvectionScheme.values())
                .flatMap(scheme -> Stream.of(
                        Arguments.of(scheme, 0, 1),
                        Arguments.of(scheme, 0, -1),
                        Arguments.of(scheme, 1, 1),
                        Arguments.of(scheme, 1, -1)));
    }

    private static double order(ConvectionScheme scheme, double clustering, int sense, double conductivity) {
        double[] errors = IntStream.of(24, 48)
                .mapToDouble(cells -> Solved.run(
                                MANUFACTURED,
                                "U=" + sense,
                                "G=" + conductivity,
                                "numerics.convection=" + scheme.key(),
                                MethodSettings.grid(cells, clustering))
                        .measure("error"))
                .toArray();
        return Solved.order(errors[0], errors[1]);
    }

    @ParameterizedTest
    @MethodSource("schemesGridsAndDirections")
    void showsItsOrderWhereDiffusionIsResolved(ConvectionScheme scheme, double clustering, int sense) {
        double expected = scheme == ConvectionScheme.UPWIND ? 1 : 2;
        assertThat(order(scheme, clustering, sense, 0.3)).isBetween(expected - 0.25, expected + 0.5);
    }

    @ParameterizedTest
    @MethodSource("schemesGridsAndDirections")
    void showsItsOrderWhereConvectionDominates(ConvectionScheme scheme, double clustering, int sense) {
        double expected = scheme.family() == ConvectionScheme.Family.FIRST_ORDER ? 1 : 2;
        assertThat(order(scheme, clustering, sense, scheme == ConvectionScheme.CENTRAL ? 0.01 : 1e-5))
                .isBetween(expected - 0.2, expected + 0.7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, -3, 0, 0.01, 3, 40})
    void exponentialIsExactInOneDimension(double peclet) {
        String exact = peclet == 0 ? "x" : "(exp(P*x) - 1)/(exp(P) - 1)";
        Solved line = Solved.run("""
                parameters: {P: 1}
                domain: {x: [0, 1]}
                mesh: {x: {cells: 7, cluster: end, strength: 1}}
                flow: {model: prescribed, velocity: [P]}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 1}}]
                numerics: {convection: exponential}
                """, "P=" + peclet, "measures={error: {max: abs(T - " + exact + ")}}");
        assertThat(line.measure("error")).isLessThan(1e-12);
    }

    @ParameterizedTest
    @EnumSource(value = ConvectionScheme.class, names = "CENTRAL", mode = EnumSource.Mode.EXCLUDE)
    void carriesAStepWithNoDiffusion(ConvectionScheme scheme) {
        Solved step = Solved.run(
                Solved.shipped("false-diffusion"), "numerics.convection=" + scheme.key(), "mesh={x: 40, y: 40}");
        double overshoot = Math.max(step.measure("highest") - 1, -step.measure("lowest"));
        assertThat(overshoot).isBetween(scheme.isBounded() ? -1e-3 : 1e-3, scheme.isBounded() ? 1e-6 : 0.2);
    }

    @Test
    void upwindUnderEulerSmearsByItsFalseDiffusion() {
        Solved hill = Solved.run(
                Solved.shipped("courant-one"),
                "Co=0.25",
                "domain.x=[-1, 3]",
                "mesh.x=400",
                "measures={spread: {integral: C*(x - 1.5)^2}, total: {integral: C}}");
        double falseDiffusion = 0.01 / 2 * (1 - 0.25);
        assertThat(hill.measure("spread") / hill.measure("total"))
                .isCloseTo(1.0 / 400 + 2 * falseDiffusion, within(1e-9));
    }
}
