package eddyline.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded, smooth and slow flow that mixes the features of a case file at random, written in any {@link Frame}. Its
 * measures are converted back, so they are the same numbers in every frame, and of order 1.
 */
final class RandomFlow {
    private static final double WIDTH = 1.5;

    private enum Kind {
        CAVITY,
        CHANNEL,
        PUSHED,
        PERIODIC
    }

    private final Random random;
    private final Frame frame;
    private final int rows;
    private final boolean revolves;
    private final boolean isTransient;
    private final boolean isHeated;
    private final Kind kind;
    private final double bottom;
    private final List<String> boundaries = new ArrayList<>();
    private final List<String> shapes = new ArrayList<>();
    private final List<String> surfaces = new ArrayList<>(Frame.SIDES);

    private RandomFlow(long seed, Frame frame, int rows) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.frame = frame;
        this.rows = rows;
        revolves = revolves(seed);
        isTransient = random.nextBoolean();
        isHeated = random.nextInt(3) > 0;
        kind = pick(Kind.values());
        bottom = revolves && random.nextBoolean() ? 0.5 : 0;
    }

    static boolean revolves(long seed) {
        return seed % 3 == 0;
    }

    static String yaml(long seed, Frame frame, int rows) {
        return new RandomFlow(seed, frame, rows).write();
    }

    private String write() {
        drawSides();
        if (random.nextInt(3) > 0) {
            drawShape();
        }
        if (isHeated) {
            heatSides();
        }
        return String.join(
                "\n",
                "version: 1",
                domain(),
                mesh(),
                flow(),
                isHeated ? "scalars: {T: {" + material() + ", initial: " + frame.temperature("0") + "}}" : "",
                "shapes: " + shapes,
                "boundaries: " + boundaries,
                isTransient ? "time: {end: " + 0.4 * frame.duration() + "}" : "",
                "measures:",
                "  " + String.join("\n  ", measures()));
    }

    private String domain() {
        double[] x = frame.span(0, 0, WIDTH);
        double[] y = frame.span(1, bottom, bottom + 1);
        return "domain: {%s: [%s, %s], %s: [%s, %s], axisymmetric: %s, periodic: [%s]}"
                .formatted(
                        frame.axis(0),
                        x[0],
                        x[1],
                        frame.axis(1),
                        y[0],
                        y[1],
                        revolves,
                        kind == Kind.PERIODIC ? frame.axis(0) : "");
    }

    private String mesh() {
        boolean isMapped = random.nextInt(3) == 0 && shapes.isEmpty();
        String bulge = "0.04*sin(2*pi*X/" + WIDTH + ")*sin(2*pi*(Y - " + bottom + "))";
        return "mesh: {" + cells(0, rows * 3 / 2) + ", " + cells(1, rows)
                + (isMapped ? ", map: " + frame.mapped("X + " + bulge, "Y + " + bulge) : "") + "}";
    }

    private String cells(int axis, int count) {
        String cluster = pick("", "", "both", frame.sign(axis) > 0 ? "start" : "end");
        return frame.axis(axis) + ": "
                + (cluster.isEmpty() ? count : "{cells: " + count + ", cluster: " + cluster + ", strength: 0.8}");
    }

    private String flow() {
        String viscosity = pick("0.1", "0.05", "0.03", "0.05*(1 + Y^2)", isHeated ? "0.1*exp(-HEAT/2)" : "0.2");
        String push = kind == Kind.PERIODIC ? "1" + ramp() : pick("0", "0", "Y");
        String buoyancy = isHeated && random.nextBoolean() && kind != Kind.PUSHED
                ? ", buoyancy: {scalar: T, gravity: %s, expansion: %s, reference: %s}"
                        .formatted(
                                frame.vector(revolves ? "-1" : "0.3", revolves ? "0" : "-1", frame.unit(1, -2, 0, 0)),
                                0.5 / frame.degree(),
                                frame.temperature("0.3"))
                : "";
        return "flow: {density: " + frame.density() + ", viscosity: "
                + frame.scaled(viscosity, frame.unit(2, -1, 1, 0))
                + (push.equals("0") ? "" : ", force: " + frame.vector(push, "0", frame.unit(1, -2, 1, 0)))
                + buoyancy + "}";
    }

    /** A factor that starts a transient gently. */
    private String ramp() {
        return isTransient ? "*(1 - exp(-40*TIME^2))" : "";
    }

    private void drawSides() {
        String along = "sin(pi*X/" + WIDTH + ")^2";
        switch (kind) {
            case CAVITY -> add("top", "velocity: " + frame.velocity(along + ramp(), "0"));
            case CHANNEL -> {
                add("left", "type: inlet, velocity: " + frame.velocity("sin(pi*(Y - " + bottom + "))^2" + ramp(), "0"));
                add("right", "type: " + pick("outlet", "pressure") + ", pressure: " + frame.pressure("0.2"));
            }
            case PUSHED -> {
                add("left", "type: pressure, pressure: " + frame.pressure("0.6" + ramp()));
                add("right", "type: " + pick("outlet", "pressure") + ", pressure: " + frame.pressure("0"));
            }
            case PERIODIC -> surfaces.removeAll(List.of("left", "right"));
        }
        if (revolves && bottom == 0) {
            surfaces.remove("bottom");
        } else if (random.nextInt(3) == 0) {
            add("bottom", "type: symmetry");
        } else if (kind == Kind.CHANNEL && random.nextBoolean()) {
            double[] slot = frame.span(0, 0.31, 0.88);
            String blowing = frame.velocity("0", "0.3*sin(pi*(X - 0.31)/0.57)^2" + ramp());
            add("bottom", "from: " + slot[0] + ", to: " + slot[1] + ", type: inlet, velocity: " + blowing);
        }
    }

    private void drawShape() {
        double x = random.nextDouble(0.55, 0.95);
        double y = bottom + pick(0.0, random.nextDouble(0.4, 0.6), random.nextDouble(0.4, 0.6));
        double size = random.nextDouble(0.13, 0.22);
        int form = random.nextInt(3);
        String outline = switch (form) {
            case 0 -> "circle: {center: " + frame.point(x, y) + ", radius: " + size * frame.length() + "}";
            case 1 -> "rectangle: " + List.of(frame.point(x - size, y - size), frame.point(x + size, y + size));
            default ->
                "polygon: "
                        + List.of(
                                frame.point(x - size, y - size),
                                frame.point(x + 1.3 * size, y - 0.4 * size),
                                frame.point(x - 0.2 * size, y + size));
        };
        String role = isHeated ? pick("wall", "wall", "solid", "zone") : "wall";
        shapes.add("{name: body, role: " + role + ", " + outline
                + (role.equals("wall") ? "" : ", T: {" + material() + "}") + "}");
        if (!role.equals("zone")) {
            surfaces.add("body");
        }
        if (role.equals("wall") && isHeated) {
            add("body", "T: " + condition());
        }
        if (form == 0 && !role.equals("zone") && y > bottom && random.nextBoolean()) {
            add("body", "velocity: " + frame.velocity("-2*(Y - " + y + ")" + ramp(), "2*(X - " + x + ")" + ramp()));
        }
    }

    private void heatSides() {
        add("top", "T: {value: " + frame.temperature("sin(pi*X/" + WIDTH + ")^2" + ramp()) + "}");
        if (kind != Kind.PERIODIC) {
            add("left", "T: {value: " + frame.temperature("0") + "}");
        }
        if (surfaces.contains("bottom")) {
            add("bottom", "T: " + condition());
        }
    }

    private String condition() {
        return pick(
                "{value: " + frame.temperature("0.7" + ramp()) + "}",
                "{flux: " + frame.scaled("0.1" + ramp(), frame.unit(1, -1, 1, 1)) + "}",
                "{gradient: " + frame.scaled("0.5" + ramp(), frame.unit(-1, 0, 0, 1)) + "}",
                "{h: " + frame.scaled("0.4", frame.unit(1, -1, 1, 0)) + ", ambient: " + frame.temperature("1" + ramp())
                        + "}");
    }

    private String material() {
        return "conductivity: " + frame.scaled(pick("0.1", "0.3", "0.1*(2 + HEAT)"), frame.unit(2, -1, 1, 0))
                + ", capacity: " + frame.scaled("1.7", frame.density())
                + ", source: " + frame.scaled(pick("0", "0.5", "0.4*(Y - HEAT)"), frame.unit(0, -1, 1, 1));
    }

    private List<String> measures() {
        double speed = frame.unit(1, -1, 0, 0);
        int depth = revolves ? 1 : 0;
        boolean hasDatum = kind == Kind.CHANNEL || kind == Kind.PUSHED;
        List<String> fields = new ArrayList<>(List.of(
                "u=" + (frame.swapsAxes() ? "v" : "u") + "/" + frame.signX() * speed,
                "v=" + (frame.swapsAxes() ? "u" : "v") + "/" + frame.signY() * speed,
                "p=p/" + frame.unit(2, -2, 1, 0) + " - " + (hasDatum ? frame.datum() : 0),
                "omega=omega*"
                        + 0.1 * frame.duration() * frame.signX() * frame.signY() * (frame.swapsAxes() ? -1 : 1)));
        if (isHeated) {
            fields.add("T=" + frame.formula("HEAT"));
        }
        List<String> measures = new ArrayList<>();
        for (String field : fields) {
            String[] sides = field.split("=", 2);
            String name = sides[0];
            String formula = "\"" + sides[1] + "\"";
            measures.add(name + "_inside: {value: " + formula + ", at: " + frame.point(0.23, bottom + 0.61) + "}");
            measures.add(name + "_below: {value: " + formula + ", at: " + frame.point(1.33, bottom) + "}");
            measures.add(name + "_mean: {mean: " + formula + "}");
            measures.add(name + "_line: {mean: " + formula + ", along: "
                    + List.of(frame.point(0, bottom + 0.17), frame.point(WIDTH, bottom + 0.93)) + "}");
        }
        for (String surface : surfaces) {
            String on = ", boundary: " + frame.side(surface) + ", times: ";
            measures.add("mass_" + surface + ": {flux: mass" + on + 1 / frame.unit(2 + depth, -1, 1, 0) + "}");
            for (int axis = 0; axis < 2 - depth; axis++) {
                measures.add("force" + axis + "_" + surface + ": {force: " + frame.axis(axis) + on
                        + frame.sign(axis) / frame.unit(3 + depth, -2, 1, 0) + "}");
            }
            if (isHeated) {
                measures.add("heat_" + surface + ": {flux: T" + on + 1 / frame.unit(2 + depth, -1, 1, 1) + "}");
            }
        }
        return measures;
    }

    private void add(String at, String entry) {
        boundaries.add("{at: " + frame.side(at) + ", " + entry + "}");
    }

    @SafeVarargs
    private <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }
}
