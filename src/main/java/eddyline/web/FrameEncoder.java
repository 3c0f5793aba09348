package eddyline.web;

import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * Packs a field for the browser, no finer than its view. A frame is little-endian: the length of the header, the
 * header as JSON, then for each lattice its x faces and y faces as doubles and its values, row by row, as floats. The
 * first lattice is the field, and the next two, if wished for, are u and v.
 */
final class FrameEncoder {

    /** The extremes are those of all cells, sent or not. In 1D, the ends are the points on the boundary. */
    record Header(
            String field,
            @Nullable Double time,
            double min,
            double max,
            List<Point> ends,
            int replayLength,
            List<Size> lattices) {}

    record Size(int columns, int rows) {}

    private FrameEncoder() {}

    /** Empty if the snapshot lacks the field. */
    static ByteBuffer encode(Snapshot snapshot, FrameWish wish, boolean isTransient, int replayLength) {
        Interval extremes = snapshot.fieldNames().contains(wish.field())
                ? snapshot.extremes(wish.field()).orElse(null)
                : null;
        if (extremes == null) {
            return ByteBuffer.allocate(0);
        }
        List<Raster> lattices = new ArrayList<>();
        lattices.add(Raster.of(snapshot, wish.field(), wish));
        if (wish.velocity() && snapshot.fieldNames().containsAll(List.of("u", "v"))) {
            lattices.addAll(Raster.ofVelocity(snapshot, wish));
        }
        double min = Math.clamp(extremes.from(), -Float.MAX_VALUE, Float.MAX_VALUE);
        double max = Math.clamp(extremes.to(), -Float.MAX_VALUE, Float.MAX_VALUE);
        Double time = isTransient ? snapshot.time() : null;
        List<Size> sizes = lattices.stream().map(Raster::size).toList();
        byte[] header = JsonMapper.shared()
                .writeValueAsBytes(
                        new Header(wish.field(), time, min, max, ends(snapshot, wish.field()), replayLength, sizes));
        int bytes = Integer.BYTES
                + header.length
                + lattices.stream().mapToInt(Raster::bytes).sum();
        ByteBuffer frame = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        frame.putInt(header.length).put(header);
        lattices.forEach(lattice -> lattice.writeTo(frame));
        return frame.flip();
    }

    private static List<Point> ends(Snapshot snapshot, String field) {
        if (!snapshot.grid().isOneDimensional()) {
            return List.of();
        }
        double[] places = {snapshot.grid().x().start(), snapshot.grid().x().end()};
        double[] values = snapshot.sample(field, places, new double[] {0});
        return Stream.of(0, 1)
                .map(end -> new Point(places[end], Floats.of(values[end])))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
    }
}
