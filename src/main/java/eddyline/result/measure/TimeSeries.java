package eddyline.result.measure;

import eddyline.model.Measure;
import eddyline.result.Archive;
import java.util.Arrays;

/** The values of a measure from a start time on, reduced to one number. */
public final class TimeSeries {
    /** Beyond this many samples, every other one is dropped; only a frequency needs them kept. */
    private static final int MOST_KEPT = 1 << 18;

    private final Measure.OverTime request;
    private double[] times = new double[64];
    private double[] values = new double[64];
    private boolean hasBegun;
    private int kept;
    private long seen;
    private long stride = 1;
    private double lastTime = Double.NaN;
    private double lastValue = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double integral;
    private double duration;

    public TimeSeries(Measure.OverTime request) {
        this.request = request;
    }

    public double from() {
        return request.from();
    }

    /** Whether the run has reached the start time, even if no sample had a value. */
    public boolean hasBegun() {
        return hasBegun || seen > 0;
    }

    /** A sample from before the start serves only to interpolate to it. */
    public void add(double time, double value) {
        hasBegun |= time >= from();
        if (Double.isNaN(value)) {
            return;
        }
        if (time >= from()) {
            if (lastTime < from()) {
                lastValue += (value - lastValue) * (from() - lastTime) / (time - lastTime);
                lastTime = from();
                include(lastTime, lastValue);
            }
            if (seen > 0) {
                integral += 0.5 * (value + lastValue) * (time - lastTime);
                duration += time - lastTime;
            }
            include(time, value);
        }
        lastTime = time;
        lastValue = value;
    }

    private void include(double time, double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
        if (seen++ % stride != 0 || request.statistic() != Measure.Statistic.FREQUENCY) {
            return;
        }
        if (kept == MOST_KEPT) {
            kept /= 2;
            stride *= 2;
            for (int k = 0; k < kept; k++) {
                times[k] = times[2 * k];
                values[k] = values[2 * k];
            }
        } else if (kept == times.length) {
            times = Arrays.copyOf(times, 2 * kept);
            values = Arrays.copyOf(values, 2 * kept);
        }
        times[kept] = time;
        values[kept++] = value;
    }

    /** NaN before the start, and for the frequency of a signal that has not yet repeated. */
    public double result() {
        if (seen == 0) {
            return Double.NaN;
        }
        return switch (request.statistic()) {
            case MIN -> least;
            case MAX -> most;
            case MEAN -> mean();
            case FREQUENCY -> Frequency.of(times, values, kept, mean());
        };
    }

    private double mean() {
        return duration > 0 ? integral / duration : lastValue;
    }

    public void saveOrLoad(Archive archive) {
        times = archive.saveOrLoadResized("times", times, times.length);
        values = archive.saveOrLoadResized("values", values, values.length);
        kept = archive.saveOrLoad("kept", kept);
        seen = archive.saveOrLoad("seen", seen);
        stride = archive.saveOrLoad("stride", stride);
        lastTime = archive.saveOrLoad("last time", lastTime);
        lastValue = archive.saveOrLoad("last value", lastValue);
        least = archive.saveOrLoad("least", least);
        most = archive.saveOrLoad("most", most);
        integral = archive.saveOrLoad("integral", integral);
        duration = archive.saveOrLoad("duration", duration);
    }
}
