package eddyline.solver.flow.toys;

import eddyline.model.Direction;
import eddyline.model.registry.FieldInfo;
import eddyline.solver.flow.FlowModel;
import eddyline.solver.flow.FlowState;
import eddyline.solver.flow.MomentumTerms;
import eddyline.solver.setup.CellCoefficient;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A drag −Ku. Its field adds up, step by step, the work done against the drag along x. */
public final class LinearDrag implements FlowModel.Factory {
    @Override
    public String key() {
        return "toy_drag";
    }

    @Override
    public Map<String, Double> constants() {
        return Map.of("coefficient", 1.0);
    }

    @Override
    public List<FieldInfo> fields() {
        return List.of(new FieldInfo("work", "Work against drag", "J/m³", false));
    }

    @Override
    public FlowModel create(Map<String, Double> constants, Function<String, double[]> fields) {
        double coefficient = constants.get("coefficient");
        double[] work = fields.apply("work");
        return new FlowModel() {
            @Override
            public void contribute(MomentumTerms terms) {
                terms.addDrag(CellCoefficient.uniform(coefficient));
            }

            @Override
            public void afterStep(FlowState state, double step) {
                double[] u = state.velocity(Direction.X);
                for (int cell = 0; cell < state.cells(); cell++) {
                    work[cell] += step * coefficient * u[cell] * u[cell];
                }
            }
        };
    }
}
