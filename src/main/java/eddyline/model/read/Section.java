package eddyline.model.read;

import java.util.List;

/** The kinds of group in a case file, and the keys of each. A test keeps the JSON Schema in step with this. */
public enum Section {
    CASE("version title notes parameters domain mesh flow scalars shapes boundaries time numerics measures references"),
    PARAMETER("value min max"),
    DOMAIN("x y periodic axisymmetric"),
    MESH("x y map type size coarseness file"),
    ZONE("cells to cluster strength"),
    FLOW("model material density viscosity velocity force buoyancy"),
    BUOYANCY("scalar gravity expansion reference"),
    SCALAR("material conductivity capacity source initial convection"),
    SHAPE("name role rectangle circle polygon interval size", "material"),
    CIRCLE("center radius"),
    OVERRIDE("conductivity capacity source initial"),
    BOUNDARY("at name from to type velocity pressure"),
    CONDITION("value gradient flux h ambient"),
    TIME("end step scheme theta"),
    NUMERICS(
            "convection algorithm arrangement rhie_chow solver interface gradient quadrature relax tolerance max_iterations solver_tolerance"),
    RELAX("u p"),
    MEASURE(
            "value min max mean integral flux force separation reattachment at along boundary times over_time from expect within"),
    REFERENCE("label points exact");

    private final String keys;

    private final String firstKeys;

    Section(String keys) {
        this(keys, "");
    }

    /** Takes the keys of the first release, and those added since. */
    Section(String firstKeys, String laterKeys) {
        this.firstKeys = firstKeys;
        keys = (firstKeys + " " + laterKeys).strip();
    }

    /** Whether no scalar may have this name. Keys added since the first release are free, so old cases still read. */
    boolean reserves(String keyword) {
        return List.of(firstKeys.split(" ")).contains(keyword);
    }

    public List<String> keys() {
        return List.of(keys.split(" "));
    }
}
