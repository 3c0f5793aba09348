package eddyline.solver.segregated;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.model.Direction;
import eddyline.model.Time;
import eddyline.result.Archive;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.ConvectionScheme.Family;
import eddyline.solver.fv.Anderson;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.ImplicitUpdate;
import eddyline.solver.fv.NonlinearConduction;
import eddyline.solver.fv.ScaledResidual;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.NeumannNullSpace;
import eddyline.solver.scalar.NonlinearSource;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.system.EquationSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings one scalar nearer to its steady state, or to the end of an implicit step. */
final class ScalarIteration {
    /** Up to this size, central differences at high cell Péclet number are solved directly; iterating them crawls. */
    private static final int MOST_DIRECT_CELLS = 300_000;

    /** The share of each change that a steady run applies under a limiter: at first, and at the least. */
    private static final double LIMITER_DAMPING = 0.7;

    private static final double LEAST_DAMPING = 0.25;
    /** How often one iteration may be solved again with a source's secant slopes in place of its tangents. */
    private static final int MOST_RESOLVES = 4;
    /** As a share of the largest value: a larger change restarts Anderson acceleration of a nonlinear equation. */
    private static final double FAR_CHANGE = 0.1;
    /** The residual reduction asked of a linear solve that further iterations will follow. */
    private static final double LOOSE_SOLVE = 0.02;
    /** A linear equation is solved once: to this share of the outer tolerance, but no further than round-off allows. */
    private static final double SOLVE_MARGIN = 0.01;

    private static final double TIGHTEST_SOLVE = 1e-13;
    /** The balance is closed only if that alters each change by less than this share. */
    private static final double MOST_BALANCE_SHARE = 0.5;
    /** If the squared change does not fall by this factor in so many iterations, the damping is cut by the last one. */
    private static final double PROGRESS_FACTOR = 0.8;

    private static final int MOST_STALLED_ITERATIONS = 12;
    private static final double DAMPING_CUT = 0.7;

    final ScalarEquation equation;
    final ScaledResidual scaledResidual;

    private final EquationSet equationSet;
    private final ResolvedNumerics numerics;
    private final Transport transport;
    private final @Nullable Direction lines;
    private final boolean reusesMatrix;
    private final double relaxation;
    /** Made at the first iteration, when the cell Péclet number is known even for a scalar that waited for the flow. */
    private @Nullable ImplicitUpdate implicitUpdate;

    private boolean isDeferred;
    private @Nullable Anderson anderson;
    private double[] columnSum = new double[0];
    /** The next iterate without Anderson acceleration. */
    private double[] unaccelerated = new double[0];

    private double @Nullable [] columnScale;
    private double assembledTimeWeight = Double.NaN;
    private double damping;
    private double best;
    private int sinceBest;

    /** Takes the equation as last evaluated; {@code lines} is null unless it is one half of an ADI step. */
    ScalarIteration(ScalarEquation equation, EquationSet equationSet, @Nullable Direction lines) {
        this.equation = equation;
        this.equationSet = equationSet;
        this.lines = lines;
        numerics = equationSet.numerics;
        transport = equation.transport();
        scaledResidual = new ScaledResidual(List.of(equation), false);
        reusesMatrix = equation.hasConstantMatrix();
        relaxation = numerics.relaxation(equation.name(), 1);
        if (lines == null && numerics.transportSolver() != SolverKind.AUTO) {
            implicitUpdate = newUpdate(false);
            implicitUpdate.checkSolver();
        }
        restart();
    }

    private ImplicitUpdate update() {
        boolean isFirst = Double.isNaN(assembledTimeWeight);
        boolean isOscillatory = isFirst
                && transport.scheme() == ConvectionScheme.CENTRAL
                && transport.convection != null
                && equation.cellPeclet() > 2;
        ImplicitUpdate update = implicitUpdate == null ? newUpdate(isOscillatory) : implicitUpdate;
        implicitUpdate = update;
        isDeferred |= transport.gradients != null
                || (transport.convection != null
                        && (transport.convection.isHighOrder() || (isOscillatory && !update.isCentralImplicit())));
        return update;
    }

