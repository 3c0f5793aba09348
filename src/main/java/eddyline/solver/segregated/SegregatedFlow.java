package eddyline.solver.segregated;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.result.Archive;
import eddyline.solver.flow.FlowResiduals;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.ImplicitUpdate;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.system.EquationSet;
import java.util.List;
import java.util.Map;

/**
 * What SIMPLE, its relatives and PISO are made of: a momentum solve for each component, and a pressure correction.
 * Momentum is solved for the change u* − u_old, which is the textbook's equation less its value at u_old.
 */
abstract class SegregatedFlow implements FlowIteration {
    /** The reductions in residual asked of each linear solve. More is wasted, as the next iteration changes the matrix. */
    static final double PRESSURE_TOLERANCE = 0.05;

    private static final double MOMENTUM_TOLERANCE = 0.1;

    /** For the last correction of a time step, whose imbalance of mass stays in the result. */
    private static final double FINAL_TOLERANCE = 1e-7;

    /** The floor under aP − Σ anb, over aP. Without relaxation a steady row sums to zero. */
    private static final double LEAST_ROW_SUM = 1e-3;

    /** Generous, as SIMPLE's residuals can stay level for hundreds of iterations on a fine mesh. */
    private static final int MOST_STALLED_ITERATIONS = 1500;

    final NavierStokes navierStokes;
    final IncompressibleFlow flow;
    final ResolvedNumerics numerics;
    final CharacteristicScales scales;
    final List<ImplicitUpdate> momentum;
    final PressureCorrection pressure;

    private final FlowResiduals flowResiduals;

    SegregatedFlow(NavierStokes navierStokes, EquationSet equationSet) {
        this.navierStokes = navierStokes;
        flow = navierStokes.flow;
        numerics = equationSet.numerics;
        scales = equationSet.scales;
        momentum = flow.components().stream()
                .map(component -> new ImplicitUpdate(
                        component, numerics.transportSolver(), Usage.CHANGING_MATRIX, null, equationSet.report))
                .toList();
        pressure = flow.newCorrection(numerics.pressureSolver(), Usage.CHANGING_MATRIX, equationSet.report);
        flowResiduals = new FlowResiduals(flow, equationSet.scales);
        pressure.assembleByInertia();
        momentum.forEach(ImplicitUpdate::checkSolver);
    }

    final FaceMatrix matrixOf(int component) {
        return momentum.get(component).matrix;
    }

    /** Overwrites the velocity with u*. See {@link ImplicitUpdate#assemble(double, double, double)} for the arguments. */
    final void solveMomentum(double alphaU, double falseTimeWeight, double leastRate) {
        for (ImplicitUpdate component : momentum) {
            component.assemble(alphaU, falseTimeWeight, leastRate);
            component.solve(numerics.solverTolerance(MOMENTUM_TOLERANCE));
            component.apply(1);
        }
        flow.updateOtherStates(alphaU, falseTimeWeight);
    }

    /** U/L. */
    final double crossingRate() {
        return Math.max(scales.speed, flow.largestSpeed()) / scales.length;
    }

    /** d/A = 1/aP, with the relaxed aP. */
    final double overDiagonal(int component, int node) {
        return 1 / matrixOf(component).diagonal(node);
    }

    /** d/A = 1/(aP − Σ anb), with the relaxed aP. */
    final double overRowSum(int component, int node) {
        FaceMatrix matrix = matrixOf(component);
        return 1 / Math.max(matrix.rowSum(node), LEAST_ROW_SUM * matrix.diagonal(node));
    }

    @Override
    public void finishStep() {
        pressure.correct(numerics.solverTolerance(FINAL_TOLERANCE));
        navierStokes.velocityChanged();
    }

    @Override
    public final double measure(double time, Map<String, Double> residuals) {
        return flowResiduals.measure(residuals);
    }

    @Override
    public final NodeRef worstNode() {
        return flowResiduals.worstNode();
    }

    @Override
    public int stallLimit() {
        return MOST_STALLED_ITERATIONS;
    }

    @Override
    public final void saveOrLoad(Archive archive) {
        flowResiduals.saveOrLoad(archive);
    }
}
