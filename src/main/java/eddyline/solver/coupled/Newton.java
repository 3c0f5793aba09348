package eddyline.solver.coupled;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.model.CaseException;
import eddyline.result.Archive;
import eddyline.solver.flow.FlowResiduals;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.fv.Gmres;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.scalar.NeumannNullSpace;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.segregated.FlowIteration;
import eddyline.solver.system.EquationSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on velocity, pressure and the scalars that act on them, all at once.
 *
 * <p>Each step is solved by GMRES on differences of the true residual, so it holds for every scheme and property; a
 * {@link CoupledSolver}, kept for as long as it serves, makes that take few iterations. Far from the solution, a false
 * time step keeps the change within the range where the linearisation is true.
 */
public final class Newton implements FlowIteration {
    private static final int MOST_KRYLOV_ITERATIONS = 20;
    private static final double KRYLOV_TOLERANCE = 0.03;
    private static final double LEAST_KRYLOV_TOLERANCE = 0.003;
    /** Multigrid that leaves more than this share of a step's residual gives way to factors. */
    private static final double LEAST_MULTIGRID_PROGRESS = 0.1;

    private static final double GOOD_CONTRACTION = 0.2;
    /** The root mean square of the scaled change over which a difference is taken. */
    private static final double DIFFERENCE = 1e-7;
    /** A factorisation that needs more iterations than this is renewed, as is one that the flow has left behind. */
    private static final int STALE_ITERATIONS = 7;

    private static final double STALE_DISTANCE = 0.03;

    final CoupledSystem system;

    private final EquationSet equationSet;
    private final FlowResiduals flowResiduals;
    private final Gmres gmres;
    private final double[] start;
    private final double[] startResidual;
    private final double[] residual;
    private final double[] estimate;
    private final double[] change;
    private final CoupledSolvers solvers;
    private @Nullable PressureCorrection projection;
    /** The reciprocal of the false time step, and its least allowed value while an instability is followed. */
    private double damping;

    private double leastDamping;
    private int stepsAtLeastDamping;
    private double factorisedWeight = Double.NaN;
    private double distanceSinceFactorised;
    private double distanceTravelled;
    private double tolerance;
    /** Whether {@link #estimate} already holds the change that the Jacobian gives from the present values. */
    private boolean hasEstimate;
    /** Whether that change is good enough as it is, without GMRES. */
    private boolean jacobianSuffices;

    private int krylovIterations;
    private double krylovReduction;
    private int freshIterations;
    private boolean isStale = true;

    public Newton(NavierStokes navierStokes, EquationSet equationSet) {
        this.equationSet = equationSet;
        system = new CoupledSystem(navierStokes, equationSet);
        flowResiduals = new FlowResiduals(navierStokes.flow, equationSet.scales);
        solvers = new CoupledSolvers(system, equationSet);
        gmres = new Gmres(system.size, MOST_KRYLOV_ITERATIONS);
        start = new double[system.size];
        startResidual = new double[system.size];
        residual = new double[system.size];
        estimate = new double[system.size];
        change = new double[system.size];
        damping = equationSet.numerics.isSteady ? crossingRate() : 0;
    }

    private double crossingRate() {
        return system.speed() / equationSet.scales.length;
    }

    /** For a start that is already near the solution. */
    public void trustStart() {
        damping = 0;
    }

    /** Follows the true course of a disturbance that grows at a rate, rather than jumping back to where it began. */
    void followGrowth(double rate) {
        leastDamping = 2 * rate;
        stepsAtLeastDamping = 12;
        damping = Math.max(leastDamping, 0.3 * crossingRate());
    }

    /** Factorised about the state last evaluated, for a caller that solves without GMRES. */
    CoupledSolver factoriseExactly(double falseTimeWeight) {
        return adopt(solvers.updateExactly(falseTimeWeight, 0), falseTimeWeight);
    }

    private CoupledSolver adopt(CoupledSolver matrix, double falseTimeWeight) {
        factorisedWeight = falseTimeWeight + system.equations.getFirst().transport().state.timeWeight;
        distanceSinceFactorised = 0;
        isStale = false;
        hasEstimate = false;
        jacobianSuffices = matrix.isExact() || (!equationSet.numerics.isSteady && system.flow instanceof StaggeredFlow);
        return matrix;
    }

    @Override
    public void restart(double wanted) {
        system.flow.eliminateOtherStates(true);
        tolerance = wanted;
        hasEstimate = false;
    }

    /** Whether the next step needs new factors. */
    public boolean willFactorise() {
        double weight = damping + system.equations.getFirst().transport().state.timeWeight;
        double mismatch = Math.abs(weight - factorisedWeight);
        return isStale
                || distanceSinceFactorised > STALE_DISTANCE
                || mismatch > Math.max(0.6 * Math.max(weight, factorisedWeight), 0.02 * crossingRate());
    }

    /** How far it has come from its start, as a root mean square share of the scales. */
    public double distanceTravelled() {
        return distanceTravelled;
    }

    public void forgetFactors() {
        isStale = true;
    }

