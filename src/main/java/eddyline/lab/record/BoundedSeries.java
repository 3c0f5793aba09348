package eddyline.lab.record;

import eddyline.model.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The time series of one value, thinned so that its memory is bounded. */
public final class BoundedSeries {
    public static final int CAPACITY = 2000;

    private double[] times = new double[16];
    private double[] values = new double[16];
    private int size;

    static BoundedSeries of(List<Point> points) {
        BoundedSeries series = new BoundedSeries();
        points.forEach(point -> series.add(point.x(), point.y()));
        return series;
    }

    void add(double when, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        // A restored run may be a few steps behind its history.
        while (size > 0 && times[size - 1] >= when) {
            size--;
        }
        if (size == CAPACITY) {
            int[] kept = indicesToKeep(CAPACITY / 2);
            for (size = 0; size < kept.length; size++) {
                times[size] = times[kept[size]];
                values[size] = values[kept[size]];
            }
        } else if (size == times.length) {
            times = Arrays.copyOf(times, Math.min(CAPACITY, 2 * size));
            values = Arrays.copyOf(values, times.length);
        }
        times[size] = when;
        values[size++] = value;
    }

    /** At most so many points. */
    List<Point> thinned(int most) {
        return IntStream.of(indicesToKeep(most))
                .mapToObj(i -> new Point(times[i], values[i]))
                .toList();
    }

    /** Min-max decimation: each time bucket keeps its lowest and highest point, so peaks survive and nothing aliases. */
    private int[] indicesToKeep(int most) {
        if (size <= most) {
            return IntStream.range(0, size).toArray();
        }
        int buckets = (most - 2) / 2;
        int last = size - 1;
        double width = (times[last] - times[0]) / buckets;
        IntStream.Builder kept = IntStream.builder().add(0);
        for (int bucket = 1, next = 1; bucket <= buckets; bucket++) {
            double end = bucket == buckets ? Double.POSITIVE_INFINITY : times[0] + bucket * width;
            int first = next;
            int lowest = next;
            int highest = next;
            for (; next < last && times[next] <= end; next++) {
                lowest = values[next] < values[lowest] ? next : lowest;
                highest = values[next] > values[highest] ? next : highest;
            }
            if (next > first) {
                kept.add(Math.min(lowest, highest));
            }
            if (lowest != highest) {
                kept.add(Math.max(lowest, highest));
            }
        }
        return kept.add(last).build().toArray();
    }
}
