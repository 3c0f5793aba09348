package eddyline.web;

import eddyline.model.Case;
import eddyline.model.Flow;
import java.util.List;
import java.util.Map;

/** The names and units under which the page shows a case's fields. */
final class Fields {
    private static final Map<String, String> FLOW_UNITS =
            Map.of("speed", "m/s", "u", "m/s", "v", "m/s", "p", "Pa", "omega", "1/s", "psi", "m²/s");

    private Fields() {}

    /** The most telling first. */
    static List<Scene.Field> of(Case drawn) {
        return drawn.fieldsByInterest().stream()
                .map(name -> new Scene.Field(
                        name,
                        name.equals("T") ? "Temperature T" : Flow.labelOf(name),
                        isTemperature(name) ? "K" : FLOW_UNITS.getOrDefault(name, ""),
                        FLOW_UNITS.containsKey(name)))
                .toList();
    }

    static boolean isTemperature(String scalar) {
        return scalar.equals("T") || scalar.equalsIgnoreCase("temperature");
    }
}
