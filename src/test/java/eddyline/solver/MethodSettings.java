package eddyline.solver;

import eddyline.model.Side;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settings for {@link Solved} that many tests need. */
public final class MethodSettings {
    /** The unit square, with a place for how fine it is. */
    private static final Map<String, String> FITTED_MESHES = Map.of(
            "skewed", "{x: N, y: N, map: [x + 0.12*sin(pi*x)*sin(2*pi*y), y + 0.12*sin(pi*y)*sin(2*pi*x)]}",
            "triangles", "{type: triangles, size: 1/N}",
            "Gmsh triangles", "{file: square-triangles-N.msh}",
            "Gmsh mixed", "{file: square-mixed-N.msh}");

    private MethodSettings() {}

    public static String grid(int cells, double clustering) {
        return clustering == 0
                ? "mesh={x: " + cells + ", y: " + cells + "}"
                : "mesh={x: {cells: " + cells + ", cluster: start, strength: " + clustering + "}, y: {cells: " + cells
                        + ", cluster: both, strength: " + clustering + "}}";
    }

    public static Stream<String> fittedKinds() {
        return FITTED_MESHES.keySet().stream().sorted();
    }

    public static String fitted(String kind, int cells) {
        return "mesh=" + FITTED_MESHES.get(kind).replace("N", Integer.toString(cells));
    }

    /** One condition on all four sides, and then other entries. */
    public static String allSides(String condition, String... others) {
        return Stream.concat(
                        Stream.of(Side.values()).map(side -> "{at: " + side.key() + ", " + condition + "}"),
                        Stream.of(others))
                .collect(Collectors.joining(", ", "boundaries=[", "]"));
    }
}
