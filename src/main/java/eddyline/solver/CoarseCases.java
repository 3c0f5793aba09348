package eddyline.solver;

import eddyline.model.Case;
import eddyline.model.MeshSpec;
import java.util.ArrayList;
import java.util.List;

/** A case on ever coarser meshes, for a {@link GridSequence}. A mesh from a file has none. */
final class CoarseCases {
    private static final int FEWEST_CELLS_ACROSS = 16;
    private static final int FEWEST_TRIANGLES = 800;

    private CoarseCases() {}

    /** The coarsest first, and without the case's own. */
    static List<Case> of(Case problem, int ownCells) {
        List<Case> cases = new ArrayList<>();
        MeshSpec mesh = problem.mesh();
        long cells = ownCells;
        while (!(mesh.fitting() instanceof MeshSpec.Imported)) {
            MeshSpec next = mesh.fitting() instanceof MeshSpec.Triangles triangles
                    ? new MeshSpec(mesh.x(), mesh.y(), triangles.coarsened(2))
                    : mesh.withZones(halved(mesh.x()), halved(mesh.y()));
            long left = mesh.fitting() instanceof MeshSpec.Triangles ? cells / 4 : cells(next.x()) * cells(next.y());
            if (left > 0.6 * cells || (mesh.fitting() instanceof MeshSpec.Triangles && left < FEWEST_TRIANGLES)) {
                break;
            }
            mesh = next;
            cells = left;
            cases.addFirst(problem.withMesh(mesh));
        }
        return cases;
    }

    private static List<MeshSpec.Zone> halved(List<MeshSpec.Zone> zones) {
        return cells(zones) < 2 * FEWEST_CELLS_ACROSS
                ? zones
                : zones.stream()
                        .map(zone ->
                                new MeshSpec.Zone(zone.to(), (zone.cells() + 1) / 2, zone.cluster(), zone.strength()))
                        .toList();
    }

    static long cells(List<MeshSpec.Zone> zones) {
        return zones.stream().mapToLong(MeshSpec.Zone::cells).sum();
    }
}
