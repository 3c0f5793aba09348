package eddyline.solver.flow.toys;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Scalar;
import eddyline.model.Scalar.Property;
import eddyline.model.registry.FieldInfo;
import eddyline.solver.flow.FlowModel;
import eddyline.solver.flow.FlowState;
import eddyline.solver.flow.MomentumTerms;
import eddyline.solver.setup.CellCoefficient;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A force q along x. The field q is transported, is zero on walls, and has a source that code supplies. */
public final class TransportedForce implements FlowModel.Factory {
    @Override
    public String key() {
        return "toy_force";
    }

    @Override
    public Map<String, Double> constants() {
        return Map.of("supply", 1.0);
    }

    @Override
    public List<FieldInfo> fields() {
        return List.of(new FieldInfo("q", "Force q", "N/m³", true), new FieldInfo("supply", "Source of q", "", true));
    }

    @Override
    public List<TransportedField> transportedFields(Map<String, Double> constants, double density) {
        Map<Property, Formula> properties = Map.of(
                Property.CAPACITY, Formula.constant(density),
                Property.CONDUCTIVITY, Formula.constant(1),
                Property.SOURCE, Formula.parse("supply", Map.of(), Set.of("supply")),
                Property.INITIAL, Formula.constant(0));
        return List.of(new TransportedField(
                new Scalar("q", properties, null),
                Map.of(Boundary.Type.WALL, new Boundary.Value(Formula.constant(0)))));
    }

    @Override
    public FlowModel create(Map<String, Double> constants, Function<String, double[]> fields) {
        double amplitude = constants.get("supply");
        double[] y = fields.apply("y");
        double[] supply = fields.apply("supply");
        return new FlowModel() {
            @Override
            public void contribute(MomentumTerms terms) {
                terms.addForce(Direction.X, CellCoefficient.of(fields.apply("q")));
            }

            @Override
            public void update(FlowState state) {
                for (int cell = 0; cell < state.cells(); cell++) {
                    supply[cell] = amplitude * Math.sin(Math.PI * y[cell]);
                }
            }
        };
    }
}
