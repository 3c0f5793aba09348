package eddyline.linear.fft;

import eddyline.linear.ParallelLoops;

/**
 * The values of a box while they are transformed: by place, then line, so that the transform's inner loops run across
 * the lines. The lines are split into one strip for each thread, in separate arrays to avoid false sharing.
 */
final class TransformBuffer {
    /** The work of a transform on one value, in elements touched. */
    private static final int WEIGHT = 4;
    /** In narrower strips, starting the inner loops takes longer than running them. */
    private static final int LEAST_WIDTH = 32;

    private final LatticeBox box;
    private final ModeTransform transform;
    private Strip[] strips = new Strip[0];

    private static final class Strip {
        final int firstLine;
        final int width;
        final double[][] rows;
        final double[][] spare;

        Strip(ModeTransform transform, int firstLine, int endLine) {
            this.firstLine = firstLine;
            width = endLine - firstLine;
            rows = transform.newRows(width);
            spare = transform.newSpare(width);
        }
    }

    TransformBuffer(LatticeBox box, ModeTransform transform) {
        this.box = box;
        this.transform = transform;
    }

    /** Transforms {@code b} into this buffer. */
    void forward(double[] b) {
        int count = ParallelLoops.workers(box.lines() / LEAST_WIDTH, LEAST_WIDTH * WEIGHT * box.length());
        if (strips.length != count) {
            strips = new Strip[count];
            for (int k = 0; k < count; k++) {
                strips[k] = new Strip(
                        transform,
                        ParallelLoops.boundary(box.lines(), k, count),
                        ParallelLoops.boundary(box.lines(), k + 1, count));
            }
        }
        ParallelLoops.share(count, Integer.MAX_VALUE, (_, from, to) -> {
            for (int k = from; k < to; k++) {
                Strip strip = strips[k];
                for (int place = 0; place < box.length(); place++) {
                    copy(b, box.row(place, strip.firstLine), box.lineStride(), strip.rows[place], 0, 1, strip.width);
                }
                transform.forward(strip.rows, strip.spare);
            }
        });
    }

    /** Transforms this buffer back into {@code x}. */
    void backward(double[] x) {
        ParallelLoops.share(strips.length, Integer.MAX_VALUE, (_, from, to) -> {
            for (int k = from; k < to; k++) {
                Strip strip = strips[k];
                transform.backward(strip.rows, strip.spare);
                for (int place = 0; place < box.length(); place++) {
                    copy(strip.rows[place], 0, 1, x, box.row(place, strip.firstLine), box.lineStride(), strip.width);
                }
            }
        });
    }

    /** Copies out a mode's amplitude on every line. */
    void read(int mode, double[] amplitude) {
        for (Strip strip : strips) {
            System.arraycopy(strip.rows[transform.modeRow[mode]], 0, amplitude, strip.firstLine, strip.width);
        }
    }

    /** A mode's amplitudes, to be changed and passed to {@link #close}. Strips are joined in {@code scratch}. */
    double[] open(int mode, double[] scratch) {
        if (strips.length == 1) {
            return strips[0].rows[transform.modeRow[mode]];
        }
        read(mode, scratch);
        return scratch;
    }

    void close(int mode, double[] amplitude) {
        if (strips.length > 1) {
            for (Strip strip : strips) {
                System.arraycopy(amplitude, strip.firstLine, strip.rows[transform.modeRow[mode]], 0, strip.width);
            }
        }
    }

    private static void copy(
            double[] source, int from, int sourceStride, double[] target, int to, int targetStride, int count) {
        if (sourceStride == targetStride) {
            System.arraycopy(source, from, target, to, count);
            return;
        }
        for (int k = 0; k < count; k++) {
            target[to + k * targetStride] = source[from + k * sourceStride];
        }
    }
}
