package eddyline.model.registry;

import eddyline.model.Boundary;
import eddyline.model.Scalar;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/**
 * What can be known of a flow model without running it. A model implements this through the solver's {@code
 * FlowModel.Factory}, and is found by {@link ServiceLoader}: docs/architecture.md gives the steps.
 */
public interface FlowModelType {
    List<FlowModelType> REGISTERED =
            ServiceLoader.load(FlowModelType.class, FlowModelType.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    /**
     * A field that the flow carries, with an equation like a scalar's. Its formulas may use x, y, t, the case's scalars
     * and the model's fields, so code supplies a coefficient by filling in a field that the formula names.
     *
     * @param conditions by the type of boundary; zero gradient on the other types
     */
    record TransportedField(Scalar equation, Map<Boundary.Type, Boundary.ScalarCondition> conditions) {}

    /** Its key under {@code flow}. */
    String key();

    /** The default of each constant that a case may set. None may be negative. */
    Map<String, Double> constants();

    /** All its fields, transported or not. Each is shown, exported, open to measures and kept in checkpoints. */
    default List<FieldInfo> fields() {
        return List.of();
    }

    /** The equations of those of its {@link #fields} that are transported. */
    default List<TransportedField> transportedFields(Map<String, Double> constants, double density) {
        return List.of();
    }
}
