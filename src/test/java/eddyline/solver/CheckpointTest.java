package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.Case;
import eddyline.result.SnapshotCodec;
import eddyline.result.Status;
import eddyline.result.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String STIRRED = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 13, y: 12}
            flow: {viscosity: 0.01, buoyancy: {scalar: T, gravity: [0, -1], expansion: 0.3, reference: 0}}
            scalars: {T: {conductivity: 0.01}}
            boundaries:
              - {at: top, velocity: [SPEED, 0]}
              - {at: left, T: {value: 1}}
              - {at: right, T: {flux: -0.1*T^4}}
            """;
    private static final Map<String, String> MESHES = Map.of(
            "grid", "mesh={x: 13, y: 12}",
            "sequence", "mesh={x: 32, y: 32}",
            "triangles", "mesh={type: triangles, size: 0.15}",
            "map", "mesh={x: 9, y: 8, map: [x + 0.1*sin(pi*x)*sin(2*pi*y), y]}",
            "Gmsh", "mesh={file: square-mixed-8.msh}");

    private static Case stirred(String mesh, String settings) {
        boolean isSteady = !settings.contains("time=");
        List<String> all = new ArrayList<>(List.of(settings.split("; ")));
        all.add(MESHES.get(mesh));
        all.add("measures={lid: {force: x, boundary: top" + (isSteady ? "" : ", over_time: mean") + "}}");
        return Solved.parse(STIRRED.replace("SPEED", isSteady ? "1" : "cos(t)"), all.toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grid      | numerics.algorithm=projection; time={end: 1.2, scheme: adams-bashforth, step: 0.0055}
            grid      | numerics.algorithm=smac; numerics.solver=sor; time={end: 12}
            grid      | numerics.algorithm=vorticity; time={end: 1.2, scheme: euler, step: 0.0055}
            grid      | numerics.algorithm=vorticity; time={end: 1.2, scheme: bdf2, step: 0.0055}
            grid      | numerics.algorithm=piso; time={end: 1.2, scheme: crank-nicolson, step: 0.0057}
            grid      | numerics.algorithm=coupled; time={end: 5}
            grid      | numerics.algorithm=simple; numerics.relax={u: 0.3, p: 0.3}
            grid      | numerics.algorithm=piso
            grid      | numerics.algorithm=projection
            grid      | domain.axisymmetric=true; flow.buoyancy.gravity=[-1, 0]; time={end: 30}
            sequence  | numerics.algorithm=coupled
            sequence  | numerics.arrangement=collocated; flow.buoyancy=null; numerics.convection=central
            sequence  | flow={viscosity: 0.01}; boundaries=[{at: top, velocity: [1, 0]}]; scalars.T.initial=x
            triangles | numerics.algorithm=coupled
            triangles | domain.axisymmetric=true; flow.buoyancy.gravity=[-1, 0]
            triangles | time={end: 20, scheme: adams-bashforth}; shapes=[{rectangle: [[0.3, 0.3], [0.6, 0.5]], role: solid}]
            triangles | numerics.algorithm=simplec; numerics.relax={u: 0.3}
            map       | numerics.algorithm=piso; time={end: 2}
            map       | numerics.algorithm=coupled; time={end: 2}
            Gmsh      | numerics.algorithm=coupled
            Gmsh      | numerics.algorithm=smac; time={end: 20}
            """)
    void aRestoredRunEndsOnTheSameBits(String mesh, String settings) {
        Case spec = stirred(mesh, settings);
        assertThat(assertRestores(spec, Simulations.start(spec))).isGreaterThan(1);
        Simulation earlier = Simulations.start(stirred("grid", settings + "; flow.viscosity=0.02"));
        for (int step = 0; step < 3; step++) {
            earlier.step();
        }
        assertRestores(spec, Simulations.resume(spec, earlier.snapshot()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smith-hutton | mesh={x: 20, y: 10}; numerics.convection=smart; numerics.relax={phi: 0.1}
            fin          | mesh.x=40; numerics.solver=jacobi
            slab         | time.step=null
            fin          | mesh.x=20; time={end: 1, scheme: bdf2}; scalars.T={conductivity: 1 + 9*(T > 50), source: -99*sqrt(T)}
            fin          | mesh.x=20; time={end: 1, scheme: bdf2}; scalars.T.source=abs(x - 9*t) < 0.01
            """)
    void soDoesARunWithoutFlow(String name, String settings) {
        Case spec = Solved.parse(Solved.shipped(name), settings.split("; "));
        assertThat(assertRestores(spec, Simulations.start(spec))).isGreaterThan(1);
    }

    /** Restores from the first checkpoint and the last, and returns how many there were. */
    private static int assertRestores(Case spec, Simulation whole) {
        List<byte[]> checkpoints = new ArrayList<>();
        int most = spec.numerics().solver().isStationary() && spec.flow() == null ? 2020 : 210;
        for (int step = 0; step < most && whole.status() == Status.RUNNING; step++) {
            if (whole.canSave()) {
                checkpoints.add(whole.save());
            }
            whole.step();
            if (step % 67 == 1) {
                // Looking at a run must not change it.
                whole.snapshot();
                whole.summary();
                whole.diagnostics();
            }
        }
        Summary expected = whole.summary();
        for (int chosen : new HashSet<>(List.of(0, checkpoints.size() - 1))) {
            Simulation restored = Simulations.restore(spec, checkpoints.get(chosen));
            for (long step = restored.progress().steps(); step < expected.steps(); step++) {
                restored.step();
            }
            assertThat(Arrays.mismatch(SnapshotCodec.write(restored.snapshot()), SnapshotCodec.write(whole.snapshot())))
                    .isEqualTo(-1);
            assertThat(restored.summary())
                    .usingRecursiveComparison()
                    .ignoringFieldsMatchingRegexes(".*seconds")
                    .isEqualTo(expected);
        }
        return checkpoints.size();
    }

    @Test
    void aGridSequenceCanBeSavedOnEveryGrid() {
        Simulation run = Simulations.start(Solved.parse(Solved.shipped("steady-cavity"), "mesh={x: 64, y: 64}"));
        Set<Integer> saved = new HashSet<>();
        for (run.step(); run.status() == Status.RUNNING; run.step()) {
            saved.add(run.canSave() ? run.snapshot().grid().x().cells() : 0);
        }
        assertThat(saved).contains(16, 32, 64);
    }

    /** As when a later version makes another automatic choice. */
    @Test
    void aRunSavedUnderAnExplicitSchemeGoesOnUnderAnImplicitOne() {
        String yaml = "domain: {x: [0, 1]}\nmesh: {x: 4}\nscalars: {T: {conductivity: 0, source: 1}}";
        Simulation explicit = Simulations.start(Solved.parse(yaml, "time={end: 3, step: 0.01, scheme: rk3}"));
        do {
            explicit.step();
        } while (!explicit.canSave());
        Case implicit = Solved.parse(yaml, "time={end: 3, step: 0.01, scheme: bdf2}");
        Solved solved = Solved.finish(implicit, Simulations.restore(implicit, explicit.save()));
        assertThat(solved.at("T", 0.5, 0)).isCloseTo(3, within(1e-9));
    }

    @Test
    void aDamagedOrForeignCheckpointIsRefused() {
        Case spec = Solved.parse(Solved.shipped("fin"));
        byte[] checkpoint = Simulations.start(spec).save();
        assertThatThrownBy(() -> Simulations.restore(Solved.parse(Solved.shipped("fin"), "mesh.x=6"), checkpoint))
                .hasMessageContaining("another mesh");
        checkpoint[checkpoint.length / 2] ^= 1;
        assertThatThrownBy(() -> Simulations.restore(spec, checkpoint)).hasMessageContaining("damaged");
    }
}
