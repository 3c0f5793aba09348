package eddyline.solver;

import java.util.Locale;
import java.util.Random;

/** A seeded drawing: a box of any size from millimetres to kilometres, with inlets, outlets and up to five shapes. */
final class RandomDrawing {
    private final Random random;
    private final double height;
    private final double width;
    private final double speed;
    private final boolean heated;
    private final StringBuilder boundaries = new StringBuilder();
    private final StringBuilder shapes = new StringBuilder();

    private RandomDrawing(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        height = Math.pow(10, random.nextDouble(-3, 3));
        width = height * random.nextDouble(1, 4);
        speed = Math.pow(10, random.nextDouble(-3, 1));
        heated = random.nextBoolean();
    }

    static String yaml(long seed) {
        return new RandomDrawing(seed).write();
    }

    private String write() {
        int rows = random.nextInt(16, 44);
        double density = random.nextBoolean() ? 1.2 : 998;
        double diffusivity = speed * height / Math.pow(10, random.nextDouble(-0.5, 2.6));
        drawSides();
        for (int count = random.nextInt(1, 6), s = 0; s < count; s++) {
            drawShape("s" + s, 4000 * diffusivity);
        }
        String buoyancy = heated && random.nextInt(3) == 0
                ? format(
                        ", buoyancy: {scalar: T, gravity: [0, -9.81], expansion: %g, reference: 293}",
                        speed * speed / (500 * height))
                : "";
        return format(
                        "version: 1%ndomain: {x: [0, %g], y: [0, %g]}%nmesh: {x: %d, y: %d}%n",
                        width, height, Math.round(rows * width / height), rows)
                + format("flow: {density: %g, viscosity: %g%s}%n", density, density * diffusivity, buoyancy)
                + (heated
                        ? format("scalars: {T: {conductivity: %g, capacity: 4000, initial: 293}}%n", 4000 * diffusivity)
                        : "")
                + "shapes:\n" + shapes + "boundaries:\n" + boundaries
                + (random.nextInt(4) == 0 ? format("time: {end: %g}%n", width / speed) : "")
                + "measures: {fastest: {max: speed}, pressure: {mean: p}, spin: {mean: abs(omega)}, drag: {force: x, boundary: s0}}\n";
    }

    private void drawSides() {
        String cold = heated ? ", T: {value: 293}" : "";
        if (random.nextInt(5) == 0) {
            boundaries.append(format("  - {at: top, velocity: [%g, 0]%s}%n", speed, cold));
            return;
        }
        boundaries.append(format("  - {at: left%s, type: inlet, velocity: [%g, 0]%s}%n", part(height), speed, cold));
        if (random.nextInt(4) == 0) {
            boundaries.append(
                    format("  - {at: bottom%s, type: inlet, velocity: [0, %g]%s}%n", part(width), 0.2 * speed, cold));
        }
        int exit = random.nextInt(20);
        if (exit > 0) {
            boolean onTop = exit < 5;
            boundaries.append(format(
                    "  - {at: %s%s, type: %s}%n",
                    onTop ? "top" : "right", part(onTop ? width : height), exit % 7 == 0 ? "pressure" : "outlet"));
        }
    }

    private String part(double length) {
        double from = random.nextDouble(0.6);
        return random.nextBoolean()
                ? ""
                : format(", from: %g, to: %g", from * length, (from + random.nextDouble(0.15, 0.39)) * length);
    }

    private void drawShape(String name, double conductivity) {
        double x = width * random.nextDouble(0.05, 1);
        double y = height * random.nextDouble();
        double size = height * random.nextDouble(0.02, 0.3);
        String outline = switch (random.nextInt(4)) {
            case 0 -> format("circle: {center: [%g, %g], radius: %g}", x, y, size);
            case 1 ->
                format(
                        "rectangle: [[%g, %g], [%g, %g]]",
                        x - size,
                        y - size,
                        x + size * random.nextDouble(-0.95, 2),
                        y + size * random.nextDouble(-0.95, 2));
            case 2 -> stroke(x, y, size);
            default -> star(x, y, size);
        };
        boolean solid = heated && random.nextInt(3) == 0;
        String role = solid
                ? format(
                        ", role: solid, T: {conductivity: %g, source: %g}",
                        conductivity * Math.pow(10, random.nextDouble(-1, 4)), 100 * conductivity / (height * height))
                : "";
        shapes.append(format("  - {name: %s, %s%s}%n", name, outline, role));
        if (heated && !solid && random.nextBoolean()) {
            boundaries.append(format("  - {at: %s, T: {value: 343}}%n", name));
        }
    }

    /** A slanted plate, often thinner than a cell. */
    private String stroke(double x, double y, double size) {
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

    private String star(double x, double y, double size) {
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
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
