package eddyline.lab.record;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.Point;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BoundedSeriesTest {
    @Property(seed = "1", tries = 40)
    void thinningKeepsTheEndsTheOrderAndThePeaks(
            @ForAll @IntRange(min = 3, max = 9000) int count, @ForAll @IntRange(min = 1, max = 9000) int spike) {
        BoundedSeries trace = new BoundedSeries();
        for (int i = 0; i < count; i++) {
            trace.add(i, i == spike % count ? 100 : Math.sin(i));
        }
        trace.add(count, Double.NaN);

        List<Point> points = trace.thinned(100);

        assertThat(points).hasSizeLessThanOrEqualTo(100).isSortedAccordingTo(Comparator.comparingDouble(Point::x));
        assertThat(points).contains(new Point(spike % count, 100));
        assertThat(points.getFirst().x()).isZero();
        assertThat(points.getLast().x()).isEqualTo(count - 1);
        assertThat(trace.thinned(Integer.MAX_VALUE)).hasSizeLessThanOrEqualTo(BoundedSeries.CAPACITY);
    }
}
