package eddyline.solver.flow.toys;

import eddyline.model.registry.FieldInfo;
import eddyline.solver.flow.FlowModel;
import eddyline.solver.flow.FlowState;
import eddyline.solver.flow.MomentumTerms;
import eddyline.solver.setup.CellCoefficient;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** An eddy viscosity ρℓ²|S| with a constant mixing length ℓ. */
public final class MixingLength implements FlowModel.Factory {
    @Override
    public String key() {
        return "toy_eddies";
    }

    @Override
    public Map<String, Double> constants() {
        return Map.of("length", 0.1);
    }

    @Override
    public List<FieldInfo> fields() {
        return List.of(new FieldInfo("mut", "Eddy viscosity μt", "Pa·s", false));
    }

    @Override
    public FlowModel create(Map<String, Double> constants, Function<String, double[]> fields) {
        double length = constants.get("length");
        double[] eddyViscosity = fields.apply("mut");
        return new FlowModel() {
            @Override
            public void contribute(MomentumTerms terms) {
                terms.addViscosity(CellCoefficient.of(eddyViscosity));
            }

            @Override
            public void update(FlowState state) {
                for (int cell = 0; cell < state.cells(); cell++) {
                    eddyViscosity[cell] = state.density(cell) * length * length * state.strainRate(cell);
                }
            }
        };
    }
}
