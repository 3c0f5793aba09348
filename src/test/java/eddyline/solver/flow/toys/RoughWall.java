package eddyline.solver.flow.toys;

import eddyline.solver.flow.FlowModel;
import java.util.Map;
import java.util.function.Function;

/** A wall shear stress of c·U², with U the speed at the nearest node. */
public final class RoughWall implements FlowModel.Factory {
    @Override
    public String key() {
        return "toy_wall";
    }

    @Override
    public Map<String, Double> constants() {
        return Map.of("friction", 1.0);
    }

    @Override
    public FlowModel create(Map<String, Double> constants, Function<String, double[]> fields) {
        double friction = constants.get("friction");
        return terms -> terms.setWallTreatment((_, _, speed) -> friction * speed);
    }
}
