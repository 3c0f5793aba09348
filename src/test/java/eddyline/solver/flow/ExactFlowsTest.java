package eddyline.solver.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.MethodSettings;
import eddyline.solver.Solved;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactFlowsTest {
    private static final String KOVASZNAY = """
            parameters: {L: 20 - sqrt(400 + 4*pi^2)}
            domain: {x: [-0.5, 1], y: [-0.5, 0.5]}
            flow: {viscosity: 1/40}
            boundaries:
              - {at: left, type: inlet, velocity: &exact [1 - exp(L*x)*cos(2*pi*y), L/(2*pi)*exp(L*x)*sin(2*pi*y)]}
              - {at: right, type: inlet, velocity: *exact}
              - {at: bottom, type: symmetry}
              - {at: top, velocity: [1 + exp(L*x), 0]}
            measures:
              u: {mean: abs(u - 1 + exp(L*x)*cos(2*pi*y))}
              p: {mean: abs(p + exp(2*L*x)/2 - (exp(2*L) - exp(-L))/(6*L))}
            """;

    @ParameterizedTest
    @CsvSource({"central, 0", "central, 1", "quick, 0", "quick, 1", "van-leer, 1"})
    void kovasznayFlowIsSecondOrder(String scheme, double clustering) {
        Solved coarse = Solved.run(KOVASZNAY, "numerics.convection=" + scheme, MethodSettings.grid(24, clustering));
        Solved fine = Solved.run(KOVASZNAY, "numerics.convection=" + scheme, MethodSettings.grid(48, clustering));
        assertThat(Solved.order(coarse.measure("u"), fine.measure("u"))).isGreaterThan(1.8);
        assertThat(Solved.order(coarse.measure("p"), fine.measure("p"))).isGreaterThan(1.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"projection", "vorticity"})
    void aDriftingTaylorGreenVortexIsSecondOrder(String algorithm) {
        double[] errors = IntStream.of(16, 32)
                .mapToDouble(cells -> Solved.run(
                                Solved.shipped("taylor-green"),
                                "numerics.algorithm=" + algorithm,
                                MethodSettings.grid(cells, 0),
                                "flow.velocity=[1 + sin(x)*cos(y), -cos(x)*sin(y)]",
                                "measures={error: {max: abs(u - 1 - sin(x - t)*cos(y)*exp(-2*nu*t)) + abs(p - (cos(2*(x - t)) + cos(2*y))*exp(-4*nu*t)/4)}}")
                        .measure("error"))
                .toArray();
        assertThat(Solved.order(errors[0], errors[1])).isCloseTo(2, within(0.2));
    }

    private static final String PIPE = """
            domain: {x: [0, 2], y: [0, 1]}
            mesh: {x: 10, y: 40}
            flow: {viscosity: 0.5, density: 3}
            boundaries: [{at: left, type: pressure, pressure: 100012}, {at: right, type: pressure, pressure: 100000}]
            measures:
              mass: {flux: mass, boundary: left}
              drag: {force: x, boundary: bottom}
              load: {force: y, boundary: top}
            """;

    @Test
    void aPressureDropDrivesPoiseuilleFlow() {
        Solved pipe = Solved.run(PIPE);
        assertThat(pipe.measure("mass")).isCloseTo(3, withinPercentage(0.1));
        assertThat(pipe.measure("drag")).isCloseTo(6, withinPercentage(0.001));
        assertThat(pipe.measure("load")).isCloseTo(200012, within(1e-3));
        assertThat(pipe.at("omega", 1, 0)).isCloseTo(-6, withinPercentage(2));
        assertThat(pipe.at("psi", 1, 1)).isCloseTo(1, withinPercentage(0.1));
    }

    @Test
    void aPeriodicChannelIsTheSameInEveryColumn() {
        double[] u = Solved.run(Solved.shipped("gravity-channel"), "mesh.x=4").cells("u");
        assertThat(Arrays.copyOf(u, 4)).containsOnly(new double[] {u[1]}, within(1e-9));
    }

    @Test
    void symmetryHalvesAChannel() {
        Solved half = Solved.run(PIPE, "boundaries.2={at: top, type: symmetry}");
        assertThat(half.at("u", 1, 1)).isCloseTo(6, withinPercentage(0.1));
    }

    @Test
    void aGapNarrowerThanACellStillLetsFluidThrough() {
        Solved slit = Solved.run(
                PIPE, "mesh.y=10", "shapes=[{rectangle: [[-1, -1], [3, 0.51]]}, {rectangle: [[-1, 0.54], [3, 2]]}]");
        assertThat(slit.measure("mass")).isCloseTo(3 * Math.pow(0.03, 3), withinPercentage(1));
    }

    @Test
    void viscosityMayDependOnTemperature() {
        Solved couette = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: 4, y: 40}
                flow: {viscosity: exp(-2*T)}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: bottom, T: {value: 0}}, {at: top, velocity: [1, 0], T: {value: 1}}]
                measures: {error: {max: abs(u - (exp(2*y) - 1)/(exp(2) - 1))}}
                """);
        assertThat(couette.measure("error")).isLessThan(1e-3);
    }

    @Test
    void rigidRotationFeelsNoViscosityHoweverItVaries() {
        String sides = "type: inlet, velocity: [-y, x]";
        Solved spin = Solved.run("""
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {x: 32, y: 32}
                flow: {viscosity: exp(x*y + x^2)}
                measures: {error: {max: abs(u + y) + abs(v - x)}}
                """, MethodSettings.allSides(sides));
        assertThat(spin.measure("error")).isLessThan(2e-3);
    }

    @Test
    void flowAroundASpinningCylinderIsSecondOrder() {
        String sides = "type: inlet, velocity: [-0.16*y/(x^2 + y^2), 0.16*x/(x^2 + y^2)]";
        double[] errors = IntStream.of(20, 80)
                .mapToDouble(cells -> Solved.run(
                                """
                                domain: {x: [-1, 1.03], y: [-1.06, 1]}
                                flow: {viscosity: 0.05}
                                shapes: [{name: rod, circle: {center: [0, 0], radius: 0.4}}]
                                measures: {error: {mean: abs(u + 0.16*y/(x^2 + y^2))}}
                                """,
                                MethodSettings.grid(cells, 0),
                                MethodSettings.allSides(sides, "{at: rod, velocity: [-y, x]}"))
                        .measure("error"))
                .toArray();
        assertThat(Solved.order(errors[0], errors[1]) / 2)
                .as("errors %s", Arrays.toString(errors))
                .isGreaterThan(1.7);
    }

    @Test
    void aSlantedChannelHasItsTrueWidth() {
        Solved channel = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x, y]}
                mesh: {x: 47, y: 47}
                flow: {viscosity: 1, force: [1, 1]}
                shapes:
                  - {name: bank, polygon: [[-1, -1.2], [2, 1.8], [2, 2.13], [-1, -0.87]]}
                  - {name: above, polygon: [[-1, -0.2], [2, 2.8], [2, 3.13], [-1, 0.13]]}
                  - {name: below, polygon: [[-1, -2.2], [2, 0.8], [2, 1.13], [-1, -1.87]]}
                measures: {peak: {max: speed}, a: {force: x, boundary: bank}, b: {force: x, boundary: above}, c: {force: x, boundary: below}}
                """);
        assertThat(channel.measure("peak")).isCloseTo(Math.sqrt(2) * 0.67 * 0.67 / 2 / 8, withinPercentage(0.5));
        assertThat(channel.measure("a") + channel.measure("b") + channel.measure("c"))
                .as("the fluid's weight")
                .isCloseTo(0.67, withinPercentage(0.1));
    }

    @Test
    void stillFluidBuoysAShapeByItsVolume() {
        Solved tank = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 20, y: 20}
                flow: {viscosity: 1e-3, density: 1000, force: [0, -9810]}
                shapes: [{name: ball, circle: {center: [0.3, 0.52], radius: 0.17}}, {name: box, rectangle: [[0.6, 0.2], [0.83, 0.5]]}]
                measures: {ball: {force: y, boundary: ball}, box: {force: y, boundary: box}, speed: {max: speed}}
                """);
        assertThat(tank.measure("ball")).isCloseTo(9810 * Math.PI * 0.17 * 0.17, withinPercentage(0.01));
        assertThat(tank.measure("box")).isCloseTo(9810 * 0.23 * 0.3, withinPercentage(0.01));
        assertThat(tank.measure("speed")).isLessThan(1e-8);
    }

    @Test
    void aShapeMayBeAnInlet() {
        Solved source = Solved.run(
                PIPE,
                "mesh={x: 40, y: 20}",
                "boundaries=[{at: right, type: outlet}, {at: jet, type: inlet, velocity: [(x - 0.5)/0.2, (y - 0.5)/0.2]}]",
                "shapes=[{name: jet, circle: {center: [0.5, 0.5], radius: 0.2}}]",
                "measures={out: {flux: mass, boundary: right}}");
        assertThat(source.measure("out")).isCloseTo(-3 * 2 * Math.PI * 0.2, withinPercentage(0.01));
    }

    @Test
    void heatConductsThroughASolidWallIntoTheFlow() {
        Solved duct = Solved.run("""
                domain: {x: [0, 1], y: [-0.43, 1], periodic: [x]}
                mesh: {x: 4, y: 50}
                flow: {viscosity: 1, force: [8, 0]}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: slab, rectangle: [[-1, -1], [2, 0]], role: solid, T: {conductivity: 20, source: 10}}]
                boundaries: [{at: top, T: {value: 0}}]
                measures: {heat: {flux: T, boundary: slab}, peak: {max: u}}
                """);
        assertThat(duct.measure("heat")).isCloseTo(4.3, withinPercentage(1e-3));
        assertThat(duct.measure("peak")).isCloseTo(1, withinPercentage(0.2));
        assertThat(duct.at("T", 0.5, -0.43)).isCloseTo(4.3 + 10 * 0.43 * 0.43 / 40, withinPercentage(0.1));
    }

    @Test
    void anOscillatingWallDrivesStokesLayer() {
        Solved layer = Solved.run("""
                domain: {x: [0, 1], y: [0, 8], periodic: [x]}
                mesh: {x: 2, y: {cells: 60, cluster: start, strength: 1.5}}
                flow: {viscosity: 1, velocity: [exp(-y)*cos(y), 0]}
                boundaries: [{at: bottom, velocity: [cos(2*t), 0]}]
                time: {end: 10}
                measures:
                  error: {max: abs(u - exp(-y)*cos(2*t - y))}
                  frequency: {force: x, boundary: bottom, over_time: frequency}
                  peak: {force: x, boundary: bottom, over_time: max, from: 1}
                  mean: {value: u^2, at: [0.5, 0], over_time: mean, from: 10 - 2*pi}
                """);
        assertThat(layer.measure("error")).isLessThan(2e-3);
        assertThat(layer.measure("frequency")).isCloseTo(1 / Math.PI, withinPercentage(0.1));
        assertThat(layer.measure("peak")).isCloseTo(Math.sqrt(2), withinPercentage(0.3));
        assertThat(layer.measure("mean")).isCloseTo(0.5, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rk3", "crank-nicolson"})
    void burgersFrontTravelsAtItsExactSpeedInTwoDimensions(String scheme) {
        String front = "1/(4*(1 + exp((4*y - 4*x - t)/(32*0.02))))";
        String sides = "type: inlet, velocity: [0.75 - " + front + ", 0.75 + " + front + "]";
        double[] errors = IntStream.of(16, 32)
                .mapToDouble(cells -> Solved.run(
                                "domain: {x: [0, 1], y: [0, 1]}",
                                "flow={model: burgers, viscosity: 0.02, velocity: [0.75 - " + front + ", 0.75 + "
                                        + front + "]}",
                                MethodSettings.grid(cells, 0),
                                MethodSettings.allSides(sides),
                                "numerics.convection=central",
                                "time={end: 0.5, step: 0.005, scheme: " + scheme + "}",
                                "measures={error: {mean: abs(u - 0.75 + " + front + ")}}")
                        .measure("error"))
                .toArray();
        assertThat(Solved.order(errors[0], errors[1])).isCloseTo(2, within(0.25));
    }

    @Test
    void anInviscidBurgersShockObeysRankineAndHugoniot() {
        Solved shock = Solved.run("""
                domain: {x: [0, 1]}
                mesh: {x: 200}
                flow: {model: burgers, viscosity: 0, velocity: ["if(x < 0.2, 1, 0)"]}
                boundaries: [{at: left, type: inlet, velocity: [1]}, {at: right, type: outlet}]
                time: {end: 1}
                measures: {position: {integral: u}, highest: {max: u}}
                """);
        assertThat(shock.measure("position")).isCloseTo(0.7, within(1e-6));
        assertThat(shock.measure("highest")).isLessThan(1 + 1e-9);
    }

    @Test
    void aBurgersJumpThatPartsOpensIntoAFan() {
        Solved fan = Solved.run("""
                domain: {x: [-1, 1]}
                mesh: {x: 200}
                flow: {model: burgers, viscosity: 0, velocity: [sign(x)]}
                boundaries: [{at: left, type: outlet}, {at: right, type: outlet}]
                time: {end: 0.5}
                """);
        assertThat(fan.at("u", 0.25, 0)).isCloseTo(0.5, within(0.02));
    }

    @Test
    void rigidRotationDragsOnNothing() {
        String sides = "type: inlet, velocity: [-y, x]";
        Solved spin = Solved.run(PIPE, "mesh={x: 20, y: 10}", MethodSettings.allSides(sides));
        assertThat(spin.measure("drag")).as("against μ·L = 1 from ∂u/∂y alone").isCloseTo(0, within(0.01));
    }
}
