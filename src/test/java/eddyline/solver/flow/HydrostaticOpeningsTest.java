package eddyline.solver.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.FaultCases;
import eddyline.solver.Solved;
import eddyline.solver.Variants;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outlets and pressure boundaries under buoyancy and other body forces. */
class HydrostaticOpeningsTest {
    private static final String CHANNEL = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 8, y: {cells: 12, cluster: end, strength: 0.7}}
            flow: {viscosity: 0.2}
            boundaries:
              - {at: left, type: pressure, pressure: 0.6}
              - {at: right, type: pressure}
            numerics: {tolerance: 1e-8}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"staggered", "collocated; boundaries.1.type=pressure; flow.buoyancy.reference=0"})
    void uniformlyWarmWaterLeavesAsPoiseuillesFlow(String variant) {
        Solved channel = Variants.run(FaultCases.text("warm-channel-outlet"), variant);
        assertThat(channel.measure("low")).isCloseTo(0.01125, withinPercentage(1));
        assertThat(channel.measure("high")).isCloseTo(channel.measure("low"), withinPercentage(1e-3));
    }

    /** A shape cuts one outlet, and the openings are at three heights, one of them round a corner. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "staggered",
                "staggered; shapes.0.role=solid; simplec",
                "staggered; boundaries.0.T={flux: 1}; boundaries.4.T={value: 0.2}",
                "staggered; boundaries.3.T={value: 0.3*y}; time={end: 0.3, step: 0.01}; projection",
                "staggered; domain.axisymmetric=true; flow.buoyancy.gravity=[-1, 0]; time={end: 0.1, step: 0.02}; piso",
                "collocated; simplec",
                "collocated; time={end: 0.2, step: 0.04, scheme: bdf2}; coupled",
                "triangles",
                "triangles; domain.axisymmetric=true; flow.buoyancy.gravity=[-1, 0]",
                "triangles; shapes=[]; time={end: 0.02, step: 0.001}; smac",
                "mesh={x: 10, y: 10, map: [x + 0.1*y^2, y + 0.1*x^2]}; shapes=[]",
                "mesh={file: square-mixed-8.msh}; domain=null; shapes=[]; boundaries.2={at: top, type: outlet};"
                        + " boundaries.3={at: bottom}; boundaries.4={at: right, T: {value: 0}}; boundaries.5={at: bottom, type: pressure}"
            })
    void theReferenceTemperatureChangesNoVelocity(String variant) {
        String room = """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 11, y: {cells: 12, cluster: start, strength: 0.7}}
                flow: {viscosity: 0.1, density: 2, buoyancy: {scalar: T, gravity: [0.4, -1], expansion: 1}}
                scalars: {T: {conductivity: 0.1, initial: 0.5*y, source: 0.3}}
                shapes: [{circle: {center: [1, 0.45], radius: 0.17}}]
                boundaries:
                  - {at: left, type: inlet, velocity: [1, 0], T: {value: y}}
                  - {at: right, type: outlet}
                  - {at: top, from: 0.74, to: 1, type: outlet}
                  - {at: top, from: 0.22, to: 0.47, type: pressure}
                  - {at: top, from: 0.5, to: 0.7, T: {value: 1}}
                  - {at: bottom, type: symmetry}
                numerics: {tolerance: 1e-8}
                """;
        Solved low = Variants.run(room, variant);
        Solved high = Variants.run(room, variant, "flow.buoyancy.reference=30");
        for (String field : List.of("u", "v", "T")) {
            assertThat(high.differenceFrom(low, field)).as(field).isLessThan(1e-5);
        }
    }

    /** Gravity across the channel is borne, and along it drives as a drop in pressure does. */
    @ParameterizedTest
    @ValueSource(strings = {"staggered", "collocated", "triangles", "staggered; time={end: 0.2, step: 0.002}"})
    void tiltedGravityDrivesAChannelByItsPartAlongIt(String variant) {
        Solved level = Variants.run(CHANNEL, variant, "boundaries.0.pressure=1.6");
        Solved tilted = Variants.run(CHANNEL, variant, "flow.force=[1, -100]");
        assertThat(tilted.differenceFrom(level, "u")).isLessThan(1e-6);
        assertThat(tilted.differenceFrom(level, "v")).isLessThan(1e-6);
        assertThat(tilted.at("p", 0.8, 0.25) - level.at("p", 0.8, 0.25)).isCloseTo(24.8, within(1e-4));
    }

    @Test
    void aPressureThatIsAFormulaOfPlaceHoldsAsWritten() {
        Solved level = Solved.run(CHANNEL);
        Solved heavy = Solved.run(
                CHANNEL,
                "flow.force=[0, -100]",
                "boundaries.0.pressure=0.6 + 100*(1 - y)",
                "boundaries.1.pressure=100*(1 - y)");
        assertThat(heavy.differenceFrom(level, "u")).isLessThan(1e-6);
        assertThat(heavy.at("p", 1, 0.25)).isCloseTo(75, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"staggered", "triangles"})
    void aFilmRunsDownAPeriodicSlopeUnderAnOpenTop(String variant) {
        Solved film = Variants.run(
                CHANNEL,
                variant,
                "domain.periodic=[x]",
                "boundaries=[{at: top, type: pressure}]",
                "flow.force=[0.4, -5]");
        assertThat(film.at("u", 0.3, 0.5)).isCloseTo(0.75, withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"staggered", "collocated", "triangles", "staggered; time={end: 0.5, step: 0.005}"})
    void aStratifiedStreamLeavesUndisturbed(String variant) {
        Solved stream = Variants.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 8, y: {cells: 10, cluster: end}}
                flow: {viscosity: 0.05, velocity: [1, 0], buoyancy: {scalar: T, gravity: [0, -1], expansion: 10}}
                scalars: {T: {conductivity: 0.05, initial: y, convection: linear-upwind}}
                boundaries:
                  - {at: left, type: inlet, velocity: [1, 0], T: {value: y}}
                  - {at: right, type: outlet}
                  - {at: bottom, type: symmetry, T: {value: 0}}
                  - {at: top, type: symmetry, T: {value: 1}}
                measures: {error: {max: abs(u - 1) + abs(v)}}
                """, variant);
        assertThat(stream.measure("error")).isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "staggered",
                "collocated; time={end: 1}",
                "triangles",
                "triangles; boundaries.0.T={value: y}; boundaries.1.T={value: y}"
            })
    void stratifiedFluidRestsBetweenOpeningsAtTwoHeights(String variant) {
        Solved tank = Variants.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 8, y: 10}
                flow: {viscosity: 0.05, buoyancy: {scalar: T, gravity: [0, -1], expansion: 10, reference: 3}}
                scalars: {T: {conductivity: 0.05, initial: y}}
                boundaries:
                  - {at: left, from: 0.1, to: 0.33, type: pressure}
                  - {at: right, from: 0.52, to: 1, type: outlet}
                  - {at: bottom, T: {value: 0}}
                  - {at: top, T: {value: 1}}
                measures: {speed: {max: speed}}
                """, variant);
        assertThat(tank.measure("speed")).isLessThan(1e-5);
    }

    /** With T = 20 + Sx/u, the draught gβSL²/(2u) meets a back pressure of 0.5 at u = 1. */
    @ParameterizedTest
    @ValueSource(
            strings = {"staggered", "collocated; flow.buoyancy.reference=20", "staggered; domain.axisymmetric=true"})
    void aChimneyDrawsAgainstTheAirThatEntersIt(String variant) {
        Solved chimney = Variants.run("""
                domain: {x: [0, 1], y: [0, 0.2]}
                mesh: {x: 40, y: 3}
                flow: {viscosity: 0.1, velocity: [0.7, 0], buoyancy: {scalar: T, gravity: [-10, 0], expansion: 0.01}}
                scalars: {T: {conductivity: 1e-4, source: 10, initial: 20}}
                boundaries:
                  - {at: left, type: pressure, T: {value: 20}}
                  - {at: right, type: outlet, pressure: 0.5}
                  - {at: bottom, type: symmetry}
                  - {at: top, type: symmetry}
                """, variant);
        assertThat(chimney.at("u", 0.5, 0.1)).isCloseTo(1, withinPercentage(0.5));
    }

    /** Nusselt's film, which the weight along the open top must go on driving. */
    @ParameterizedTest
    @ValueSource(strings = {"{x: 24, y: 12}", "{type: triangles, size: 0.1}"})
    void aFilmRunsFromAnInletToAnOutletUnderAnOpenTop(String mesh) {
        Solved film = Solved.run("""
                domain: {x: [0, 3], y: [0, 1]}
                flow: {viscosity: 0.2, force: [0.4, -5]}
                boundaries:
                  - {at: left, type: inlet, velocity: [y*(2 - y), 0]}
                  - {at: top, type: pressure}
                  - {at: right, type: outlet}
                """, "mesh=" + mesh);
        assertThat(film.at("u", 2.8, 0.5)).isCloseTo(0.75, within(0.01));
        assertThat(film.at("p", 2.8, 0.5)).isCloseTo(2.5, within(0.02));
    }

    /** Warmed at a rate of 1 while the surroundings stay as they began, it gains speed at gβt. */
    @Test
    void aTransientChimneyDrawsAgainstTheInitialAir() {
        Solved chimney = Solved.run("""
                domain: {x: [0, 0.2], y: [0, 1]}
                mesh: {x: 3, y: 6}
                flow: {viscosity: 0.1, buoyancy: {scalar: T, gravity: [0, -10], expansion: 0.1}}
                scalars: {T: {conductivity: 0.01, source: 1, initial: 20}}
                boundaries:
                  - {at: bottom, type: pressure}
                  - {at: top, type: pressure}
                  - {at: left, type: symmetry}
                  - {at: right, type: symmetry}
                time: {end: 1}
                """);
        assertThat(chimney.at("v", 0.1, 0.5)).isCloseTo(0.5, withinPercentage(0.01));
    }

    /** Rooms 1 degree apart press with gβ(y − ½) across a thin doorway, whose fluid at first speeds up freely. */
    @Test
    void twoRoomsExchangeAirThroughADoorway() {
        Solved door = Solved.run("""
                domain: {x: [0, 0.02], y: [0, 1]}
                mesh: {x: 2, y: 20}
                flow: {viscosity: 1e-6, buoyancy: {scalar: T, gravity: [0, -1], expansion: 1, reference: 7}}
                scalars: {T: {conductivity: 1e-6, initial: 0.5}}
                boundaries:
                  - {at: left, type: pressure, T: {value: 1}}
                  - {at: right, type: pressure, T: {value: 0}}
                time: {end: 1e-3, step: 1e-4}
                """);
        assertThat(door.at("u", 0.01, 0.75)).isCloseTo(1e-3 * 0.25 / 0.02, withinPercentage(0.5));
        assertThat(door.at("u", 0.01, 0.25)).isCloseTo(-1e-3 * 0.25 / 0.02, withinPercentage(0.5));
    }
}
