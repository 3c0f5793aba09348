package eddyline.lab;

import eddyline.model.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** One number through a run, in bounded memory. */
final class Trace {
    static final int CAPACITY = 2000;

    private List<Point> points = new ArrayList<>();

    void add(double when, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (!points.isEmpty() && points.getLast().x() == when) {
            points.removeLast();
        }
        points.add(new Point(when, value));
        if (points.size() > CAPACITY) {
            points = thinned(CAPACITY / 2);
        }
    }

    /** At most so many points. Each stretch keeps its lowest and highest, so peaks survive and nothing aliases. */
    List<Point> thinned(int most) {
        if (points.size() <= most) {
            return new ArrayList<>(points);
        }
        int stretches = (most - 2) / 2;
        int last = points.size() - 1;
        double start = points.getFirst().x();
        double width = (points.getLast().x() - start) / stretches;
        List<Point> kept = new ArrayList<>(List.of(points.getFirst()));
        for (int stretch = 1, from = 1; stretch <= stretches; stretch++) {
            int to = from;
            while (to < last && (stretch == stretches || points.get(to).x() <= start + stretch * width)) {
                to++;
            }
            if (to > from) {
                List<Point> part = points.subList(from, to);
                Comparator<Point> byValue = Comparator.comparingDouble(Point::y);
                List.of(Collections.min(part, byValue), Collections.max(part, byValue)).stream()
                        .distinct()
                        .sorted(Comparator.comparingDouble(Point::x))
                        .forEach(kept::add);
            }
            from = to;
        }
        kept.add(points.getLast());
        return kept;
    }
}