    @Override
    public void iterate(double time) {
        boolean renews = willFactorise();
        if (renews || !hasEstimate) {
            system.rescale();
        }
        system.settleBoundaries(time);
        system.save(start);
        system.residual(startResidual);
        double contraction;
        try {
            contraction = tryStep(renews ? adopt(solvers.update(damping, time), damping) : solvers.current(), time);
        } catch (LinearSystem.Breakdown | CaseException outOfRange) {
            if (damping > 1e6 * crossingRate()) {
                throw outOfRange;
            }
            contraction = Double.POSITIVE_INFINITY;
        }
        freshIterations = renews ? krylovIterations : freshIterations;
        isStale = krylovIterations > Math.max(STALE_ITERATIONS, 1.5 * freshIterations);
        boolean cyclesFail = solvers.isMultigrid() && !(krylovReduction < LEAST_MULTIGRID_PROGRESS && contraction < 1);
        isStale |= cyclesFail;
        boolean changesSolver = cyclesFail && solvers.giveUpMultigrid();
        adapt(contraction, renews && !changesSolver, time);
        List<NeumannNullSpace> levels = system.scalars.stream()
                .map(ScalarEquation::level)
                .filter(Objects::nonNull)
                .toList();
        levels.forEach(NeumannNullSpace::restore);
        if (equationSet.cellEquations.size() > system.scalars.size() || !levels.isEmpty()) {
            equationSet.evaluate(time);
        }
    }

    /** Takes the step, and returns what is left to do after it as a share of what there was before. */
    private double tryStep(CoupledSolver jacobian, double time) {
        if (!hasEstimate) {
            jacobian.solve(startResidual, estimate);
        }
        hasEstimate = false;
        double before = system.length(estimate);
        krylovIterations = 0;
        krylovReduction = 0;
        if (jacobianSuffices || before == 0) {
            System.arraycopy(estimate, 0, change, 0, change.length);
        } else {
            solveByKrylov(jacobian, Math.clamp(10 * before, LEAST_KRYLOV_TOLERANCE, KRYLOV_TOLERANCE), time);
        }
        system.confine(start, change);
        system.moveTo(start, 1, change, time);
        if (before == 0
                || (system.scalars.isEmpty() && before < 1e-3 && flowResiduals.measure(new HashMap<>()) <= tolerance)) {
            return 0;
        }
        system.residual(residual);
        system.addInertia(residual, -damping, change);
        jacobian.solve(residual, estimate);
        hasEstimate = damping == 0;
        double contraction = system.length(estimate) / before;
        jacobianSuffices &= contraction < GOOD_CONTRACTION;
        return contraction;
    }

    private void solveByKrylov(CoupledSolver jacobian, double reduction, double time) {
        double difference = DIFFERENCE * Math.sqrt(system.size);
        gmres.solve(
                (direction, product) -> {
                    system.moveTo(start, difference, direction, time);
                    system.residual(residual);
                    double perDifference = 1 / difference;
                    for (int k = 0; k < residual.length; k++) {
                        residual[k] = (startResidual[k] - residual[k]) * perDifference;
                    }
                    system.addInertia(residual, damping, direction);
                    jacobian.solve(residual, product);
                },
                estimate,
                change,
                reduction);
        krylovIterations = gmres.iterations();
        krylovReduction = gmres.reduction();
    }

    private void adapt(double contraction, boolean wasFresh, double time) {
        double distance = system.length(change);
        if (!(contraction < (distance < 1e-3 ? 2 : 1))) {
            system.moveTo(start, 0, change, time);
            isStale = true;
            hasEstimate = false;
            damping = wasFresh ? Math.max(4 * damping, 0.3 * crossingRate()) : damping;
            return;
        }
        distanceSinceFactorised += distance;
        distanceTravelled += distance;
        // What GMRES left undone says nothing about how far the linearisation holds.
        double nonlinearity = contraction - krylovReduction;
        damping /= nonlinearity < 0.05
                ? 10
                : nonlinearity < 0.2 ? 3 : nonlinearity < 0.5 ? 1.5 : nonlinearity < 0.8 ? 1 : 0.5;
        damping = damping < 1e-3 * crossingRate() ? 0 : damping;
        if (stepsAtLeastDamping > 0) {
            stepsAtLeastDamping--;
            damping = Math.max(damping, leastDamping);
        }
    }

    @Override
    public void finishStep() {
        if (projection == null) {
            projection = PressureCorrection.byInertia(
                    system.flow, SolverKind.AUTO, Usage.CONSTANT_MATRIX, equationSet.report);
        }
        system.flow.eliminateOtherStates(false);
        projection.correct(LinearSystem.TIGHT_SOLVE);
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        return flowResiduals.measure(residuals);
    }

    @Override
    public NodeRef worstNode() {
        return flowResiduals.worstNode();
    }

    @Override
    public boolean includesScalars() {
        return true;
    }

    @Override
    public int stallLimit() {
        return 40;
    }

    @Override
    public void saveOrLoad(Archive archive) {
        damping = archive.saveOrLoad("damping", damping);
        leastDamping = archive.saveOrLoad("least damping", leastDamping);
        stepsAtLeastDamping = archive.saveOrLoad("steps at least damping", stepsAtLeastDamping);
        distanceTravelled = archive.saveOrLoad("distance travelled", distanceTravelled);
        flowResiduals.saveOrLoad(archive);
        solvers.saveOrLoad(archive);
    }
}
