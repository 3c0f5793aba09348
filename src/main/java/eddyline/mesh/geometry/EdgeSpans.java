package eddyline.mesh.geometry;

import eddyline.model.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Set operations on the open parts of a cell's edge, each a list of disjoint intervals. */
public final class EdgeSpans {
    private EdgeSpans() {}

    public static double length(List<Interval> spans) {
        double sum = 0;
        for (Interval span : spans) {
            sum += span.length();
        }
        return sum;
    }

    /** Whether a position is more than {@code margin} inside. */
    public static boolean hold(List<Interval> spans, double position, double margin) {
        return spans.stream().anyMatch(span -> span.from() + margin < position && position < span.to() - margin);
    }

    /** Sorts the intervals and joins those that touch. */
    public static List<Interval> joined(List<Interval> spans) {
        List<Interval> joined = new ArrayList<>();
        for (Interval span : spans.stream()
                .sorted(Comparator.comparingDouble(Interval::from))
                .toList()) {
            boolean touches = !joined.isEmpty() && joined.getLast().to() >= span.from();
            joined.add(touches ? new Interval(joined.removeLast().from(), span.to()) : span);
        }
        return joined;
    }

    /** The overlaps that are longer than {@code shortest}. */
    public static List<Interval> common(List<Interval> first, List<Interval> second, double shortest) {
        List<Interval> common = new ArrayList<>();
        for (Interval a : first) {
            for (Interval b : second) {
                double from = Math.max(a.from(), b.from());
                double to = Math.min(a.to(), b.to());
                if (to - from > shortest) {
                    common.add(new Interval(from, to));
                }
            }
        }
        return common;
    }

    /** The first list minus the second, which must be sorted, keeping only parts longer than {@code shortest}. */
    public static List<Interval> without(List<Interval> first, List<Interval> second, double shortest) {
        List<Interval> gaps = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (Interval span : second) {
            gaps.add(new Interval(from, span.from()));
            from = span.to();
        }
        gaps.add(new Interval(from, Double.POSITIVE_INFINITY));
        return common(first, gaps, shortest);
    }
}
