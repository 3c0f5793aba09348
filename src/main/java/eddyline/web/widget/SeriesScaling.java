package eddyline.web.widget;

import eddyline.model.Point;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lets lines of very different sizes, such as lift and drag, share one axis. */
public final class SeriesScaling {
    /** A line that reaches this share of the largest can be read as it is. */
    private static final double LEGIBLE_SHARE = 0.05;

    /** One that needs more is most likely zero but for round-off, and should look it. */
    private static final double MOST = 1e5;

    private SeriesScaling() {}

    /** Multiplies each small line by a power of ten, and adds that to its name. */
    public static Map<String, List<Point>> toCommonScale(Map<String, List<Point>> lines) {
        double largest =
                lines.values().stream().mapToDouble(SeriesScaling::peakOf).max().orElse(0);
        Map<String, List<Point>> alike = new LinkedHashMap<>();
        lines.forEach((name, line) -> {
            double share = peakOf(line) / largest;
            double factor = Math.pow(10, Math.floor(-Math.log10(share)));
            if (share < LEGIBLE_SHARE && factor <= MOST) {
                alike.put(
                        name + " × " + NumberText.count((long) factor),
                        line.stream()
                                .map(point -> new Point(point.x(), factor * point.y()))
                                .toList());
            } else {
                alike.put(name, line);
            }
        });
        return alike;
    }

    private static double peakOf(List<Point> line) {
        return line.stream()
                .mapToDouble(point -> Math.abs(point.y()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
