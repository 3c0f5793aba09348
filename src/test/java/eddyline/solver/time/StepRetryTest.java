package eddyline.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in which the state at the start of a step does not show how short that step must be. */
class StepRetryTest {
    /** Warms evenly but for a ripple, until at t = 0.5 it starts to conduct a thousand times better. */
    private static final String SUDDEN_CONDUCTOR = """
            domain: {x: [0, 1]}
            mesh: {x: 40}
            scalars: {T: {conductivity: "if(T > 0.5, 1, 0.001)", source: 1 + 0.01*cos(pi*x)}}
            time: {end: 1.5, scheme: rk3}
            measures:
              mean: {mean: T}
              ripple: {mean: 2*T*cos(pi*x)}
              lowest: {min: T, over_time: min}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"rk3", "euler", "adams-bashforth"})
    void aStepIntoAJumpInConductivityIsTakenAgain(String scheme) {
        Solved solved = Solved.run(SUDDEN_CONDUCTOR, "time.scheme=" + scheme);
        assertThat(solved.measure("mean")).isCloseTo(1.5, within(1e-9));
        assertThat(solved.measure("ripple")).isCloseTo(0.01 / (Math.PI * Math.PI), withinPercentage(0.2));
        assertThat(solved.measure("lowest")).isZero();
        assertThat(solved.summary().balances().get("T").source()).isCloseTo(1.5, within(1e-9));
        assertThat(solved.summary().warnings()).isEmpty();
    }

    @Test
    void aHeatWaveIntoAColdBarKeepsItsHeat() {
        Solved solved = Solved.run("""
                domain: {x: [0, 1]}
                mesh: {x: 50}
                scalars: {T: {conductivity: 0.01*T^4, initial: 0.1}}
                boundaries: [{at: left, T: {flux: "if(t > 1, 20, 0)"}}]
                time: {end: 1.2}
                measures: {mean: {mean: T}, lowest: {min: T, over_time: min}}
                """);
        assertThat(solved.measure("mean")).isCloseTo(0.1 + 20 * 0.2, withinPercentage(0.5));
        assertThat(solved.measure("lowest")).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void aFluidThatSuddenlyThickensNeverOutrunsItsLid() {
        Solved solved = Solved.run("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: 4, y: 32}
                flow: {viscosity: "if(T > 0.5, 1, 0.001)"}
                scalars: {T: {conductivity: 0, source: 1}}
                boundaries: [{at: top, velocity: [1, 0]}]
                time: {end: 2, scheme: rk3}
                measures: {mean: {mean: u}, fastest: {max: speed, over_time: max}}
                """);
        assertThat(solved.measure("mean")).isCloseTo(0.5, within(1e-4));
        assertThat(solved.measure("fastest")).isLessThanOrEqualTo(1);
    }

    @Test
    void aRestoredRunRetakesTheSameSteps() {
        Case spec = Solved.parse(SUDDEN_CONDUCTOR, "time={end: 0.8, scheme: adams-bashforth}", "mesh.x=20");
        Simulation whole = Simulations.start(spec);
        byte[] checkpoint = whole.save();
        while (whole.time() < 0.49) {
            checkpoint = whole.canSave() ? whole.save() : checkpoint;
            whole.step();
        }
        assertThat(Solved.finish(spec, Simulations.restore(spec, checkpoint)).cells("T"))
                .isEqualTo(Solved.finish(spec, whole).cells("T"));
    }

    @Test
    void aStepThatTheUserGaveStillBlowsUp() {
        assertThat(Solved.attempt(SUDDEN_CONDUCTOR, "time.step=0.005").summary().status())
                .isEqualTo(Status.DIVERGED);
    }

    @Test
    void aSchemeThatIsUnstableAtAnyStepStillBlowsUp() {
        Solved solved = Solved.attempt("""
                domain: {x: [0, 1], periodic: [x]}
                mesh: {x: 16}
                flow: {model: prescribed, velocity: [1]}
                scalars: {C: {conductivity: 0, initial: sin(8*pi*x)}}
                time: {end: 100, scheme: euler}
                numerics: {convection: central}
                """);
        assertThat(solved.summary().status()).isEqualTo(Status.DIVERGED);
    }

    /** No step can help here, so the run gets as far as it can and gives the true cause. */
    @Test
    void aPropertyThatLeavesItsRangeIsStillReported() {
        Solved solved = Solved.attempt(SUDDEN_CONDUCTOR, "scalars.T={conductivity: 0.01*(1 - T), source: 1}");
        assertThat(solved.summary().status()).isEqualTo(Status.DIVERGED);
        assertThat(solved.summary().failure().key()).isEqualTo("scalars.T.conductivity");
        assertThat(solved.summary().time()).isCloseTo(1, within(1e-6));
    }
}
