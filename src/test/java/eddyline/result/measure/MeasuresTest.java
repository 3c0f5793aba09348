package eddyline.result.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.formula.Formula;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.solver.Solved;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures at the places where interpolation is hardest, against exact solutions. */
class MeasuresTest {
    /** u = y + 4y(1 − y), so ω = 8y − 5. */
    private static final String CHANNEL = """
            domain: {x: [0, 1], y: [0, 1], periodic: [x]}
            mesh: {x: 4, y: 8}
            flow: {viscosity: 1, force: [8, 0]}
            boundaries: [{at: top, velocity: [1, 0]}]
            measures: {spin: {mean: omega}}
            """;

    /** The same with x and y exchanged, which turns the vorticity round. */
    private static final String[] UPRIGHT = {
        "domain.periodic=[y]", "mesh={x: 8, y: 4}", "flow.force=[0, 8]", "boundaries=[{at: right, velocity: [0, 1]}]"
    };

    @ParameterizedTest
    @ValueSource(strings = {"arrangement: staggered", "arrangement: collocated", "convection: central"})
    void aWallHasItsVelocityAndVorticityAllAlongAPeriodicChannel(String numerics) {
        String channel = CHANNEL + "numerics: {tolerance: 1e-10, " + numerics + "}";
        Solved flat = Solved.run(channel);
        Solved upright = Solved.run(channel, UPRIGHT);
        for (double along : new double[] {0, 0.4, 0.9, 1}) {
            assertThat(new double[] {
                        flat.at("u", along, 1), flat.at("omega", along, 1), flat.at("omega", along, 0),
                        upright.at("v", 1, along), upright.at("omega", 1, along), upright.at("omega", 0, along)
                    })
                    .containsExactly(new double[] {1, 3, -5, 1, -3, 5}, within(1e-7));
        }
        assertThat(flat.measure("spin")).isCloseTo(-1, within(1e-7));
    }

    @Test
    void theVorticityOnAWallOfTrianglesIsThatOfItsShear() {
        Solved channel =
                Solved.run(CHANNEL, "mesh={size: 0.1}", "measures={wall: {mean: omega, along: [[0, 0], [1, 0]]}}");
        assertThat(channel.measure("wall")).isCloseTo(-5, withinPercentage(0.2));
    }

    @Test
    void theStreamFunctionAlgorithmShowsItsOwnWallVorticity() {
        String cavity = """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 24, y: 24}
                flow: {viscosity: 0.1}
                boundaries: [{at: top, velocity: [16*x^2*(1 - x)^2, 0]}]
                """;
        assertThat(Solved.run(cavity, "numerics.algorithm=vorticity").at("omega", 0.5, 1))
                .isCloseTo(Solved.run(cavity).at("omega", 0.5, 1), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{x: 5, y: 4}", "{size: 0.25}", "{x: 5, y: 4, map: [x + 0.05*sin(2*pi*x), y]}"})
    void theStreamFunctionHoldsUpToPeriodicSeams(String mesh) {
        Solved drift = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x, y]}
                flow: {model: prescribed, velocity: [2, 1]}
                scalars: {T: {conductivity: 0}}
                time: {end: 1e-3, step: 1e-3}
                measures:
                  inCells: {max: abs(psi - 2*y + x)}
                  between: {max: abs(psi - 2*y + x), along: [[0, 0], [1, 1]]}
                """, "mesh=" + mesh);
        assertThat(drift.summary().measures().values()).allMatch(error -> error < 1e-12);
    }

    @Test
    void aCornerHasTheValueOfTheSidesThatMeetInIt() {
        Solved plate = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 8, y: 8}
                scalars: {T: {conductivity: 1, source: 1}}
                boundaries: [{at: left, T: {value: 0}}, {at: bottom, T: {value: 0}}, {at: right, T: {flux: 1}}]
                """);
        assertThat(new double[] {plate.at("T", 0, 0), plate.at("T", 1, 0), plate.at("T", 0, 1)})
                .containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{x: 32, y: 32}", "{type: triangles, size: 0.2}"})
    void aLineEndsWhereItMeetsAWall(String mesh) {
        Solved plate = Solved.run("""
                domain: {x: [-1, 1], y: [-1, 1]}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: hole, polygon: [[-0.43, -0.4], [0.27, -0.4], [0.27, 0.4], [-0.43, 0.4]]}]
                boundaries: [{at: hole, T: {value: 2}}]
                measures:
                  length: {integral: 1, along: [[-1, 0.1], [1, 0.1]]}
                  sum: {integral: T, along: [[-1, 0.1], [1, 0.1]]}
                """, "mesh=" + mesh);
        assertThat(plate.measure("length")).isCloseTo(1.3, within(1e-9));
        assertThat(plate.measure("sum")).isCloseTo(2.6, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{x: 7, y: 7}",
                "{x: 7, y: 7, map: [x + 0.1*x*(1 - x)*y, y]}",
                "{x: 7, y: 7, map: [-x, y]}",
                "{file: square-mixed-8.msh}"
            })
    void aPartOfASideHasItsTrueLengthOnEveryMesh(String mesh) {
        Solved plate = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                scalars: {T: {conductivity: 1}}
                boundaries:
                  - {at: left, name: heater, from: 0.21, to: 0.58, T: {flux: 10*y}}
                  - {at: left, name: spot, from: 0.22, to: 0.24}
                  - {at: right, T: {value: 0}}
                measures: {heater: {flux: T, boundary: heater}, spot: {flux: T, boundary: spot}}
                """, "mesh=" + mesh);
        assertThat(plate.measure("heater")).isCloseTo(5 * (0.58 * 0.58 - 0.21 * 0.21), within(1e-9));
        assertThat(plate.measure("spot")).isCloseTo(0.046, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(2*pi*t)                          | 5   | 1
            sin(2*pi*t - 1)                      | 1.3 | 1
            300 + exp(-t/2)*cos(2*pi*t)          | 5   | 1
            exp(-t)*cos(2*pi*t)^2                | 5   | 2
            exp(t/3)*sin(2*pi*t)                 | 5   | 1
            sin(2*pi*t) + t/5                    | 5   | 1
            sin(2*pi*t) + 0.4*sin(6*pi*t + 1)    | 5   | 1
            """)
    void aFrequencyHoldsIfTheSignalGrowsDecaysOrDrifts(String signal, double end, double frequency) {
        Formula formula = Formula.parse(signal, Map.of(), Set.of("t"));
        TimeSeries series = new TimeSeries(new Measure.OverTime(Measure.Statistic.FREQUENCY, 0));
        DoubleStream.iterate(0, t -> t < end, t -> t + 0.011 + 0.004 * Math.sin(t))
                .forEach(t -> series.add(t, formula.evaluate(_ -> t)));
        assertThat(series.result()).isCloseTo(frequency, withinPercentage(0.02));
    }

    @Test
    void aMeasureWithoutAValueIsExplainedOnce() {
        Solved run = Solved.run(
                CHANNEL,
                "time={end: 0.01}",
                "measures={pole: {max: 1/(x - 0.125)}, late: {max: u, over_time: max, from: 1}}");
        assertThat(run.summary().warnings()).extracting(Problem::key).containsExactly("measures.pole");
    }
}
