package eddyline.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** A case of about so many cells, drawn from everything that bears on memory: mesh, physics, scalars and methods. */
final class RandomWorkload {
    private final Random random;
    private final int cells;
    private final List<String> numerics = new ArrayList<>();
    private final List<String> lines = new ArrayList<>(List.of("domain: {x: [0, 2], y: [0, 1]}"));

    private RandomWorkload(long seed, int cells) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.cells = cells;
    }

    static String yaml(long seed, int cells) {
        return new RandomWorkload(seed, cells).write();
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    private String write() {
        String mesh = pick("uniform", "uniform", "clustered", "mapped", "triangles");
        String flow = pick("none", "prescribed", "burgers", "cavity", "cavity", "channel", "channel");
        boolean hasPressure = flow.equals("cavity") || flow.equals("channel");
        int scalars = Integer.parseInt(pick("0", "0", "1", "1", "2", "3", "8"));
        scalars = hasPressure || flow.equals("burgers") ? scalars : Math.max(1, scalars);
        writeMesh(mesh);
        writeFlow(flow, scalars > 0 && random.nextBoolean());
        writeScalars(scalars, flow);
        writeMethods(hasPressure, flow.equals("burgers"));
        if (hasPressure && random.nextInt(4) == 0) {
            numerics.add("arrangement: collocated");
        }
        lines.add("numerics: {" + String.join(", ", numerics) + "}");
        return String.join("\n", lines);
    }

    private void writeMesh(String kind) {
        int rows = (int) Math.sqrt(cells / 2.0);
        double size = Math.sqrt(2 / 0.433 / cells);
        lines.add(
                switch (kind) {
                    case "uniform" -> "mesh: {x: %d, y: %d}".formatted(2 * rows, rows);
                    case "clustered" ->
                        "mesh: {x: {cells: %d, cluster: both}, y: {cells: %d, cluster: both}}"
                                .formatted(2 * rows, rows);
                    case "mapped" -> "mesh: {x: %d, y: %d, map: [x, y*(1+0.1*x*(2-x))]}".formatted(2 * rows, rows);
                    default -> String.format(Locale.ROOT, "mesh: {type: triangles, size: %.5f}", 1.2 * size);
                });
        String role = pick("", "", "wall", "solid", "zone");
        if (!role.isEmpty()) {
            String own = kind.equals("triangles") && random.nextBoolean()
                    ? String.format(Locale.ROOT, ", size: %.5f", 0.4 * size)
                    : "";
            String outline =
                    pick("circle: {center: [0.7, 0.5], radius: 0.2}", "polygon: [[0.5, 0.3], [1, 0.4], [0.7, 0.7]]");
            lines.add("shapes: [{role: " + role + ", " + outline + own + "}]");
        }
    }

    private void writeFlow(String kind, boolean feelsScalar) {
        switch (kind) {
            case "none" -> {}
            case "prescribed" -> lines.add("flow: {model: prescribed, velocity: [1, 0]}");
            case "burgers" -> lines.add("flow: {model: burgers, viscosity: 0.01, velocity: [sin(pi*x/2), 0]}");
            default -> lines.add("flow: {viscosity: 0.02" + (feelsScalar ? ", force: [0, 0.1*s0]}" : "}"));
        }
    }

    private void writeScalars(int count, String flow) {
        boolean chained = random.nextBoolean();
        boolean nonlinear = random.nextInt(4) == 0;
        List<String> scalars = new ArrayList<>();
        StringBuilder held = new StringBuilder();
        for (int s = 0; s < count; s++) {
            String conductivity = nonlinear ? "0.05+0.01*s" + s + "^2" : "0.05";
            String source = chained && s + 1 < count ? "0.1*s" + (s + 1) : "0.1";
            scalars.add("s" + s + ": {conductivity: " + conductivity + ", source: " + source + "}");
            held.append(", s").append(s).append(": {value: 1}");
        }
        if (count > 0) {
            lines.add("scalars: {" + String.join(", ", scalars) + "}");
        }
        switch (flow) {
            case "cavity" -> lines.add("boundaries: [{at: bottom, velocity: [1, 0]" + held + "}]");
            case "channel" ->
                lines.add("boundaries: [{at: left, type: inlet, velocity: [1, 0]" + held
                        + "}, {at: right, type: outlet}]");
            default -> lines.add(count == 0 ? "" : "boundaries: [{at: left" + held + "}]");
        }
    }

    private void writeMethods(boolean hasPressure, boolean needsTime) {
        String scheme =
                pick(needsTime ? "auto" : "steady", needsTime ? "rk3" : "steady", "auto", "rk3", "bdf2", "implicit");
        if (!scheme.equals("steady")) {
            lines.add("time: {end: 1, scheme: " + scheme + (scheme.equals("implicit") ? ", step: 0.01}" : "}"));
        }
        if (hasPressure && !scheme.equals("rk3")) {
            numerics.add("algorithm: " + pick("auto", "auto", "auto", "simplec", "piso"));
        }
        numerics.add("solver: " + pick("auto", "auto", "auto", "auto", "lu", "multigrid"));
    }
}
