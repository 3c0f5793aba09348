package eddyline.solver;

import java.util.List;
import java.util.Random;

/**
 * A way to write a flow down: which way its axes point, where they start, and in what units. Its methods take
 * quantities of the plain frame, in which formulas use X, Y, TIME and HEAT, and give the text of a case file.
 */
record Frame(
        boolean swapsAxes,
        int signX,
        int signY,
        double shiftX,
        double shiftY,
        double length,
        double duration,
        double density,
        double degree,
        double zero,
        double datum) {

    static final Frame PLAIN = new Frame(false, 1, 1, 0, 0, 1, 1, 1, 1, 0, 0);
    static final List<String> SIDES = List.of("left", "right", "bottom", "top");

    /** An axis of revolution has to stay where it is. */
    static Frame turned(Random random, boolean revolves) {
        return new Frame(
                !revolves && random.nextBoolean(),
                random.nextBoolean() ? 1 : -1,
                revolves || random.nextBoolean() ? 1 : -1,
                0,
                0,
                1,
                1,
                1,
                1,
                0,
                0);
    }

    static Frame inOtherUnits(Random random, boolean revolves) {
        return new Frame(
                false,
                1,
                1,
                random.nextDouble(-5, 5),
                revolves ? 0 : random.nextDouble(-5, 5),
                Math.pow(10, random.nextDouble(-4, 3)),
                Math.pow(10, random.nextDouble(-3, 4)),
                Math.pow(10, random.nextDouble(-2, 4)),
                Math.pow(10, random.nextDouble(-1, 2)),
                random.nextDouble(300),
                random.nextDouble(1000));
    }

    /** The size of a unit that has these powers of length, time, density and temperature. */
    double unit(int lengths, int durations, int densities, int degrees) {
        return Math.pow(length, lengths)
                * Math.pow(duration, durations)
                * Math.pow(density, densities)
                * Math.pow(degree, degrees);
    }

    /** The name of a plain axis, 0 for X and 1 for Y. */
    String axis(int plain) {
        return (plain == 0) == swapsAxes ? "y" : "x";
    }

    int sign(int plain) {
        return plain == 0 ? signX : signY;
    }

    double place(int plain, double value) {
        return length * (sign(plain) * value + (plain == 0 ? shiftX : shiftY));
    }

    /** The ends of a stretch, the lower first. */
    double[] span(int plain, double from, double to) {
        double first = place(plain, from);
        double second = place(plain, to);
        return new double[] {Math.min(first, second), Math.max(first, second)};
    }

    String side(String plain) {
        int index = SIDES.indexOf(plain);
        if (index < 0) {
            return plain;
        }
        int end = sign(index / 2) > 0 ? index % 2 : 1 - index % 2;
        return SIDES.get((axis(index / 2).equals("x") ? 0 : 2) + end);
    }

    String point(double x, double y) {
        return pair(Double.toString(place(0, x)), Double.toString(place(1, y)));
    }

    String mapped(String x, String y) {
        return pair(
                scaled(signX + "*(" + x + ") + " + shiftX, length), scaled(signY + "*(" + y + ") + " + shiftY, length));
    }

    String vector(String x, String y, double unit) {
        return pair(scaled(x, signX * unit), scaled(y, signY * unit));
    }

    String velocity(String x, String y) {
        return vector(x, y, unit(1, -1, 0, 0));
    }

    String temperature(String plain) {
        return scaled(zero + " + " + plain, degree);
    }

    String pressure(String plain) {
        return scaled(datum + " + " + plain, unit(2, -2, 1, 0));
    }

    String scaled(String plain, double unit) {
        return "\"" + unit + "*(" + formula(plain) + ")\"";
    }

    String formula(String plain) {
        return plain.replace("X", "(" + signX + "*(" + axis(0) + "/" + length + " - " + shiftX + "))")
                .replace("Y", "(" + signY + "*(" + axis(1) + "/" + length + " - " + shiftY + "))")
                .replace("TIME", "(t/" + duration + ")")
                .replace("HEAT", "(T/" + degree + " - " + zero + ")");
    }

    private String pair(String x, String y) {
        return "[" + (swapsAxes ? y + ", " + x : x + ", " + y) + "]";
    }
}
