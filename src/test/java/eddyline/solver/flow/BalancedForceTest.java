package eddyline.solver.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.FaultCases;
import eddyline.solver.Solved;
import eddyline.solver.Variants;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A force that the pressure can bear moves nothing, even where it jumps. */
class BalancedForceTest {
    private static final String TANK = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 11, y: {cells: 12, cluster: start}}
            flow: {viscosity: 0.01}
            measures: {speed: {max: speed}}
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "triangles",
                "triangles; shapes=[]",
                "staggered; mesh={x: 20, y: 4}; shapes=[]",
                "collocated; mesh={x: 20, y: 4}; shapes=[]",
                "triangles; simple",
                "triangles; simplec",
                "triangles; pseudo-transient",
                "triangles; domain.axisymmetric=true",
                "triangles; flow.velocity=[1, 0]; time={end: 0.3, step: 0.02}; piso",
                "triangles; flow.velocity=[1, 0]; time={end: 0.3, step: 0.02}; projection",
                "triangles; flow.velocity=[1, 0]; time={end: 0.3, step: 0.1}; coupled",
                "mesh={x: 20, y: 8, map: [x + 0.1*sin(pi*x/3)*sin(5*y), y]}; shapes=[]"
            })
    void aPumpOnlyRaisesThePressure(String variant) {
        Solved channel = Variants.run(FaultCases.text("force-step"), variant);
        assertThat(channel.measure("hi")).isCloseTo(1, within(1e-3));
        assertThat(channel.measure("lo")).isCloseTo(1, within(1e-3));
        assertThat(channel.measure("p")).isCloseTo(-100, withinPercentage(0.01));
    }

    /** The force is the gradient of a cone, which crosses the periodic sides. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "staggered",
                "collocated",
                "triangles",
                "triangles; time={end: 1}",
                "mesh={file: periodic-41.msh}; domain=null"
            })
    void aForceThatJumpsAcrossACircleMovesNothing(String variant) {
        String near = "(mod(x + 0.4, 1) - 0.5)";
        String inside = "if(%s^2 + (y - 0.5)^2 < 0.09, 100, 0)".formatted(near);
        Solved tank = Variants.run(
                TANK,
                variant,
                "domain.periodic=[x]",
                "flow.force=[\"%s*%s\", \"%s*(y - 0.5)\"]".formatted(inside, near, inside));
        assertThat(tank.measure("speed")).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "triangles",
                "triangles; simplec",
                "triangles; time={end: 2}",
                "triangles; time={end: 2, step: 0.2}; piso",
                "triangles; boundaries.2={at: right, type: outlet}",
                "triangles; time={end: 2}; scalars.T={conductivity: 0}; shapes.0.T={initial: 1}",
                "collocated; boundaries.2={at: right, type: outlet}"
            })
    void layersThatAreStablyStratifiedRest(String variant) {
        Solved tank = Variants.run(TANK.replace("0.01}", """
                        0.01, buoyancy: {scalar: T, gravity: [0, -1], expansion: 10}}
                        scalars: {T: {conductivity: 0.01, initial: "if(y < 0.5, 1.8*y, 0.8 + 0.2*y)"}}
                        shapes: [{rectangle: [[0, 0.5], [1, 1]], role: zone, T: {conductivity: 0.09}}]
                        boundaries: [{at: bottom, T: {value: 0}}, {at: top, T: {value: 1}}, {at: right}]"""), variant);
        assertThat(tank.measure("speed")).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"staggered", "staggered; vorticity", "collocated", "triangles"})
    void aSlantedJumpThatTravelsMovesNothing(String variant) {
        String force = "if(x + 2*y < 1 + t, 10 + t, 0)";
        Solved tank = Variants.run(
                TANK,
                variant,
                "time={end: 0.5, step: 0.05, scheme: bdf2}",
                "flow.force=[\"%s\", \"2*%s\"]".formatted(force, force));
        assertThat(tank.measure("speed")).isLessThan(1e-5);
    }

    /** Plane Poiseuille flow with the force in its lower half only, which the walls bear 3 to 1. */
    @ParameterizedTest
    @ValueSource(strings = {"shapes=[{rectangle: [[0, 0], [1, 0.5]], role: zone}]", "shapes=[]"})
    void aForceThatJumpsAcrossTheStreamKeepsItsWholeThrust(String variant) {
        Solved channel = Variants.run(
                TANK,
                variant,
                "mesh={type: triangles, size: 0.07}",
                "domain.periodic=[x]",
                "flow={viscosity: 1, force: [\"if(y < 0.5, 16, 0)\", 0]}",
                "measures={low: {force: x, boundary: bottom}, high: {force: x, boundary: top}}");
        assertThat(channel.measure("low")).isCloseTo(6, withinPercentage(1.5));
        assertThat(channel.measure("high")).isCloseTo(2, withinPercentage(3));
        assertThat(channel.at("u", 0.5, 0.375)).isCloseTo(1.125, withinPercentage(2));
    }
}
