package eddyline.solver.fv;

import java.util.Arrays;

/**
 * Values that a time scheme advances, by d(inertia · value)/dt = rate. The arrays may be longer than the size.
 *
 * <p>Under an implicit scheme the rate also holds the time term, {@code history − timeWeight · inertia · value}, and
 * is zero once a step is solved.
 */
public final class OdeState {
    public final int size;
    public final double[] value;
    public final double[] inertia;
    public final double[] rate;
    /** 0 outside an implicit step. */
    public double timeWeight;

    /** The time weight of the last implicit step, to which {@link #history} still belongs. */
    public double lastTimeWeight;

    public double[] history = new double[0];

    public OdeState(int size, double[] value) {
        this.size = size;
        this.value = value;
        inertia = new double[size];
        rate = new double[size];
        Arrays.fill(inertia, 1);
    }

    /** Overwrites a stretch of {@code out} with inertia · value. */
    public void content(double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            out[k] = inertia[k] * value[k];
        }
    }

    /** Starts an implicit step, and returns the history for the caller to fill in. */
    public double[] beginStep(double weight) {
        timeWeight = weight;
        history = history.length == 0 ? new double[size] : history;
        return history;
    }

    /** Starts a step that applies the new rate for one span of time, and the rate as last evaluated for another. */
    public void beginWeightedStep(double newSpan, double oldSpan) {
        beginStep(1 / newSpan);
        for (int k = 0; k < size; k++) {
            history[k] = (inertia[k] * value[k] + oldSpan * rate[k]) / newSpan;
        }
    }

    /** Completes the step for values whose rate does not depend on them, and holds no time term. */
    public void solveTimeTerm() {
        for (int k = 0; k < size && timeWeight != 0; k++) {
            value[k] = (rate[k] + history[k]) / (timeWeight * inertia[k]);
        }
    }

    public void endStep() {
        lastTimeWeight = timeWeight == 0 ? lastTimeWeight : timeWeight;
        timeWeight = 0;
    }

    public double timeTerm(int node) {
        return timeWeight == 0 ? 0 : history[node] - timeWeight * inertia[node] * value[node];
    }
}
