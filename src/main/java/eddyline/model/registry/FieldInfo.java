package eddyline.model.registry;

import eddyline.model.Case;
import eddyline.model.Scalar;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the page, the report and the files say of a field. {@link #of} is the one place to look a field up.
 *
 * @param key its name in formulas, snapshots and files
 * @param unit in SI; empty if it has none or none is known
 * @param isSigned false if it is never negative, so that its colour scale is never centred on zero
 */
public record FieldInfo(String key, String label, String unit, boolean isSigned) {
    /** The fields that any flow may have, in the order that results list them. */
    public static final List<FieldInfo> OF_FLOW = List.of(
            new FieldInfo("u", "Velocity u", "m/s", true),
            new FieldInfo("v", "Velocity v", "m/s", true),
            new FieldInfo("p", "Pressure p", "Pa", true),
            new FieldInfo("speed", "Speed", "m/s", false),
            new FieldInfo("omega", "Vorticity ω", "1/s", true),
            new FieldInfo("psi", "Stream function ψ", "m²/s", true));

    /** A field of the flow or of one of the case's flow models. Any other key is taken to be a scalar's. */
    public static FieldInfo of(Case spec, String key) {
        Stream<FieldInfo> ofModels = Stream.ofNullable(spec.flow()).flatMap(flow -> flow.modelFields().stream());
        return Stream.concat(OF_FLOW.stream(), ofModels)
                .filter(field -> field.key.equals(key))
                .findFirst()
                .orElseGet(() -> new FieldInfo(key, key, Scalar.isTemperature(key) ? "K" : "", true));
    }
}
