package eddyline.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import eddyline.linear.LinearSolvers.Objection;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.core.LinearEquations;
import eddyline.linear.iterative.SweepEstimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverSuitabilityTest {
    private static Objection to(SolverKind kind, TestSystem system) {
        return LinearSolvers.objection(kind, system.matrix, system.layout).orElseThrow();
    }

    private static void assertRefused(SolverKind kind, TestSystem system, String cause, String alternative) {
        Objection objection = to(kind, system);
        assertThat(objection.fatal()).isTrue();
        assertThat(objection.cause()).contains(cause);
        assertThat(objection.remedy()).contains(alternative);
    }

    @Test
    void refusalsNameTheCauseAndAnAlternative() {
        TestSystem plate = new Plate(60, 50).build();
        assertRefused(SolverKind.TDMA, plate, "60 × 50", "line-gauss-seidel");
        assertRefused(SolverKind.GAUSS_JORDAN, plate, "limited to 2,500", "lu");
        assertRefused(SolverKind.LINE_GAUSS_SEIDEL, plate.scrambled(), "rows and columns", "gauss-seidel");
        assertRefused(SolverKind.CG, new Plate(9, 9).vortex(1).build(), "symmetric", "bicgstab");
        assertRefused(SolverKind.FFT, new Plate(9, 9).stretched(1, 1).build(), "separate", "multigrid");
        assertRefused(SolverKind.FFT, new Plate(20, 20).circle(0.5, 0.5, 0.1).build(), "separate", "multigrid");
        assertRefused(SolverKind.FFT, new Plate(9, 9).vortex(1).build(), "separate", "multigrid");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plate.prepared(SolverKind.TDMA, Usage.ONCE))
                .withMessageContaining("single line");
    }

    @Test
    void slowSweepsGetAWarningAndHopelessOnesARefusal() {
        Objection warning = to(SolverKind.JACOBI, new Plate(200, 200).build());
        assertThat(warning.fatal()).isFalse();
        assertThat(warning.cause()).contains("100,000 sweeps");
        assertRefused(SolverKind.JACOBI, new Plate(20_000, 2).closed().build(), "sweeps", "sor");
    }

    @Test
    void sweepsAreWelcomeWhereStorageConvectionOrNearbySidesSpeedThemUp() {
        assertThat(new Plate(200, 200).storage(1e5).build().suits(SolverKind.JACOBI))
                .isTrue();
        assertThat(new Plate(200, 200).flow((x, y) -> 1e5 * (y - x)).build().suits(SolverKind.JACOBI))
                .isTrue();
        assertThat(new Plate(2000, 10).build().suits(SolverKind.JACOBI)).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"JACOBI", "GAUSS_SEIDEL", "SOR", "LINE_GAUSS_SEIDEL"})
    void theEstimateOfSweepsIsOfTheRightSize(SolverKind kind) {
        TestSystem system = new Plate(40, 40).build();
        LinearEquations equations = new LinearEquations(system.matrix, system.layout);
        equations.prepare();
        assertThat(SweepEstimate.of(kind, equations) / system.iterations(kind, 1e-6))
                .isBetween(0.5, 3.0);
    }
}
