package eddyline.solver.segregated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.result.Balance;
import eddyline.result.Status;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import eddyline.solver.MethodSettings;
import eddyline.solver.Simulation;
import eddyline.solver.SimulationDriver;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.system.EquationSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowAlgorithmsTest {
    private static final String HEATED_LID = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: {cells: 16, cluster: both, strength: 0.8}, y: 14}
            flow: {viscosity: 0.02, density: 2, buoyancy: {scalar: T, gravity: [0, -1], expansion: 0.5, reference: 0}}
            scalars: {T: {conductivity: 0.02}}
            boundaries:
              - {at: top, velocity: [16*x^2*(1 - x)^2, 0]}
              - {at: left, T: {value: 1}}
              - {at: right, T: {value: 0}}
            numerics: {convection: central, tolerance: 1e-9}
            """;

    private static final String CHANNEL = """
            domain: {x: [0, 3], y: [0, 1]}
            mesh: {x: 30, y: 12}
            flow: {viscosity: 0.04}
            scalars: {T: {conductivity: 0.05}}
            shapes: [{name: rod, circle: {center: [1, 0.43], radius: 0.22}}]
            boundaries:
              - {at: left, type: inlet, velocity: [6*y*(1 - y), 0], T: {value: 0}}
              - {at: right, type: outlet, pressure: 101325}
              - {at: rod, T: {value: 1}}
            numerics: {tolerance: 1e-9}
            """;

    @ParameterizedTest
    @EnumSource(
            value = Algorithm.class,
            names = {"AUTO", "COUPLED", "VORTICITY"},
            mode = EnumSource.Mode.EXCLUDE)
    void allFindTheSameSteadyState(Algorithm algorithm) {
        for (String problem : List.of(HEATED_LID, CHANNEL)) {
            Solved coupled = Solved.run(problem);
            Solved other = Solved.run(problem, "numerics.algorithm=" + algorithm.key());
            for (String field : List.of("u", "v", "T", "p")) {
                assertThat(other.differenceFrom(coupled, field)).as(field).isLessThan(2e-6);
            }
        }
    }

    @Test
    void vorticityConvergesToTheSameSteadyState() {
        double[] gaps = IntStream.of(24, 48)
                .mapToDouble(cells -> {
                    String mesh = MethodSettings.grid(cells, 0);
                    return Solved.run(HEATED_LID, mesh, "numerics.algorithm=vorticity", "numerics.tolerance=1e-5")
                            .differenceFrom(Solved.run(HEATED_LID, mesh), "psi");
                })
                .toArray();
        assertThat(gaps[1]).isLessThan(0.002);
        assertThat(Solved.order(gaps[0], gaps[1])).isGreaterThan(1.6);
    }

    @ParameterizedTest
    @EnumSource(ConvectionScheme.class)
    void simpleAndNewtonAgreeUnderEveryScheme(ConvectionScheme scheme) {
        String[] settings = {
            "numerics.convection=" + scheme.key(), "numerics.tolerance=1e-7", "numerics.algorithm=simple"
        };
        assertThat(Solved.run(CHANNEL, settings).differenceFrom(Solved.run(CHANNEL, Arrays.copyOf(settings, 2)), "u"))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource(
            value = SolverKind.class,
            names = {"TDMA", "FFT"},
            mode = EnumSource.Mode.EXCLUDE)
    void simplecTakesEverySolver(SolverKind solver) {
        String mesh = "mesh={x: 8, y: 8}";
        Solved solved = Solved.run(HEATED_LID, mesh, "numerics.algorithm=simplec", "numerics.solver=" + solver.key());
        assertThat(solved.differenceFrom(Solved.run(HEATED_LID, mesh), "u")).isLessThan(1e-6);
    }

    @Test
    void theSteadyStateDoesNotDependOnRelaxation() {
        Solved gentle = Solved.run(CHANNEL, "numerics.algorithm=simple", "numerics.relax={u: 0.4, p: 0.2, T: 0.8}");
        assertThat(gentle.differenceFrom(Solved.run(CHANNEL, "numerics.algorithm=simple"), "u"))
                .isLessThan(1e-6);
    }

    static Stream<Arguments> transientMethods() {
        Stream<Arguments> explicit = Stream.of("projection", "smac", "vorticity")
                .flatMap(algorithm -> Stream.of(TimeScheme.EULER, TimeScheme.ADAMS_BASHFORTH, TimeScheme.RK3)
                        .map(scheme -> Arguments.of(algorithm, scheme)));
        Stream<Arguments> implicit = Stream.of("simple", "simplec", "piso", "coupled", "vorticity")
                .flatMap(algorithm -> Stream.of(TimeScheme.IMPLICIT, TimeScheme.CRANK_NICOLSON, TimeScheme.BDF2)
                        .map(scheme -> Arguments.of(algorithm, scheme)));
        return Stream.concat(explicit, implicit);
    }

    private static Solved startUp(String algorithm, TimeScheme scheme, double step) {
        return Solved.run(
                HEATED_LID,
                "mesh={x: 10, y: 10}",
                "scalars.T.initial=1 - x",
                "boundaries.0.velocity=[16*x^2*(1 - x)^2*sin(3*t), 0]",
                "numerics.algorithm=" + algorithm,
                "time={end: 0.8, step: " + step + ", scheme: " + scheme.key() + "}");
    }

    @ParameterizedTest
    @MethodSource("transientMethods")
    void allFollowTheSameTransientAtTheirSchemesOrder(String algorithm, TimeScheme scheme) {
        Solved exact = startUp(algorithm.equals("vorticity") ? algorithm : "projection", TimeScheme.RK3, 0.001);
        Solved coarse = startUp(algorithm, scheme, 0.02);
        Solved fine = startUp(algorithm, scheme, 0.01);
        for (String field : List.of("u", "T", "p")) {
            assertThat(Solved.order(coarse.differenceFrom(exact, field), fine.differenceFrom(exact, field)))
                    .as(field)
                    .isCloseTo(scheme.order(1), within(0.25));
        }
    }

    @ParameterizedTest
    @CsvSource({"projection, rk3", "smac, adams-bashforth", "piso, bdf2", "simplec, crank-nicolson", "coupled, bdf2"})
    void pulsingInflowKeepsEveryCellsMass(String algorithm, String scheme) {
        Simulation run = Simulations.start(Solved.parse(
                CHANNEL,
                "boundaries.0.velocity=[6*y*(1 - y)*sin(4*t), 0]",
                "numerics={solver: auto}",
                "numerics.algorithm=" + algorithm,
                "time={end: 0.3, scheme: " + scheme + "}"));
        while (run.status() == Status.RUNNING) {
            run.step();
            assertThat(run.progress().residuals().get("mass")).isLessThan(1e-9);
        }
        assertThat(run.status()).isEqualTo(Status.FINISHED);
        Balance mass = run.summary().balances().get("mass");
        assertThat(mass.out()).isCloseTo((1 - Math.cos(1.2)) / 4, withinPercentage(0.1));
    }

    @Test
    void centralDifferencesKeepTheKineticEnergyOfAnInviscidFlow() {
        EquationSet equationSet = new SimulationDriver(Solved.parse("""
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: {cells: 12, cluster: both, strength: 1}, y: {cells: 14, cluster: end, strength: 1.5}}
                flow: {viscosity: 0, velocity: [sin(17*y + 9*x^2), cos(23*x*y)]}
                time: {end: 1}
                numerics: {convection: central}
                """), null, 1).equationSet;
        double power = 0;
        double traded = 0;
        for (TransportEquation component : equationSet.equations) {
            OdeState state = component.transport().state;
            for (int node = 0; node < state.size; node++) {
                power += state.value[node] * state.rate[node];
                traded += Math.abs(state.value[node] * state.rate[node]);
            }
        }
        assertThat(traded).isGreaterThan(0.01);
        assertThat(power).isCloseTo(0, within(1e-10 * traded));
    }

    @ParameterizedTest
    @ValueSource(strings = {"central", "quick"})
    void aTimeStepAllocatesNextToNothing(String scheme) {
        Simulation run =
                Simulations.start(Solved.parse(Solved.shipped("transient-cavity"), "numerics.convection=" + scheme));
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        IntStream.range(0, 50).forEach(_ -> run.step());
        long before = threads.getCurrentThreadAllocatedBytes();
        IntStream.range(0, 100).forEach(_ -> run.step());
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 100)
                .as("bytes a step: closures, until the compiler removes them, beside 131,072 in one field")
                .isLessThan(5000);
    }
}
