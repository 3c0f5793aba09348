package eddyline.solver;

import java.util.Locale;
import java.util.Random;

/** The outlines that people draw, as the key and value of a shape. */
public final class RandomOutline {
    private RandomOutline() {}

    public static String around(Random random, double x, double y, double size) {
        return switch (random.nextInt(4)) {
            case 0 -> format("circle: {center: [%g, %g], radius: %g}", x, y, size);
            case 1 ->
                format(
                        "rectangle: [[%g, %g], [%g, %g]]",
                        x - size,
                        y - size,
                        x + size * random.nextDouble(-0.95, 2),
                        y + size * random.nextDouble(-0.95, 2));
            case 2 -> stroke(random, x, y, size);
            default -> star(random, x, y, size);
        };
    }

    /** A slanted plate, often thinner than a cell. */
    private static String stroke(Random random, double x, double y, double size) {
        double angle = random.nextDouble(Math.PI);
        double dx = 2 * size * Math.cos(angle);
        double dy = 2 * size * Math.sin(angle);
        double thin = random.nextDouble(0.005, 0.1);
        return format(
                "polygon: [[%g, %g], [%g, %g], [%g, %g], [%g, %g]]",
                x - dx,
                y - dy,
                x + dx,
                y + dy,
                x + dx - thin * dy,
                y + dy + thin * dx,
                x - dx - thin * dy,
                y - dy + thin * dx);
    }

    private static String star(Random random, double x, double y, double size) {
        StringBuilder vertices = new StringBuilder();
        for (int count = random.nextInt(3, 12), k = 0; k < count; k++) {
            double angle = 2 * Math.PI * (k + random.nextDouble(0.4)) / count;
            double radius = size * random.nextDouble(0.3, 1.3);
            vertices.append(format(
                    "%s[%g, %g]", k == 0 ? "" : ", ", x + radius * Math.cos(angle), y + radius * Math.sin(angle)));
        }
        return "polygon: [" + vertices + "]";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is in a library that the project does not depend on.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
