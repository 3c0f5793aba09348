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
    /** A mesh is not coarsened below these sizes, where its solution would be a poor initial guess. */
    private static final int FEWEST_CELLS_ACROSS = 16;

    private static final int FEWEST_TRIANGLES = 800;

    /** The cost of LU is set by the unknowns on a cut across the grid. With fewer than this, LU beats multigrid. */
    private static final int SHORTEST_CUT_FOR_MULTIGRID = 320;
    /** Coarsening stops when it would leave more than this share of the cells, and so save little. */
    private static final double MOST_CELLS_LEFT = 0.6;

    private CoarseCases() {}

    /** Whether coupled multigrid over these meshes can be used, and is quicker than LU. */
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
            if (left > MOST_CELLS_LEFT * cells
                    || (mesh.fitting() instanceof MeshSpec.Triangles && left < FEWEST_TRIANGLES)) {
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
