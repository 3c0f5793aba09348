package eddyline.solver;

import eddyline.model.Algorithm;
import eddyline.result.Archive;
import eddyline.scheme.TimeScheme;
import java.util.ArrayList;
import java.util.List;

/** The θ family and BDF2. Each adds a time term to every equation, and then iterates as for a steady state. */
final class ImplicitStepper implements Stepper {
    private final Physics physics;
    private final List<Evolving> states;
    private final boolean isBackwardDifference;
    private final double weight;
    /** By state, for BDF2: inertia · value one step back. */
    private final double[][] older;
    /** The values whose first guess continues the last step, which keeps PISO's single pass second order. */
    private final List<double[]> extrapolated = new ArrayList<>();

    private final double[][] lastValues;
    private final double[] oldPressure;
    private StepSolver solver;
    private double lastStep;

    ImplicitStepper(Physics physics) {
        this.physics = physics;
        TimeScheme scheme = physics.plan.timeScheme == null ? TimeScheme.IMPLICIT : physics.plan.timeScheme;
        isBackwardDifference = scheme == TimeScheme.BDF2;
        weight = scheme.newTimeWeight(physics.plan.theta);
        states = physics.steppedStates();
        older = states.stream()
                .map(state -> new double[isBackwardDifference ? state.size : 0])
                .toArray(double[][]::new);
        if (physics.motion != null && scheme.order(physics.plan.theta) == 2) {
            physics.motion.equations().forEach(equation -> extrapolated.add(equation.transport().value));
            if (physics.plan.algorithm == Algorithm.PISO) {
                physics.activeScalars().forEach(scalar -> extrapolated.add(scalar.transport().value));
            }
        }
        lastValues = extrapolated.stream().map(double[]::clone).toArray(double[][]::new);
        oldPressure = new double[physics.flow != null && weight < 1 ? physics.flow.pressure.length : 0];
        forgetSolvers();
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
        IncompressibleFlow flow = physics.flow;
        if (flow != null) {
            System.arraycopy(flow.pressure, 0, oldPressure, 0, oldPressure.length);
        }
        double end = clockRuns ? time + step : time;
        solver.solve(end, states);
        // Only the weighted sum of the old and new pressures is determined; left apart, they would seesaw.
        for (int cell = 0; flow != null && cell < oldPressure.length; cell++) {
            flow.pressure[cell] = weight * flow.pressure[cell] + (1 - weight) * oldPressure[cell];
        }
        physics.evaluate(end);
        lastStep = step;
    }

    /** With a ratio of 0, as at the first step, this is implicit Euler. */
    private static void beginBackwardDifference(Evolving state, double[] older, double step, double ratio) {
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
        forgetSolvers();
    }

    @Override
    public boolean struggled() {
        return solver.struggled();
    }

    @Override
    public void keep(Archive archive) {
        if (archive.isLoading() && !archive.has("older 0")) {
            // An earlier version may have chosen an explicit scheme for this case, which kept no earlier values.
            return;
        }
        lastStep = archive.keep("last step", lastStep);
        for (int s = 0; s < older.length; s++) {
            archive.keep("older " + s, older[s]);
        }
        for (int e = 0; e < lastValues.length; e++) {
            archive.keep("last values " + e, lastValues[e]);
        }
    }

    @Override
    public void forgetSolvers() {
        solver = new StepSolver(physics, FlowIterations.forTimeStep(physics), null);
        if (physics.flow != null) {
            // Between steps the faces keep what the last one left them.
            physics.flow.eliminateOtherStates(false);
        }
    }
}
