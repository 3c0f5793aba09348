package eddyline.solver.flow.collocated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.FaultCases;
import eddyline.solver.Solved;
import eddyline.solver.Variants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A symmetry boundary is free of shear however it bends or slants. */
class CurvedSymmetryTest {
    private static final String OFF_ROTATION = "measures.error={max: sqrt((u + y)^2 + (v - x)^2)}";

    @Test
    void aBubbleHasHadamardAndRybczynskisDrag() {
        Solved bubble = Solved.run(FaultCases.text("bubble-drag"), "mesh.size=0.3");
        assertThat(bubble.measure("drag")).isCloseTo(4 * Math.PI, withinPercentage(1.5));
        assertThat(bubble.measure("equator")).isCloseTo(0.5, withinPercentage(1));
    }

    @Test
    void soDoesOneOnAMappedGrid() {
        Solved bubble = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], axisymmetric: true}
                mesh: {x: 32, y: 20, map: [-3^y*cos(pi*x), 3^y*sin(pi*x)]}
                flow: {density: 1e-6, viscosity: 1}
                boundaries:
                  - {at: bottom, type: symmetry}
                  - {at: top, type: inlet, velocity: [1 - 1/6 - x^2/54, -x*y/54]}
                measures: {drag: {force: x, boundary: bottom}}
                """);
        assertThat(bubble.measure("drag")).isCloseTo(4 * Math.PI, withinPercentage(1.5));
        assertThat(bubble.at("u", 0, 1)).isCloseTo(0.5, withinPercentage(1));
    }

    /** The pressure is r²/2 − ¼, and nothing else acts on the rim. */
    @ParameterizedTest
    @ValueSource(strings = {"projection", "piso; time.step=0.05", "simplec; time.step=0.2", "coupled; time.step=0.2"})
    void rotationPersistsInsideASlipCircle(String variant) {
        Solved disc = Variants.run("""
                mesh: {file: disc.msh}
                flow: {viscosity: 0.1, velocity: [-y, x]}
                boundaries: [{at: lid, type: symmetry}, {at: bowl, type: symmetry}]
                time: {end: 2}
                measures: {along: {force: x, boundary: lid}, across: {force: y, boundary: lid}}
                """, variant, OFF_ROTATION);
        assertThat(disc.measure("error")).isLessThan(3e-3);
        assertThat(disc.measure("along")).isCloseTo(0, within(1e-3));
        assertThat(disc.measure("across")).isCloseTo(0.5, withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"top", "bottom"})
    void aSlipRingLetsTheOtherTurnTheFluidAsASolid(String slip) {
        String ring = """
                domain: {x: [0, 1], y: [1, 2], periodic: [x]}
                mesh: {x: 32, y: 6, map: [y*cos(2*pi*x), -y*sin(2*pi*x)]}
                flow: {viscosity: 0.1}
                boundaries: [{at: top, velocity: [-y, x]}, {at: bottom, velocity: [-y, x]}, {at: %s, type: symmetry}]
                """.formatted(slip);
        double coarse = Solved.run(ring, OFF_ROTATION).measure("error");
        double fine = Solved.run(ring, OFF_ROTATION, "mesh.x=64", "mesh.y=12").measure("error");
        assertThat(fine).isLessThan(0.01);
        assertThat(Solved.order(coarse, fine)).isGreaterThan(1.7);
    }

    @Test
    void aSlipCylinderDoesNotHinderRotation() {
        Solved hole = Solved.run("""
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {type: triangles, size: 0.2}
                flow: {viscosity: 1}
                shapes: [{name: rod, circle: {center: [0, 0], radius: 0.4}}]
                boundaries:
                  - {at: rod, type: symmetry}
                  - {at: left, type: inlet, velocity: &turning [-y, x]}
                  - {at: right, type: inlet, velocity: *turning}
                  - {at: bottom, type: inlet, velocity: *turning}
                  - {at: top, type: inlet, velocity: *turning}
                """, OFF_ROTATION);
        assertThat(hole.measure("error")).isLessThan(3e-3);
        assertThat(hole.at("omega", 0.4, 0)).isCloseTo(2, withinPercentage(1));
    }

    /** Taylor and Green's vortex in a square that stands on a corner, where a = x + y and b = y − x run from 0 to π. */
    @Test
    void cornersAreNotCurves() {
        Solved vortex = Solved.run("""
                domain: {x: [-1.6, 1.6], y: [-0.1, 3.2]}
                mesh: {type: triangles, size: 0.15}
                flow: {viscosity: 0.1, velocity: [sin(2*y), sin(2*x)]}
                shapes:
                  - {name: east, polygon: [[0, 0], [pi/2, pi/2], [0, pi], [0, 4], [2, 4], [2, -1], [0, -1]]}
                  - {name: west, polygon: [[0, 0], [-pi/2, pi/2], [0, pi], [0, 4], [-2, 4], [-2, -1], [0, -1]]}
                boundaries: [{at: east, type: symmetry}, {at: west, type: symmetry}]
                time: {end: 1, step: 0.1, scheme: bdf2}
                measures: {error: {max: abs(u - sin(2*y)*exp(-0.4*t)) + abs(v - sin(2*x)*exp(-0.4*t))}}
                """);
        assertThat(vortex.measure("error")).isLessThan(0.02);
    }
}
