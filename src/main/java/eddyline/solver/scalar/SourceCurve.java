package eddyline.solver.scalar;

import eddyline.solver.setup.LocalFormula;

/**
 * What one cell or boundary face gains, S(φ), as a function of its own value. Beyond a pole such a formula has other
 * branches, with solutions that mean nothing, so every search here keeps to the branch on which it starts.
 */
final class SourceCurve {
    /** A source has vanished once it is down to this share. */
    private static final double ZERO_PRECISION = 1e-3;

    private static final int MOST_HALVINGS = 200;
    /** Interval arithmetic can report a pole where there is none. A search goes on past this many such points. */
    private static final int MOST_FALSE_POLES = 8;
    /** A source that grows this much more in the second half of the way to a point has a pole there. */
    private static final double POLE_GROWTH = 1e3;
    /** As a share of the way: how far past a doubtful point the formula is tried. */
    private static final double JUST_BEYOND = 1e-12;

    private final LocalFormula[] parts;
    private final double[] weights;
    private int count;

    SourceCurve(int mostParts) {
        parts = new LocalFormula[mostParts];
        weights = new double[mostParts];
    }

    SourceCurve clear() {
        count = 0;
        return this;
    }

    SourceCurve add(LocalFormula part, double weight) {
        parts[count] = part;
        weights[count++] = weight;
        return this;
    }

    double at(double value) {
        double sum = 0;
        for (int p = 0; p < count; p++) {
            sum += weights[p] * parts[p].at(value);
        }
        return sum;
    }

    boolean isFiniteBetween(double one, double other) {
        for (int p = 0; p < count; p++) {
            if (!parts[p].between(one, other).isFinite()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Goes from one value towards another until S(φ) meets the line {@code level + slope · (φ − from)}, and stops just
     * before it. It also stops where the formula ends, and half way to a pole.
     *
     * @param precision the share of the first gap between curve and line that may be left
     * @return exactly {@code to} if nothing lies in the way
     */
    double firstCrossing(double from, double to, double level, double slope, double precision) {
        // An even power such as T⁴ meets the line again beyond zero, so the far end alone would show no crossing.
        double end = from * to < 0 ? search(from, 0, level, slope, precision) : 0;
        return end == 0 ? search(from, to, level, slope, precision) : end;
    }

    private double search(double from, double to, double level, double slope, double precision) {
        double firstGap = at(from) - level;
        double side = Math.signum(firstGap);
        double near = from;
        for (int falsePoles = 0; falsePoles < MOST_FALSE_POLES; falsePoles++) {
            double far = to;
            double trial = to;
            for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
                double gap = side * (at(trial) - level - slope * (trial - from));
                if (!((gap > 0 || side == 0) && isFiniteBetween(near, trial))) {
                    far = trial;
                } else if (trial == to || (side != 0 && gap <= precision * Math.abs(firstGap))) {
                    return trial;
                } else {
                    near = trial;
                }
                trial = near * far < 0 ? 0 : 0.5 * (near + far);
                if (trial == near || trial == far) {
                    break;
                }
            }
            double halfWay = 0.5 * (from + near);
            if (Math.abs(at(near)) > POLE_GROWTH * Math.max(Math.abs(at(from)), Math.abs(at(halfWay)))) {
                return halfWay;
            }
            double beyond = far + JUST_BEYOND * (to - from);
            double gap = side * (at(beyond) - level - slope * (beyond - from));
            if (!(gap > 0 || gap == side) || (to - beyond) * (to - from) <= 0) {
                return near;
            }
            near = beyond;
        }
        return near;
    }

    /** Where the source first vanishes on the way from one value to another, or else as {@link #firstCrossing}. */
    double firstZero(double from, double to) {
        return firstCrossing(from, to, 0, 0, ZERO_PRECISION);
    }
}
