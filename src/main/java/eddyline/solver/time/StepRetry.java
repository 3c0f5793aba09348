package eddyline.solver.time;

import eddyline.linear.Vectors;
import eddyline.model.CaseException;
import eddyline.model.Time;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.Transport;
import eddyline.solver.monitor.DivergenceMonitor;
import eddyline.solver.system.EquationSet;
import java.util.List;

/**
 * Takes time steps, and undoes an automatic one that goes wrong, so that it can be taken again shorter. A step is
 * chosen from the state at its start, which does not show a conductivity that is about to jump or a flow about to
 * speed up. A step that the user gave is never undone.
 */
public final class StepRetry {
    /** As a share of the run. A failure in so short a step has another cause, and is reported instead of retried. */
    private static final double SHORTEST_STEP = 1e-9;

    /** If an equation's largest value grows by this factor in one step, the step is checked for instability. */
    private static final double SURGE = 1.25;

    private final EquationSet equationSet;
    private final Stepper stepper;
    private final StepControl control;
    private final DivergenceMonitor divergenceMonitor;
    private final double shortestStep;
    private final List<double[]> totals;
    private final double[][] totalsBefore;
    /** By equation, at the start of the step. */
    private final double[] largest;

    /** Takes the equations at their first values. */
    public StepRetry(
            EquationSet equationSet,
            Stepper stepper,
            StepControl control,
            DivergenceMonitor divergenceMonitor,
            Time span) {
        this.equationSet = equationSet;
        this.stepper = stepper;
        this.control = control;
        this.divergenceMonitor = divergenceMonitor;
        shortestStep = span.step() == null ? SHORTEST_STEP * span.end() : Double.POSITIVE_INFINITY;
        totals = equationSet.cellEquations.stream()
                .map(equation -> equation.balance.totals.value)
                .toList();
        totalsBefore = totals.stream().map(double[]::clone).toArray(double[][]::new);
        largest = new double[equationSet.equations.size()];
        measureValues();
    }

    /**
     * Returns whether the step is accepted. If not, the state is restored to the {@link DivergenceMonitor}'s last copy.
     */
    public boolean tryStep(double time, double step) {
        if (step <= shortestStep) {
            stepper.step(time, step, true);
            return true;
        }
        int warnings = equationSet.report.warningCount();
        for (int e = 0; e < totalsBefore.length; e++) {
            System.arraycopy(totals.get(e), 0, totalsBefore[e], 0, totalsBefore[e].length);
        }
        if (succeeds(time, step)) {
            return true;
        }
        equationSet.report.keepFirstWarnings(warnings);
        divergenceMonitor.restore();
        for (int e = 0; e < totalsBefore.length; e++) {
            System.arraycopy(totalsBefore[e], 0, totals.get(e), 0, totalsBefore[e].length);
        }
        equationSet.steppedStates().forEach(OdeState::endStep);
        stepper.restart();
        equationSet.evaluateAfresh(time);
        measureValues();
        return false;
    }

    private boolean succeeds(double time, double step) {
        boolean wasUnsolved = equationSet.report.hasWarned(StepSolver.UNSOLVED_STEP);
        try {
            stepper.step(time, step, true);
        } catch (LinearSystem.Breakdown | CaseException failure) {
            // An overshoot can take a property out of its range. Any other cause recurs at the shortest step.
            return false;
        }
        boolean surged = measureValues();
        return (wasUnsolved || !equationSet.report.hasWarned(StepSolver.UNSOLVED_STEP))
                && !(surged && divergenceMonitor.check(time + step) != null)
                && !control.provesUnstable(step, surged);
    }

    /** Notes each equation's largest value, and returns whether any has surged since the last call. */
    public boolean measureValues() {
        boolean surged = false;
        for (int e = 0; e < largest.length; e++) {
            Transport transport = equationSet.equations.get(e).transport();
            double now = Vectors.largestMagnitude(transport.value, transport.volumes.size);
            surged |= !(now <= SURGE * largest[e]);
            largest[e] = now;
        }
        return surged;
    }
}
