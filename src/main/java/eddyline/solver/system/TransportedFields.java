package eddyline.solver.system;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.model.registry.FlowModelType.TransportedField;
import eddyline.solver.setup.BoundaryMap;
import java.util.Map;

/** Lets a flow model's transported field be solved as a scalar is. */
final class TransportedFields {
    private static final Boundary.ScalarCondition ZERO_GRADIENT = new Boundary.Gradient(Formula.constant(0));

    private TransportedFields() {}

    /** The case with the field's conditions in place of the scalars', on every side and shape. */
    static Case withConditionsOf(TransportedField field, Case spec) {
        String name = field.equation().name();
        for (int s = 0; s < spec.shapes().size(); s++) {
            // A scalar diffuses through a solid, which a property of the flow must not.
            if (spec.shapes().get(s).role() == Shape.Role.SOLID) {
                throw new CaseException(Problem.error(
                        ProblemCode.INCOMPATIBLE_METHOD,
                        "shapes." + s + ".role",
                        "The flow model's field " + name + " cannot be solved in a case with solids.",
                        "Use the role wall or zone."));
            }
        }
        return spec.withBoundaries(BoundaryMap.asScalarConditions(
                spec, (_, flow) -> Map.of(name, field.conditions().getOrDefault(flow.type(), ZERO_GRADIENT))));
    }
}
