package eddyline.web;

import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Scalar;
import java.util.List;
import java.util.stream.Stream;

/** The names and units under which the page shows a case's fields. */
final class Fields {
    private static final Scene.Field SPEED = new Scene.Field("speed", "Speed", "m/s", true);
    private static final Scene.Field U = new Scene.Field("u", "Velocity u", "m/s", true);
    private static final Scene.Field V = new Scene.Field("v", "Velocity v", "m/s", true);
    private static final Scene.Field PRESSURE = new Scene.Field("p", "Pressure p", "Pa", true);
    private static final Scene.Field VORTICITY = new Scene.Field("omega", "Vorticity ω", "1/s", true);
    private static final Scene.Field STREAM = new Scene.Field("psi", "Stream function ψ", "m²/s", true);

    private Fields() {}

    /** The most telling first: a scalar, else vorticity while a flow changes and speed once it is steady. */
    static List<Scene.Field> of(Case drawn) {
        Stream<Scene.Field> scalars = drawn.scalars().stream()
                .map(Scalar::name)
                .map(name -> isTemperature(name)
                        ? new Scene.Field(name, name.equals("T") ? "Temperature T" : name, "K", false)
                        : new Scene.Field(name, name, "", false));
        return Stream.concat(scalars, ofFlow(drawn).stream()).toList();
    }

    static boolean isTemperature(String scalar) {
        return scalar.equals("T") || scalar.equalsIgnoreCase("temperature");
    }

    private static List<Scene.Field> ofFlow(Case drawn) {
        Flow flow = drawn.flow();
        if (flow == null) {
            return List.of();
        }
        if (drawn.domain().isOneDimensional()) {
            return List.of(U);
        }
        if (flow.model() != Flow.Model.NAVIER_STOKES) {
            return List.of(SPEED, U, V, VORTICITY, STREAM);
        }
        return drawn.time() == null
                ? List.of(SPEED, U, V, PRESSURE, VORTICITY, STREAM)
                : List.of(VORTICITY, SPEED, U, V, PRESSURE, STREAM);
    }
}
