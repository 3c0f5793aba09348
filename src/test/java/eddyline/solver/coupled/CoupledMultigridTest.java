package eddyline.solver.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.linear.SolverKind;
import eddyline.model.Case;
import eddyline.result.SnapshotCodec;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoupledMultigridTest {
    /** Buoyancy brings multigrid in from 107 cells across. */
    private static final String WARM_CHANNEL = """
            domain: {x: [0, 1.5], y: [0, 1]}
            mesh: {x: 111, y: {cells: 108, cluster: both, strength: 1}}
            flow: {viscosity: 0.02, buoyancy: {scalar: T, gravity: [-0.3, 0], expansion: 0.1, reference: 293}}
            scalars: {T: {conductivity: 0.03}}
            boundaries:
              - {at: left, type: inlet, velocity: [0.3, 0], T: {value: 293}}
              - {at: right, type: outlet}
              - {at: top, T: {value: 294}}
            """;

    private static Summary.LinearWork work(Solved run) {
        return run.summary().linearWork().get("flow");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shapes=[{circle: {center: [0.5, 0.45], radius: 0.15}, role: solid, T: {conductivity: 3}}]",
                "domain.axisymmetric=true; flow.viscosity=0.02*exp(293 - T); numerics.tolerance=1e-10",
                "domain.periodic=[x]; boundaries=[{at: top, velocity: [0.3*sin(pi*x/0.75), 0], T: {value: 294}}]",
                "flow={viscosity: 0.02}; scalars={}; numerics.arrangement=collocated; boundaries=[{at: top, velocity: [0.3, 0]}]"
            })
    void findsTheFlowThatFactorsFind(String settings) {
        Solved cycled = Solved.run(WARM_CHANNEL, settings.split("; "));
        Solved factorised = Solved.run(WARM_CHANNEL, (settings + "; numerics.solver=lu").split("; "));

        assertThat(work(cycled).solver()).isEqualTo(SolverKind.MULTIGRID);
        assertThat(work(factorised).solver()).isEqualTo(SolverKind.LU);
        for (String field : List.of("u", "v")) {
            assertThat(cycled.differenceFrom(factorised, field)).as(field).isLessThan(1e-6);
        }
    }

    @Test
    void needsFewCyclesOnAFineGrid() {
        Solved coarse = Solved.run(Solved.shipped("heated-cavity"), "mesh={x: 112, y: 112}");
        Solved fine = Solved.run(Solved.shipped("heated-cavity"), "mesh={x: 224, y: 224}");

        assertThat(work(fine).solver()).isEqualTo(SolverKind.MULTIGRID);
        assertThat(work(fine).iterations()).isLessThanOrEqualTo(15);
        // Hortmann, Perić and Scheuerer's value.
        assertThat(Solved.order(coarse.measure("nusselt") - 4.52164, fine.measure("nusselt") - 4.52164))
                .isCloseTo(2, within(0.1));
    }

    @Test
    void givesWayToFactorsWhereAThinWallMisleadsTheCoarserGrid() {
        Solved run = Solved.run(
                WARM_CHANNEL,
                "shapes=[{polygon: [[0.4, 0], [0.404, 0], [0.9, 0.9]]}]",
                "boundaries.0.velocity=[0.05, 0]");

        assertThat(work(run).solver()).isEqualTo(SolverKind.LU);
        assertThat(run.summary().balances().get("mass").imbalance()).isCloseTo(0, within(1e-9));
    }

    @Test
    void neitherThreadsNorARestartChangeABit() {
        Case spec = Solved.parse(WARM_CHANNEL);
        Simulation shared = Simulations.start(spec, 3);
        byte[] lastCheckpoint = shared.save();
        for (shared.step(); shared.status() == Status.RUNNING; shared.step()) {
            lastCheckpoint = shared.canSave() ? shared.save() : lastCheckpoint;
        }
        Solved restored = Solved.finish(spec, Simulations.restore(spec, lastCheckpoint));

        assertThat(work(restored).solver()).isEqualTo(SolverKind.MULTIGRID);
        assertThat(SnapshotCodec.write(restored.snapshot())).isEqualTo(SnapshotCodec.write(shared.snapshot()));
    }
}
