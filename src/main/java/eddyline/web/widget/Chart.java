package eddyline.web.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import eddyline.model.Point;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line chart, drawn in the browser by ApexCharts. */
@Tag("eddy-chart")
public final class Chart extends Component {
    /** More points than this in a series only slow the browser. */
    public static final int MOST_POINTS = 240;

    private @Nullable Plot shown;

    public record Plot(String xTitle, boolean logarithmic, boolean logX, List<Series> series) {
        public Plot(String xTitle, boolean logarithmic, List<Series> series) {
            this(xTitle, logarithmic, false, series);
        }

        /** For the three runs of a study, whose points are then marked. */
        public Plot onLogX() {
            return new Plot(xTitle, logarithmic, true, series);
        }

        public static Plot of(String xTitle, boolean logarithmic, Map<String, List<Point>> lines) {
            List<Series> series = lines.entrySet().stream()
                    .map(line -> Series.of(line.getKey(), false, line.getValue()))
                    .filter(line -> !line.x().isEmpty())
                    .toList();
            return new Plot(xTitle, logarithmic, series);
        }
    }

    /** With {@code dots}, the points are marked and not joined. The coordinates are {@link Floats#packed}. */
    public record Series(String name, boolean dots, String x, String y) {
        public static Series of(String name, boolean dots, List<Point> points) {
            List<Point> finite =
                    points.stream().filter(p -> Double.isFinite(p.y())).toList();
            return new Series(
                    name,
                    dots,
                    Floats.packed(finite.stream().mapToDouble(Point::x).toArray()),
                    Floats.packed(finite.stream().mapToDouble(Point::y).toArray()));
        }
    }

    Chart(String description) {
        getElement().setAttribute("role", "group").setAttribute("aria-label", description);
    }

    /** Points out a place on the x axis, or with null none. */
    void mark(@Nullable Double place) {
        getElement().setProperty("marked", place == null ? "" : place.toString());
    }

    void show(Plot plot) {
        if (!plot.equals(shown)) {
            shown = plot;
            getElement().setPropertyBean("plot", plot);
        }
    }
}
