package eddyline.linear.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolver.Outcome;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.Plate;
import eddyline.linear.SolverKind;
import eddyline.linear.TestSystem;
import eddyline.linear.Vectors;
import eddyline.linear.core.LinearEquations;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StationarySolversTest {
    /** Poisson's equation on the unit square with nodes 1/intervals apart, and a uniform source. */
    private static TestSystem modelProblem(int intervals) {
        TestSystem system = new Plate(intervals - 1, intervals - 1)
                .boundary((_, _) -> Plate.NODE)
                .build();
        Arrays.fill(system.rhs, 1);
        return system;
    }

    /** The decay per sweep once the slowest error is all that is left. */
    private static double rate(TestSystem system, SolverKind kind) {
        return Math.log(1e6) / (system.iterations(kind, 1e-10) - system.iterations(kind, 1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 40})
    void ratesAreThoseOfTheTextbook(int intervals) {
        TestSystem system = modelProblem(intervals);
        double jacobi = -Math.log(Math.cos(Math.PI / intervals));
        double bestFactor = 2 / (1 + Math.sin(Math.PI / intervals));
        assertThat(rate(system, SolverKind.JACOBI)).isCloseTo(jacobi, withinPercentage(1));
        assertThat(rate(system, SolverKind.GAUSS_SEIDEL)).isCloseTo(2 * jacobi, withinPercentage(1));
        assertThat(rate(system, SolverKind.LINE_GAUSS_SEIDEL)).isCloseTo(8 * jacobi, withinPercentage(5));
        assertThat(rate(system, SolverKind.SOR)).isCloseTo(-Math.log(bestFactor - 1), withinPercentage(15));
    }

    @Test
    void theRelaxationFactorIsYoungs() {
        TestSystem system = modelProblem(100);
        LinearEquations equations = new LinearEquations(system.matrix, system.layout);
        equations.prepare();
        assertThat(new RelaxationFactor(equations, Usage.ONCE).choose())
                .isCloseTo(2 / (1 + Math.sin(Math.PI / 100)), withinPercentage(0.05));
    }

    @Test
    void sorGainsOnAFloatingProblemToo() {
        TestSystem system = new Plate(32, 32).closed().build();
        assertThat(system.iterations(SolverKind.SOR, 1e-8))
                .isLessThan(system.iterations(SolverKind.GAUSS_SEIDEL, 1e-8) / 15);
    }

    @ParameterizedTest
    @EnumSource(names = {"JACOBI", "GAUSS_SEIDEL", "SOR", "LINE_GAUSS_SEIDEL"})
    void singleSweepsOnTheCorrectionAddUpToOneSolve(SolverKind kind) {
        TestSystem system = modelProblem(12);
        int n = system.matrix.size;
        LinearSolver solver = system.prepared(kind, Usage.ONCE);
        double[] whole = new double[n];
        assertThat(solver.solve(system.rhs, whole, 0, 10)).isEqualTo(Outcome.REACHED_CAP);
        double[] x = new double[n];
        double[] residual = new double[n];
        for (int sweep = 0; sweep < 10; sweep++) {
            Arrays.setAll(residual, row -> system.matrix.residual(row, system.rhs, x));
            double[] correction = new double[n];
            solver.solve(residual, correction, 0, 1);
            Vectors.addScaled(x, 1, correction, 0, n);
        }
        Vectors.addScaled(x, -1, whole, 0, n);
        assertThat(Vectors.norm(x, n)).isLessThan(1e-13 * Vectors.norm(whole, n));
    }

    @Test
    void gaussSeidelBlowsUpOnCentralDifferencesAndSaysSo() {
        TestSystem system = new Plate(10, 10).flow((_, y) -> 200 * y).central().build();
        assertThat(system.prepared(SolverKind.GAUSS_SEIDEL, Usage.ONCE).solve(system.rhs, new double[100], 1e-8, 1000))
                .isEqualTo(Outcome.FAILED);
    }
}
