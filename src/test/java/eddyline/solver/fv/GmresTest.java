package eddyline.solver.fv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GmresTest {
    private static final int SIZE = 30;

    /** Upwind convection and diffusion on a line, which is not symmetric. */
    private static void transport(double[] x, double[] product) {
        Arrays.setAll(product, i -> 3 * x[i] - (i > 0 ? 2 * x[i - 1] : 0) - (i < SIZE - 1 ? x[i + 1] : 0));
    }

    private static double[] random(int seed) {
        return new Random(seed).doubles(SIZE, -1, 1).toArray();
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void itFindsAKnownSolutionWithinAsManyIterationsAsUnknowns(int seed) {
        double[] exact = random(seed);
        double[] rhs = new double[SIZE];
        transport(exact, rhs);
        double[] found = random(seed + 10);

        new Gmres(SIZE, SIZE).solve(GmresTest::transport, rhs, found, 1e-13);

        assertThat(found).containsExactly(exact, within(1e-10));
    }

    @Test
    void itTakesAsManyIterationsAsThereAreDistinctEigenvalues() {
        Gmres gmres = new Gmres(SIZE, SIZE);

        gmres.solve(
                (x, product) -> Arrays.setAll(product, i -> (1 + i % 4) * x[i]), random(1), new double[SIZE], 1e-12);

        assertThat(gmres.iterations()).isEqualTo(4);
    }

    @Test
    void cutShortItReportsItsTrueResidualWhichNeverRises() {
        double[] rhs = random(1);
        double last = 1;
        for (int most = 1; most < 12; most++) {
            Gmres gmres = new Gmres(SIZE, most);
            double[] found = new double[SIZE];
            gmres.solve(GmresTest::transport, rhs, found, 0);
            double[] product = new double[SIZE];
            transport(found, product);
            double[] residual = IntStream.range(0, SIZE)
                    .mapToDouble(i -> rhs[i] - product[i])
                    .toArray();

            assertThat(gmres.reduction())
                    .isCloseTo(norm(residual) / norm(rhs), within(1e-12))
                    .isLessThan(last);
            last = gmres.reduction();
        }
    }

    @Test
    void aZeroRightHandSideGivesZero() {
        double[] found = random(1);

        new Gmres(SIZE, SIZE).solve(GmresTest::transport, new double[SIZE], found, 1e-8);

        assertThat(found).containsOnly(0);
    }
}
