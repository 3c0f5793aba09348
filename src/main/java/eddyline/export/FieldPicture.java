package eddyline.export;

import eddyline.mesh.Axis;
import eddyline.model.Case;
import eddyline.model.Decimals;
import eddyline.model.Point;
import eddyline.model.registry.FieldInfo;
import eddyline.result.Snapshot;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws one field with axes: to scale with a colour bar and contours, or in 1D as a line. */
final class FieldPicture {
    static final int CUT_OUT = 0xc9ced4;

    private static final int MOST_MARKERS = 120;
    private static final int BAR_GAP = 14;
    private static final int BAR_WIDTH = 12;
    private static final int BAR_LABELS = 42;
    private static final int RANGE_SAMPLES = 20_000;

    /** A field gets the diverging colour map if both signs reach this fraction of its largest magnitude. */
    private static final double SIGNED_SHARE = 0.05;

    private final Case spec;
    private final String field;
    private final AxisScale range;
    private final ColourMap colours;

    /** The colour range covers all the given snapshots, so that it stays fixed in an animation. */
    FieldPicture(Case spec, String field, List<Snapshot> instants) {
        this.spec = spec;
        this.field = field;
        boolean isLine = spec.domain().isOneDimensional();
        // Pressure and vorticity are singular at corners, where a few cells would take up the whole colour bar.
        DoubleSummaryStatistics values =
                field.equals("p") || field.equals("omega") ? usualValues(instants) : allValues(instants);
        double size = Math.max(-values.getMin(), values.getMax());
        boolean isSigned = !isLine
                && FieldInfo.of(spec, field).isSigned()
                && Math.min(-values.getMin(), values.getMax()) > SIGNED_SHARE * Math.abs(size);
        range = isSigned
                ? AxisScale.around(-size, size, 0)
                : AxisScale.around(values.getMin(), values.getMax(), isLine ? 0.05 : 0);
        colours = isSigned ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL;
    }

    ColourMap colours() {
        return colours;
    }

    /** The field's name and true range, and a note if the picture clips the range or is not to scale. */
    String caption(Snapshot snapshot, Figure.Format size) {
        DoubleSummaryStatistics values = allValues(List.of(snapshot));
        boolean isMap = !spec.domain().isOneDimensional();
        return FieldInfo.of(spec, field).label()
                + (isMap && field.equals("speed") ? " and streamlines" : "")
                + (spec.time() == null ? "" : " at t = " + Decimals.typeset(snapshot.time(), 4))
                + (values.getCount() == 0
                        ? ": no values"
                        : ": " + Decimals.typeset(values.getMin(), 4) + " to " + Decimals.typeset(values.getMax(), 4))
                + (values.getMin() < range.low() || values.getMax() > range.high()
                        ? "; the extremes lie beyond the colour bar"
                        : "")
                + (isMap && DomainFigure.isStretched(snapshot.grid(), size) ? "; not to scale" : "");
    }

    /** With an empty title, it has no heading. */
    Figure draw(Snapshot snapshot, Figure.Format size, String title) {
        return draw(snapshot, spec, size, title);
    }

    /** The same with the shapes of the case as it was at that instant. */
    Figure draw(Snapshot snapshot, Case solved, Figure.Format size, String title) {
        List<String> heading = title.isEmpty() ? List.of() : List.of(title, caption(snapshot, size));
        if (spec.domain().isOneDimensional()) {
            return line(snapshot).draw(size, heading, range);
        }
        DomainFigure domain = new DomainFigure(snapshot, size, heading, BAR_GAP + BAR_WIDTH + BAR_LABELS);
        paint(snapshot, domain.figure);
        domain.cover(
                solved.shapes(),
                spec.scalars().stream().noneMatch(scalar -> scalar.name().equals(field)));
        domain.finish(solved);
        drawBar(domain.figure);
        return domain.figure;
    }

    private DoubleSummaryStatistics allValues(List<Snapshot> instants) {
        return instants.stream()
                .flatMap(instant -> instant.extremes(field).stream())
                .flatMapToDouble(range -> DoubleStream.of(range.from(), range.to()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** The range without the highest and lowest 2% by area. */
    private DoubleSummaryStatistics usualValues(List<Snapshot> instants) {
        int side = (int) Math.sqrt((double) RANGE_SAMPLES / instants.size()) + 20;
        double[] sorted = instants.stream()
                .flatMapToDouble(instant -> Arrays.stream(sample(instant, field, side, side)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int trimmed = sorted.length / 50;
        return Arrays.stream(sorted, trimmed, sorted.length - trimmed).summaryStatistics();
    }

    private LinePlot line(Snapshot snapshot) {
        Axis axis = snapshot.grid().x();
        double[] values = snapshot.cellValues(field);
        List<Point> points = IntStream.range(0, values.length)
                .mapToObj(cell -> new Point(axis.centre(cell), values[cell]))
                .toList();
        LinePlot.Style style = values.length <= MOST_MARKERS ? LinePlot.Style.MARKED_LINE : LinePlot.Style.LINE;
        return new LinePlot("x", field, List.of(new LinePlot.Series(field, style, points)), false);
    }

    private void paint(Snapshot snapshot, Figure figure) {
        int width = figure.frame.width * figure.zoom;
        int height = figure.frame.height * figure.zoom;
        double[] values = sample(snapshot, field, width, height);
        Contours contours = switch (field) {
            case "speed" -> Contours.over(sample(snapshot, "psi", width, height), width, figure.zoom);
            case "u", "v", "omega" -> Contours.NONE;
            default -> new Contours(values, width, range, figure.zoom);
        };
        int[] row = new int[width];
        for (int up = 0; up < height; up++) {
            for (int across = 0; across < width; across++) {
                double value = values[up * width + across];
                row[across] = Double.isFinite(value)
                        ? ColourMap.blend(
                                colours.rgb(range.fraction(value)),
                                colours.contour(),
                                0.55 * contours.cover(up * width + across))
                        : CUT_OUT;
            }
            int top = figure.frame.y * figure.zoom + height - 1 - up;
            figure.image.getRaster().setDataElements(figure.frame.x * figure.zoom, top, width, 1, row);
        }
    }

    /** Samples a field at the centres of equal columns and rows, from the lower left. */
    private static double[] sample(Snapshot snapshot, String name, int columns, int rows) {
        return snapshot.sample(
                name,
                centres(snapshot.grid().x(), columns),
                centres(snapshot.grid().y(), rows));
    }

    private static double[] centres(Axis axis, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> axis.start() + (i + 0.5) / count * axis.length())
                .toArray();
    }

    private void drawBar(Figure figure) {
        Rectangle bar = new Rectangle(
                figure.frameArea.x + figure.frameArea.width + BAR_GAP,
                figure.frameArea.y,
                BAR_WIDTH,
                figure.frameArea.height);
        for (int row = 0; row < bar.height; row++) {
            figure.graphics.setColor(new Color(colours.rgb(1 - (row + 0.5) / bar.height)));
            figure.graphics.fillRect(bar.x, bar.y + row, bar.width, 1);
        }
        figure.setPen(Figure.INK, 0.8);
        figure.graphics.draw(new Rectangle2D.Double(bar.x, bar.y, bar.width, bar.height));
        for (AxisScale.Tick tick : range.ticks(bar.height / 24.0)) {
            double at = bar.getMaxY() - tick.fraction() * bar.height;
            figure.graphics.draw(new Line2D.Double(bar.getMaxX(), at, bar.getMaxX() + 3, at));
            figure.label(tick.label(), bar.getMaxX() + 6, at, 0);
        }
    }
}
