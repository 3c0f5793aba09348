package eddyline.linear;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.LinearSolver.Outcome;
import eddyline.linear.LinearSolvers.Usage;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ConstantFftSolverTest {
    @Test
    void letsGoOfTheMatrixAndThePositions() {
        TestSystem system = new Plate(40, 30).closed().build();
        LinearSolver solver = system.prepared(SolverKind.FFT, Usage.CONSTANT_MATRIX);
        double[] rhs = system.rhs;
        double[] expected = system.solve(solver, 1e-11);
        WeakReference<double[]> values = new WeakReference<>(system.matrix.value);
        WeakReference<double[]> positions = new WeakReference<>(system.layout.x);
        system = null;
        System.gc();
        assertThat(values.get()).isNull();
        assertThat(positions.get()).isNull();
        solver.prepare();
        double[] x = new double[rhs.length];
        assertThat(solver.solve(rhs, x, 0, 1)).isEqualTo(Outcome.SOLVED);
        assertThat(x).isEqualTo(expected);
    }

    @Test
    void followsAMatrixThatTheCallerKeepsAndChanges() {
        TestSystem system = new Plate(12, 9).build();
        LinearSolver solver = system.prepared(SolverKind.FFT, Usage.CONSTANT_MATRIX);
        Arrays.stream(system.matrix.diagonal).forEach(entry -> system.matrix.value[entry] += 3);
        system.matrix.multiply(system.exact, system.rhs);
        solver.prepare();
        assertThat(system.error(system.solve(solver, 1e-12))).isLessThan(1e-12);
    }

    @Test
    void allocatesLessThanFiveVectorsInAll() {
        TestSystem system = new Plate(256, 256).closed().build();
        double[] x = new double[system.matrix.size];
        long allocated = Allocation.of(
                () -> system.prepared(SolverKind.FFT, Usage.CONSTANT_MATRIX).solve(system.rhs, x, 0, 1));
        assertThat(allocated).isLessThan(5L * Double.BYTES * x.length);
    }
}
