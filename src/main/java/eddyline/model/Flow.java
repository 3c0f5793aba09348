package eddyline.model;

import eddyline.formula.Formula;
import eddyline.model.registry.FieldInfo;
import eddyline.model.registry.FlowModelType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flow's equation, the fluid's properties, and the forces on it.
 *
 * @param viscosity dynamic; may use x, y, t and the scalars. 0 under a prescribed velocity
 * @param velocity the prescribed field (x, y, t), or else the initial one (x, y)
 * @param force per unit volume; may use x, y, t and the scalars
 * @param models the registered flow models that the case switches on
 */
public record Flow(
        Model model,
        double density,
        Formula viscosity,
        VectorFormula velocity,
        VectorFormula force,
        @Nullable Buoyancy buoyancy,
        List<ModelChoice> models) {

    /** Every field that a flow can have, in the order that results list them. */
    public static final List<String> FIELDS =
            FieldInfo.OF_FLOW.stream().map(FieldInfo::key).toList();

    public Flow(
            Model model,
            double density,
            Formula viscosity,
            VectorFormula velocity,
            VectorFormula force,
            @Nullable Buoyancy buoyancy) {
        this(model, density, viscosity, velocity, force, buoyancy, List.of());
    }

    /** The names of the fields that this flow has. */
    public List<String> fields(Domain domain) {
        if (domain.isOneDimensional()) {
            return List.of("u", "speed");
        }
        return model == Model.NAVIER_STOKES
                ? Stream.concat(FIELDS.stream(), modelFields().stream().map(FieldInfo::key))
                        .toList()
                : List.of("u", "v", "speed", "omega", "psi");
    }

    public List<FieldInfo> modelFields() {
        return models.stream().flatMap(choice -> choice.type.fields().stream()).toList();
    }

    public List<FlowModelType.TransportedField> transportedFields() {
        return models.stream()
                .flatMap(choice -> choice.type.transportedFields(choice.constants, density).stream())
                .toList();
    }

    /** A field of a flow in words; any other name stays as it is. */
    public static String labelOf(String field) {
        return FieldInfo.OF_FLOW.stream()
                .filter(info -> info.key().equals(field))
                .findFirst()
                .map(FieldInfo::label)
                .orElse(field);
    }

    /** The equation that the velocity obeys. */
    public enum Model {
        NAVIER_STOKES,
        PRESCRIBED,
        BURGERS
    }

    /** The Boussinesq force −ρβ(T − T₀)g. */
    public record Buoyancy(String scalar, Point gravity, double expansion, double reference) {}

    /** A flow model with all of its constants, defaults included. */
    public record ModelChoice(FlowModelType type, Map<String, Double> constants) {}
}
