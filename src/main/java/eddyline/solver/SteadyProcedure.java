package eddyline.solver;

import eddyline.model.Algorithm;
import eddyline.model.Fix;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Archive;
import eddyline.result.Balance;
import eddyline.result.Progress;
import eddyline.result.Status;
import eddyline.result.field.FieldSet;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.coupled.LinearStabilityProbe;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.post.SolutionReadings;
import eddyline.solver.scalar.NeumannNullSpace;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.segregated.FlowIteration;
import eddyline.solver.segregated.OuterIteration;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import eddyline.solver.system.NullSpaceSurvey;
import eddyline.solver.system.TransientFixes;
import eddyline.solver.system.Wakes;
import eddyline.solver.time.FlowIterations;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Iterates until the scaled residuals are within tolerance, or have plainly stopped falling. */
final class SteadyProcedure implements Procedure {
    /** However steadily the residuals creep down, a run ends after this many times its stall limit. */
    private static final int MOST_STALL_LIMITS = 200;

    /** Below this residual, a stall under a limiter counts as converged: see {@link #isLimiterChatter}. */
    private static final double LIMITER_CHATTER = 5e-5;
    /** The residual has made progress when it falls below this share of its best so far. */
    private static final double PROGRESS_FACTOR = 0.9;
    /** A flow that stalls above this residual is reported as unsteady, and below it as short of the tolerance. */
    private static final double UNSTEADY_RESIDUAL = 1e-4;

    final EquationSet equationSet;

    @Nullable
    FlowIteration flow;

    private final SolutionReadings readings;
    private final double tolerance;
    private OuterIteration iteration;
    private long steps;
    private long lastProgress;
    private double best = Double.POSITIVE_INFINITY;
    private @Nullable Problem failure;

    SteadyProcedure(EquationSet equationSet, SolutionReadings readings, double tolerance) {
        this.equationSet = equationSet;
        this.readings = readings;
        this.tolerance = tolerance;
        setUpSolvers();
    }

    /** Newton's method is at a checkpoint whenever it is about to factorise again, as it then loses nothing. */
    @Override
    public boolean isAtCheckpoint() {
        return (flow != null && flow.reusesFactors() && !isFlowSettled())
                ? flow.willFactorise()
                : Procedure.super.isAtCheckpoint();
    }

    @Override
    public void resetSolvers() {
        if (flow != null && flow.reusesFactors() && !isFlowSettled()) {
            flow.markFactorsStale();
            return;
        }
        Archive progress = Archive.forSaving();
        iteration.saveOrLoad(progress);
        setUpSolvers();
        iteration.saveOrLoad(progress.reopened());
    }

    private void setUpSolvers() {
        flow = FlowIterations.forSteadyState(equationSet);
        iteration = new OuterIteration(equationSet, flow, tolerance, null);
    }

    /** Continues from values that were changed from outside, with the iteration count set to {@code stepsSoFar}. */
    void resume(long stepsSoFar) {
        steps = stepsSoFar;
        lastProgress = steps;
        best = Double.POSITIVE_INFINITY;
        failure = null;
        iteration.restart();
        equationSet.evaluate(0);
    }

    @Override
    public Status step() {
        boolean wasSettled = iteration.isFlowSettled();
        iteration.iterate(0);
        steps++;
        if (iteration.isConverged()) {
            return converged();
        }
        if (iteration.worst() < PROGRESS_FACTOR * best || iteration.isFlowSettled() != wasSettled) {
            best = iteration.worst();
            lastProgress = steps;
        }
        long stallLimit = iteration.stallLimit();
        if (equationSet.numerics.hasMaxIterations()
                ? steps >= equationSet.numerics.maxIterations(0)
                : steps >= MOST_STALL_LIMITS * stallLimit) {
            failure = outOfIterations();
        } else if (!equationSet.numerics.hasMaxIterations() && steps - lastProgress > Math.max(stallLimit, steps / 3)) {
            if (isLimiterChatter()) {
                return converged();
            }
            failure = stalled();
        }
        return failure == null ? Status.RUNNING : Status.NOT_CONVERGED;
    }

    private Status converged() {
        for (ScalarEquation equation : equationSet.cellEquations) {
            NeumannNullSpace level = equation.level();
            if (level != null) {
                new NullSpaceSurvey(equation, equationSet).check(level);
            }
        }
        return Status.CONVERGED;
    }

    /** A limiter that keeps switching can hold the residual just above the default tolerance, and harm nothing. */
    private boolean isLimiterChatter() {
        boolean isChatter = equationSet.spec.numerics().tolerance() == null
                && iteration.worstOfAll() < LIMITER_CHATTER
                && equationSet.equations.stream().anyMatch(SteadyProcedure::isLimited);
        if (isChatter) {
            equationSet.report.warn(Problem.warning(
                    ProblemCode.LIMITER_STALL,
                    "numerics.convection",
                    "A limiter keeps switching back and forth, so the residual stopped at "
                            + MessageText.number(iteration.worstOfAll()) + ", short of the usual "
                            + MessageText.number(tolerance)
                            + ".",
                    "For more digits, use a scheme without a limiter, such as quick."));
        }
        return isChatter;
    }

