package eddyline.solver.setup;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Fix;
import eddyline.model.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One-click fixes for the solver's diagnostics, of those that can be made without the equations. */
public final class Fixes {
    private Fixes() {}

    /** Leaves a method to be chosen. */
    public static Fix automatic(String key) {
        return Fix.labelled("Choose it automatically").remove(key);
    }

    /** The side opposite an inlet is the usual place for its outlet. Null unless that side is all wall. */
    public static @Nullable Fix outletOpposite(BoundaryFace inlet, CellMesh mesh, BoundaryMap map) {
        if (!inlet.isOnSide()) {
            return null;
        }
        Side side = inlet.side();
        List<BoundaryFace> opposite = mesh.cells.boundary.stream()
                .filter(face ->
                        face.isOnSide() && face.side() != side && face.side().normal() == side.normal())
                .toList();
        if (opposite.isEmpty()
                || opposite.stream().anyMatch(face -> map.flow(face).type() != Boundary.Type.WALL)) {
            return null;
        }
        String key = opposite.getFirst().side().key();
        return Fix.labelled("Make the " + key + " edge an outlet")
                .append("boundaries", "{at: " + key + ", type: outlet}");
    }
}
