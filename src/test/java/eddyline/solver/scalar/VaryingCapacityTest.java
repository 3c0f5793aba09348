package eddyline.solver.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.result.Status;
import eddyline.solver.Solved;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Capacities that depend on the scalars. */
class VaryingCapacityTest {
    /** In Neumann's solution at Stefan number 1: the root of √π λ exp(λ²) erf(λ) = 1, and its error function. */
    private static final double LAMBDA = 0.620063;

    private static final double ERF_LAMBDA = 0.619460;

    /** A solid at its melting point, whose face is raised 10 degrees above it. */
    private static final String MELTING = """
            parameters: {melt: 273, width: 0.01}
            domain: {x: [0, 1]}
            mesh: {x: 80}
            scalars: {T: {conductivity: 1, capacity: "1 + 10*min(1, max(0, (T - melt)/width))/max(T, 1e-9)", initial: melt}}
            boundaries: [{at: left, T: {value: melt + 10}}]
            time: {end: 0.1}
            measures: {front: {integral: "min(1, max(0, (T - melt)/width))"}, heat: {flux: T, boundary: left}}
            """;

    static Stream<Arguments> schemesAndScales() {
        return Stream.of("auto", "euler", "adams-bashforth", "implicit", "bdf2", "crank-nicolson")
                .flatMap(scheme -> Stream.of(Arguments.of(scheme, 273), Arguments.of(scheme, 0)));
    }

    @ParameterizedTest
    @MethodSource("schemesAndScales")
    void aFrontMeltsAsNeumannFound(String scheme, int meltingPoint) {
        Solved slab = Solved.run(MELTING, "time.scheme=" + scheme, "parameters.melt=" + meltingPoint);
        assertThat(slab.warnings()).isEmpty();
        assertThat(slab.measure("front")).isCloseTo(2 * LAMBDA * Math.sqrt(0.1), withinPercentage(0.5));
        assertThat(slab.measure("heat")).isCloseTo(10 / (ERF_LAMBDA * Math.sqrt(0.1 * Math.PI)), withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"if(T > 274, 1 + 10/T, 1); jumps", "1 + 10*exp(-(T - 278)^2); falls", "if(T > 275, 1, 2); falls"})
    void aContentThatJumpsOrFallsIsExplained(String capacity, String fault) {
        for (String scheme : new String[] {"rk3", "implicit", "bdf2"}) {
            var summary = Solved.attempt(MELTING, "time.scheme=" + scheme, "scalars.T.capacity=" + capacity)
                    .summary();
            assertThat(summary.status()).as(scheme).isEqualTo(Status.DIVERGED);
            assertThat(summary.failure().key()).as(scheme).isEqualTo("scalars.T.capacity");
            assertThat(summary.failure().cause()).as(scheme).contains(fault);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rk3", "euler", "adams-bashforth", "bdf2"})
    void twoCapacitiesThatDependOnEachOtherKeepTheirContents(String scheme) {
        // (1 + A) T stays 1, and (2 + T) A grows to 14/3.
        Solved mixture = Solved.run("""
                domain: {x: [0, 1]}
                mesh: {x: 4}
                scalars:
                  T: {conductivity: 1, capacity: 1 + A, initial: 1}
                  A: {conductivity: 1, capacity: 2 + T, source: 14/3}
                time: {end: 1}
                measures: {heat: {mean: T}, water: {mean: A}}
                """, "time.scheme=" + scheme);
        assertThat(mixture.measure("heat")).isCloseTo(1.0 / 3, withinPercentage(1e-3));
        assertThat(mixture.measure("water")).isCloseTo(2, withinPercentage(1e-3));
    }

    @Test
    void aBalanceThatDoesNotCloseIsWarnedOf() {
        Solved cooling = Solved.attempt("""
                domain: {x: [0, 1]}
                mesh: {x: 10}
                scalars: {T: {conductivity: 1, source: -T^4, initial: 10}}
                time: {end: 0.1, step: 0.05, scheme: implicit}
                numerics: {max_iterations: 1}
                """);
        assertThat(cooling.warnings()).contains("The balance of T is off");
    }
}
