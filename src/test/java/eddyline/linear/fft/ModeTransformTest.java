package eddyline.linear.fft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModeTransformTest {
    private static final int[] LENGTHS = IntStream.concat(IntStream.rangeClosed(1, 50), IntStream.of(82, 105, 127, 440))
            .toArray();

    @ParameterizedTest
    @EnumSource
    void modesAreEigenvectorsOfTheSecondDifference(EndConditions ends) {
        for (int n : LENGTHS) {
            ModeTransform transform = new ModeTransform(n, ends);
            double[][] modes = transform.eigenvectors();
            double worst = 0;
            for (int mode = 0; mode < n; mode++) {
                double[] v = modes[mode];
                double beforeStart = ends == EndConditions.PERIODIC ? v[n - 1] : (1 - ends.atStart) * v[0];
                double afterEnd = ends == EndConditions.PERIODIC ? v[0] : (1 - ends.atEnd) * v[n - 1];
                for (int i = 0; i < n; i++) {
                    double difference =
                            2 * v[i] - (i == 0 ? beforeStart : v[i - 1]) - (i == n - 1 ? afterEnd : v[i + 1]);
                    worst = Math.max(worst, Math.abs(difference - transform.eigenvalue[mode] * v[i]));
                }
            }
            assertThat(worst).as("length %d", n).isLessThan(1e-13);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theWayBackUndoesTheWayThere(EndConditions ends) {
        for (int n : LENGTHS) {
            ModeTransform transform = new ModeTransform(n, ends);
            double[][] rows = transform.newRows(1);
            double[][] spare = transform.newSpare(1);
            IntStream.range(0, n).forEach(i -> rows[i][0] = Math.cos(i * i));
            transform.forward(rows, spare);
            IntStream.range(0, n).forEach(mode -> rows[transform.modeRow[mode]][0] /= transform.squaredNorm[mode]);
            transform.backward(rows, spare);
            assertThat(IntStream.range(0, n).mapToDouble(i -> Math.abs(rows[i][0] - Math.cos(i * i))))
                    .as("length %d", n)
                    .allMatch(error -> error < 1e-13);
        }
    }
}
