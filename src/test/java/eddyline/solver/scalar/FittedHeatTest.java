package eddyline.solver.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.MethodSettings;
import eddyline.solver.Solved;
import eddyline.solver.flow.collocated.FittedMeshesTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Heat, flow and solids together on body-fitted meshes. */
class FittedHeatTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{x: {cells: 40, cluster: both, strength: 1.2}, y: {cells: 40, cluster: both, strength: 1.2}, map: [x + 0.06*sin(pi*x)*sin(2*pi*y), y + 0.06*sin(pi*y)*sin(2*pi*x)]}",
                "{type: triangles, size: 0.02}"
            })
    void theHeatedCavityHasHortmannsNusseltNumber(String mesh) {
        Solved cavity = Solved.run(Solved.shipped("heated-cavity"), "mesh=" + mesh);
        assertThat(cavity.measure("nusselt")).isCloseTo(4.52164, withinPercentage(1));
    }

    /** Outside, a uniform gradient and a dipole; inside, 2/(1 + k) of that gradient. */
    @Test
    void aRoundInclusionIsSecondOrder() {
        String exact = "if(x^2 + y^2 < 0.25, 2*x/11, x*(1 - 9/11*0.25/(x^2 + y^2)))";
        assertThat(FittedMeshesTest.order(cells -> Solved.run(
                                """
                domain: {x: [-1, 1], y: [-1, 1]}
                scalars: {T: {conductivity: 1}}
                shapes: [{role: solid, circle: {center: [0, 0], radius: 0.5}, T: {conductivity: 10}}]
                """,
                                "mesh={type: triangles, size: 0.06, coarseness: " + 32 / cells + "}",
                                MethodSettings.allSides("T: {value: \"" + exact + "\"}"),
                                "measures={error: {mean: \"abs(T - " + exact + ")\"}}")
                        .measure("error")))
                .isGreaterThan(1.75);
    }

    /** Couette's flow over a slab that makes heat, all of which must cross the fluid to the lid. */
    @Test
    void aSlabHeatsTheFlowAboveIt() {
        Solved channel = Solved.run("""
                domain: {x: [0, 1], y: [-0.5, 1], periodic: [x]}
                mesh: {type: triangles, size: 0.06}
                flow: {viscosity: 0.1}
                scalars: {T: {conductivity: 0.1}}
                shapes: [{name: slab, role: solid, rectangle: [[-1, -1], [2, 0]], T: {conductivity: 2, source: 4}}]
                boundaries: [{at: top, velocity: [1, 0], T: {value: 0}}]
                measures: {heat: {flux: T, boundary: slab}, drag: {force: x, boundary: slab}}
                """);
        assertThat(channel.measure("heat")).isCloseTo(2, withinPercentage(1e-3));
        assertThat(channel.measure("drag")).isCloseTo(0.1, withinPercentage(0.1));
        assertThat(channel.at("T", 0.3, 0)).isCloseTo(20, withinPercentage(0.1));
        assertThat(channel.at("T", 0.3, -0.5) - channel.at("T", 0.3, 0)).isCloseTo(0.25, withinPercentage(2));
    }
}
