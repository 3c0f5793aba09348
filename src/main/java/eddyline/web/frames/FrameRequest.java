package eddyline.web.frames;

import eddyline.mesh.Axis;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a tab would like its next frame to hold.
 *
 * @param byCell whether each polygon of a body-fitted mesh should show its own value, uninterpolated
 * @param velocity whether to add a coarse velocity field, for arrows, streamlines and tracers
 * @param replay the index of a stored instant, or null for the latest
 */
public record FrameRequest(
        String field,
        Window x,
        Window y,
        boolean byCell,
        boolean velocity,
        @Nullable Integer replay) {

    private static final ObjectReader READER = JsonMapper.shared()
            .readerFor(FrameRequest.class)
            .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    /** Empty if the text is not a valid request. */
    static Optional<FrameRequest> parse(String json) {
        try {
            FrameRequest request = READER.readValue(json);
            return Optional.ofNullable(request).filter(w -> w.field() != null && w.x() != null && w.y() != null);
        } catch (JacksonException malformed) {
            return Optional.empty();
        }
    }

    /** The part of one direction that shows, and the pixels that it takes. */
    public record Window(double from, double to, int pixels) {
        /** What is off screen is still sent, this coarsely, so that a pan has something to show at once. */
        private static final int CELLS_OFF_SCREEN = 64;

        /** No screen is wider, and what is sent must be bounded whatever is requested. */
        private static final int MOST_SAMPLES = 1300;

        /** Faces that cut an axis into parts so many pixels wide where it shows. */
        double[] divide(Axis axis, double pixelsPerPart) {
            int parts = Math.clamp(Math.round(pixels / pixelsPerPart), 1, MOST_SAMPLES);
            double[] faces = new double[parts + CELLS_OFF_SCREEN + 2];
            int count = 0;
            faces[count++] = axis.start();
            faces[count++] = axis.end();
            for (int i = 0; i <= parts; i++) {
                double face = from + (to - from) * i / parts;
                if (face > axis.start() && face < axis.end()) {
                    faces[count++] = face;
                }
            }
            for (int i = 1; i < CELLS_OFF_SCREEN; i++) {
                double face = axis.start() + axis.length() * i / CELLS_OFF_SCREEN;
                if (face < from || face > to) {
                    faces[count++] = face;
                }
            }
            Arrays.sort(faces, 0, count);
            return Arrays.copyOf(faces, count);
        }

        /** The indices of the faces to send: cells are merged until they are a pixel wide. */
        public int[] faces(Axis axis) {
            double onScreen = (to - from) / Math.max(1, pixels);
            double offScreen = Math.max(onScreen, axis.length() / CELLS_OFF_SCREEN);
            IntStream.Builder faces = IntStream.builder().add(0);
            int last = 0;
            for (int next = 1; next < axis.cells(); next++) {
                boolean shows = axis.face(next + 1) > from && axis.face(last) < to;
                if (axis.face(next + 1) - axis.face(last) > 2 * (shows ? onScreen : offScreen) * (1 - 1e-9)) {
                    faces.add(next);
                    last = next;
                }
            }
            return faces.add(axis.cells()).build().toArray();
        }
    }
}
