package eddyline.solver.time;

import eddyline.model.Algorithm;
import eddyline.result.Archive;
import eddyline.scheme.TimeScheme;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.fv.OdeState;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.List;

/** The θ family and BDF2. Each adds a time term to every equation, and then iterates as for a steady state. */
final class ImplicitStepper implements Stepper {
    private final EquationSet equationSet;
    private final List<OdeState> states;
    private final boolean isBackwardDifference;
    private final double weight;
    /** By state, for BDF2: inertia · value one step back. */
    private final double[][] older;
    /** The values whose first guess is extrapolated from the last step, which keeps PISO's single pass second order. */
    private final List<double[]> extrapolated = new ArrayList<>();

    private final double[][] lastValues;
    private final double[] oldPressure;
    private StepSolver solver;
    private double lastStep;

    ImplicitStepper(EquationSet equationSet) {
        this.equationSet = equationSet;
        TimeScheme scheme =
                equationSet.numerics.timeScheme == null ? TimeScheme.IMPLICIT : equationSet.numerics.timeScheme;
        isBackwardDifference = scheme == TimeScheme.BDF2;
        weight = scheme.newTimeWeight(equationSet.numerics.theta);
        states = equationSet.steppedStates();
        older = states.stream()
                .map(state -> new double[isBackwardDifference ? state.size : 0])
                .toArray(double[][]::new);
        if (equationSet.velocityModel != null && scheme.order(equationSet.numerics.theta) == 2) {
            equationSet.velocityModel.equations().forEach(equation -> extrapolated.add(equation.transport().value));
            if (equationSet.numerics.algorithm == Algorithm.PISO) {
                equationSet.activeScalars().forEach(scalar -> extrapolated.add(scalar.transport().value));
            }
        }
        lastValues = extrapolated.stream().map(double[]::clone).toArray(double[][]::new);
        oldPressure = new double[equationSet.flow != null && weight < 1 ? equationSet.flow.pressure.length : 0];
        resetSolvers();
    }

    @Override
    public void step(double time, double step, boolean clockRuns) {
        double ratio = lastStep == 0 ? 0 : step / lastStep;
        for (int s = 0; s < older.length; s++) {
            if (isBackwardDifference) {
                beginBackwardDifference(states.get(s), older[s], step, ratio);
            } else {
                states.get(s).beginWeightedStep(weight * step, (1 - weight) * step);
            }
        }
        extrapolate(ratio);
        IncompressibleFlow flow = equationSet.flow;
        if (flow != null) {
            System.arraycopy(flow.pressure, 0, oldPressure, 0, oldPressure.length);
        }
        double end = clockRuns ? time + step : time;
        solver.solve(end, states);
        // Only the weighted sum of the old and new pressures is determined; separately they would oscillate.
        for (int cell = 0; flow != null && cell < oldPressure.length; cell++) {
            flow.pressure[cell] = weight * flow.pressure[cell] + (1 - weight) * oldPressure[cell];
        }
        equationSet.evaluate(end);
        lastStep = step;
    }

    /** With a ratio of 0, as at the first step, this is implicit Euler. */
    private static void beginBackwardDifference(OdeState state, double[] older, double step, double ratio) {
        double[] history = state.beginStep((1 + 2 * ratio) / ((1 + ratio) * step));
        for (int k = 0; k < state.size; k++) {
            double content = state.inertia[k] * state.value[k];
            history[k] = ((1 + ratio) * content - ratio * ratio / (1 + ratio) * older[k]) / step;
            older[k] = content;
        }
    }

    private void extrapolate(double ratio) {
        for (int e = 0; e < lastValues.length; e++) {
            double[] value = extrapolated.get(e);
            for (int k = 0; k < value.length; k++) {
                double present = value[k];
                value[k] += ratio * (present - lastValues[e][k]);
                lastValues[e][k] = present;
            }
        }
    }

    @Override
    public void restart() {
        lastStep = 0;
        resetSolvers();
    }

    @Override
    public boolean convergedSlowly() {
        return solver.convergedSlowly();
    }

    @Override
    public void saveOrLoad(Archive archive) {
        if (archive.isLoading() && !archive.has("older 0")) {
            // An earlier version may have chosen an explicit scheme for this case, which kept no earlier values.
            return;
        }
        lastStep = archive.saveOrLoad("last step", lastStep);
        for (int s = 0; s < older.length; s++) {
            archive.saveOrLoad("older " + s, older[s]);
        }
        for (int e = 0; e < lastValues.length; e++) {
            archive.saveOrLoad("last values " + e, lastValues[e]);
        }
    }

    @Override
    public void resetSolvers() {
        solver = new StepSolver(equationSet, FlowIterations.forTimeStep(equationSet), null);
        if (equationSet.flow != null) {
            // Between steps, the Rhie-Chow face corrections keep the values that the last step gave them.
            equationSet.flow.eliminateOtherStates(false);
        }
    }
}
