package eddyline.solver.flow.collocated;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pressure correction of a collocated mesh. Cells respond to the correction's gradient, and faces to its drop
 * across them; the Rhie-Chow term takes up the difference.
 */
final class CollocatedCorrection extends PressureCorrection {
    private final CollocatedFlow flow;
    private final ControlVolumes cells;
    private final CellGradient gradient;
    /** By component and cell: the change in velocity for a unit gradient of pressure. */
    private final double[][] response;

    private final double[][] faceResponse;
    private final double[] conductance;
    private final double[] wanted;
    private final @Nullable NonOrthogonalCorrector corrector;

    CollocatedCorrection(CollocatedFlow flow, SolverKind kind, Usage usage, RunReport report) {
        super(flow, kind, usage, report);
        this.flow = flow;
        cells = flow.mesh.cells;
        gradient = flow.pressureGradient;
        response = new double[2][cells.size];
        faceResponse = new double[2][cells.size];
        conductance = new double[cells.faces];
        wanted = new double[cells.faces];
        corrector = NonOrthogonalCorrector.isNeeded(cells) ? new NonOrthogonalCorrector(flow, conductance) : null;
    }

    @Override
    public FaceMatrix newMatrix() {
        return new FaceMatrix(cells);
    }

    @Override
    public void fill(FaceMatrix matrix, InverseDiagonal inverseDiagonal) {
        for (int d = 0; d < response.length; d++) {
            double[] inertia = flow.components.get(d).transport().state.inertia;
            for (int cell = 0; cell < cells.size; cell++) {
                response[d][cell] = cells.volume[cell] > 0 ? cells.volume[cell] * inverseDiagonal.of(d, cell) : 0;
                // The Rhie-Chow term has no added cut-cell inertia, so that is divided out of its response.
                faceResponse[d][cell] = cells.volume[cell] > 0
                        ? inverseDiagonal.of(d, cell) * inertia[cell] / flow.fluid.densityIn(cell)
                        : 0;
            }
        }
        for (int f = 0; f < cells.faces; f++) {
            if (flow.isFree(f)) {
                double weightX = gradient.normalX[f] * gradient.normalX[f];
                double atFace = weightX * gradient.between(f, faceResponse[0])
                        + (1 - weightX) * gradient.between(f, faceResponse[1]);
                // A wall raises aP in its cells but not in the Rhie-Chow term, which would then overshoot.
                atFace = inverseDiagonal.isByInertia()
                        ? atFace
                        : Math.max(atFace, flow.rhieChow.relaxedPressureCoefficient(f));
                conductance[f] = cells.area[f] * atFace / cells.distance[f];
                if (f < cells.interiorFaces) {
                    matrix.conduct(f, cells.owner[f], cells.neighbour[f], conductance[f]);
                } else {
                    matrix.addDiagonal(cells.owner[f], conductance[f]);
                }
            }
        }
    }

    @Override
    public void solve(double[] pressure, double tolerance) {
        super.solve(pressure, tolerance);
        if (corrector != null) {
            corrector.improve(inflow, pressure, (rhs, guess) -> solve(rhs, guess, tolerance));
        }
    }

    @Override
    public void apply(double[] found) {
        for (int f = 0; f < cells.faces; f++) {
            double beyond = f < cells.interiorFaces ? found[cells.neighbour[f]] : 0;
            wanted[f] = flow.flux[f]
                    + conductance[f] * (found[cells.owner[f]] - beyond)
                    + (corrector == null ? 0 : corrector.nonOrthogonalFlow[f]);
        }
        moveCells(found, 1);
        flow.matchFaceFlows(wanted);
    }

    @Override
    public void push(double[] pressure, double span) {
        moveCells(pressure, span);
        flow.rhieChow.push(span, flow.rhieChow.state.value);
    }

    private void moveCells(double[] pressure, double factor) {
        gradient.update(pressure, flow.noPressureOffset);
        for (int d = 0; d < response.length; d++) {
            double[] velocity = flow.components.get(d).transport().value;
            double[] slope = Direction.ALL.get(d).select(gradient.x, gradient.y);
            for (int cell = 0; cell < cells.size; cell++) {
                velocity[cell] -= factor * response[d][cell] * slope[cell];
            }
        }
    }

    @Override
    public boolean needsPasses() {
        return cells.skew != null || cells.touchesShape();
    }

    @Override
    public boolean findInflowOfForce() {
        if (!flow.fluid.hasForce()) {
            return false;
        }
        flow.evaluateWithoutPressure(0);
        Arrays.fill(inflow, 0);
        for (int f = 0; f < cells.faces; f++) {
            double outside = f < cells.interiorFaces ? 0 : flow.boundary.pressure[f - cells.interiorFaces];
            double driven = flow.isFree(f) ? conductance[f] * (flow.forceIntegral[f] - outside) : 0;
            inflow[cells.owner[f]] -= driven;
            inflow[Math.min(cells.neighbour[f], cells.size)] += driven;
        }
        inflow[cells.size] = 0;
        return true;
    }

    @Override
    public void findInflowOfAcceleration() {
        divideRatesByInertia();
        double[] alongX = flow.components.getFirst().transport().state.rate;
        double[] alongY = flow.components.getLast().transport().state.rate;
        Arrays.fill(inflow, 0);
        for (int f = 0; f < cells.faces; f++) {
            if (flow.isFree(f)) {
                double rise = cells.area[f]
                        * (gradient.normalX[f] * gradient.between(f, alongX)
                                + gradient.normalY[f] * gradient.between(f, alongY)
                                + flow.rhieChow.state.rate[f]);
                inflow[cells.owner[f]] -= rise;
                inflow[Math.min(cells.neighbour[f], cells.size)] += rise;
            }
        }
        inflow[cells.size] = 0;
    }
}
