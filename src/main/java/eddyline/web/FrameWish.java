package eddyline.web;

import eddyline.mesh.Axis;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a tab would like its next frame to hold.
 *
 * @param velocity whether to add a coarse velocity field, for arrows, streamlines and tracers
 * @param replay the index of a stored instant, or null for the latest
 */
record FrameWish(
        String field,
        Window x,
        Window y,
        boolean velocity,
        @Nullable Integer replay) {

    /** The part of one direction that shows, and the pixels that it takes. */
    record Window(double from, double to, int pixels) {
        /** What is off screen is still sent, this coarsely, so that a pan has something to show at once. */
        private static final int CELLS_OFF_SCREEN = 64;

        /** The indices of the faces to send: cells are merged until they are so many pixels wide. */
        int[] faces(Axis axis, double pixelsPerCell) {
            double onScreen = pixelsPerCell * (to - from) / Math.max(1, pixels);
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
