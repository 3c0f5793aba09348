package eddyline.solver.time;

import eddyline.linear.ParallelLoops;
import eddyline.result.Archive;
import eddyline.scheme.TimeScheme;
import eddyline.solver.fv.OdeState;
import eddyline.solver.scalar.StorageTerm;
import eddyline.solver.system.EquationSet;
import java.util.List;

/**
 * Euler, Adams-Bashforth and RK3. Each stage advances every quantity by its rate, and then projects the velocity. RK3
 * is Shu and Osher's, a convex combination of Euler steps, so it keeps a bounded scheme bounded.
 */
final class ExplicitStepper implements Stepper {
    private final EquationSet equationSet;
    private final TimeScheme scheme;
    private final List<OdeState> states;
    private final List<StorageTerm> varyingStorages;
    /** By state: inertia · value at the start of the step for RK3, or the last step's rate for Adams-Bashforth. */
    private final double[][] stored;

    private double lastStep;

    ExplicitStepper(EquationSet equationSet) {
        this.equationSet = equationSet;
        scheme = equationSet.numerics.timeScheme == null ? TimeScheme.RK3 : equationSet.numerics.timeScheme;
        states = equationSet.steppedStates();
        varyingStorages = equationSet.cellEquations.stream()
                .filter(equation -> equation.properties.capacity().varies())
                .map(equation -> equation.storage)
                .toList();
        boolean needsStorage = scheme == TimeScheme.RK3 || scheme == TimeScheme.ADAMS_BASHFORTH;
        stored = states.stream()
                .map(state -> new double[needsStorage ? state.size : 0])
                .toArray(double[][]::new);
    }

    @Override
    public void step(double time, double step, boolean clockRuns) {
        double end = clockRuns ? time + step : time;
        if (scheme == TimeScheme.RK3) {
            stage(0, step, end);
            stage(0.75, step, 0.5 * (time + end));
            stage(1.0 / 3, step, end);
        } else {
            for (int s = 0; s < stored.length && scheme == TimeScheme.ADAMS_BASHFORTH; s++) {
                extrapolate(states.get(s).rate, stored[s], lastStep == 0 ? 0 : 0.5 * step / lastStep);
            }
            stage(0, step, end);
        }
        lastStep = step;
    }

    /** Extrapolates the rate to the middle of the step, and stores the original in {@code lastRate}. */
    private static void extrapolate(double[] rate, double[] lastRate, double share) {
        for (int k = 0; k < lastRate.length; k++) {
            double present = rate[k];
            rate[k] = present + share * (present - lastRate[k]);
            lastRate[k] = present;
        }
    }

    /** An Euler step, blended with a share of the step's starting state. */
    private void stage(double startShare, double step, double endTime) {
        for (int s = 0; s < stored.length; s++) {
            OdeState state = states.get(s);
            double[] start = stored[s];
            ParallelLoops.share(state.size, 2, (_, from, to) -> {
                if (startShare > 0) {
                    advanceAndBlend(state, step, start, startShare, from, to);
                } else {
                    if (scheme == TimeScheme.RK3) {
                        state.content(start, from, to);
                    }
                    advance(state, step, from, to);
                }
            });
        }
        StorageTerm.settle(varyingStorages, endTime);
        if (equationSet.velocityModel != null) {
            equationSet.velocityModel.constrain(endTime, (1 - startShare) * step);
        }
        equationSet.evaluate(endTime);
    }

    private static void advance(OdeState state, double step, int from, int to) {
        double[] value = state.value;
        double[] rate = state.rate;
        double[] inertia = state.inertia;
        for (int k = from; k < to; k++) {
            value[k] += step * rate[k] / inertia[k];
        }
    }

    private static void advanceAndBlend(
            OdeState state, double step, double[] start, double startShare, int from, int to) {
        double[] value = state.value;
        double[] rate = state.rate;
        double[] inertia = state.inertia;
        double span = (1 - startShare) * step;
        for (int k = from; k < to; k++) {
            value[k] += (startShare * (start[k] - inertia[k] * value[k]) + span * rate[k]) / inertia[k];
        }
    }

    @Override
    public void restart() {
        lastStep = 0;
    }

    @Override
    public void saveOrLoad(Archive archive) {
        lastStep = archive.saveOrLoad("last step", lastStep);
        for (int s = 0; s < stored.length && scheme == TimeScheme.ADAMS_BASHFORTH; s++) {
            archive.saveOrLoad("last rate " + s, stored[s]);
        }
    }
}
