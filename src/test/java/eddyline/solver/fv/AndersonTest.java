package eddyline.solver.fv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AndersonTest {
    /** x ← λx + (1 − λ), whose fixed point is 1. Left alone, its parts crawl, cycle and diverge. */
    private static final double[] EIGENVALUES = {0.99, -1, 1.5};

    private static double[] change(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (EIGENVALUES[i] - 1) * (x[i] - 1))
                .toArray();
    }

    /** It is then GMRES by another route (Walker and Ni, 2011). */
    @Test
    void aLinearIterationEndsOneStepAfterItsNumberOfUnknowns() {
        double[] x = new double[3];
        Anderson anderson = new Anderson(3);

        for (int step = 0; step < 4; step++) {
            anderson.advance(x, change(x), 1);
        }

        assertThat(x).containsExactly(new double[] {1, 1, 1}, within(1e-8));
    }

    @Test
    void aNonlinearIterationReachesItsFixedPointAndStaysThere() {
        double[] x = new Random(1).doubles(50).toArray();
        Anderson anderson = new Anderson(x.length);

        for (int step = 0; step < 100; step++) {
            anderson.advance(
                    x,
                    IntStream.range(0, x.length)
                            .mapToDouble(i -> Math.cos(x[(i + 1) % x.length]) - x[i])
                            .toArray(),
                    1);
        }

        assertThat(x).containsOnly(new double[] {0.7390851332151607}, within(1e-12));
    }

    @Test
    void afterARestartItTakesThePlainDampedStep() {
        double[] x = new double[3];
        Anderson anderson = new Anderson(3);
        anderson.advance(x, change(x), 1);
        anderson.advance(x, change(x), 1);
        double[] from = {2, 2, 2};

        anderson.restart();
        anderson.advance(from, change(from), 0.5);

        assertThat(from).containsExactly(new double[] {1.995, 1, 2.25}, within(1e-14));
    }
}