    private ImplicitUpdate newUpdate(boolean isOscillatory) {
        if (lines != null) {
            return new ImplicitUpdate(equation, lines, equationSet.report);
        }
        NeumannNullSpace level = equation.level();
        return new ImplicitUpdate(
                equation,
                solver(isOscillatory),
                usage(equationSet.spec.time()),
                level == null ? null : level.regions.floating,
                equationSet.report);
    }

    private SolverKind solver(boolean isOscillatory) {
        if (numerics.transportSolver() != SolverKind.AUTO) {
            return numerics.transportSolver();
        }
        if (equationSet.mesh.grid.isOneDimensional()) {
            return SolverKind.TDMA;
        }
        boolean direct =
                isOscillatory && numerics.isSteady && reusesMatrix && transport.volumes.size <= MOST_DIRECT_CELLS;
        return direct ? SolverKind.LU : SolverKind.AUTO;
    }

    private Usage usage(@Nullable Time time) {
        if (!reusesMatrix) {
            return Usage.CHANGING_MATRIX;
        }
        if (time == null) {
            return Usage.ONCE;
        }
        return time.step() == null ? Usage.CHANGING_MATRIX : Usage.CONSTANT_MATRIX;
    }

    /** For the start of a new time step, or a flow that has stopped changing. */
    void restart() {
        boolean limited = transport.scheme().family() == Family.LIMITED;
        damping = limited && numerics.isSteady ? LIMITER_DAMPING : 1;
        best = Double.POSITIVE_INFINITY;
        sinceBest = 0;
        if (anderson != null) {
            anderson.restart();
        }
    }

    /**
     * Improves the values from the rate as last evaluated.
     *
     * @param flowIsFixed whether the flow is the same as at the last call
     * @param mayAccelerate whether the other scalars are too, so that Anderson acceleration can use earlier iterates
     */
    void iterate(boolean flowIsFixed, boolean mayAccelerate) {
        ImplicitUpdate update = update();
        assemble(update);
        boolean isLinear = !isDeferred && !equation.uses(equation.name()) && flowIsFixed && relaxation == 1;
        solve(update, isLinear);
        NonlinearSource nonlinear = equation.nonlinearSource;
        if (nonlinear != null) {
            nonlinear.forgetChords();
            for (int again = 0; again < MOST_RESOLVES && nonlinear.takeChords(update.change, update.matrix); again++) {
                update.matrixChanged();
                sumColumns(update);
                solve(update, false);
            }
        }
        if (!numerics.isSteady && relaxation == 1) {
            closeBalance(update.change);
        }
        if (!numerics.isSteady && equation.storage.isNonlinear()) {
            equation.storage.bend(update.change);
        }
        if (nonlinear != null && numerics.isSteady) {
            limitChange(update.change);
        }
        if (equation.nonlinearConduction != null && !numerics.iteratesBySweeps()) {
            equation.nonlinearConduction.followCurves(update.change, update.matrix);
        }
        if (nonlinear != null) {
            nonlinear.followCurves(update.change, update.matrix);
        }
        if (isDeferred && mayAccelerate && !numerics.iteratesBySweeps() && !numerics.hasRelaxation(equation.name())) {
            accelerate(update.change);
        } else {
            update.apply(damping);
        }
        NeumannNullSpace level = equation.level();
        if (level != null) {
            level.restore();
        }
    }

    private void solve(ImplicitUpdate update, boolean isLinear) {
        if (numerics.iteratesBySweeps()) {
            update.sweep();
            return;
        }
        double tolerance = numerics.solverTolerance(
                isLinear ? Math.max(TIGHTEST_SOLVE, SOLVE_MARGIN * numerics.tolerance()) : LOOSE_SOLVE);
        if (columnScale == null) {
            update.solve(tolerance);
        } else {
            update.solveScaled(tolerance, columnScale);
        }
    }

    private void assemble(ImplicitUpdate update) {
        double timeWeight = transport.state.timeWeight;
        if (reusesMatrix && timeWeight == assembledTimeWeight) {
            return;
        }
        update.assemble(relaxation, numerics.isSteady && equation.needsFalseTime() ? falseTimeWeight() : 0);
        NonlinearConduction conduction = equation.nonlinearConduction;
        if (conduction != null) {
            columnScale = conduction.linearise(update.matrix, usesJacobian());
            update.matrix.isolateIdleNodes();
        }
        assembledTimeWeight = timeWeight;
        sumColumns(update);
    }

