package eddyline.result.field;

/** Linear interpolation to some positions. A node with no weight may be NaN, so the other then takes its place. */
final class InterpolationWeights {
    final int[] low;
    final int[] high;
    final double[] share;
    private final boolean isConsecutive;

    InterpolationWeights(double[] nodes, double[] positions) {
        low = new int[positions.length];
        high = new int[positions.length];
        share = new double[positions.length];
        for (int k = 0; k < positions.length; k++) {
            int interval = LatticeField.intervalOf(nodes, positions[k]);
            share[k] = LatticeField.linearShare(nodes, interval, positions[k]);
            low[k] = share[k] == 1 ? interval + 1 : interval;
            high[k] = share[k] == 0 ? interval : interval + 1;
        }
        isConsecutive = advancesByOne();
    }

    /** Whether each pair is the next after the last, as between centres and faces. */
    private boolean advancesByOne() {
        for (int k = 1; k < low.length; k++) {
            if (low[k] != low[0] + k || high[k] != high[0] + k) {
                return false;
            }
        }
        return low.length > 0;
    }

    void interpolate(double[] atNodes, double[] out, int start) {
        if (isConsecutive) {
            // Without the look-ups this loop is vectorised.
            int first = low[0];
            int second = high[0];
            for (int k = 0; k < share.length; k++) {
                out[start + k] = atNodes[first + k] + share[k] * (atNodes[second + k] - atNodes[first + k]);
            }
            return;
        }
        for (int k = 0; k < share.length; k++) {
            out[start + k] = atNodes[low[k]] + share[k] * (atNodes[high[k]] - atNodes[low[k]]);
        }
    }
}
