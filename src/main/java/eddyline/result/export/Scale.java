package eddyline.result.export;

import eddyline.model.Decimals;
import java.util.ArrayList;
import java.util.List;

/** Maps a range of values onto a range of pixels, which may run backwards. */
record Scale(double low, double high, int firstPixel, int lastPixel) {

    record Tick(int pixel, String label) {}

    /** Halved first, as the range of a diverged field may overflow. */
    double fraction(double value) {
        return (value / 2 - low / 2) / (high / 2 - low / 2);
    }

    double pixel(double value) {
        return firstPixel + fraction(value) * (lastPixel - firstPixel);
    }

    double value(double pixel) {
        double fraction = (pixel - firstPixel) / (lastPixel - firstPixel);
        return low * (1 - fraction) + high * fraction;
    }

    int pixels() {
        return Math.abs(lastPixel - firstPixel);
    }

    /** At multiples of 1, 2 or 5 times a power of ten, about so many pixels apart or more. */
    List<Tick> ticks(int spacing) {
        double count = Math.max(3, (double) pixels() / spacing);
        double least = high / count - low / count;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        double first = Math.ceil(low / step - 1e-6);
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i <= count + 1 && first + i <= high / step + 1e-6; i++) {
            double value = (first + i) * step;
            ticks.add(new Tick(
                    (int) Math.round(pixel(value)), Decimals.show(value, 12).replace('-', '−')));
        }
        return ticks;
    }
}
