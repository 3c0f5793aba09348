package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.result.Status;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrapsTest {
    private static final String CHANNEL = """
            domain: {x: [0, 4], y: [0, 1]}
            mesh: {x: 40, y: 10}
            flow: {viscosity: 0.05}
            boundaries:
              - {name: feed, at: left, type: inlet, velocity: [1, 0]}
              - {at: right, type: outlet}
            """;

    private static final String PLATE = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 10, y: 10}
            scalars: {T: {conductivity: 1, initial: 20}}
            boundaries: [{at: left, T: {flux: 3}}, {at: right, T: {flux: -3}}]
            """;

    @Test
    void inflowWithNoWayOutIsRefusedByName() {
        assertThat(Solved.checked(CHANNEL, "boundaries.1.type=wall"))
                .contains("ERROR boundaries.0", "'feed'", "no way out", "type: outlet");
        assertThat(Solved.checked(CHANNEL, "shapes=[{polygon: [[2, -1], [2.01, -1], [2.31, 2], [2.3, 2]]}]"))
                .contains("ERROR", "'feed'", "seal");
    }

    @Test
    void inflowThatStartsLaterIsRefusedBeforeTheRunToo() {
        assertThat(Solved.checked(CHANNEL, "boundaries.1.type=wall", "boundaries.0.velocity=[t, 0]", "time={end: 1}"))
                .contains("ERROR", "no way out");
    }

    @Test
    void balancedInletsNeedNoOutlet() {
        Solved channel = Solved.run(CHANNEL, "boundaries.1={at: right, type: inlet, velocity: [pi/2*sin(pi*y), 0]}");
        assertThat(channel.warnings()).isEmpty();
        assertThat(channel.at("psi", 2, 1)).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "simple", "projection"})
    void aSealedPocketGetsItsOwnPressureLevel(String algorithm) {
        Solved channel = Solved.run(
                CHANNEL,
                "numerics.algorithm=" + algorithm,
                "shapes=[{rectangle: [[1, -1], [1.13, 0.5]]}, {rectangle: [[1, 0.37], [2, 0.5]]}, {rectangle: [[1.85, -1], [2, 0.5]]}]");
        assertThat(channel.at("speed", 1.5, 0.15)).isCloseTo(0, within(1e-9));
        assertThat(channel.at("p", 1.5, 0.15)).isCloseTo(0, within(1e-6));
        assertThat(channel.at("psi", 1.5, 1)).isCloseTo(1, within(1e-5));
    }

    @Test
    void aShapeThinnerThanACellNeitherVanishesNorLeaks() {
        Solved plate = Solved.run(
                PLATE,
                "boundaries=[{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]",
                "shapes=[{name: foil, polygon: [[0.3, -0.1], [0.303, -0.1], [0.723, 1.1], [0.72, 1.1]]}]",
                "measures={leak: {flux: T, boundary: left}}");
        assertThat(plate.measure("leak")).isCloseTo(0, within(1e-9));
        assertThat(plate.warnings()).contains("'foil' is thinner than a cell");
        assertThat(Solved.checked(CHANNEL, "shapes=[{name: dot, circle: {center: [1.03, 0.53], radius: 0.01}}]"))
                .contains("'dot' is too small for the mesh");
    }

    @Test
    void aBalancedSteadyScalarTakesItsLevelFromTheInitialValues() {
        Solved plate = Solved.run(PLATE);
        assertThat(plate.at("T", 0, 0.5)).isCloseTo(21.5, within(1e-7));
        assertThat(plate.warnings()).contains("mean of its initial values, 20");
    }

    @Test
    void anUnbalancedSteadyScalarIsRefused() {
        assertThat(Solved.checked(PLATE, "scalars.T.source=1"))
                .contains("ERROR scalars.T", "no steady state", "add time");
        assertThat(Solved.checked(PLATE, "boundaries.0.T={value: 1}", "shapes=[{rectangle: [[0.4, -1], [0.6, 2]]}]"))
                .contains("ERROR", "sealed region around (0.");
    }

    @Test
    void aVortexCrossingTheOutletIsSurvivedAndWarnedOf() {
        Solved channel = Solved.run(
                CHANNEL,
                "flow.viscosity=0.001",
                "domain.x=[0, 1.5]",
                "mesh={x: 45, y: 30}",
                "time={end: 8}",
                "shapes=[{rectangle: [[0.9, 0.3], [1.1, 0.65]]}]",
                "measures={fastest: {max: speed, over_time: max}}");
        assertThat(channel.measure("fastest")).isLessThan(5);
        assertThat(channel.warnings()).contains("Backflow", "'right'");
    }

    @Test
    void aSheddingWakeIsNotPassedOffAsSteady() {
        String steady = Solved.shipped("cylinder");
        Solved wake = Solved.attempt(steady, "U=1", "mesh={x: 220, y: 41}");
        assertThat(wake.summary().status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(wake.summary().failure().key()).isEqualTo("time");
        assertThat(wake.summary().failure().message())
                .contains("no stable steady state", "period of about 0.3", "time: {end:");
    }

    @ParameterizedTest
    @CsvSource({"1500, 1", "2500, 1.475", "10000, 2.655"})
    void aLayerHeatedFromBelowConvectsOnlyAboveItsCriticalRayleighNumber(double rayleigh, double nusselt) {
        Solved layer = Solved.run("""
                parameters: {Ra: 1}
                domain: {x: [0, 2*pi/3.117], y: [0, 1], periodic: [x]}
                mesh: {x: 64, y: 32}
                flow: {viscosity: 0.71, buoyancy: {scalar: T, gravity: [0, -0.71*Ra], expansion: 1, reference: 0}}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: bottom, T: {value: 1}}, {at: top, T: {value: 0}}]
                measures: {nusselt: {flux: T, boundary: bottom, times: 3.117/(2*pi)}}
                """, "Ra=" + rayleigh);
        assertThat(layer.measure("nusselt")).as("Clever and Busse (1974)").isCloseTo(nusselt, withinPercentage(1));
    }

    @Test
    void smallChangeIsNotConvergence() {
        Solved crawl =
                Solved.attempt(CHANNEL, "numerics={algorithm: simple, relax: {u: 1e-6, p: 1e-6}, max_iterations: 50}");
        assertThat(crawl.summary().status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(crawl.summary().failure().message()).contains("50 iterations", "residual");
    }

    @Test
    void aDivergingFlowStopsSaysWhereAndKeepsAFinitePicture() {
        for (String setting : List.of(
                "time={end: 50, step: 0.5, scheme: euler}", "numerics={algorithm: simple, relax: {u: 1, p: 1}}")) {
            Solved wreck = Solved.attempt(CHANNEL, setting);
            assertThat(wreck.summary().status()).isEqualTo(Status.DIVERGED);
            assertThat(wreck.summary().steps()).isLessThan(100);
            assertThat(wreck.summary().failure().where()).isNotNull();
            assertThat(wreck.summary().failure().message()).containsAnyOf("stability limit", "Under-relax");
            assertThat(Arrays.stream(wreck.cells("speed"))).allMatch(Double::isFinite);
        }
    }

    @Test
    void aPropertyThatLeavesItsRangeIsNamed() {
        assertThat(Solved.checked(PLATE, "scalars.T.conductivity=0.5 - x"))
                .contains("ERROR scalars.T.conductivity", "-0.05 at (0.55, 0.05)");
        Solved late = Solved.attempt(PLATE, "scalars.T.conductivity=1 - t", "time={end: 2, step: 0.3}");
        assertThat(late.summary().status()).isEqualTo(Status.DIVERGED);
        assertThat(late.summary().failure().message()).contains("t = 1.2");
        assertThat(late.summary().time()).isCloseTo(0.9, within(1e-12));
    }

    @Test
    void aPrescribedVelocityWithDivergenceIsWarnedOf() {
        assertThat(Solved.checked(Solved.shipped("false-diffusion"), "flow.velocity=[1 + x, 1]"))
                .contains("WARNING flow.velocity", "divergence");
        assertThat(Solved.checked(Solved.shipped("smith-hutton"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            numerics.algorithm=projection       | time={end: 1, scheme: bdf2}  | explicit predictor
            numerics.algorithm=piso             | time={end: 1, scheme: rk3}   | projection or smac
            numerics.algorithm=pseudo-transient | time={end: 1}                | steady state
            numerics.algorithm=vorticity        | title=open                   | closed domain
            numerics.algorithm=auto             | time={end: 1, scheme: adi}   | crank-nicolson
            numerics.algorithm=simple           | numerics.solver=fft          | multigrid
            numerics.solver=tdma                | title=flat                   | line-gauss-seidel
            numerics.solver=gauss-jordan        | mesh={x: 400, y: 100}        | lu
            boundaries.1.at=rod                 | shapes=[{name: rod, circle: {center: [2, 0.5], radius: 0.2}}] | on a side
            """)
    void aSenselessCombinationIsRefusedWithAnAlternative(String first, String second, String expected) {
        assertThat(Solved.checked(CHANNEL, first, second)).startsWith("ERROR").contains(expected);
    }

    @Test
    void aTeachingSolverOnALargeSystemIsWarnedOf() {
        assertThat(Solved.checked(PLATE, "mesh={x: 400, y: 400}", "numerics.solver=jacobi"))
                .contains("numerics.solver", "sweeps");
    }

    @Test
    void anEditedCaseGoesOnFromTheOldFields() {
        Solved first = Solved.run(CHANNEL, "time={end: 1}", "shapes=[{circle: {center: [1, 0.5], radius: 0.2}}]");
        Case edited = Solved.parse(
                CHANNEL, "time={end: 2}", "mesh.x=50", "shapes=[{circle: {center: [1.3, 0.5], radius: 0.2}}]");
        Simulation resumed = Simulations.resume(edited, first.snapshot());
        Solved atOnce = new Solved(edited, resumed.summary(), resumed.snapshot());
        assertThat(atOnce.summary().time()).isEqualTo(1);
        assertThat(atOnce.at("u", 3.5, 0.5)).isCloseTo(first.at("u", 3.5, 0.5), within(0.01));
        assertThat(Solved.finish(edited, resumed).summary().status()).isEqualTo(Status.FINISHED);
    }
}
