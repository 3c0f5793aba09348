package eddyline.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture being drawn: a frame with axes, and room around it. Lengths are in points, of which text is 11 high. */
final class Figure {
    static final Color INK = new Color(0x1c2733);

    private static final int LEFT = 64;
    private static final int BOTTOM = 42;
    private static final int HEADING = 44;
    private static final int MARGIN = 14;
    /** Even beside a thin domain, a colour bar and a title need some room. */
    private static final int LEAST_HEIGHT = 110;

    /** The largest frame in points, and the pixels to a point. */
    record Format(int width, int height, int zoom) {
        static final Format FILE = new Format(560, 400, 2);
        static final Format MOVIE = new Format(640, 400, 1);
        static final Format PAGE_WIDE = new Format(600, 300, 2);
        static final Format HALF_PAGE = new Format(230, 230, 2);
    }

    final Rectangle frame;
    /** The area reserved for the frame: as wide as the frame, and at least {@link #LEAST_HEIGHT} high. */
    final Rectangle frameArea;

    final AxisScale x;
    final AxisScale y;
    final int zoom;
    final BufferedImage image;
    final Graphics2D graphics;

    /** The heading is a title and a line beneath it, or nothing; {@code right} is kept free for a legend. */
    Figure(Format size, AxisScale x, AxisScale y, List<String> heading, int right) {
        this.x = x;
        this.y = y;
        zoom = size.zoom;
        frameArea = new Rectangle(
                LEFT, heading.isEmpty() ? MARGIN : HEADING + MARGIN, size.width, Math.max(size.height, LEAST_HEIGHT));
        frame = new Rectangle(LEFT, frameArea.y + (frameArea.height - size.height) / 2, size.width, size.height);
        int width = LEFT + Math.max(size.width, heading.isEmpty() ? 0 : 360) + right + MARGIN;
        image = new BufferedImage(
                zoom * width, zoom * (frameArea.y + frameArea.height + BOTTOM), BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(zoom, zoom);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        setPen(INK, 1);
        for (int line = 0; line < heading.size(); line++) {
            graphics.setFont(new Font(Font.SANS_SERIF, line == 0 ? Font.BOLD : Font.PLAIN, line == 0 ? 13 : 11));
            label(heading.get(line), LEFT, 20 + 19 * line, 0);
        }
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11));
    }

    /** A server without fonts cannot draw text, which Java reports only by throwing an Error. */
    static boolean hasFonts() {
        try {
            return new Figure(new Format(1, 1, 1), new AxisScale(0, 1), new AxisScale(0, 1), List.of(), 0).widthOf("x")
                    > 0;
        } catch (LinkageError | InternalError | RuntimeException none) {
            return false;
        }
    }

    double toX(double value) {
        return frame.x + x.fraction(value) * frame.width;
    }

    double toY(double value) {
        return frame.y + (1 - y.fraction(value)) * frame.height;
    }

    void setPen(Color colour, double width) {
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }

    void drawAxes(String horizontal, String vertical, List<AxisScale.Tick> heights) {
        graphics.setClip(null);
        setPen(INK, 0.8);
        graphics.draw(new Rectangle2D.Double(frame.x, frame.y, frame.width, frame.height));
        double base = frame.getMaxY();
        for (AxisScale.Tick tick : x.ticks(frame.width / 45.0)) {
            double at = frame.x + tick.fraction() * frame.width;
            graphics.draw(new Line2D.Double(at, base, at, base + 4));
            label(tick.label(), at, base + 13, 0.5);
        }
        for (AxisScale.Tick tick : heights) {
            double at = base - tick.fraction() * frame.height;
            graphics.draw(new Line2D.Double(frame.x - 4, at, frame.x, at));
            label(tick.label(), frame.x - 7, at, 1);
        }
        label(horizontal, frame.getCenterX(), base + 30, 0.5);
        graphics.rotate(-Math.PI / 2, 9, frame.getCenterY());
        label(vertical, 9, frame.getCenterY(), 0.5);
        graphics.rotate(Math.PI / 2, 9, frame.getCenterY());
    }

    /** Centred on {@code middle}, with the given fraction of its width to the left of {@code at}. */
    void label(String text, double at, double middle, double anchor) {
        graphics.drawString(text, (float) (at - anchor * widthOf(text)), (float) middle + 4);
    }

    int widthOf(String text) {
        return graphics.getFontMetrics().stringWidth(text);
    }

    byte[] png() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
