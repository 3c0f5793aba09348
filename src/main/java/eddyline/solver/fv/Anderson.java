package eddyline.solver.fv;

import eddyline.linear.Vectors;
import java.util.Arrays;

/**
 * Anderson acceleration of a fixed-point iteration: of all combinations of the last few iterates, it steps from the one
 * whose proposed change is least. It makes deferred correction converge where that alone would crawl or cycle.
 */
public final class Anderson {
    /** The iterates that are kept. More converge faster, and cost two vectors each. */
    private static final int DEPTH = 6;
    /** A difference is dropped as linearly dependent if orthogonalising leaves less than this share of its square. */
    private static final double LEAST_INDEPENDENT_SHARE = 1e-8;

    private final int size;
    /** Differences between successive proposed changes, kept orthonormal, and the matching ones of the iterates. */
    private final double[][] changeSteps = new double[DEPTH][];

    private final double[][] valueSteps = new double[DEPTH][];
    private final double[] lastValue;
    private final double[] lastChange;
    private int stored = -1;

    public Anderson(int size) {
        this.size = size;
        lastValue = new double[size];
        lastChange = new double[size];
    }

    /** Forgets the earlier iterates, for when the equations have changed. */
    public void restart() {
        stored = -1;
    }

    /** Moves {@code value} to the next iterate, given the change that the plain iteration proposes. */
    public void advance(double[] value, double[] change, double damping) {
        stored = stored == DEPTH ? 0 : stored;
        if (stored < 0 || remember(value, change)) {
            stored++;
        }
        System.arraycopy(value, 0, lastValue, 0, size);
        System.arraycopy(change, 0, lastChange, 0, size);
        addScaled(value, damping, change);
        for (int k = 0; k < stored; k++) {
            double weight = dot(changeSteps[k], change);
            addScaled(value, -weight, valueSteps[k]);
            addScaled(value, -weight * damping, changeSteps[k]);
        }
    }

    private boolean remember(double[] value, double[] change) {
        if (changeSteps[stored] == null) {
            changeSteps[stored] = new double[size];
            valueSteps[stored] = new double[size];
        }
        double[] changeStep = changeSteps[stored];
        double[] valueStep = valueSteps[stored];
        Arrays.setAll(changeStep, k -> change[k] - lastChange[k]);
        Arrays.setAll(valueStep, k -> value[k] - lastValue[k]);
        double before = dot(changeStep, changeStep);
        for (int k = 0; k < stored; k++) {
            double overlap = dot(changeSteps[k], changeStep);
            addScaled(changeStep, -overlap, changeSteps[k]);
            addScaled(valueStep, -overlap, valueSteps[k]);
        }
        double after = dot(changeStep, changeStep);
        if (!(after > LEAST_INDEPENDENT_SHARE * before)) {
            return false;
        }
        double scale = 1 / Math.sqrt(after);
        for (int k = 0; k < size; k++) {
            changeStep[k] *= scale;
            valueStep[k] *= scale;
        }
        return true;
    }

    private double dot(double[] a, double[] b) {
        return Vectors.dot(a, b, size);
    }

    private void addScaled(double[] to, double factor, double[] addend) {
        Vectors.addScaled(to, factor, addend, size);
    }
}
