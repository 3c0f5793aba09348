package eddyline.solver.flow;

import eddyline.model.Direction;
import eddyline.solver.setup.CellCoefficient;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what the case's formulas and its {@link FlowModel}s add to the momentum equations. Like terms are summed. */
public final class MomentumTerms {
    final List<CellCoefficient> viscosity = new ArrayList<>();
    final List<CellCoefficient> drag = new ArrayList<>();
    /** By direction. */
    final List<List<CellCoefficient>> force = Direction.ALL.stream()
            .<List<CellCoefficient>>map(_ -> new ArrayList<>())
            .toList();

    @Nullable
    WallTreatment wallTreatment;

    MomentumTerms() {}

    /** A dynamic viscosity, which acts through the whole stress μ(∇u + ∇uᵀ). It must not be negative. */
    public void addViscosity(CellCoefficient coefficient) {
        viscosity.add(coefficient);
    }

    /** A force per unit volume. It acts by the stencil of the pressure gradient, so that the two can balance. */
    public void addForce(Direction direction, CellCoefficient coefficient) {
        force.get(direction.index()).add(coefficient);
    }

    /** The K of a force −Ku per unit volume, which implicit algorithms put on the diagonal. It must not be negative. */
    public void addDrag(CellCoefficient coefficient) {
        drag.add(coefficient);
    }

    public void setWallTreatment(WallTreatment treatment) {
        if (wallTreatment != null) {
            throw new IllegalStateException("Two flow models each have a wall treatment");
        }
        wallTreatment = treatment;
    }
}
