package eddyline.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eddyline.model.Case;
import eddyline.result.Status;
import java.util.List;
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
              - {at: top, velocity: [cos(t), 0]}
              - {at: left, T: {value: 1}}
              - {at: right, T: {flux: -0.1*T^4}}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            projection | time={end: 12, scheme: adams-bashforth, step: 0.0055}
            smac       | time={end: 150}
            vorticity  | time={end: 12, scheme: euler, step: 0.0055}
            piso       | time={end: 12, scheme: crank-nicolson, step: 0.0057}
            coupled    | time={end: 90}
            simple     | numerics.relax={u: 0.05, p: 0.05}
            """)
    void aRestoredRunEndsOnTheSameBits(String algorithm, String setting) {
        String history = setting.startsWith("time") ? ", over_time: frequency" : "";
        Case problem = Solved.parse(
                STIRRED.replace("cos(t)", history.isEmpty() ? "1" : "cos(t)"),
                "numerics.algorithm=" + algorithm,
                setting,
                "measures={lid: {force: x, boundary: top" + history + "}}");
        Simulation whole = Simulations.start(problem);
        byte[] atStart = whole.save();
        do {
            whole.step();
        } while (!whole.canSave() && whole.status() == Status.RUNNING);
        byte[] underWay = whole.save();
        Solved expected = Solved.finish(problem, whole);
        for (byte[] checkpoint : algorithm.equals("projection") ? List.of(atStart, underWay) : List.of(underWay)) {
            Solved restored = Solved.finish(problem, Simulations.restore(problem, checkpoint));
            for (String field : List.of("u", "p", "T")) {
                assertThat(restored.cells(field)).as(field).isEqualTo(expected.cells(field));
            }
            assertThat(restored.summary().steps()).isEqualTo(expected.summary().steps());
            assertThat(restored.summary().measures())
                    .isEqualTo(expected.summary().measures());
            assertThat(restored.summary().balances())
                    .isEqualTo(expected.summary().balances());
            assertThat(restored.summary().warnings())
                    .isEqualTo(expected.summary().warnings());
        }
    }

    @Test
    void aDamagedOrForeignCheckpointIsRefused() {
        Case problem = Solved.parse(Solved.shipped("fin"));
        byte[] checkpoint = Simulations.start(problem).save();
        assertThatThrownBy(() -> Simulations.restore(Solved.parse(Solved.shipped("fin"), "mesh.x=6"), checkpoint))
                .hasMessageContaining("another mesh");
        checkpoint[checkpoint.length / 2] ^= 1;
        assertThatThrownBy(() -> Simulations.restore(problem, checkpoint)).hasMessageContaining("damaged");
    }
}
