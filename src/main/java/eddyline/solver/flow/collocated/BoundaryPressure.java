package eddyline.solver.flow.collocated;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Boundary;
import eddyline.solver.fv.CellGradient;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pressure to show on a collocated flow's inlets and walls. The equations assume zero normal gradient there, which
 * would leave a pressure drop short by half a cell, so it is extrapolated with the gradient in the next cells.
 */
final class BoundaryPressure {
    private BoundaryPressure() {}

    /** Takes the flow's pressure gradient as last updated, and moves the boundary nodes of a pressure by node. */
    static void extrapolate(CollocatedFlow flow, double[] pressure) {
        ControlVolumes cells = flow.mesh.cells;
        int[] faces = IntStream.range(0, cells.boundary.size())
                .filter(b -> isExtrapolated(flow, b))
                .toArray();
        BitSet outermost = new BitSet();
        IntStream.of(faces).map(flow.boundary::owner).forEach(outermost::set);
        Map<Integer, List<Integer>> inner = new HashMap<>();
        for (int f = 0; f < cells.interiorFaces; f++) {
            if (outermost.get(cells.owner[f]) != outermost.get(cells.neighbour[f])) {
                int outer = outermost.get(cells.owner[f]) ? cells.owner[f] : cells.neighbour[f];
                inner.computeIfAbsent(outer, _ -> new ArrayList<>()).add(cells.opposite(f, outer));
            }
        }
        CellGradient gradient = flow.pressureGradient;
        for (int b : faces) {
            BoundaryFace face = cells.boundary.get(b);
            double slope = inner.getOrDefault(flow.boundary.owner(b), List.of()).stream()
                    .mapToDouble(cell -> gradient.x[cell] * face.normalX() + gradient.y[cell] * face.normalY())
                    .average()
                    .orElse(0);
            pressure[cells.size + b] += slope * cells.distance[cells.interiorFaces + b] - flow.pressureOffset[b];
        }
    }

    /**
     * Cut cells beside a shape are too noisy to extrapolate from, and on a wall of quadrilaterals it would overshoot
     * by as much as it corrects.
     */
    private static boolean isExtrapolated(CollocatedFlow flow, int b) {
        if (flow.boundary.type(b) == Boundary.Type.INLET) {
            return flow.mesh instanceof FittedMesh
                    || flow.mesh.cells.boundary.get(b).isOnSide();
        }
        return flow.boundary.type(b) == Boundary.Type.WALL
                && flow.mesh instanceof FittedMesh fitted
                && fitted.polygons.isTriangle(flow.boundary.owner(b));
    }
}
