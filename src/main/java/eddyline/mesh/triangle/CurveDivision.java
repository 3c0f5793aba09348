package eddyline.mesh.triangle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Divides a curve into pieces whose lengths follow a size that varies along it. */
final class CurveDivision {
    /** The largest relative change in the larger pieces that is accepted to keep the smallest ones exact. */
    private static final double MOST_ADJUSTMENT = 0.25;

    /** Pieces up to this multiple of the smallest size count among the smallest. */
    private static final double SMALL_PIECE_RATIO = 1.5;

    /** A part of the curve that is short enough for its size to be taken as constant. */
    private record Segment(double start, double length, double size) {
        double count() {
            return length / size;
        }
    }

    private CurveDivision() {}

    /**
     * The positions between two ends at which to divide. Where possible, the large pieces absorb the rounding to a
     * whole number, so that the two curves of a cusp have their vertices opposite each other.
     *
     * @param spare the share of one piece that may be left over before another is added
     */
    static double[] between(double start, double end, DoubleUnaryOperator size, double spare) {
        List<Segment> segments = new ArrayList<>();
        measure(start, end, size, segments);
        double total = segments.stream().mapToDouble(Segment::count).sum();
        int pieces = Math.max(1, (int) Math.ceil(total - spare));
        double small = SMALL_PIECE_RATIO
                * segments.stream().mapToDouble(Segment::size).min().orElseThrow();
        double large = segments.stream()
                .filter(segment -> segment.size > small)
                .mapToDouble(Segment::count)
                .sum();
        boolean keepsSmall = Math.abs(pieces - total) < MOST_ADJUSTMENT * large;
        double[] cuts = new double[pieces - 1];
        int cut = 0;
        double before = 0;
        for (Segment segment : segments) {
            double adjustment =
                    !keepsSmall ? (pieces - total) / total : segment.size > small ? (pieces - total) / large : 0;
            double count = segment.count() * (1 + adjustment);
            for (; cut < cuts.length && cut + 1 <= before + count; cut++) {
                cuts[cut] = segment.start + segment.length * (cut + 1 - before) / count;
            }
            before += count;
        }
        return cuts;
    }

    private static void measure(double start, double end, DoubleUnaryOperator size, List<Segment> segments) {
        double middle = 0.5 * (start + end);
        Segment whole = new Segment(start, end - start, size.applyAsDouble(middle));
        if (whole.count() > 0.5) {
            measure(start, middle, size, segments);
            measure(middle, end, size, segments);
        } else {
            segments.add(whole);
        }
    }
}
