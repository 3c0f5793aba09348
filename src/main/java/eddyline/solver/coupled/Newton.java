package eddyline.solver.coupled;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.model.CaseException;
import eddyline.result.Archive;
import eddyline.solver.flow.FlowResiduals;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.flow.PressureCorrection;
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
 * <p>It is Jacobian-free Newton-Krylov: GMRES works on finite differences of the true residual, so it holds for every
 * scheme and property. A {@link CoupledSolver} is the preconditioner, and is reused until it is stale. Far from the
 * solution, a false time step (pseudo-transient continuation) keeps the change small enough for the linearisation.
 */
public final class Newton implements FlowIteration {
    /** Each costs a residual and a stored vector. Newton's next step makes up what a solve leaves undone. */
    private static final int MOST_KRYLOV_ITERATIONS = 20;
    /** The forcing term, GMRES's tolerance, is this factor times the size of the step, within the two bounds below. */
    private static final double FORCING_FACTOR = 10;

    private static final double KRYLOV_TOLERANCE = 0.03;
    private static final double LEAST_KRYLOV_TOLERANCE = 0.003;
    /** Multigrid that leaves more than this share of a step's residual is replaced by LU. */
    private static final double LEAST_MULTIGRID_PROGRESS = 0.1;

    /** GMRES is skipped while the assembled Jacobian alone reduces the error by this factor in a step. */
    private static final double GOOD_CONTRACTION = 0.2;
    /** The root mean square of the scaled change over which a difference is taken. */
    private static final double DIFFERENCE = 1e-7;
    /**
     * The preconditioner is renewed after more GMRES iterations than this, or once the flow has changed by this much.
     */
    private static final int STALE_ITERATIONS = 7;

    private static final double STALE_DISTANCE = 0.03;
    /** The iterations must also exceed those that it needed when new by this factor. */
    private static final double STALE_ITERATION_RATIO = 1.5;
    /** It is also renewed when the weight of the time terms has changed by this share, and by this much in U/L. */
    private static final double STALE_WEIGHT_SHARE = 0.6;

    private static final double STALE_WEIGHT_CHANGE = 0.02;
    /** A scaled step below this is near the solution: it may have converged, and is kept even if the error doubles. */
    private static final double SMALL_STEP = 1e-3;
    /** The false time weight in U/L: dropped below the first, restarted at the second, and given up above the third. */
    private static final double LEAST_WEIGHT = 1e-3;

    private static final double RESTART_WEIGHT = 0.3;
    private static final double MOST_WEIGHT = 1e6;
    /** A rejected step multiplies that weight by this. */
    private static final double REJECTION_FACTOR = 4;
    /** The steps for which {@link #followGrowth} keeps the false time step short. */
    private static final int GROWTH_STEPS = 12;

    private static final int STALL_LIMIT = 40;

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
    private double falseTimeWeight;

