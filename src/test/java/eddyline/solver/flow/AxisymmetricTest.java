package eddyline.solver.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.MethodSettings;
import eddyline.solver.Solved;
import eddyline.solver.flow.collocated.FittedMeshesTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AxisymmetricTest {
    private static final String SQUARE = "domain: {x: [0, 1], y: [0, 1], axisymmetric: true}\n";
    private static final String ROD = SQUARE + """
            scalars: {T: {conductivity: 2}}
            numerics: {tolerance: 1e-12}
            """;

    static Stream<String> meshes() {
        return Stream.concat(Stream.of("grid"), MethodSettings.fittedKinds());
    }

    private static String mesh(String kind, int cells) {
        return kind.equals("grid") ? MethodSettings.grid(cells, 0) : MethodSettings.fitted(kind, cells);
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aLinearFieldIsExact(String kind) {
        for (String gradient : List.of("least-squares", "gauss")) {
            Solved rod = Solved.run(
                    ROD,
                    mesh(kind, 8),
                    "numerics.gradient=" + gradient,
                    "boundaries=[{at: left, T: {value: 5}}, {at: right, T: {flux: 4}}]",
                    "measures={error: {max: abs(T - 5 - 2*x)}, heat: {flux: T, boundary: left}}");
            assertThat(rod.measure("error")).isLessThan(1e-10);
            assertThat(rod.measure("heat")).isCloseTo(-4 * Math.PI, within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void conductionIsSecondOrder(String kind) {
        assertThat(FittedMeshesTest.order(cells -> Solved.run(
                                ROD,
                                mesh(kind, cells),
                                "scalars.T.source=-2*(4 + y^2)*exp(x)",
                                "boundaries=[{at: left, T: {value: y^2}}, {at: right, T: {gradient: y^2*exp(x)}}, {at: top, T: {flux: 4*exp(x)}}]",
                                "measures={error: {mean: abs(T - y^2*exp(x))}}")
                        .measure("error")))
                .isGreaterThan(1.7);
    }

    /** The largest error lies beside the axis unless the faces there are weighed by their radius. */
    @ParameterizedTest
    @MethodSource("meshes")
    void hillsVortexIsSecondOrderRightUpToTheAxis(String kind) {
        String inlet = "type: inlet, velocity: [1 - x^2 - 2*y^2, x*y]";
        List<Solved> runs = Stream.of(8, 32)
                .map(cells -> Solved.run(
                        SQUARE + "flow: {viscosity: 0.1}",
                        mesh(kind, cells),
                        "boundaries=[{at: left, %1$s}, {at: right, %1$s}, {at: top, %1$s}]".formatted(inlet),
                        "measures={u: {mean: abs(u - 1 + x^2 + 2*y^2)}, v: {max: abs(v - x*y)}}"))
                .toList();
        assertThat(Solved.order(runs.getFirst().measure("u"), runs.getLast().measure("u")) / 2)
                .isGreaterThan(1.75);
        assertThat(Solved.order(runs.getFirst().measure("v"), runs.getLast().measure("v")) / 2)
                .isGreaterThan(1.4);
    }

    @Test
    void simpsonsRuleWeighsAFluxByItsRadius() {
        Solved rod = Solved.run(
                ROD,
                "mesh={x: 2, y: 2}",
                "numerics.quadrature=simpson",
                "measures={heat: {flux: T, boundary: left}}",
                "boundaries=[{at: left, T: {flux: y^2}}, {at: right, T: {value: 0}}]");
        assertThat(rod.measure("heat")).isCloseTo(Math.PI / 2, within(1e-12));
    }

    /** Poiseuille's profile and pressure drop, and a Nusselt number of 48/11 above the bulk temperature. */
    @ParameterizedTest
    @ValueSource(strings = {"{x: 60, y: 16}", "{type: triangles, size: 0.05}"})
    void aHeatedPipeFlowDevelopsFully(String mesh) {
        Solved pipe = Solved.run("""
                domain: {x: [0, 8], y: [0, 0.5], axisymmetric: true}
                flow: {viscosity: 0.05}
                scalars: {T: {conductivity: 0.025}}
                boundaries:
                  - {at: left, type: inlet, velocity: [1, 0], T: {value: 0}}
                  - {at: top, T: {flux: 0.025}}
                  - {at: right, type: outlet}
                """, "mesh=" + mesh);
        assertThat(pipe.at("u", 6, 0)).isCloseTo(2, withinPercentage(0.7));
        assertThat(pipe.at("p", 6, 0.2)).isCloseTo(3.2, withinPercentage(0.5));
        assertThat(pipe.at("T", 6, 0.5)).isCloseTo(0.6 + 0.0025 + 11.0 / 48, withinPercentage(0.7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{x: 50, y: 5}", "{type: triangles, size: 0.001}"})
    void aPinFinLosesTheHeatOfFinTheory(String mesh) {
        Solved pin = Solved.run("""
                domain: {x: [0, 0.05], y: [0, 0.0025], axisymmetric: true}
                scalars: {T: {conductivity: 200}}
                boundaries: [{at: left, T: {value: 100}}, {at: top, T: {h: 100, ambient: 25}}]
                measures: {heat: {flux: T, boundary: left}}
                """, "mesh=" + mesh);
        assertThat(pin.measure("heat"))
                .isCloseTo(75 * 200 * Math.PI * 0.0025 * 0.0025 * 20 * Math.tanh(1), withinPercentage(0.1));
    }

    /** At a Biot number of 1 the series' roots are odd multiples of π/2, and one term is enough by this time. */
    @ParameterizedTest
    @ValueSource(strings = {"{x: 40, y: 20}", "{type: triangles, size: 0.12}"})
    void aBallCoolsAsItsSeriesSays(String mesh) {
        Solved ball = Solved.run("""
                domain: {x: [-1.2, 1.2], y: [0, 1.2], axisymmetric: true}
                scalars: {T: {conductivity: 1, initial: 1}}
                shapes: [{name: air, rectangle: [[-2, -1], [2, 2]]}, {role: solid, circle: {center: [0, 0], radius: 1}}]
                boundaries: [{at: air, T: {h: 1, ambient: 0}}]
                time: {end: 0.5}
                """, "mesh=" + mesh);
        assertThat(ball.at("T", 0, 0)).isCloseTo(4 / Math.PI * Math.exp(-Math.PI * Math.PI / 8), withinPercentage(0.5));
    }

    private static final String SPHERE_IN_PIPE = """
            domain: {x: [0, 3], y: [0, 1], axisymmetric: true}
            flow: {viscosity: 1, density: 1e-3}
            shapes: [{name: sphere, circle: {center: [1.5, 0], radius: 0.3}}]
            boundaries: [{at: left, type: inlet, velocity: [1, 0]}, {at: top, velocity: [1, 0]}, {at: right, type: outlet}]
            measures: {drag: {force: x, boundary: sphere, times: 1/(6*pi*0.3)}, mass: {flux: mass, boundary: right}}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {x: 120, y: 40}               | staggered  | 1
            {x: 120, y: 40}               | collocated | 3
            {type: triangles, size: 0.04} | collocated | 1
            """)
    void aSphereInAPipeFeelsTheDragOfHabermanAndSayre(String mesh, String arrangement, double percent) {
        Solved pipe = Solved.run(SPHERE_IN_PIPE, "mesh=" + mesh, "numerics.arrangement=" + arrangement);
        assertThat(pipe.measure("drag"))
                .as("the wall factor at a radius ratio of 0.3")
                .isCloseTo(2.371, withinPercentage(percent));
        assertThat(pipe.measure("mass")).isCloseTo(-1e-3 * Math.PI, withinPercentage(1e-3));
    }

    @Test
    void aRadialLoadIsNotPassedOffAsALift() {
        assertThat(Solved.checked(SPHERE_IN_PIPE, "measures.drag.force=y"))
                .contains("WARNING measures.drag", "no lift");
    }
}
