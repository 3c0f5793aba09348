package eddyline.export;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Evenly spaced contours of values that are known at every pixel, each line found from its distance to the pixel. */
final class Contours {
    static final Contours NONE = new Contours(new double[0], 1, new AxisScale(0, 1), 1);

    private static final int LEVELS = 16;

    /** In levels per pixel. On a flatter field, round-off would speckle the picture. */
    private static final double LEAST_SLOPE = 1e-5;

    /** In levels per pixel. On a steeper field, the lines would merge into a smear. */
    private static final double STEEPEST_SLOPE = 0.4;

    private final double[] values;
    private final int width;
    private final AxisScale range;
    private final double halfThickness;

    /** The values go row by row, and the lines are about 0.7 points thick. */
    Contours(double[] values, int width, AxisScale range, int pixelsPerPoint) {
        this.values = blurred(
                blurred(values, 1, width, pixelsPerPoint + 1), width, values.length / width, pixelsPerPoint + 1);
        this.width = width;
        this.range = range;
        halfThickness = 0.35 * pixelsPerPoint;
    }

    static Contours over(double[] values, int width, int pixelsPerPoint) {
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return new Contours(values, width, AxisScale.around(all.getMin(), all.getMax(), 0), pixelsPerPoint);
    }

    /** Interpolation on triangles jumps a little at their edges, which would fray the lines. */
    private static double[] blurred(double[] values, int stride, int length, int reach) {
        double[] means = new double[values.length];
        for (int pixel = 0; pixel < values.length; pixel++) {
            int place = pixel / stride % length;
            int span = Math.min(reach, Math.min(place, length - 1 - place));
            for (int k = -span; k <= span; k++) {
                means[pixel] += values[pixel + k * stride];
            }
            means[pixel] /= 2 * span + 1;
        }
        return means;
    }

    /** How much of a pixel a line covers, from 0 to 1. */
    double cover(int pixel) {
        if (pixel + width >= values.length || (pixel + 1) % width == 0) {
            return 0;
        }
        double here = levelAt(pixel);
        double across = levelAt(pixel + 1) - here;
        double up = levelAt(pixel + width) - here;
        double slope = Math.sqrt(across * across + up * up);
        if (!(slope > LEAST_SLOPE && slope < STEEPEST_SLOPE && here > 0 && here < LEVELS)) {
            return 0;
        }
        double pixelsAway = Math.abs(here - Math.floor(here) - 0.5) / slope;
        return Math.clamp(halfThickness + 0.5 - pixelsAway, 0, 1);
    }

    private double levelAt(int pixel) {
        return LEVELS * range.fraction(values[pixel]);
    }
}