    private double leastWeight;
    private int stepsAtLeastWeight;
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
        falseTimeWeight = equationSet.numerics.isSteady ? crossingRate() : 0;
    }

    private double crossingRate() {
        return system.speed() / equationSet.scales.length;
    }

    /** Drops the false time step, for an initial guess that is already near the solution. */
    public void dropFalseTimeStep() {
        falseTimeWeight = 0;
    }

    /**
     * Keeps the false time step short enough to follow a growing mode, rather than converge back to the unstable flow.
     */
    void followGrowth(double rate) {
        leastWeight = 2 * rate;
        stepsAtLeastWeight = GROWTH_STEPS;
        falseTimeWeight = Math.max(leastWeight, RESTART_WEIGHT * crossingRate());
    }

    /** Factorised about the state last evaluated, for a caller that solves without GMRES. */
    CoupledSolver factoriseExactly(double weight) {
        return adopt(solvers.updateExactly(weight, 0), weight);
    }

    private CoupledSolver adopt(CoupledSolver matrix, double weight) {
        factorisedWeight = weight + system.equations.getFirst().transport().state.timeWeight;
        distanceSinceFactorised = 0;
        isStale = false;
        hasEstimate = false;
        jacobianSuffices = matrix.isExact() || (!equationSet.numerics.isSteady && system.flow.hasCompactStencil());
        return matrix;
    }

    @Override
    public void restart(double wanted) {
        system.flow.eliminateOtherStates(true);
        tolerance = wanted;
        hasEstimate = false;
    }

    @Override
    public boolean reusesFactors() {
        return true;
    }

    @Override
    public boolean willFactorise() {
        double weight = falseTimeWeight + system.equations.getFirst().transport().state.timeWeight;
        double mismatch = Math.abs(weight - factorisedWeight);
        return isStale
                || distanceSinceFactorised > STALE_DISTANCE
                || mismatch
                        > Math.max(
                                STALE_WEIGHT_SHARE * Math.max(weight, factorisedWeight),
                                STALE_WEIGHT_CHANGE * crossingRate());
    }

    /** The sum of its steps so far, each as a root mean square share of the scales. */
    public double distanceTravelled() {
        return distanceTravelled;
    }

    @Override
    public void markFactorsStale() {
        isStale = true;
    }

    @Override
    public void iterate(double time) {
        boolean renews = willFactorise();
        if (renews || !hasEstimate) {
            system.rescale();
        }
        system.convergeBoundaryValues(time);
        system.save(start);
        system.residual(startResidual);
        double contraction;
        try {
            contraction = tryStep(
                    renews ? adopt(solvers.update(falseTimeWeight, time), falseTimeWeight) : solvers.current(), time);
        } catch (LinearSystem.Breakdown | CaseException outOfRange) {
            if (falseTimeWeight > MOST_WEIGHT * crossingRate()) {
                throw outOfRange;
            }
            contraction = Double.POSITIVE_INFINITY;
        }
        freshIterations = renews ? krylovIterations : freshIterations;
        isStale = krylovIterations > Math.max(STALE_ITERATIONS, STALE_ITERATION_RATIO * freshIterations);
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

    /**
     * Takes the step, and returns its contraction: the norm of the preconditioned residual after it over that before.
     */
    private double tryStep(CoupledSolver jacobian, double time) {
        if (!hasEstimate) {
            jacobian.solve(startResidual, estimate);
        }
        hasEstimate = false;
        double before = system.rms(estimate);
        krylovIterations = 0;
        krylovReduction = 0;
        if (jacobianSuffices || before == 0) {
            System.arraycopy(estimate, 0, change, 0, change.length);
        } else {
            solveByKrylov(
                    jacobian, Math.clamp(FORCING_FACTOR * before, LEAST_KRYLOV_TOLERANCE, KRYLOV_TOLERANCE), time);
        }
        system.confine(start, change);
        system.moveTo(start, 1, change, time);
        if (before == 0
                || (system.scalars.isEmpty()
                        && before < SMALL_STEP
                        && flowResiduals.measure(new HashMap<>()) <= tolerance)) {
            return 0;
        }
        system.residual(residual);
        system.addInertia(residual, -falseTimeWeight, change);
        jacobian.solve(residual, estimate);
        hasEstimate = falseTimeWeight == 0;
        double contraction = system.rms(estimate) / before;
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
                    system.addInertia(residual, falseTimeWeight, direction);
                    jacobian.solve(residual, product);
                },
                estimate,
                change,
                reduction);
        krylovIterations = gmres.iterations();
        krylovReduction = gmres.reduction();
    }

    private void adapt(double contraction, boolean wasFresh, double time) {
        double distance = system.rms(change);
        if (!(contraction < (distance < SMALL_STEP ? 2 : 1))) {
            system.moveTo(start, 0, change, time);
            isStale = true;
            hasEstimate = false;
            falseTimeWeight = wasFresh
                    ? Math.max(REJECTION_FACTOR * falseTimeWeight, RESTART_WEIGHT * crossingRate())
                    : falseTimeWeight;
            return;
        }
        distanceSinceFactorised += distance;
        distanceTravelled += distance;
        // The residual that GMRES left is not an error of the linearisation, so it is taken off.
        double nonlinearity = contraction - krylovReduction;
        falseTimeWeight /= falseStepGrowth(nonlinearity);
        falseTimeWeight = falseTimeWeight < LEAST_WEIGHT * crossingRate() ? 0 : falseTimeWeight;
        if (stepsAtLeastWeight > 0) {
            stepsAtLeastWeight--;
            falseTimeWeight = Math.max(falseTimeWeight, leastWeight);
        }
    }

    /** The factor on the false time step: the better the linearisation predicted the last step, the larger. */
    private static double falseStepGrowth(double nonlinearity) {
        return nonlinearity < 0.05
                ? 10
                : nonlinearity < 0.2 ? 3 : nonlinearity < 0.5 ? 1.5 : nonlinearity < 0.8 ? 1 : 0.5;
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
        return STALL_LIMIT;
    }

    @Override
    public void saveOrLoad(Archive archive) {
        falseTimeWeight = archive.saveOrLoad("damping", falseTimeWeight);
        leastWeight = archive.saveOrLoad("least damping", leastWeight);
        stepsAtLeastWeight = archive.saveOrLoad("steps at least damping", stepsAtLeastWeight);
        distanceTravelled = archive.saveOrLoad("distance travelled", distanceTravelled);
        flowResiduals.saveOrLoad(archive);
        solvers.saveOrLoad(archive);
    }
}
