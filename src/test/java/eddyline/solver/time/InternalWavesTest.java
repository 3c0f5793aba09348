package eddyline.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.solver.Solved;
import eddyline.solver.Variants;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InternalWavesTest {
    /** A standing wave of height 0.001 swings at N/√2 = √5, in a run so long that 200 steps would be unstable. */
    @ParameterizedTest
    @ValueSource(
            strings = {"staggered", "vorticity", "time.scheme=adams-bashforth", "mesh={type: triangles, size: 0.2}"})
    void theAutomaticStepFollowsTheBuoyancyFrequency(String variant) {
        Solved tank = Variants.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 10, y: 10}
                flow: {viscosity: 1e-5, buoyancy: {scalar: T, gravity: [0, -1], expansion: 10}}
                scalars: {T: {conductivity: 1e-5, initial: y + 0.001*cos(pi*x)*sin(pi*y)}}
                boundaries: [{at: bottom, T: {value: 0}}, {at: top, T: {value: 1}}]
                time: {end: 200}
                measures: {speed: {max: speed, over_time: max}}
                """, variant);
        assertThat(tank.measure("speed")).isCloseTo(0.001 * Math.sqrt(5), withinPercentage(10));
    }
}
