package eddyline.solver.setup;

import eddyline.linear.SolverKind;
import eddyline.mesh.fitted.CellCount;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics.Arrangement;
import java.util.ArrayList;
import java.util.List;

/** A case on ever coarser meshes, for a {@code GridSequence}. A mesh from a file has none. */
public final class CoarseCases {
    private static final int FEWEST_CELLS_ACROSS = 16;
    private static final int FEWEST_TRIANGLES = 800;

    /** Factors cost by the unknowns on a cut across the grid, and are the cheaper with fewer than this. */
    private static final int SHORTEST_CUT_FOR_MULTIGRID = 320;

    private CoarseCases() {}

    /** Whether coupled multigrid over these meshes can be used, and is quicker than factors. */
    public static boolean suitMultigrid(Case spec) {
        MeshSpec mesh = spec.mesh();
        Flow flow = spec.flow();
        int factorisedPerCell = (spec.numerics().arrangement() == Arrangement.STAGGERED ? 2 : 3)
                + (flow != null && flow.buoyancy() != null ? 1 : 0);
        return spec.time() == null
                && spec.numerics().solver() == SolverKind.AUTO
                && mesh.fitting() == null
                && Math.min(CellCount.of(mesh.x()), CellCount.of(mesh.y())) * factorisedPerCell
                        >= SHORTEST_CUT_FOR_MULTIGRID;
    }

    /** The coarsest first, and without the case's own. */
    public static List<Case> of(Case spec, int ownCells) {
        List<Case> cases = new ArrayList<>();
        MeshSpec mesh = spec.mesh();
        long cells = ownCells;
        while (!(mesh.fitting() instanceof MeshSpec.Imported)) {
            MeshSpec next = mesh.fitting() instanceof MeshSpec.Triangles triangles
                    ? new MeshSpec(mesh.x(), mesh.y(), triangles.coarsened(2))
                    : mesh.withZones(halved(mesh.x()), halved(mesh.y()));
            long left = mesh.fitting() instanceof MeshSpec.Triangles
                    ? cells / 4
                    : CellCount.of(next.x()) * CellCount.of(next.y());
            if (left > 0.6 * cells || (mesh.fitting() instanceof MeshSpec.Triangles && left < FEWEST_TRIANGLES)) {
                break;
            }
            mesh = next;
            cells = left;
            cases.addFirst(spec.withMesh(mesh));
        }
        return cases;
    }

    private static List<MeshSpec.Zone> halved(List<MeshSpec.Zone> zones) {
        return CellCount.of(zones) < 2 * FEWEST_CELLS_ACROSS
                ? zones
                : zones.stream()
                        .map(zone ->
                                new MeshSpec.Zone(zone.to(), (zone.cells() + 1) / 2, zone.cluster(), zone.strength()))
                        .toList();
    }
}
