package eddyline.solver.flow.collocated;

import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Skew;
import eddyline.solver.fv.Anderson;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The non-orthogonal correction of the pressure equation. Where a link crosses its face at a slant, the matrix omits
 * the flow due to the gradient along the face. That flow is computed from the last guess and moved to the right-hand
 * side, repeatedly. Without it the segregated algorithms diverge from about 35°.
 */
final class NonOrthogonalCorrector {
    /** The tangent of the angle up to which the algorithms' own iterations make up for it. */
    private static final double HARMLESS_SLANT = 0.5;

    /** Each pass is a pressure solve; the outer iterations remove what is left. */
    private static final int MOST_PASSES = 12;
    /** The change in the non-orthogonal flow that may be left, as a share of the whole correction's flow. */
    private static final double TOLERANCE = 0.1;

    /**
     * By face, from owner to neighbour: the non-orthogonal flow in the last right-hand side. Adding just this
     * conserves mass exactly.
     */
    final double[] nonOrthogonalFlow;

    private final CollocatedFlow flow;
    private final ControlVolumes cells;
    private final double[] conductance;
    private final Anderson anderson;
    private final double[] guess;
    private final double[] scratch;
    private final double[] proposedFlow;

    /** Reads the faces' conductances afresh at each solve. */
    NonOrthogonalCorrector(CollocatedFlow flow, double[] conductance) {
        this.flow = flow;
        this.conductance = conductance;
        cells = flow.mesh.cells;
        anderson = new Anderson(cells.size);
        guess = new double[cells.size];
        scratch = new double[cells.size + 1];
        nonOrthogonalFlow = new double[cells.faces];
        proposedFlow = new double[cells.faces];
    }

    static boolean isNeeded(ControlVolumes cells) {
        Skew skew = cells.skew;
        return skew != null
                && IntStream.range(0, cells.interiorFaces)
                        .anyMatch(f -> Math.abs(skew.slant(f)) > HARMLESS_SLANT * cells.distance[f]);
    }

    /**
     * Improves a pressure that has been found with the matrix alone.
     *
     * @param solver takes a right-hand side and a first guess, which it overwrites
     */
    void improve(double[] inflow, double[] pressure, BiConsumer<double[], double[]> solver) {
        Arrays.fill(guess, 0);
        Arrays.fill(nonOrthogonalFlow, 0);
        anderson.restart();
        for (int pass = 0; pass < MOST_PASSES && (pass == 0 || !isConverged(pressure)); pass++) {
            Arrays.setAll(scratch, cell -> cell < cells.size ? pressure[cell] - guess[cell] : 0);
            anderson.advance(guess, scratch, 1);
            findNonOrthogonalFlow(guess, nonOrthogonalFlow);
            System.arraycopy(inflow, 0, scratch, 0, cells.size);
            for (int f = 0; f < cells.faces; f++) {
                scratch[cells.owner[f]] -= nonOrthogonalFlow[f];
                scratch[Math.min(cells.neighbour[f], cells.size)] += nonOrthogonalFlow[f];
            }
            solver.accept(scratch, pressure);
        }
    }

    private void findNonOrthogonalFlow(double[] pressure, double[] out) {
        flow.pressureGradient.update(pressure, flow.noPressureOffset);
        Arrays.setAll(out, f -> conductance[f] * flow.pressureGradient.sidewaysRise(f));
    }

    private boolean isConverged(double[] pressure) {
        findNonOrthogonalFlow(pressure, proposedFlow);
        double left = 0;
        double whole = 0;
        for (int f = 0; f < cells.interiorFaces; f++) {
            if (conductance[f] > 0) {
                double direct = conductance[f] * (pressure[cells.owner[f]] - pressure[cells.neighbour[f]]);
                left += Math.pow(proposedFlow[f] - nonOrthogonalFlow[f], 2) / conductance[f];
                whole += direct * direct / conductance[f];
            }
        }
        return !(left > TOLERANCE * TOLERANCE * whole);
    }
}
