package eddyline.solver.fv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.result.Balance;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import eddyline.solver.Solved;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class TransportPropertyTest {
    private static String stirredBox(Random random) {
        return """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: {cells: %d, cluster: both, strength: 0.8}, y: %d}
            flow: {model: prescribed, velocity: ["%s*x*(1 - x)*(1 - 2*y)", "-%3$s*(1 - 2*x)*y*(1 - y)"]}
            scalars: {C: {conductivity: %s, initial: "if(x + %s*y < 0.6, 1, 0)"}}
            time: {end: 0.3}
            measures:
              lowest: {min: C, over_time: min}
              highest: {max: C, over_time: max}
              least: {integral: C, over_time: min}
              most: {integral: C, over_time: max}
            """.formatted(
                        6 + random.nextInt(8),
                        6 + random.nextInt(8),
                        random.nextDouble(-5, 5),
                        random.nextBoolean() ? 0 : random.nextDouble(0.02),
                        random.nextDouble());
    }

    @Property(tries = 40, seed = "11", shrinking = ShrinkingMode.OFF)
    void aClosedBoxKeepsItsScalarToRoundOff(
            @ForAll long seed, @ForAll ConvectionScheme convection, @ForAll TimeScheme time) {
        Random random = new Random(seed);
        Solved box = Solved.run(
                stirredBox(random),
                "numerics.convection=" + convection.key(),
                "time.step=0.005",
                "time.scheme=" + (time == TimeScheme.THETA ? TimeScheme.IMPLICIT : time).key(),
                "shapes=[{circle: {center: [" + random.nextDouble() + ", 0.4], radius: 0.17}}]");
        assertThat(box.measure("most") - box.measure("least")).isLessThan(1e-13);
        assertThat(box.summary().balances().get("C").imbalance()).isCloseTo(0, within(1e-13));
    }

    @Property(tries = 60, seed = "12", shrinking = ShrinkingMode.OFF)
    void aBoundedSchemeMakesNoNewExtremum(@ForAll long seed, @ForAll ConvectionScheme convection) {
        Assume.that(convection.isBounded());
        Random random = new Random(seed);
        String scheme = new String[] {"euler", "rk3", "implicit"}[random.nextInt(3)];
        // The run is long enough for the automatic step to reach the limit of stability.
        String time = scheme.equals("implicit")
                ? "{end: 1, step: 0.05, scheme: implicit}"
                : "{end: 20, scheme: " + scheme + "}";
        Solved box = Solved.run(stirredBox(random), "numerics.convection=" + convection.key(), "time=" + time);
        assertThat(box.warnings()).isEmpty();
        assertThat(box.measure("lowest")).isGreaterThan(-1e-7);
        assertThat(box.measure("highest")).isLessThan(1 + 1e-7);
    }

    /** A heated channel with an obstacle, which can be mirrored, turned, and put in other units. */
    private record Channel(boolean mirrored, boolean turned, double metre, double kelvin, double zero) {
        String along(double x) {
            return Double.toString(metre * (mirrored ? 2 - x : x));
        }

        String pair(String along, String across) {
            return "[" + (turned ? across + ", " + along : along + ", " + across) + "]";
        }

        String point(double x, double y) {
            return pair(along(x), Double.toString(metre * y));
        }

        String side(int index) {
            String[] sides = turned
                    ? new String[] {"bottom", "top", "left", "right"}
                    : new String[] {"left", "right", "bottom", "top"};
            return sides[mirrored && index < 2 ? 1 - index : index];
        }

        Solved solve(long seed, ConvectionScheme scheme) {
            Random random = new Random(seed);
            String x = turned ? "y" : "x";
            String y = turned ? "x" : "y";
            String role = random.nextBoolean()
                    ? "role: solid, T: {conductivity: " + metre * metre + ", source: " + kelvin + "}"
                    : "role: wall";
            return Solved.run("""
                    domain: {%s: [0, %s], %s: [0, %s]}
                    mesh: {%1$s: {cells: 18, cluster: %s, strength: 1}, %3$s: 11}
                    flow: {viscosity: %s}
                    scalars: {T: {conductivity: %s}}
                    shapes: [{name: rod, circle: {center: %s, radius: %s}, %s}]
                    boundaries:
                      - {at: %s, type: inlet, velocity: %s, T: {value: %s}}
                      - {at: %s, type: outlet}
                      - {at: %s, T: {h: %s, ambient: %s}}
                    numerics: {convection: %s, tolerance: 1e-10}
                    measures: {T: {value: T, at: %s}, speed: {value: speed, at: %19$s}, drag: {force: %1$s, boundary: rod}}
                    """.formatted(
                            x,
                            2 * metre,
                            y,
                            metre,
                            mirrored ? "end" : "start",
                            0.05 * metre * metre,
                            0.03 * metre * metre,
                            point(random.nextDouble(0.5, 1), random.nextDouble(0.1, 0.7)),
                            0.21 * metre,
                            role,
                            side(0),
                            pair(Double.toString(mirrored ? -metre : metre), "0"),
                            zero,
                            side(1),
                            side(2),
                            0.2 * metre,
                            zero + kelvin,
                            scheme.key(),
                            point(1.5, 0.3)));
        }
    }

    @Property(tries = 24, seed = "13", shrinking = ShrinkingMode.OFF)
    void theAnswerDoesNotDependOnOrientationOrUnits(
            @ForAll long seed, @ForAll ConvectionScheme scheme, @ForAll boolean mirrored, @ForAll boolean turned) {
        Random random = new Random(seed);
        Channel other =
                new Channel(mirrored, turned, Math.pow(10, random.nextInt(-3, 4)), random.nextDouble(1, 50), 273.15);
        Solved plain = new Channel(false, false, 1, 1, 0).solve(seed, scheme);
        Solved changed = other.solve(seed, scheme);
        assertThat((changed.measure("T") - other.zero()) / other.kelvin()).isCloseTo(plain.measure("T"), within(1e-6));
        assertThat(changed.measure("speed") / other.metre()).isCloseTo(plain.measure("speed"), within(1e-6));
        assertThat((mirrored ? -1 : 1) * changed.measure("drag") / Math.pow(other.metre(), 3))
                .isCloseTo(plain.measure("drag"), within(1e-5));
        Balance heat = plain.summary().balances().get("T");
        assertThat(heat.imbalance()).isCloseTo(0, within(1e-8 * heat.out()));
    }
}
