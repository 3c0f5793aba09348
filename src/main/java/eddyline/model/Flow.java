package eddyline.model;

import eddyline.formula.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What moves, and why.
 *
 * @param viscosity dynamic; may use x, y, t and the scalars. 0 under a prescribed velocity
 * @param velocity the prescribed field (x, y, t), or else the initial one (x, y)
 * @param force per unit volume; may use x, y, t and the scalars
 */
public record Flow(
        Model model,
        double density,
        Formula viscosity,
        VectorFormula velocity,
        VectorFormula force,
        @Nullable Buoyancy buoyancy) {

    /** Every field that a flow can have, in the order that results list them. */
    public static final List<String> FIELDS = List.of("u", "v", "p", "speed", "omega", "psi");

    /** The names of the fields that this flow has. */
    public List<String> fields(Domain domain) {
        if (domain.isOneDimensional()) {
            return List.of("u", "speed");
        }
        return model == Model.NAVIER_STOKES ? FIELDS : List.of("u", "v", "speed", "omega", "psi");
    }

    /** A field of a flow in words; any other name stays as it is. */
    public static String labelOf(String field) {
        return switch (field) {
            case "speed" -> "Speed";
            case "u", "v" -> "Velocity " + field;
            case "p" -> "Pressure p";
            case "omega" -> "Vorticity ω";
            case "psi" -> "Stream function ψ";
            default -> field;
        };
    }

    /** The equation that the velocity obeys. */
    public enum Model {
        NAVIER_STOKES,
        PRESCRIBED,
        BURGERS
    }

    /** The Boussinesq force −ρβ(T − T₀)g. */
    public record Buoyancy(String scalar, Point gravity, double expansion, double reference) {}
}
