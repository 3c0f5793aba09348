package eddyline.solver.time;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Algorithm;
import eddyline.model.Point;
import eddyline.scheme.TimeScheme;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.system.EquationSet;
import java.util.Arrays;

/**
 * The limit that stable stratification sets on a step which takes buoyancy explicitly. A displaced parcel oscillates at
 * the Brunt-Väisälä frequency N, however slowly the fluid moves, and no Courant number shows that.
 */
final class InternalWaves {
    /** N times the step: eight steps to a period, and under half of RK3's stability limit. */
    private static final double MOST_PHASE = 0.75;
    /**
     * The same for the other explicit schemes, which amplify an undamped oscillation at any step, but slowly at this.
     */
    private static final double MOST_AMPLIFIED_PHASE = 0.15;

    private final ControlVolumes cells;
    private final double phase;
    private final double[] scalar;
    /** By interior face: N² for a unit rise in the scalar along its link. Empty if there is no limit. */
    private final double[] perDegree;

    InternalWaves(EquationSet equationSet) {
        CellMesh mesh = equationSet.mesh;
        cells = mesh.cells;
        IncompressibleFlow flow = equationSet.flow;
        boolean isLagged = equationSet.numerics.isExplicit() || equationSet.numerics.algorithm == Algorithm.PISO;
        boolean amplifies = equationSet.numerics.isExplicit() && equationSet.numerics.timeScheme != TimeScheme.RK3;
        phase = amplifies ? MOST_AMPLIFIED_PHASE : MOST_PHASE;
        scalar = flow != null && isLagged ? flow.fluid.buoyancy.scalar : new double[0];
        perDegree = new double[scalar.length == 0 ? 0 : cells.interiorFaces];
        if (flow != null) {
            Fluid fluid = flow.fluid;
            Point up = fluid.buoyancy.perDegree;
            Arrays.setAll(perDegree, f -> {
                Point link = mesh.link(f);
                return mesh.flowArea[f] > 0 ? up.dot(link) / (fluid.densityOn(cells, f) * link.dot(link)) : 0;
            });
        }
    }

    /** For the present values; infinite if nothing is stably stratified. */
    double longestStep() {
        double largest = 0;
        for (int f = 0; f < perDegree.length; f++) {
            double square = perDegree[f] * (scalar[cells.neighbour[f]] - scalar[cells.owner[f]]);
            largest = square > largest ? square : largest;
        }
        return phase / Math.sqrt(largest);
    }
}
