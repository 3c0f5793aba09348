package eddyline.result.export;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.model.Decimals;
import eddyline.result.Snapshot;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import javax.imageio.ImageIO;

/** Draws one field with axes: cell by cell and to scale with a colour bar, or in 1D as a line. */
public final class FieldPicture {
    private static final int PLOT_WIDTH = 1000;
    private static final int PLOT_HEIGHT = 680;
    /** A domain thinner than this is drawn stretched, and says so. */
    private static final int THINNEST = 30;

    private static final int LEFT = 110;
    private static final int TOP = 80;
    private static final int BOTTOM = 70;
    private static final int RIGHT = 170;
    private static final int BAR_WIDTH = 22;
    private static final int LEAST_BAR_HEIGHT = 240;
    private static final int MOST_MARKERS = 120;
    private static final int CUT_OUT = 0x9aa0a6;
    private static final Color INK = new Color(0x202124);
    private static final Color LINE = new Color(0x2166ac);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 15);

    private final Grid grid;
    private final double[] values;
    private final double[] sorted;
    private final int width;
    private final int height;
    private final int fullHeight;
    private final BufferedImage image;
    private final Graphics2D pen;
    private String remark = "";

    /** Gives -1 outside the mesh. */
    private interface CellFinder {
        int cellAt(double x, double y);
    }

    private FieldPicture(Grid grid, double[] values) {
        this.grid = grid;
        this.values = values;
        sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double aspect =
                grid.isOneDimensional() ? 2 : grid.x().length() / grid.y().length();
        width = Math.clamp(Math.round(PLOT_HEIGHT * aspect), THINNEST, PLOT_WIDTH);
        height = Math.clamp(Math.round(PLOT_WIDTH / aspect), THINNEST, PLOT_HEIGHT);
        if (PLOT_HEIGHT * aspect < THINNEST || PLOT_WIDTH / aspect < THINNEST) {
            remark = "; not to scale";
        }
        fullHeight = Math.max(height, LEAST_BAR_HEIGHT);
        image = new BufferedImage(
                LEFT + Math.max(width, 500) + RIGHT, TOP + fullHeight + BOTTOM, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.setColor(INK);
        pen.setFont(TEXT);
    }

    /** Writes a PNG. The caller closes the stream. */
    public static void write(Snapshot snapshot, String field, String title, OutputStream out) throws IOException {
        FieldPicture picture = new FieldPicture(snapshot.grid(), snapshot.cellValues(field));
        if (snapshot.grid().isOneDimensional()) {
            picture.drawLine(field);
        } else {
            Grid grid = snapshot.grid();
            picture.drawMap(
                    field,
                    snapshot.polygons().<CellFinder>map(mesh -> mesh::cellAt).orElse(grid::cellAt));
        }
        picture.drawHeading(title, field + (snapshot.time() > 0 ? " at t = " + Decimals.show(snapshot.time(), 6) : ""));
        picture.pen.dispose();
        ImageIO.write(picture.image, "png", out);
    }

    private void drawHeading(String title, String subject) {
        String range = sorted.length == 0
                ? ": no values"
                : ": " + Decimals.show(quantile(0), 5) + " to " + Decimals.show(quantile(1), 5);
        pen.drawString(subject + range.replace('-', '−') + remark, LEFT, TOP - 22);
        pen.setFont(TEXT.deriveFont(Font.BOLD, 18));
        pen.drawString(title, LEFT, TOP - 48);
    }

    private void drawLine(String field) {
        Axis axis = grid.x();
        Scale x = new Scale(axis.start(), axis.end(), LEFT, LEFT + width);
        double margin = 0.05 * quantile(1) - 0.05 * quantile(0);
        Scale y = valueScale(quantile(0) - margin, quantile(1) + margin);
        drawAxes(x, y, field);
        pen.setColor(LINE);
        Path2D line = new Path2D.Double();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                continue;
            }
            double across = x.pixel(axis.centre(i));
            double up = y.pixel(values[i]);
            if (i > 0 && Double.isFinite(values[i - 1])) {
                line.lineTo(across, up);
            } else {
                line.moveTo(across, up);
            }
            if (values.length <= MOST_MARKERS) {
                pen.fill(new Ellipse2D.Double(across - 3.5, up - 3.5, 7, 7));
            }
        }
        pen.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.draw(line);
        pen.setColor(INK);
    }

    private void drawMap(String field, CellFinder cells) {
        // Pressure and vorticity are singular at corners, where a few cells would take up the whole colour bar.
        double trim = field.equals("p") || field.equals("omega") ? 0.02 : 0;
        double low = quantile(trim);
        double high = quantile(1 - trim);
        double size = Math.max(-low, high);
        boolean isSigned = Math.min(-low, high) > 0.05 * size;
        Scale bar = isSigned ? valueScale(-size, size) : valueScale(low, high);
        if (quantile(0) < bar.low() || quantile(1) > bar.high()) {
            remark += "; the extremes lie beyond the colour bar";
        }
        ColourMap colours = isSigned ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL;
        int top = TOP + (fullHeight - height) / 2;
        Scale x = new Scale(grid.x().start(), grid.x().end(), LEFT, LEFT + width);
        Scale y = new Scale(grid.y().start(), grid.y().end(), top + height, top);
        for (int row = top; row < top + height; row++) {
            for (int column = LEFT; column < LEFT + width; column++) {
                int cell = cells.cellAt(x.value(column + 0.5), y.value(row + 0.5));
                double value = cell < 0 ? Double.NaN : values[cell];
                image.setRGB(column, row, Double.isFinite(value) ? colours.rgb(bar.fraction(value)) : CUT_OUT);
            }
        }
        drawAxes(x, y, "y");
        drawBar(bar, colours);
    }

    private void drawBar(Scale bar, ColourMap colours) {
        int left = LEFT + width + 30;
        for (int row = TOP; row < TOP + fullHeight; row++) {
            pen.setColor(new Color(colours.rgb(bar.fraction(bar.value(row + 0.5)))));
            pen.fillRect(left, row, BAR_WIDTH, 1);
        }
        pen.setColor(INK);
        pen.drawRect(left, TOP, BAR_WIDTH, fullHeight);
        for (Scale.Tick tick : bar.ticks(45)) {
            pen.drawLine(left + BAR_WIDTH, tick.pixel(), left + BAR_WIDTH + 5, tick.pixel());
            label(tick.label(), left + BAR_WIDTH + 9, tick.pixel(), 0);
        }
    }

    private void drawAxes(Scale x, Scale y, String vertical) {
        int base = y.firstPixel();
        pen.drawRect(LEFT, y.lastPixel(), x.pixels(), y.pixels());
        for (Scale.Tick tick : x.ticks(80)) {
            pen.drawLine(tick.pixel(), base, tick.pixel(), base + 5);
            label(tick.label(), tick.pixel(), base + 18, 0.5);
        }
        for (Scale.Tick tick : y.ticks(50)) {
            pen.drawLine(LEFT - 5, tick.pixel(), LEFT, tick.pixel());
            label(tick.label(), LEFT - 9, tick.pixel(), 1);
        }
        label("x", LEFT + width / 2, base + 44, 0.5);
        Graphics2D turned = (Graphics2D) pen.create();
        turned.rotate(-Math.PI / 2, 24, TOP + fullHeight / 2.0);
        turned.drawString(vertical, 24 - pen.getFontMetrics().stringWidth(vertical) / 2, TOP + fullHeight / 2);
        turned.dispose();
    }

    /** Centred on y, with the given fraction of its width to the left of x. */
    private void label(String text, int x, int y, double anchor) {
        pen.drawString(text, (int) (x - anchor * pen.getFontMetrics().stringWidth(text)), y + 5);
    }

    /** A field that is uniform but for round-off is shown as uniform. */
    private Scale valueScale(double low, double high) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        double margin = size < 1e-290 ? 1 : high - low > 1e-10 * size ? 0 : 0.01 * size;
        return new Scale(low - margin, high + margin, TOP + fullHeight, TOP);
    }

    private double quantile(double fraction) {
        return sorted.length == 0 ? 0 : sorted[(int) Math.round(fraction * (sorted.length - 1))];
    }
}
