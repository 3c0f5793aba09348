package eddyline.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.CaseDocument;
import eddyline.result.Snapshot;
import eddyline.solver.Simulations;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class FrameEncoderTest {
    private static final Snapshot RAMP =
            Simulations.start(CaseDocument.parse("""
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 1000, y: 4}
            scalars: {T: {conductivity: 1, initial: x + 10*y}}
            time: {end: 1, step: 1e-9, scheme: euler}
            """).toCase()).snapshot();

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Decoded(FrameEncoder.Header header, double[] x, double[] y, double[] values) {}

    private static Decoded sent(FrameWish.Window across) {
        FrameWish wish = new FrameWish("T", across, new FrameWish.Window(0, 1, 100), true, null);
        ByteBuffer frame = FrameEncoder.encode(RAMP, wish, true, 1);
        byte[] json = new byte[frame.getInt()];
        frame.get(json);
        FrameEncoder.Header header = JsonMapper.shared().readValue(json, FrameEncoder.Header.class);
        FrameEncoder.Size size = header.lattices().getFirst();
        Decoded decoded = new Decoded(
                header,
                DoubleStream.generate(frame::getDouble)
                        .limit(size.columns() + 1L)
                        .toArray(),
                DoubleStream.generate(frame::getDouble).limit(size.rows() + 1L).toArray(),
                DoubleStream.generate(frame::getFloat)
                        .limit((long) size.columns() * size.rows())
                        .toArray());
        assertThat(frame.remaining()).isZero();
        return decoded;
    }

    @Test
    void aViewWithRoomGetsEveryCell() {
        Decoded frame = sent(new FrameWish.Window(0, 1, 1000));

        assertThat(frame.values()).containsExactly(RAMP.cellValues("T"), within(1e-6));
    }

    @Test
    void aSmallViewGetsNoMoreThanItsPixelsButTheTrueExtremes() {
        Decoded frame = sent(new FrameWish.Window(0, 1, 100));

        assertThat(frame.x()).hasSizeBetween(50, 101).startsWith(0).endsWith(1);
        assertThat(frame.values()[7]).isCloseTo((frame.x()[7] + frame.x()[8]) / 2 + 1.25, within(1e-3));
        assertThat(frame.header().max()).isCloseTo(0.9995 + 8.75, within(1e-12));
    }

    @Test
    void zoomingInRefinesOnlyWhatShows() {
        double[] faces = sent(new FrameWish.Window(0.5, 0.6, 500)).x();

        assertThat(DoubleStream.of(faces).filter(x -> x > 0.4999 && x < 0.6001)).hasSize(101);
        assertThat(faces).hasSizeLessThan(200);
    }
}
