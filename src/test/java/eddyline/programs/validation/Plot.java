package eddyline.programs.validation;

import eddyline.model.Decimals;
import eddyline.programs.validation.ProfileComparison.Sample;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Computed curves, with published values as rings of the same colour, drawn as SVG. */
final class Plot {
    /** Okabe and Ito's colours, which stay distinct to colour-blind readers. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000");

    private static final int CURVE_STEPS = 250;
    private static final int LEFT = 58;
    private static final int RIGHT = 400;
    private static final int TOP = 52;
    private static final int BOTTOM = 300;

    private record Series(String label, List<Sample> curve, List<Sample> rings) {}

    /** Maps values to pixels, with ticks at round numbers. */
    private record Scale(double low, double high, int start, int end) {
        double pixel(double value) {
            return start + (end - start) * (value - low) / (high - low);
        }

        double[] ticks() {
            double decade = Math.pow(10, Math.floor(Math.log10((high - low) / 8)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * decade)
                    .filter(candidate -> (high - low) / candidate <= 8)
                    .findFirst()
                    .orElse(10 * decade);
            return DoubleStream.iterate(Math.ceil(low / step - 1e-9), k -> k <= high / step + 1e-9, k -> k + 1)
                    .map(k -> k * step)
                    .toArray();
        }
    }

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();

    Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    String title() {
        return title;
    }

    void add(String label, ProfileComparison computed, ProfileComparison.Table published) {
        List<Sample> curve = computed.samples(CURVE_STEPS).stream()
                .filter(sample -> Double.isFinite(sample.value()))
                .toList();
        series.add(new Series(label, curve, published.samples()));
    }

    String svg() {
        Scale x = scale(Sample::position, 0, LEFT, RIGHT);
        Scale y = scale(Sample::value, 0.04, BOTTOM, TOP);
        List<String> parts = new ArrayList<>();
        parts.add("<svg xmlns='http://www.w3.org/2000/svg' width='420' height='345' font-family='sans-serif'"
                + " font-size='11' text-anchor='middle'><rect width='420' height='345' fill='white'/>");
        parts.add(format("<text x='%d' y='20' font-size='13'>%s</text>", (LEFT + RIGHT) / 2, title));
        parts.add(format("<text x='%d' y='%d'>%s</text>", (LEFT + RIGHT) / 2, BOTTOM + 34, xLabel));
        parts.add(format("<text transform='translate(16 %d) rotate(-90)'>%s</text>", (TOP + BOTTOM) / 2, yLabel));
        for (double tick : x.ticks()) {
            parts.add(format("<path d='M%.1f %dV%d' stroke='#ddd'/>", x.pixel(tick), TOP, BOTTOM));
            parts.add(format("<text x='%.1f' y='%d'>%s</text>", x.pixel(tick), BOTTOM + 16, Decimals.show(tick, 4)));
        }
        for (double tick : y.ticks()) {
            parts.add(format("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y.pixel(tick), RIGHT));
            parts.add(format(
                    "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT - 6, y.pixel(tick) + 4, Decimals.show(tick, 4)));
        }
        for (int k = 0; k < series.size(); k++) {
            parts.add(draw(k, x, y));
        }
        return String.join("\n", parts) + "\n</svg>\n";
    }

    private String draw(int index, Scale x, Scale y) {
        Series one = series.get(index);
        String colour = COLOURS.get(index);
        double legendX = LEFT + (RIGHT - LEFT) * (index + 0.5) / series.size();
        StringBuilder svg = new StringBuilder(
                format("<text x='%.1f' y='%d' fill='%s'>%s</text>", legendX, TOP - 10, colour, one.label));
        svg.append(format("<g fill='none' stroke='%s' stroke-width='1.3'><polyline points='", colour));
        for (Sample sample : one.curve) {
            svg.append(format("%.1f,%.1f ", x.pixel(sample.position()), y.pixel(sample.value())));
        }
        svg.append("'/>");
        for (Sample sample : one.rings) {
            svg.append(
                    format("<circle cx='%.1f' cy='%.1f' r='3'/>", x.pixel(sample.position()), y.pixel(sample.value())));
        }
        return svg.append("</g>").toString();
    }

    private Scale scale(ToDoubleFunction<Sample> coordinate, double margin, int start, int end) {
        DoubleSummaryStatistics range = series.stream()
                .flatMap(one -> Stream.concat(one.curve.stream(), one.rings.stream()))
                .mapToDouble(coordinate)
                .summaryStatistics();
        double spread = range.getMax() - range.getMin();
        // A run that failed may leave nothing to scale by.
        return spread > 0
                ? new Scale(range.getMin() - margin * spread, range.getMax() + margin * spread, start, end)
                : new Scale(-1, 1, start, end);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
