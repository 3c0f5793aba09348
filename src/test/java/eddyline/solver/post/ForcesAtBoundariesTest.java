package eddyline.solver.post;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.Solved;
import eddyline.solver.Variants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact solutions in which a body force meets an axis, a period, a shape, or a plane of symmetry. */
class ForcesAtBoundariesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "staggered",
                "staggered; flow.force=[\"if(x + y < 1, 1, 0)\", \"if(x + y < 1, 1, 0)\"]",
                "collocated",
                "triangles; boundaries.0.at=top"
            })
    void aRadialForceIsBorneAboutAnAxis(String variant) {
        Solved drum = Variants.run("""
                domain: {x: [0, 1], y: [0, 1], axisymmetric: true}
                mesh: {x: {cells: 10, cluster: end}, y: {cells: 10, cluster: start}}
                flow: {viscosity: 0.1, force: [-9, 5*y]}
                shapes: [{circle: {center: [0.5, 0], radius: 0.3}}]
                boundaries: [{at: right, type: outlet}]
                measures: {speed: {max: speed}}
                """, variant);
        assertThat(drum.measure("speed")).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"staggered", "staggered; shapes.0.role=solid", "collocated", "triangles"})
    void waterRestsAgainstAnOutletThatASlopingBedCuts(String variant) {
        Solved pond = Variants.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 13, y: 13}
                flow: {viscosity: 0.01, force: [0, -10]}
                scalars: {T: {conductivity: 1}}
                shapes: [{polygon: [[-1, -1], [2, -1], [2, 0.4], [-1, 0.1]]}]
                boundaries: [{at: right, type: outlet, T: {value: 0}}]
                measures: {speed: {max: speed}}
                """, variant);
        assertThat(pond.measure("speed")).isLessThan(1e-8);
        assertThat(pond.at("p", 0.5, 0.65)).as("halfway up the outlet").isCloseTo(0, within(0.02));
    }

    /** The ball displaces fluid of T = 0.18, and so is pulled down. */
    @ParameterizedTest
    @ValueSource(strings = {"staggered", "collocated", "triangles", "triangles; boundaries.3.type=symmetry"})
    void stratifiedFluidUnderTiltedGravityBuoysAShape(String variant) {
        Solved tank = Variants.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 16, y: 16}
                flow: {viscosity: 0.1, buoyancy: {scalar: T, gravity: [0.6, -0.8], expansion: 10}}
                scalars: {T: {conductivity: 0.1}}
                shapes: [{name: ball, circle: {center: [0.5, 0.6], radius: 0.2}}]
                boundaries:
                  - {at: top, T: &height {value: 0.8*y - 0.6*x}}
                  - {at: bottom, T: *height}
                  - {at: left, T: *height}
                  - {at: right, type: pressure, T: *height}
                  - {at: ball, T: *height}
                measures: {speed: {max: speed}, lift: {force: y, boundary: ball}}
                """, variant);
        assertThat(tank.measure("speed")).isLessThan(1e-3);
        assertThat(tank.measure("lift")).isCloseTo(-8 * 0.18 * Math.PI * 0.04, withinPercentage(1));
    }

    /** T = 1 − x², so v = (5 − 6x² + x⁴)/12. */
    @ParameterizedTest
    @ValueSource(strings = {"staggered", "collocated; boundaries.0.type=pressure", "triangles"})
    void halfOfAHeatedPeriodicSlotHasItsExactProfile(String variant) {
        Solved slot = Variants.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [y]}
                mesh: {x: 16, y: 4}
                flow: {viscosity: 1, buoyancy: {scalar: T, gravity: [0, -1], expansion: 1}}
                scalars: {T: {conductivity: 1, source: 2}}
                boundaries: [{at: left, type: symmetry}, {at: right, T: {value: 0}}]
                measures: {drag: {force: y, boundary: right}}
                """, variant);
        assertThat(slot.at("v", 0, 0.5)).isCloseTo(5.0 / 12, withinPercentage(1));
        assertThat(slot.measure("drag")).isCloseTo(2.0 / 3, withinPercentage(1));
    }

    /** The force crosses the outlet and varies along it, which no pressure there may bear. */
    @Test
    void mixedConvectionLeavesAVerticalChannelFullyDeveloped() {
        Solved channel = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 16, y: 8}
                flow: {viscosity: 0.5, buoyancy: {scalar: T, gravity: [0, -1], expansion: 30, reference: 5}}
                scalars: {T: {conductivity: 1}}
                boundaries:
                  - {at: left, T: {value: 0}}
                  - {at: right, T: {value: 1}}
                  - {at: bottom, type: inlet, velocity: [0, x*(1 - x)*(1 + 10*x)], T: {value: x}}
                  - {at: top, type: outlet}
                measures: {error: {max: abs(v - x*(1 - x)*(1 + 10*x)) + abs(u)}}
                """);
        assertThat(channel.measure("error")).isLessThan(0.015);
    }

    @Test
    void aCurvedOutletAllRoundBearsGravity() {
        Solved ring = Solved.run("""
                domain: {x: [0, 1], y: [1, 2], periodic: [x]}
                mesh: {x: 24, y: 4, map: [y*cos(2*pi*x), -y*sin(2*pi*x)]}
                flow: {viscosity: 1, force: [3, -100]}
                boundaries: [{at: top, type: outlet}, {at: bottom, type: symmetry}]
                measures: {speed: {max: speed}}
                """);
        assertThat(ring.measure("speed")).isLessThan(1e-8);
    }
}
