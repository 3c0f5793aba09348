package eddyline.solver.fv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conductivities that depend on T, and radiation. Across a slab ∫k dT is linear, which gives every exact value. */
class NonlinearConductionTest {
    private static final String SLAB = """
            domain: {x: [0, 1], y: [0, 0.2]}
            mesh: {x: 30, y: 2}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
            measures: {flux: {flux: T, boundary: left, times: 5}, hot: {value: T, at: [0, 0.1]}}
            """;
    private static final String[] MESHES = {"mesh={x: 30, y: 2}", "mesh={type: triangles, size: 0.05}"};
    private static final double SIGMA = 5.67e-8;

    private static String conductivity(String formula) {
        return "scalars.T.conductivity=\"" + formula + "\"";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(T > 0.5, 10, 1)              | 5.5      | 10
            if(T > 0.5, 1000, 1)            | 500.5    | 1000
            if(T < 0.1, 1000, 1)            | 100.9    | 1
            if(0.4 < T < 0.6, 20, 1)        | 4.8      | 1
            5.5 + 4.5*tanh((T - 0.5)/0.001) | 5.5      | 10
            exp(10*T)                       | 2202.547 | 22026
            1/(T + 0.01)                    | 4.615121 | 0.99
            """)
    void aSlabCarriesTheIntegralOfItsConductivity(String k, double integral, double atOne) {
        for (String mesh : MESHES) {
            Solved held = Solved.run(SLAB, mesh, conductivity(k));
            assertThat(held.measure("flux")).isCloseTo(integral, withinPercentage(0.3));
            assertThat(held.summary().steps()).isLessThan(60);
            Solved heated = Solved.run(SLAB, mesh, conductivity(k), "boundaries.0.T={flux: " + integral + "}");
            assertThat(heated.measure("hot")).isCloseTo(1, within(0.005 * integral / atOne));
        }
    }

    @Test
    void aJumpMayLieBetweenAFilmAndItsCell() {
        Solved solved =
                Solved.run(SLAB, conductivity("if(T > 0.5, 10, 1)"), "boundaries.0.T={h: 0.55/0.495, ambient: 1}");
        assertThat(solved.measure("hot")).isCloseTo(0.505, withinPercentage(0.01));
    }

    @Test
    void aTransientSettlesOnTheSameFlux() {
        Solved solved = Solved.run(SLAB, conductivity("if(T > 0.5, 100, 1)"), "time={end: 2, step: 0.1}");
        assertThat(solved.measure("flux")).isCloseTo(50.5, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{flux: -5.67e-8*T^4}", "{h: 5.67e-8*T^3, ambient: 0}"})
    void radiationAloneSetsTheLevelFromAStartOfZero(String radiation) {
        double cool = Math.pow(5000 / SIGMA, 0.25);
        String sides = "boundaries=[{at: left, T: {flux: 5000}}, {at: right, T: " + radiation + "}]";
        for (String mesh : MESHES) {
            assertThat(Solved.run(SLAB, mesh, sides, conductivity("20")).measure("hot"))
                    .isCloseTo(cool + 250, withinPercentage(1e-4));
            assertThat(Solved.run(SLAB, mesh, sides, conductivity("6000/T")).measure("hot"))
                    .isCloseTo(cool * Math.exp(5000 / 6000.0), withinPercentage(0.05));
            assertThat(Solved.run(SLAB, mesh, sides, conductivity("0.05*T")).measure("hot"))
                    .isCloseTo(Math.sqrt(cool * cool + 2e5), withinPercentage(0.05));
        }
    }

    /** Barenblatt's solution of ∂T/∂t = ∂²T²/∂x², whose peak falls as (1 + t)^(−1/3). */
    @ParameterizedTest
    @ValueSource(strings = {"implicit", "bdf2"})
    void aFrontAdvancesWhereTheConductivityVanishes(String scheme) {
        Solved solved = Solved.run("""
                domain: {x: [0, 6]}
                scalars: {T: {conductivity: 2*T, initial: "max(0, 1 - x^2/12)"}}
                """, "time={end: 3, scheme: " + scheme + "}");
        assertThat(solved.at("T", 0, 0)).isCloseTo(Math.pow(4, -1 / 3.0), withinPercentage(0.1));
        assertThat(solved.summary().steps()).isLessThan(1000);
    }

    /** T²/2 = x − x²/2. */
    @Test
    void aSteadyRunMayStartWithNoConductivityAtAll() {
        Solved solved =
                Solved.run(SLAB, conductivity("T"), "scalars.T.source=1", "boundaries=[{at: right, T: {value: 0}}]");
        assertThat(solved.measure("hot")).isCloseTo(1, withinPercentage(0.1));
    }

    /** ∫k dT is at most 1, so no steady state carries a flux of 3. */
    @Test
    void aConductivityThatRunsOutIsNamedAsTheCause() {
        Solved solved = Solved.attempt(SLAB, conductivity("1 - 0.5*T"), "boundaries.0.T={flux: 3}");
        assertThat(solved.summary().failure()).isNotNull().extracting("key").isEqualTo("scalars.T.conductivity");
    }

    @Test
    void aCoolingLawNeedNotBeDefinedAtZero() {
        Solved solved =
                Solved.run(SLAB, "boundaries=[{at: left, T: {flux: 100}}, {at: right, T: {flux: -1.3*(T - 20)^1.25}}]");
        assertThat(solved.measure("hot")).isCloseTo(120 + Math.pow(100 / 1.3, 0.8), withinPercentage(1e-4));
    }
}