    private static boolean isLimited(TransportEquation equation) {
        return equation.transport().scheme().family() == ConvectionScheme.Family.LIMITED;
    }

    boolean isFlowSettled() {
        return iteration.isFlowSettled();
    }

    @Override
    public long steps() {
        return steps;
    }

    private String describeResidual() {
        NodeRef nodeRef = iteration.worstNode();
        return "the residual is " + MessageText.number(iteration.worst()) + " against a tolerance of "
                + MessageText.number(tolerance) + ", and largest for "
                + nodeRef.equation().name() + " near " + equationSet.place(nodeRef);
    }

    private Problem outOfIterations() {
        return Problem.error(
                        ProblemCode.ITERATION_LIMIT,
                        "numerics.max_iterations",
                        "Not converged after " + steps + " iterations: " + describeResidual() + ".",
                        "Allow more iterations, or leave the algorithm and solver on auto.")
                .fixedBy(
                        equationSet.numerics.hasMaxIterations()
                                ? Fix.labelled("Lift the limit").remove("numerics.max_iterations")
                                : null)
                .at(iteration.worstNode().point());
    }

    private Problem stalled() {
        NodeRef nodeRef = iteration.worstNode();
        String opening =
                "The iteration has stopped making progress after " + steps + " iterations: " + describeResidual() + ".";
        if (!iteration.isFlowSettled() && iteration.worst() > UNSTEADY_RESIDUAL) {
            return Problem.error(
                            ProblemCode.NO_STEADY_FLOW,
                            "time",
                            opening + " The flow probably has no steady state"
                                    + (Wakes.hasWake(equationSet) ? ", as when it sheds vortices." : "."),
                            LinearStabilityProbe.remedy(equationSet)
                                    + (equationSet.numerics.algorithm == Algorithm.COUPLED
                                            ? ""
                                            : " If it should be steady, try algorithm: auto."))
                    .fixedBy(TransientFixes.asUnsteadyFlow(equationSet))
                    .at(nodeRef.point());
        }
        boolean limited = isLimited(nodeRef.equation());
        return Problem.error(
                        ProblemCode.RESIDUAL_STALLED,
                        limited ? "numerics.convection" : "numerics.tolerance",
                        opening + (limited ? " Its limiter keeps switching back and forth." : ""),
                        limited
                                ? "Use a scheme without a limiter, such as quick, or accept a looser tolerance."
                                : "Check that a steady state exists, by adding time, or accept a looser tolerance.")
                .fixedBy(limited ? null : TransientFixes.asTransient(equationSet))
                .at(nodeRef.point());
    }

    @Override
    public double time() {
        return 0;
    }

    @Override
    public Progress progress() {
        return new Progress(steps, null, new LinkedHashMap<>(iteration.residuals), null, equationSet.cellPeclet());
    }

    @Override
    public FieldSet fields() {
        return readings.fields(0);
    }

    @Override
    public Map<String, Balance> balances() {
        Map<String, Balance> balances = new LinkedHashMap<>();
        if (equationSet.flow != null) {
            balances.put("mass", readings.mass(face -> true));
        }
        equationSet.scalars.forEach(scalar -> balances.put(scalar.name(), scalar.balance.rates()));
        return balances;
    }

    @Override
    public @Nullable Problem failure() {
        return failure;
    }

    @Override
    public Problem explainDivergence(String what) {
        String cause = what + " at iteration " + (steps + 1) + ".";
        if (equationSet.flow == null) {
            return Problem.error(
                            ProblemCode.ITERATION_DIVERGED,
                            "numerics",
                            cause
                                    + " Either the iteration is unstable, or a source feeds on its scalar so that no steady"
                                    + " state exists.",
                            "Give an initial value near the answer, leave the solver on auto, lower relax, or add time.")
                    .fixedBy(TransientFixes.asTransient(equationSet));
        }
        return Problem.error(
                        ProblemCode.ITERATION_DIVERGED,
                        "numerics.relax",
                        cause + " The corrections of " + equationSet.numerics.algorithm.label()
                                + " overshoot and feed on each other.",
                        "Under-relax more, such as relax: {u: 0.5, p: 0.2}, or use algorithm: auto; if the flow is unsteady,"
                                + " add time.")
                .fixedBy(TransientFixes.asTransient(equationSet));
    }

    @Override
    public EquationSet equationSet() {
        return equationSet;
    }

    @Override
    public void saveOrLoad(Archive archive) {
        steps = archive.saveOrLoad("steps", steps);
        lastProgress = archive.saveOrLoad("last progress", lastProgress);
        best = archive.saveOrLoad("best", best);
        iteration.saveOrLoad(archive.within("iteration"));
    }
}
