package eddyline.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotCodecTest {
    private static final String CONJUGATE = """
            domain: {x: [0, 2], y: [0, 1]}
            mesh: {x: {cells: 16, cluster: both, strength: 1}, y: 9}
            flow: {viscosity: 0.1}
            scalars: {T: {conductivity: 0.1*(1 + T + x)}}
            shapes:
              - {name: rod, circle: {center: [0.6, 0.45], radius: 0.21}}
              - {name: block, role: solid, rectangle: [[1.2, 0], [1.63, 0.4]], T: {conductivity: 3}}
            boundaries:
              - {at: left, type: inlet, velocity: [1, 0], T: {value: 0}}
              - {at: right, type: outlet}
              - {at: rod, T: {value: 1}}
            """;
    private static final String TRIANGLES = "mesh={type: triangles, size: 0.3}";

    static Stream<Case> cases() {
        return Stream.of(
                Solved.parse(CONJUGATE),
                Solved.parse(CONJUGATE, "numerics.arrangement=collocated", "time={end: 1}"),
                Solved.parse(CONJUGATE, TRIANGLES),
                Solved.parse(CONJUGATE, TRIANGLES, "domain.axisymmetric=true"),
                Solved.parse(CONJUGATE, "mesh.map=[x, y + 0.1*sin(x)]"),
                Solved.parse(CONJUGATE, TRIANGLES, "flow={model: prescribed, velocity: [1, 0]}"),
                Solved.parse(Solved.shipped("taylor-green"), "mesh={type: triangles, size: 1}"),
                Solved.parse(Solved.shipped("taylor-green"), "mesh={x: 8, y: 8}"),
                Solved.parse(Solved.shipped("steady-cavity"), "mesh={x: 64, y: 64}"),
                Solved.parse(Solved.shipped("steady-cavity"), "mesh={x: 8, y: 8}", "numerics.algorithm=vorticity"),
                Solved.parse(Solved.shipped("layered-wall")),
                Solved.parse(Solved.shipped("burgers")),
                Solved.parse("""
                        mesh: {file: square-mixed-8.msh}
                        scalars: {T: {conductivity: 1, source: 1}}
                        boundaries: [{at: left, T: {value: 0}}]
                        """));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void aSnapshotReadBackShowsAndResumesTheSame(Case spec) {
        Simulation simulation = Simulations.start(spec);
        SnapshotCodec.Reader reader = SnapshotCodec.reader(spec);
        for (int round = 0; round < 2; round++) {
            simulation.step();
            Snapshot original = simulation.snapshot();
            byte[] bytes = SnapshotCodec.write(original);
            Snapshot copy = reader.read(bytes);
            assertSame(copy, original);
            assertThat(SnapshotCodec.write(copy)).isEqualTo(bytes);
            assertSame(
                    Simulations.resume(spec, copy).snapshot(),
                    Simulations.resume(spec, original).snapshot());
        }
        assertSame(reader.read(SnapshotCodec.write(simulation.diagnostics())), simulation.diagnostics());
    }

    private static void assertSame(Snapshot copy, Snapshot original) {
        assertThat(copy.time()).isEqualTo(original.time());
        assertThat(copy.fieldNames()).isEqualTo(original.fieldNames());
        double[] columns = original.grid().x().faces();
        double[] rows = original.grid().y().centres();
        Random random = new Random(1);
        for (String field : original.fieldNames()) {
            assertThat(copy.cellValues(field)).as(field).isEqualTo(original.cellValues(field));
            assertThat(copy.sample(field, columns, rows)).as(field).isEqualTo(original.sample(field, columns, rows));
            for (int k = 0; k < 100; k++) {
                Point point = new Point(
                        random.nextDouble(
                                original.grid().x().start(), original.grid().x().end()),
                        random.nextDouble(
                                original.grid().y().start(), original.grid().y().end()));
                assertThat((Double) copy.at(field, point)).as(field).isEqualTo((Double) original.at(field, point));
            }
        }
    }

    @Test
    void oneReaderFollowsARunFromItsCoarseGridsToItsOwn() {
        Case spec = Solved.parse(Solved.shipped("steady-cavity"), "mesh={x: 64, y: 64}");
        Simulation simulation = Simulations.start(spec);
        SnapshotCodec.Reader reader = SnapshotCodec.reader(spec);
        List<Integer> columns = new ArrayList<>();
        while (simulation.status() == Status.RUNNING) {
            simulation.step();
            columns.add(reader.read(SnapshotCodec.write(simulation.snapshot()))
                    .grid()
                    .x()
                    .cells());
        }
        assertThat(columns.stream().distinct()).containsExactly(16, 32, 64);
    }

    /** These files are of the first format. They must open for ever, so they are never written again. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"grid | mesh={x: 8, y: 4}", "triangles | mesh={type: triangles, size: 0.5, coarseness: 4}"})
    void snapshotsOfTheFirstFormatStillOpen(String name, String mesh) throws IOException {
        Case spec = Solved.parse(CONJUGATE, mesh);
        Path file = Path.of("src/test/resources/snapshots", name + ".bin");
        Snapshot stored = SnapshotCodec.read(spec, Files.readAllBytes(file));
        assertThat(stored.fieldNames()).containsExactly("u", "v", "p", "speed", "omega", "psi", "T");
        assertThat(stored.at("u", new Point(0, 0.4))).isCloseTo(1, within(0.15));
        assertThat(stored.at("psi", new Point(1.1, 1))).isCloseTo(1, within(0.01));
        assertThat(stored.at("T", new Point(0.6, 0.45))).isNaN();
        assertThat(stored.at("u", new Point(1.4, 0.1))).isNaN();
        assertThat(stored.at("T", new Point(1.4, 0.1))).isBetween(0.1, 1.0);
    }

    @Test
    void otherBytesAreRefused() {
        Case spec = Solved.parse(CONJUGATE);
        Simulation simulation = Simulations.start(spec);
        byte[] bytes = SnapshotCodec.write(simulation.snapshot());
        assertThatThrownBy(() -> SnapshotCodec.read(spec, simulation.save())).hasMessageContaining("not of this case");
        assertThatThrownBy(() -> SnapshotCodec.read(Solved.parse(CONJUGATE, TRIANGLES), bytes))
                .hasMessageContaining("not of this case");
        assertThatThrownBy(() -> SnapshotCodec.read(spec, Arrays.copyOf(bytes, 100)))
                .hasMessageContaining("damaged");
    }
}
