package eddyline.export;

import eddyline.model.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Curves and points against one abscissa. */
record LinePlot(String horizontal, String vertical, List<Series> series, boolean isLogarithmic) {
    static final int FIRST_COLOUR = 0x0b6bcb;

    private static final List<Color> COLOURS = Stream.of(FIRST_COLOUR, 0xd1495b, 0x14733f, 0xb07400, 0x7b4fb5, 0x566474)
            .map(Color::new)
            .toList();
    private static final Color GRID_LINE = new Color(0xe6eaef);
    private static final int LEGEND_ROW = 14;

    enum Style {
        LINE,
        DASHES,
        DOTS,
        MARKED_LINE
    }

    /** A value that is not finite leaves a gap. */
    record Series(String name, Style style, List<Point> points) {}

    Figure draw(Figure.Format size, List<String> heading) {
        return draw(size, heading, scaleOf(this::heightOf, 0.05));
    }

    Figure draw(Figure.Format size, List<String> heading, AxisScale heights) {
        Figure figure = new Figure(size, scaleOf(Point::x, 0), heights, heading, 0);
        List<AxisScale.Tick> ticks = isLogarithmic ? heights.decades(7) : heights.ticks(size.height() / 30.0);
        figure.setPen(GRID_LINE, 0.8);
        for (AxisScale.Tick tick : ticks) {
            double at = figure.toY(heights.value(tick.fraction()));
            figure.graphics.draw(new Line2D.Double(figure.frame.x, at, figure.frame.getMaxX(), at));
        }
        for (int i = 0; i < series.size(); i++) {
            List<Point> places = series.get(i).points.stream()
                    .map(point -> new Point(figure.toX(point.x()), figure.toY(heightOf(point))))
                    .toList();
            trace(figure, i, places, places);
        }
        if (series.size() > 1) {
            drawLegend(figure);
        }
        figure.drawAxes(horizontal, vertical, ticks);
        return figure;
    }

    private double heightOf(Point point) {
        return isLogarithmic ? Math.log10(point.y()) : point.y();
    }

    private Stream<Point> points() {
        return series.stream().flatMap(one -> one.points.stream());
    }

    private AxisScale scaleOf(ToDoubleFunction<Point> coordinate, double margin) {
        DoubleSummaryStatistics range =
                points().mapToDouble(coordinate).filter(Double::isFinite).summaryStatistics();
        return margin > 0 && isLogarithmic && range.getCount() > 0
                ? new AxisScale(Math.ceil(range.getMin()) - 1, Math.ceil(range.getMax()))
                : AxisScale.around(range.getMin(), range.getMax(), margin);
    }

    private void trace(Figure figure, int index, List<Point> course, List<Point> marks) {
        Style style = series.get(index).style;
        figure.setPen(COLOURS.get(index % COLOURS.size()), 1.5);
        if (style == Style.DOTS || style == Style.MARKED_LINE || course.size() == 1) {
            marks.stream()
                    .filter(at -> Double.isFinite(at.y()))
                    .forEach(at -> figure.graphics.fill(new Ellipse2D.Double(at.x() - 2.6, at.y() - 2.6, 5.2, 5.2)));
        }
        if (style == Style.DASHES) {
            figure.graphics.setStroke(
                    new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
        }
        Path2D line = new Path2D.Double();
        boolean isJoined = false;
        for (Point at : style == Style.DOTS ? List.<Point>of() : course) {
            if (isJoined && Double.isFinite(at.y())) {
                line.lineTo(at.x(), at.y());
            } else if (Double.isFinite(at.y())) {
                line.moveTo(at.x(), at.y());
            }
            isJoined = Double.isFinite(at.y());
        }
        figure.graphics.draw(line);
    }

    /** Draws the legend in the corner where it hides the fewest points. */
    private void drawLegend(Figure figure) {
        int width = 36
                + series.stream()
                        .mapToInt(one -> figure.widthOf(one.name))
                        .max()
                        .orElse(0);
        int height = 6 + LEGEND_ROW * series.size();
        Rectangle frame = figure.frame;
        Rectangle box = Stream.of(frame.y + 6, frame.y + frame.height - height - 6)
                .flatMap(top -> Stream.of(frame.x + frame.width - width - 6, frame.x + 6)
                        .map(left -> new Rectangle(left, top, width, height)))
                .min(Comparator.comparingLong(corner -> points().filter(
                                point -> corner.contains(figure.toX(point.x()), figure.toY(heightOf(point))))
                        .count()))
                .orElseThrow();
        figure.graphics.setColor(new Color(0xd9ffffff, true));
        figure.graphics.fill(box);
        for (int i = 0; i < series.size(); i++) {
            double middle = box.y + 10 + LEGEND_ROW * i;
            trace(
                    figure,
                    i,
                    List.of(new Point(box.x + 6, middle), new Point(box.x + 24, middle)),
                    List.of(new Point(box.x + 15, middle)));
            figure.graphics.setColor(Figure.INK);
            figure.label(series.get(i).name, box.x + 30, middle, 0);
        }
    }
}
