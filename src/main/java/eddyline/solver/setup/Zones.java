package eddyline.solver.setup;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.model.Case;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The parts of a mesh within which a property or force can be taken to be smooth. */
public final class Zones {
    private Zones() {}

    /** Whether the same shape, or none, lies uppermost on both sides of an interior face of a body-fitted mesh. */
    public static IntPredicate withinOne(CellMesh mesh, Case spec) {
        ControlVolumes cells = mesh.cells;
        if (cells.skew == null) {
            return _ -> true;
        }
        Materials zones =
                mesh.materials(IntStream.range(0, spec.shapes().size()).toArray());
        return f -> zones.atCentre(cells.owner[f]) == zones.atCentre(cells.neighbour[f]);
    }
}
