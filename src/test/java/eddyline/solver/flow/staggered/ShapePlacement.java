package eddyline.solver.flow.staggered;

import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.Parameter;
import eddyline.solver.RandomOutline;
import eddyline.solver.Solved;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A seeded shape somewhere in one of the gallery's transient flows, as if it were drawn there or dragged there.
 *
 * @param before the settings of the flow without the shape, as for {@code --set}
 * @param shape the setting that places the shape
 * @param isMidRun whether the shape is placed while the flow runs, rather than before it starts
 */
record ShapePlacement(String flow, List<String> before, String shape, boolean isMidRun) {
    /** The opening case comes up most often. The oscillating lid is missing, as its algorithm refuses such shapes. */
    private static final List<String> FLOWS = List.of(
            "wake",
            "wake",
            "wake",
            "wake",
            "plume",
            "vortex-street",
            "convection-rolls",
            "shear-layer",
            "taylor-green",
            "transient-cavity");

    static ShapePlacement of(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        String flow = FLOWS.get(random.nextInt(FLOWS.size()));
        Case shipped = Solved.parse(Solved.shipped(flow));
        Interval x = shipped.domain().x();
        Interval y = shipped.domain().y();
        List<String> before = new ArrayList<>();
        if (random.nextInt(4) == 0) {
            before.add("mesh={type: triangles, size: " + number(Math.sqrt(x.length() * y.length()) / 22) + "}");
        }
        for (Parameter parameter : shipped.parameters()) {
            if (parameter.range() != null && random.nextInt(3) == 0) {
                before.add("parameters." + parameter.name() + "="
                        + parameter.range().to());
            }
        }
        String outline = RandomOutline.around(
                random,
                x.from() + x.length() * random.nextDouble(),
                y.from() + y.length() * random.nextDouble(),
                y.length() * random.nextDouble(0.02, 0.15));
        // The cylinder is moved, and any other flow gets one more shape.
        String shape = shipped.shapes().size() == 1
                ? "shapes.0={name: cylinder, " + outline + "}"
                : "shapes." + shipped.shapes().size() + "={name: obstacle, " + outline + "}";
        return new ShapePlacement(flow, before, shape, random.nextBoolean());
    }

    boolean isOnTriangles() {
        return before.stream().anyMatch(setting -> setting.contains("triangles"));
    }

    Case withoutShape() {
        return Solved.parse(Solved.shipped(flow), before.toArray(String[]::new));
    }

    Case withShape() {
        List<String> settings = new ArrayList<>(before);
        settings.add(shape);
        return Solved.parse(Solved.shipped(flow), settings.toArray(String[]::new));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }
}
