package eddyline.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.result.Balance;
import eddyline.result.Status;
import eddyline.scheme.TimeScheme;
import eddyline.solver.Solved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeSchemesTest {
    /** Linear in space, so all of the error is the time scheme's. Every kind of boundary changes with time. */
    private static final String MANUFACTURED = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 4, y: 3}
            flow: {model: prescribed, velocity: [0.2*cos(t), 0]}
            scalars:
              T:
                conductivity: 0.1
                capacity: 2
                initial: 0
                source: 6*(1 + x + 2*y)*cos(3*t) + 0.4*cos(t)*sin(3*t) + 0.5*((1 + x + 2*y)*sin(3*t) - T)
            boundaries:
              - {at: left, T: {value: (1 + 2*y)*sin(3*t)}}
              - {at: right, T: {flux: 0.1*sin(3*t)}}
              - {at: bottom, T: {value: (1 + x)*sin(3*t)}}
              - {at: top, T: {h: 0.4, ambient: (3.5 + x)*sin(3*t)}}
            time: {end: 1}
            numerics: {convection: central, tolerance: 1e-12}
            measures: {error: {max: abs(T - (1 + x + 2*y)*sin(3*t))}}
            """;

    private static Solved solve(TimeScheme scheme, String... more) {
        List<String> settings = new ArrayList<>(List.of("time.scheme=" + scheme.key()));
        if (scheme == TimeScheme.THETA) {
            settings.add("time.theta=0.7");
        }
        settings.addAll(List.of(more));
        return Solved.run(MANUFACTURED, settings.toArray(String[]::new));
    }

    @ParameterizedTest
    @EnumSource(TimeScheme.class)
    void showsItsOrderAndClosesItsBalance(TimeScheme scheme) {
        Solved coarse = solve(scheme, "time.step=0.01");
        Solved fine = solve(scheme, "time.step=0.005");
        assertThat(Solved.order(coarse.measure("error"), fine.measure("error")))
                .isCloseTo(scheme.order(0.7), within(0.15));
        Balance balance = fine.summary().balances().get("T");
        assertThat(balance.in()).isPositive();
        assertThat(balance.imbalance()).isCloseTo(0, within(1e-10));
    }

    @ParameterizedTest
    @EnumSource(TimeScheme.class)
    void automaticStepIsAccurateAndLandsOnTheEnd(TimeScheme scheme) {
        Solved solved = solve(scheme);
        assertThat(solved.summary().time()).isEqualTo(1.0);
        assertThat(solved.measure("error")).isLessThan(scheme.order(0.7) == 1 ? 0.05 : 0.002);
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAMS_BASHFORTH", "BDF2"})
    void keepsItsOrderWhenTheLastStepIsShort(TimeScheme scheme) {
        double coarse = solve(scheme, "time.step=1/100.3").measure("error");
        double fine = solve(scheme, "time.step=1/200.3").measure("error");
        assertThat(Solved.order(coarse, fine)).isCloseTo(2, within(0.15));
    }

    @ParameterizedTest
    @EnumSource(names = {"RK3", "BDF2", "CRANK_NICOLSON"})
    void storesCapacityTimesValueWhenTheCapacityVaries(TimeScheme scheme) {
        Solved lump = Solved.run("""
                domain: {x: [0, 1]}
                mesh: {x: 2}
                scalars: {T: {conductivity: 0.01, capacity: 1 + T + t, source: 3}}
                time: {end: 1, step: 0.05}
                """, "time.scheme=" + scheme.key());
        assertThat(lump.cells("T")[0]).as("(2 + T)·T = 3").isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"euler, 1, 0.5", "euler, 2, 0.25", "adams-bashforth, 2, 0.125", "rk3, 2, 0.3141"})
    void explicitDiffusionIsStableJustUpToItsLimit(String scheme, int dimensions, double limit) {
        String plate = """
                parameters: {d: 1}
                domain: {x: [0, 1]%s}
                mesh: {x: 20%s}
                scalars: {T: {conductivity: 1, initial: "if(x + 0.7*%s < 0.6, 1, 0)"}}
                boundaries: [{at: left, T: {value: 1}}]
                time: {end: 1500*d/400, step: d/400, scheme: %s}
                """.formatted(
                        dimensions == 2 ? ", y: [0, 1]" : "",
                        dimensions == 2 ? ", y: 20" : "",
                        dimensions == 2 ? "y" : "0",
                        scheme);
        assertThat(Solved.run(plate, "d=" + 0.99 * limit).warnings()).isEmpty();
        assertThat(Solved.checked(plate, "d=" + 1.025 * limit)).contains("WARNING", "stability limit");
        Solved unstable = Solved.attempt(plate, "d=" + 1.025 * limit);
        assertThat(unstable.summary().status()).isEqualTo(Status.DIVERGED);
        assertThat(unstable.summary().failure().message()).contains("T blew up near", "stability limit");
        assertThat(Arrays.stream(unstable.cells("T"))).allMatch(Double::isFinite);
    }

    private static final String LUMP = """
            domain: {x: [0, 1]}
            mesh: {x: 4}
            scalars: {T: {conductivity: 1e-3}}
            time: {end: 10}
            measures: {total: {integral: T}}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"rk3", "adams-bashforth", "bdf2", "crank-nicolson"})
    void automaticStepFollowsPulsesAndFastForcing(String scheme) {
        Solved pulsed = Solved.run(
                LUMP, "time.scheme=" + scheme, "boundaries=[{at: left, T: {flux: \"if(3.333 < t < 3.353, 50, 0)\"}}]");
        assertThat(pulsed.measure("total")).isCloseTo(1, within(1e-3));
        Solved shaken = Solved.run(LUMP, "time.scheme=" + scheme, "scalars.T.source=40*pi*cos(40*pi*t) + 1");
        assertThat(shaken.measure("total")).isCloseTo(10, within(0.02));
    }

    @Test
    void automaticStepFollowsAFastReaction() {
        Solved spring = Solved.run(
                LUMP, "scalars={T: {conductivity: 0, initial: 1, source: 30*B}, B: {conductivity: 0, source: -30*T}}");
        assertThat(spring.measure("total")).isCloseTo(Math.cos(300), within(2e-3));
    }

    @Test
    void warnsWhereNoStepIsStable() {
        String wave = Solved.shipped("courant-one");
        assertThat(Solved.checked(wave, "numerics.convection=central", "time={end: 1, scheme: euler}"))
                .contains("unstable for C at any step");
    }
}