    /** Stationary and symmetric solvers, and relaxed equations, get the Picard matrix, with k held fixed. */
    private boolean usesJacobian() {
        SolverKind solver = numerics.transportSolver();
        return solver != SolverKind.CG && solver != SolverKind.FFT && !solver.isStationary() && relaxation == 1;
    }

    private void sumColumns(ImplicitUpdate update) {
        if (!numerics.isSteady) {
            columnSum = columnSum.length == 0 ? new double[transport.volumes.size] : columnSum;
            update.matrix.sumColumns(columnSum);
        }
    }

    /**
     * The reciprocal of a false time step that keeps a change within the values' size. It vanishes with the residual.
     */
    private double falseTimeWeight() {
        double imbalance = 0;
        double inertia = 0;
        for (int cell = 0; cell < transport.volumes.size; cell++) {
            imbalance += Math.abs(transport.state.rate[cell]);
            inertia += transport.volumes.volume[cell] > 0 ? transport.state.inertia[cell] : 0;
        }
        double magnitude = FieldRange.of(transport).magnitude();
        return imbalance / (inertia * (magnitude > 0 ? magnitude : 1));
    }

    /**
     * An iterative solve leaves a small global imbalance. Distributing it in proportion to each cell's change keeps a
     * transient conservative to round-off, whatever the solver's tolerance.
     */
    private void closeBalance(double[] change) {
        double missing = 0;
        double sensitivity = 0;
        for (int cell = 0; cell < change.length; cell++) {
            missing += transport.state.rate[cell] - columnSum[cell] * change[cell];
            sensitivity += columnSum[cell] * Math.abs(change[cell]);
        }
        if (Math.abs(missing) < MOST_BALANCE_SHARE * sensitivity) {
            double stretch = missing / sensitivity;
            for (int cell = 0; cell < change.length; cell++) {
                change[cell] += stretch * Math.abs(change[cell]);
            }
        }
    }

    /** Limits the change to the size of the values: where a term such as T⁴ is nearly flat, Newton's step is huge. */
    private void limitChange(double[] change) {
        double allowed = Math.max(1, Vectors.largestMagnitude(transport.value, transport.value.length));
        double largest = Vectors.largestMagnitude(change, change.length);
        if (largest > allowed) {
            Vectors.scale(change, allowed / largest, change, change.length);
        }
    }

    private void accelerate(double[] change) {
        if (anderson == null) {
            anderson = new Anderson(transport.volumes.size);
        }
        double size = Vectors.dot(change, change, change.length);
        if (size < PROGRESS_FACTOR * best) {
            best = size;
            sinceBest = 0;
        } else if (++sinceBest >= MOST_STALLED_ITERATIONS) {
            // A limiter that keeps switching needs shorter steps.
            damping = Math.max(LEAST_DAMPING, DAMPING_CUT * damping);
            anderson.restart();
            best = size;
            sinceBest = 0;
        }
        if (!equation.hasNonlinearSource() && equation.nonlinearConduction == null) {
            anderson.advance(transport.value, change, damping);
            return;
        }
        // Far from the solution, the earlier iterates came from a very different linearisation.
        if (Vectors.largestMagnitude(change, change.length)
                > FAR_CHANGE * FieldRange.of(transport).magnitude()) {
            anderson.restart();
        }
        unaccelerated = unaccelerated.length == 0 ? new double[change.length] : unaccelerated;
        Arrays.setAll(unaccelerated, cell -> transport.value[cell] + damping * change[cell]);
        anderson.advance(transport.value, change, damping);
        equation.confine(unaccelerated, transport.value);
    }

    void saveOrLoad(Archive archive) {
        damping = archive.saveOrLoad("damping", damping);
        best = archive.saveOrLoad("best", best);
        sinceBest = archive.saveOrLoad("since best", sinceBest);
        scaledResidual.saveOrLoad(archive.within("gauge"));
    }
}
