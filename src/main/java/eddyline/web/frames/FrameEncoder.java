package eddyline.web.frames;

import eddyline.mesh.Axis;
import eddyline.model.Interval;
import eddyline.result.Snapshot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Packs a field for the browser, no finer than its view. A frame is little-endian, and frontend/src/frames/frame.ts
 * reads it. It holds, in order:
 *
 * <ul>
 *   <li>the length of the field's name as an int, and the name in UTF-8;
 *   <li>as doubles, the time, the lowest and highest of all cells (sent or not), and in 1D the values at the two ends,
 *       with NaN for what there is not;
 *   <li>the number of instants to replay, as an int;
 *   <li>the field's {@link Raster}, and if they were requested, those of u and v.
 * </ul>
 */
public final class FrameEncoder {
    private FrameEncoder() {}

    /** Empty if the snapshot lacks the field. */
    public static ByteBuffer encode(Snapshot snapshot, FrameRequest request, boolean isTransient, int replayLength) {
        List<String> fields = snapshot.fieldNames();
        Interval extremes = fields.contains(request.field())
                ? snapshot.extremes(request.field()).orElse(null)
                : null;
        if (extremes == null) {
            return ByteBuffer.allocate(0);
        }
        List<Raster> rasters = new ArrayList<>();
        rasters.add(Raster.of(snapshot, request.field(), request));
        if (request.velocity() && fields.contains("u") && fields.contains("v")) {
            rasters.addAll(Raster.ofVelocity(snapshot, request));
        }
        byte[] name = request.field().getBytes(StandardCharsets.UTF_8);
        double[] ends = endsOf(snapshot, request.field());
        double[] values = {extremes.from(), extremes.to(), ends[0], ends[1]};

        int bytes = 2 * Integer.BYTES + name.length + Double.BYTES * (1 + values.length);
        for (Raster raster : rasters) {
            bytes += raster.bytes();
        }
        ByteBuffer frame = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        frame.putInt(name.length).put(name).putDouble(isTransient ? snapshot.time() : Double.NaN);
        for (double value : values) {
            frame.putDouble(Math.clamp(value, -Float.MAX_VALUE, Float.MAX_VALUE));
        }
        frame.putInt(replayLength);
        for (Raster raster : rasters) {
            raster.writeTo(frame);
        }
        return frame.flip();
    }

    private static double[] endsOf(Snapshot snapshot, String field) {
        Axis x = snapshot.grid().x();
        return snapshot.grid().isOneDimensional()
                ? snapshot.sample(field, new double[] {x.start(), x.end()}, new double[] {0})
                : new double[] {Double.NaN, Double.NaN};
    }
}
