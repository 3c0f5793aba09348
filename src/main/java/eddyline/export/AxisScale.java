package eddyline.export;

import eddyline.model.Decimals;
import java.util.ArrayList;
import java.util.List;

/** A range of values, as an axis or a colour bar shows it. */
record AxisScale(double low, double high) {
    record Tick(double fraction, String label) {}

    /** The range with a relative margin added. Values that differ only by round-off are shown as one. */
    static AxisScale around(double least, double most, double margin) {
        if (!(least <= most)) {
            return new AxisScale(-1, 1);
        }
        double size = Math.max(Math.abs(least), Math.abs(most));
        double extra = size < 1e-290 ? 1 : most - least > 1e-10 * size ? margin * most - margin * least : 0.01 * size;
        return new AxisScale(Math.max(least - extra, -Double.MAX_VALUE), Math.min(most + extra, Double.MAX_VALUE));
    }

    /** A value's position in the range, from 0 to 1. Terms are halved since a diverged field's range may overflow. */
    double fraction(double value) {
        return (value / 2 - low / 2) / (high / 2 - low / 2);
    }

    double value(double fraction) {
        return low * (1 - fraction) + high * fraction;
    }

    /** At most {@code most} ticks, at multiples of 1, 2 or 5 times a power of ten. */
    List<Tick> ticks(double most) {
        double count = Math.max(3, most);
        double least = high / count - low / count;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        double first = Math.ceil(low / step - 1e-6);
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i <= count + 1 && first + i <= high / step + 1e-6; i++) {
            double value = (first + i) * step;
            ticks.add(new Tick(fraction(value), Decimals.typeset(value, 12)));
        }
        return ticks;
    }

    /** For a scale of decimal logarithms. */
    List<Tick> decades(int most) {
        int stride = (int) Math.ceil((high - low) / most);
        List<Tick> ticks = new ArrayList<>();
        for (int power = stride * (int) Math.ceil(low / stride); power <= high; power += stride) {
            ticks.add(new Tick(fraction(power), power == 0 ? "1" : "1e" + Decimals.typeset(power, 3)));
        }
        return ticks;
    }
}
