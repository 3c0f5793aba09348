package eddyline.solver.post;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.result.Balance;
import eddyline.solver.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundaryReadingsTest {
    private static final String PERIODIC_CHANNEL = """
            domain: {x: [0, 2], y: [0, 1], periodic: [x]}
            mesh: {x: 4, y: 40}
            flow: {viscosity: 1, density: 2, force: [12, 0]}
            measures:
              in: {flux: mass, boundary: left}
              out: {flux: mass, boundary: right}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"title=staggered", "numerics.arrangement=collocated", "mesh={type: triangles, size: 0.06}"})
    void poiseuillesFlowCrossesAPeriodicSide(String setting) {
        Solved run = Solved.run(PERIODIC_CHANNEL, setting);

        assertThat(run.measure("in")).isCloseTo(2, withinPercentage(1));
        assertThat(run.measure("out")).isEqualTo(-run.measure("in"));
    }

    @Test
    void soDoesWhatItCarries() {
        Solved run = Solved.run(
                PERIODIC_CHANNEL,
                "scalars={T: {conductivity: 1, capacity: 3}}",
                "boundaries=[{at: bottom, T: {value: 0}}, {at: top, T: {value: 1}}]",
                "measures.in.flux=T");

        assertThat(run.measure("in")).isCloseTo(1.5, withinPercentage(1));
    }

    /** T = x² + y² + 2t, so the triangle takes in k∇²T over its area of 0.075. */
    @ParameterizedTest
    @ValueSource(strings = {"rk3", "adams-bashforth", "bdf2"})
    void aWallThatWarmsPassesOnlyWhatTheMediumTakes(String scheme) {
        Solved run = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 24, y: 24}
                scalars: {T: {conductivity: 2, capacity: 4, initial: x^2 + y^2}}
                shapes: [{name: hole, polygon: [[0.3, 0.3], [0.7, 0.35], [0.5, 0.7]]}]
                boundaries:
                  - {at: hole, T: {value: x^2 + y^2 + 2*t}}
                  - {at: right, T: {flux: 4}}
                  - {at: top, T: {flux: 4}}
                time: {end: 0.1}
                measures: {heat: {flux: T, boundary: hole}}
                """, "time.scheme=" + scheme);

        Balance balance = run.summary().balances().get("T");
        assertThat(run.measure("heat")).isCloseTo(-8 * 0.075, withinPercentage(2));
        assertThat(balance.stored()).isCloseTo(4 * 0.2 * (1 - 0.075), withinPercentage(0.5));
        assertThat(balance.imbalance()).isCloseTo(0, within(1e-12));
    }

    /** Stokes's first problem with U = t, whose shear is 2μ√(t/πν). */
    @ParameterizedTest
    @CsvSource({"0.1122, rk3, staggered", "0.1122, bdf2, staggered", "0.1128, rk3, staggered", "0.1122, rk3, collocated"
    })
    void aPlateThatSpeedsUpFeelsOnlyTheFluid(double surface, String scheme, String arrangement) {
        Solved run = Solved.run(
                """
                domain: {x: [0, 0.2], y: [0, 1], periodic: [x]}
                mesh: {x: 4, y: 40}
                flow: {viscosity: 0.05, density: 2}
                boundaries: [{at: plate, velocity: [t, 0]}]
                measures: {drag: {force: x, boundary: plate}}
                """,
                "shapes=[{name: plate, rectangle: [[-1, -1], [1, " + surface + "]]}]",
                "time={end: 0.5, scheme: " + scheme + "}",
                "numerics.arrangement=" + arrangement);

        assertThat(run.measure("drag"))
                .isCloseTo(-0.2 * 2 * 0.05 * Math.sqrt(0.5 / (Math.PI * 0.025)), withinPercentage(1.5));
    }
}
