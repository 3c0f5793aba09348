package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Features that are each right alone must also be right together. */
class CombinationsTest {
    @Test
    void anExplicitPipeFlowSpeedsUpAsItIsPushed() {
        Solved pipe = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], axisymmetric: true, periodic: [x]}
                mesh: {x: 14, y: 16}
                flow: {viscosity: 0.2, density: 2, velocity: [1 - y^2, 0], force: [2*(1 - y^2) + 0.8*(1 + t), 0]}
                time: {end: 0.5, scheme: rk3}
                measures: {mass: {flux: mass, boundary: left}, drag: {force: x, boundary: top}}
                """);
        assertThat(pipe.measure("mass")).isCloseTo(1.5 * Math.PI, withinPercentage(0.5));
        assertThat(pipe.measure("drag")).isCloseTo(1.2 * Math.PI, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"staggered", "collocated"})
    void aJetAboutAnAxisPressesOnAPlaneOfSymmetry(String arrangement) {
        Solved jet = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], axisymmetric: true}
                mesh: {x: 16, y: 16}
                flow: {viscosity: 0.2, density: 2}
                boundaries:
                  - {at: left, type: symmetry}
                  - {at: right, type: inlet, velocity: [-2*x, y]}
                  - {at: top, type: inlet, velocity: [-2*x, y]}
                measures:
                  level: {mean: p}
                  plane: {force: x, boundary: left}
                  inlet: {force: x, boundary: right}
                """, "numerics.arrangement=" + arrangement);
        // The pressure is 11/6 − 4x² − y², and the viscous normal stress is −0.8.
        assertThat(jet.measure("level")).isCloseTo(0, within(1e-9));
        assertThat(jet.measure("plane")).isCloseTo(-Math.PI * (4.0 / 3 + 0.8), withinPercentage(2));
        assertThat(jet.measure("inlet")).isCloseTo(Math.PI * (-8.0 / 3 + 0.8), withinPercentage(8));
        assertThat(jet.at("v", 0.3, 0)).isCloseTo(0, within(1e-12));
    }

    @Test
    void aSolidGivesOffWhatItMakesWhateverSharesItsCells() {
        String solids = """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 22, y: 22}
                scalars: {T: {conductivity: 1, capacity: 2, source: 6, initial: 300}}
                shapes:
                  - name: rod
                    role: solid
                    circle: {center: [0.5, 0.5], radius: 0.2}
                    T: {conductivity: 10, capacity: 1, source: 3}
                  - {name: fin, role: solid, rectangle: [[0.72, 0], [0.91, 0.33]]}
                boundaries: [{at: top, T: {value: 300}}, {at: bottom, T: {flux: 3}}]
                measures: {rod: {flux: T, boundary: rod}, fin: {flux: T, boundary: fin}}
                """;
        Solved steady = Solved.run(solids);
        assertThat(steady.measure("rod")).isCloseTo(3 * Math.PI * 0.04, withinPercentage(0.1));
        assertThat(steady.measure("fin")).isCloseTo(0.19 * (3 + 6 * 0.33), withinPercentage(0.1));
        // Insulated, all of it warms at one rate, and nothing flows.
        Solved warming = Solved.run(solids, "boundaries=[]", "time={end: 0.1, step: 0.02}");
        assertThat(warming.measure("rod")).isCloseTo(0, within(1e-6));
    }

    @Test
    void whatAnInletBringsInBesideASolidIsNotTheSolids() {
        Solved step = Solved.run("""
                domain: {x: [0, 2], y: [0, 1]}
                mesh: {x: 16, y: 10}
                flow: {viscosity: 0.1}
                scalars: {T: {conductivity: 0.1}}
                shapes: [{name: step, role: solid, rectangle: [[0, 0], [1, 0.33]], T: {source: 1}}]
                boundaries:
                  - {at: left, from: 0.33, type: inlet, velocity: [1, 0], T: {value: 300}}
                  - {at: right, type: outlet}
                measures: {heat: {flux: T, boundary: step}}
                """);
        assertThat(step.measure("heat")).isCloseTo(0.33, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 23})
    void aThinWallKeepsItsTwoSidesApart(int cells) {
        Solved baffle = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {y: 10}
                scalars: {T: {conductivity: 1}}
                shapes: [{rectangle: [[0.5, -1], [0.55, 2]]}]
                boundaries: [{at: left, T: {value: 100}}, {at: right, T: {value: 0}}]
                """, "mesh.x=" + cells);
        assertThat(baffle.at("T", 0.5, 0.5)).isCloseTo(100, within(1e-5));
        assertThat(baffle.at("T", 0.55, 0.33)).isCloseTo(0, within(1e-5));
    }

    @Test
    void aWallThroughTheNodesHasTheVorticityOfItsShear() {
        Solved channel = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: 8, y: 29}
                flow: {viscosity: 1, force: [4, 0]}
                shapes: [{rectangle: [[-1, -1], [2, 0.5]]}]
                """);
        assertThat(channel.at("omega", 0.3, 0.5)).isCloseTo(-1, withinPercentage(1));
    }

    @Test
    void aTurningMappedWallHasTheVorticityOfCouettesFlow() {
        Solved couette = Solved.run("""
                domain: {x: [0, 1], y: [1, 2], periodic: [x]}
                mesh: {x: 48, y: 12, map: [y*cos(2*pi*x), -y*sin(2*pi*x)]}
                flow: {viscosity: 1}
                boundaries: [{at: bottom, velocity: [-y, x]}]
                """);
        assertThat(couette.at("omega", 0.6, 0.8)).isCloseTo(-2.0 / 3, withinPercentage(0.2));
        assertThat(couette.at("omega", 1.2, 1.6)).isCloseTo(-2.0 / 3, withinPercentage(0.2));
    }

    @Test
    void theStreamFunctionAlgorithmsDragIsSecondOrder() {
        String cavity = """
                domain: {x: [0, 1], y: [0, 1]}
                flow: {viscosity: 0.02}
                boundaries: [{at: top, velocity: [sin(pi*x)^2, 0]}]
                time: {end: 1}
                numerics: {algorithm: vorticity, convection: central}
                measures: {drag: {force: x, boundary: top}}
                """;
        double[] drag = IntStream.of(16, 32, 64)
                .mapToDouble(cells ->
                        Solved.run(cavity, "mesh.x=" + cells, "mesh.y=" + cells).measure("drag"))
                .toArray();
        assertThat(Solved.order(drag[0] - drag[1], drag[1] - drag[2])).isGreaterThan(1.8);
    }

    @Test
    void twoMaterialsKeepTheirKinkOnTheBoundaryOfTriangles() {
        Solved layers = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {type: triangles, size: 0.1}
                scalars: {T: {conductivity: 1}}
                shapes: [{role: solid, rectangle: [[0, 0], [0.33, 1]], T: {conductivity: 100}}]
                boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
                """);
        assertThat(layers.at("T", 0.34, 0)).isCloseTo(0.66 / 0.6733, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{x: 20, y: 10}", "{type: triangles, size: 0.1}"})
    void aCollocatedInletHasTheWholePressureDrop(String mesh) {
        Solved channel = Solved.run("""
                domain: {x: [0, 2], y: [0, 1]}
                flow: {viscosity: 1}
                boundaries: [{at: left, type: inlet, velocity: [6*y*(1 - y), 0]}, {at: right, type: outlet}]
                numerics: {arrangement: collocated}
                measures: {drop: {mean: p, along: [[0, 0.2], [0, 0.8]]}}
                """, "mesh=" + mesh);
        assertThat(channel.measure("drop")).isCloseTo(24, withinPercentage(0.3));
    }

    @Test
    void aCircleThroughACornerOfTheGridTurnsWithoutComplaint() {
        assertThat(Solved.checked("""
                domain: {x: [-2, 2], y: [-2, 2]}
                mesh: {x: 40, y: 40}
                flow: {viscosity: 1}
                shapes: [{name: rod, circle: {center: [0, 0], radius: 1}}]
                boundaries: [{at: rod, velocity: [-y, x]}]
                """)).isEmpty();
    }

    @Test
    void separationOnAMappedGridIsAtItsTruePlace() {
        Solved stokes = Solved.run("""
                domain: {x: [-1, 1], y: [0, 1]}
                mesh: {x: 24, y: 12, map: [x*(1.3 - 0.3*x^2), y]}
                flow: {viscosity: 1, density: 1e-6}
                boundaries:
                  - {at: left, type: inlet, velocity: &given [2*y*(x - 0.23), -y^2]}
                  - {at: right, type: inlet, velocity: *given}
                  - {at: top, type: inlet, velocity: *given}
                measures: {place: {separation: bottom}}
                """);
        assertThat(stokes.measure("place")).isCloseTo(0.23, within(0.005));
    }

    @Test
    void crankNicolsonDoesNotRingBesideAShape() {
        String rod = """
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {x: 21, y: 19}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: rod, circle: {center: [0, 0], radius: 0.42}}]
                boundaries: [{at: rod, T: {value: 1}}]
                time: {end: 0.1, step: 0.004}
                measures: {heat: {flux: T, boundary: rod}}
                """;
        double damped = Solved.run(rod, "time.scheme=bdf2").measure("heat");
        assertThat(Solved.run(rod, "time.scheme=crank-nicolson").measure("heat"))
                .isCloseTo(damped, withinPercentage(2));
    }

    @Test
    void newtonConvergesWhereAGradientMeetsAConductivityThatVaries() {
        Solved slot = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [y]}
                mesh: {x: 16, y: 4}
                flow: {viscosity: 0.05, buoyancy: {scalar: T, gravity: [0, -1], expansion: 1}}
                scalars: {T: {conductivity: 1 + T}}
                boundaries: [{at: left, T: {value: 0}}, {at: right, T: {gradient: 0.75}}]
                """);
        // T + T²/2 = 1.5x.
        assertThat(slot.at("T", 1, 0.5)).isCloseTo(1, withinPercentage(0.5));
        assertThat(slot.summary().steps()).isLessThan(20);
    }

    /** A free cylinder turns at half the vorticity of the shear around it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e4 | numerics.arrangement=staggered
            1e4 | numerics.arrangement=collocated
            500 | mesh={type: triangles, size: 0.13}
            """)
    void aStiffDropTurnsFreelyInAShear(double ratio, String setting) {
        Solved drop = Solved.run("""
                parameters: {ratio: 1}
                domain: {x: [-1.5, 1.5], y: [-1.5, 1.5]}
                mesh: {x: 30, y: 30}
                flow: {density: 1e-3, viscosity: "if(x^2 + y^2 < 0.16, ratio, 1)"}
                boundaries:
                  - {at: left, type: inlet, velocity: [y, 0]}
                  - {at: right, type: inlet, velocity: [y, 0]}
                  - {at: bottom, velocity: [y, 0]}
                  - {at: top, velocity: [y, 0]}
                """, "ratio=" + ratio, setting);
        assertThat(drop.at("omega", 0, 0)).isCloseTo(-1, withinPercentage(8));
    }

    @Test
    void whatTrianglesGetWrongIsWarnedOf() {
        String channel = """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {type: triangles, size: 0.12}
                flow: {viscosity: 0.04}
                boundaries: [{at: left, type: pressure, pressure: 0.48}, {at: right, type: pressure}]
                """;
        assertThat(Solved.attempt(channel).warnings()).contains("at a given pressure");
        assertThat(Solved.run(channel, "flow.viscosity=0.1").warnings()).isEmpty();
        assertThat(Solved.attempt(channel, "flow.viscosity=if(y < 0.5, 1e4, 1)").warnings())
                .contains("viscosity jumps");
    }

    @ParameterizedTest
    @CsvSource({"100, 12, true", "30, 12, false", "100, 45, false"})
    void aRunThatEndsBeforeItsWakeShedsSaysSo(int reynolds, int end, boolean isEarly) {
        Solved wake = Solved.run("""
                parameters: {Re: 100}
                domain: {x: [0, 2.4], y: [0, 1.2]}
                mesh: {x: 64, y: 32}
                flow: {viscosity: 0.2/Re}
                shapes: [{circle: {center: [0.55, 0.6], radius: 0.1}}]
                boundaries:
                  - {at: left, type: inlet, velocity: [1, 0]}
                  - {at: right, type: outlet}
                  - {at: bottom, type: symmetry}
                  - {at: top, type: symmetry}
                """, "Re=" + reynolds, "time.end=" + end);
        assertThat(wake.warnings().contains("still growing")).isEqualTo(isEarly);
    }

    /** T = 300 + ln(r)/100 about the circle, through which 2π/100 leaves. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1; if(t < 0.1, 1000, 0.1)
            (T/300)^2; 0.1
            """)
    void aWeakFilmOnAShapeKeepsItsAreaWhateverItsFormulasGiveAtFirst(String conductivity, String film) {
        Solved cooled = Solved.run("""
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {x: 24, y: 24}
                scalars: {T: {conductivity: "%s", initial: 300}}
                shapes: [{name: pin, circle: {center: [0, 0], radius: 0.33}}]
                boundaries:
                  - {at: left, T: &exact {value: 300 + log(x^2 + y^2)/200}}
                  - {at: right, T: *exact}
                  - {at: bottom, T: *exact}
                  - {at: top, T: *exact}
                  - {at: pin, T: {h: "%s", ambient: 300 + (log(0.33) - 1/0.033)/100}}
                time: {end: 4}
                measures: {heat: {flux: T, boundary: pin}}
                """.formatted(conductivity, film));
        assertThat(Math.abs(cooled.measure("heat"))).isCloseTo(2 * Math.PI / 100, withinPercentage(0.5));
    }

    /** Its Jacobian has true pivots of 1e-8 of their rows, which the factors must keep. */
    @Test
    void newtonTakesFewSolvesInShortStepsOfAHeatedFlow() {
        Solved ring = Solved.run("""
                domain: {x: [0, 1.5], y: [0, 1], axisymmetric: true}
                mesh: {x: {cells: 96, cluster: start, strength: 0.8}, y: 64}
                flow: {viscosity: 0.1*exp(-T/2), buoyancy: {scalar: T, gravity: [-1, 0], expansion: 0.5, reference: 0.3}}
                scalars: {T: {conductivity: 0.1, capacity: 1.7, source: 0.5}}
                shapes: [{name: ring, circle: {center: [0.86, 0.522], radius: 0.176}}]
                boundaries:
                  - {at: left, type: inlet, velocity: [sin(pi*y)^2*(1 - exp(-40*t^2)), 0], T: {value: 0}}
                  - {at: right, type: pressure}
                  - {at: ring, T: {value: 0.7*(1 - exp(-40*t^2))}}
                  - {at: top, T: {value: sin(pi*x/1.5)^2*(1 - exp(-40*t^2))}}
                time: {end: 0.14, step: 0.01, scheme: bdf2}
                numerics: {convection: central, max_iterations: 5}
                """);
        assertThat(ring.warnings()).doesNotContain("stopped after");
    }

    /** With T = x everywhere, each circle passes what would cross their common chord, which is 2√0.03 long. */
    @ParameterizedTest
    @CsvSource({"40", "47", "64"})
    void wallsThatHoldAVaryingValueDoNotShortCircuit(int cells) {
        Solved pair = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                scalars: {T: {conductivity: 1}}
                shapes:
                  - {name: first, circle: {center: [0.41, 0.5], radius: 0.2}}
                  - {name: second, circle: {center: [0.61, 0.5], radius: 0.2}}
                boundaries:
                  - {at: left, T: &exact {value: x}}
                  - {at: right, T: *exact}
                  - {at: first, T: *exact}
                  - {at: second, T: *exact}
                measures: {heat: {flux: T, boundary: first}}
                """, "mesh.x=" + cells, "mesh.y=" + cells);
        assertThat(pair.measure("heat")).isCloseTo(2 * Math.sqrt(0.03), within(1.5 / cells));
        // The right side, the first circle's back, and what shows of the second one's.
        double inflow = 1 + 0.4 + (0.4 - 2 * Math.sqrt(0.03));
        assertThat(pair.summary().balances().get("T").in()).isCloseTo(inflow, within(3.0 / cells));
    }

    /** T = 1 + ln(r/0.33). Radiation conducts 200 times better than a cell, and all but holds the wall's value. */
    @Test
    void aShapeThatRadiatesIntoAnInsulatorSettles() {
        Solved hole = Solved.run("""
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {x: 40, y: 40}
                scalars: {T: {conductivity: 0.001}}
                shapes: [{name: hole, circle: {center: [0, 0], radius: 0.33}}]
                boundaries:
                  - {at: left, T: &exact {value: 1 + log((x^2 + y^2)/0.33^2)/2}}
                  - {at: right, T: *exact}
                  - {at: bottom, T: *exact}
                  - {at: top, T: *exact}
                  - {at: hole, T: {flux: 1 - T^4 - 0.001/0.33}}
                measures: {heat: {flux: T, boundary: hole}}
                """);
        assertThat(hole.measure("heat")).isCloseTo(-2 * Math.PI * 0.001, withinPercentage(2));
        assertThat(hole.at("T", 0.66, 0)).isCloseTo(1 + Math.log(2), within(0.01));
    }
}
