package eddyline.study;

/**
 * Three values and what they imply, by the procedure of Celik, Ghia, Roache, Freitas, Coleman and Raad (2008).
 *
 * @param coarseRatio the coarse spacing over the medium one
 * @param fineRatio the medium spacing over the fine one
 */
record Richardson(double coarse, double medium, double fine, double coarseRatio, double fineRatio) {
    /** Roache's factor of safety for an order that is observed on three grids. */
    static final double SAFETY = 1.25;

    private static final double MOST_ORDER = 30;

    boolean oscillates() {
        return Math.signum(coarse - medium) * Math.signum(medium - fine) < 0;
    }

    /**
     * Negative if the changes grow. The paper's fixed-point iteration need not converge when the ratios differ, but
     * its equation is monotonic in the order, so bisection always does.
     */
    double signedOrder() {
        double shrinkage = Math.abs((coarse - medium) / (medium - fine));
        if (Double.isNaN(shrinkage)) {
            return Double.NaN;
        }
        double low = -MOST_ORDER;
        double high = MOST_ORDER + 1; // Asymmetric, so that no midpoint is the 0/0 at order 0.
        for (int halving = 0; halving < 56; halving++) {
            double order = 0.5 * (low + high);
            if (Math.pow(fineRatio, order) * change(coarseRatio, order) / change(fineRatio, order) < shrinkage) {
                low = order;
            } else {
                high = order;
            }
        }
        return Math.min(MOST_ORDER, 0.5 * (low + high));
    }

    private double change(double ratio, double order) {
        return Math.expm1(order * Math.log(ratio)) + (oscillates() ? 2 : 0);
    }

    double order() {
        return Math.abs(signedOrder());
    }

    /** Richardson's correction to the fine value, if the error falls at this order. */
    double correction(double order) {
        return (fine - medium) / Math.expm1(order * Math.log(fineRatio));
    }

    double extrapolated() {
        return fine + correction(order());
    }

    /** The grid convergence index, as a fraction of the fine value. */
    double gci(double order) {
        return SAFETY * Math.abs(correction(order) / fine);
    }
}
