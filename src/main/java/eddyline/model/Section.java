package eddyline.model;

import java.util.List;

/** The kinds of group in a case file, and the keys of each. A test keeps the JSON Schema in step with this. */
enum Section {
    CASE("version title notes parameters domain mesh flow scalars shapes boundaries time numerics measures"),
    PARAMETER("value min max"),
    DOMAIN("x y periodic axisymmetric"),
    MESH("x y"),
    ZONE("cells to cluster strength"),
    FLOW("model density viscosity velocity force buoyancy"),
    BUOYANCY("scalar gravity expansion reference"),
    SCALAR("conductivity capacity source initial convection"),
    SHAPE("name role rectangle circle polygon interval"),
    CIRCLE("center radius"),
    OVERRIDE("conductivity capacity source initial"),
    BOUNDARY("at name from to type velocity pressure"),
    CONDITION("value gradient flux h ambient"),
    TIME("end step scheme theta"),
    NUMERICS(
            "convection algorithm arrangement rhie_chow solver interface relax tolerance max_iterations solver_tolerance"),
    RELAX("u p"),
    MEASURE(
            "value min max mean integral flux force separation reattachment at along boundary times over_time from expect within");

    /** The remedy for whatever needs another kind of mesh. */
    static final String ONLY_CARTESIAN = "This version solves on Cartesian staggered grids, in 1D and plane 2D";

    private final String keys;

    Section(String keys) {
        this.keys = keys;
    }

    List<String> keys() {
        return List.of(keys.split(" "));
    }

    /** The keys that the format sets aside for body-fitted meshes. */
    List<String> unsupportedKeys() {
        return this == MESH ? List.of("map", "type", "size", "file") : this == SHAPE ? List.of("size") : List.of();
    }
}
