package eddyline.web.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.CaseDocument;
import eddyline.result.Snapshot;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import eddyline.web.Samples;
import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameEncoderTest {
    private static final Snapshot RAMP =
            Simulations.start(CaseDocument.parse("""
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 1000, y: 4}
            scalars: {T: {conductivity: 1, initial: x + 10*y}}
            time: {end: 1, step: 1e-9, scheme: euler}
            """).toCase()).snapshot();

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Decoded(double max, double[] x, double[] y, double[] values) {}

    private static Decoded sent(FrameRequest.Window across) {
        return sent(RAMP, new FrameRequest("T", across, new FrameRequest.Window(0, 1, 100), false, true, null));
    }

    private static Decoded sent(Snapshot snapshot, FrameRequest request) {
        ByteBuffer frame = FrameEncoder.encode(snapshot, request, true, 1);
        byte[] name = new byte[frame.getInt()];
        frame.get(name);
        assertThat(name).asString().isEqualTo(request.field());
        double[] figures = DoubleStream.generate(frame::getDouble).limit(5).toArray();
        assertThat(frame.getInt()).as("instants").isOne();
        long columns = frame.getInt();
        long rows = frame.getInt();
        Decoded decoded = new Decoded(
                figures[2],
                DoubleStream.generate(frame::getDouble).limit(columns + 1).toArray(),
                DoubleStream.generate(frame::getDouble).limit(rows + 1).toArray(),
                DoubleStream.generate(frame::getFloat).limit(columns * rows).toArray());
        assertThat(frame.remaining()).isZero();
        return decoded;
    }

    @Test
    void aViewWithRoomGetsEveryCell() {
        Decoded frame = sent(new FrameRequest.Window(0, 1, 1000));

        assertThat(frame.values()).containsExactly(RAMP.cellValues("T"), within(1e-6));
    }

    @Test
    void aSmallViewGetsNoMoreThanItsPixelsButTheTrueExtremes() {
        Decoded frame = sent(new FrameRequest.Window(0, 1, 100));

        assertThat(frame.x()).hasSizeBetween(50, 101).startsWith(0).endsWith(1);
        assertThat(frame.values()[7]).isCloseTo((frame.x()[7] + frame.x()[8]) / 2 + 1.25, within(1e-3));
        assertThat(frame.max()).isCloseTo(0.9995 + 8.75, within(1e-12));
    }

    @Test
    void trianglesAreSentInterpolatedOrEachWithItsOwnValue() {
        Snapshot triangles = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {type: triangles, size: 0.2}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 1}}]
                """).snapshot();
        FrameRequest.Window all = new FrameRequest.Window(0, 1, 150);

        Decoded smooth = sent(triangles, new FrameRequest("T", all, all, false, false, null));
        Decoded byCell = sent(triangles, new FrameRequest("T", all, all, true, false, null));

        assertThat(smooth.values()[17]).isCloseTo((smooth.x()[17] + smooth.x()[18]) / 2, within(1e-4));
        assertThat(DoubleStream.of(byCell.values()).boxed().collect(Collectors.toSet()))
                .isEqualTo(DoubleStream.of(triangles.cellValues("T"))
                        .mapToObj(value -> (double) (float) value)
                        .collect(Collectors.toSet()));
    }

    @Test
    void aPictureOfTrianglesHasNoJumpsBetweenThem() {
        Snapshot bump = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {type: triangles, size: 0.3}
                scalars: {T: {conductivity: 1, source: 8}}
                boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 0}}]
                """).snapshot();
        double[] xs =
                IntStream.rangeClosed(0, 2000).mapToDouble(i -> i / 2000.0).toArray();

        double[] line = bump.sample("T", xs, new double[] {0.37});

        for (int i = 1; i < xs.length; i++) {
            assertThat(line[i])
                    .isCloseTo(4 * xs[i] * (1 - xs[i]), within(0.1))
                    .isCloseTo(line[i - 1], within(8 / 2000.0));
        }
    }

    @Test
    void vorticityByCellIsThatAtTheCentres() {
        Snapshot cavity = Solved.run(
                        Samples.cavity(12, "time: {end: 0.1}").replace("y: 12}", "y: {cells: 9, cluster: both}}"))
                .snapshot();

        assertThat(cavity.cellValues("omega"))
                .containsExactly(
                        cavity.sample(
                                "omega",
                                cavity.grid().x().centres(),
                                cavity.grid().y().centres()),
                        within(1e-12));
    }

    @Test
    void zoomingInRefinesOnlyWhatShows() {
        double[] faces = sent(new FrameRequest.Window(0.5, 0.6, 500)).x();

        assertThat(DoubleStream.of(faces).filter(x -> x > 0.4999 && x < 0.6001)).hasSize(101);
        assertThat(faces).hasSizeLessThan(200);
    }
}
