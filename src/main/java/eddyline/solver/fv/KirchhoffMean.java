package eddyline.solver.fv;

import eddyline.solver.setup.LocalFormula;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a conductivity k(φ) over the values along a link, ∫k dφ / Δφ, as in Kirchhoff's transformation. It gives
 * the exact steady flux, and changes smoothly as a jump in k passes along the link. The mean of the two ends would
 * jump, and then there may be no solution at all. Where k is nearly straight the two agree, and the ends are used.
 */
final class KirchhoffMean {
    /** The integral is blended in once k departs from its chord by this share of its mean, and fully at twice that. */
    private static final double LEAST_SAG = 0.002;

    /** The relative error allowed in the integral. */
    private static final double PRECISION = 1e-9;
    /** A further factor on it around a jump, as an error in the jump's position is noise that no iteration removes. */
    private static final double JUMP_PRECISION = 1e-7;
    /** An interval that may hold a jump is halved this often even if its samples agree. */
    private static final int SEARCHING_HALVINGS = 6;

    /** Bounds on the work: the intervals of one integral, and the trials of one inversion. */
    private static final int MOST_PIECES = 2000;

    private static final int MOST_TRIALS = 120;
    /**
     * An inversion stops at these relative widths of its bracket: where k is undefined at the far end, and otherwise.
     */
    private static final double UNDEFINED_BRACKET = 0.1;

    private static final double ROUND_OFF_BRACKET = 1e-15;

    private final Map<Integer, LocalFormula> byMaterial;
    private double time;
    /** Bounds on dk/dφ over the range last given: how much it varies, and its size. */
    private double slopeRange;

    private double steepest;
    private double curvature;
    /** The weight of the integral in the last mean, from 0 to 1, and that integral over the link's Δφ. */
    private double weight;

    private double integral;
    private int piecesLeft;
    /** The link of the last mean, cached because its other end asks for the same one next. */
    private @Nullable LocalFormula lastFormula;

    private double lastStart;
    private double lastEnd;

    KirchhoffMean(Map<Integer, LocalFormula> byMaterial) {
        this.byMaterial = byMaterial;
    }

    /** Bounds the conductivity's slope and curvature over a range of values, so that most links need no integral. */
    void boundOver(double least, double most, double now) {
        time = now;
        lastFormula = null;
        slopeRange = 0;
        steepest = 0;
        curvature = 0;
        for (LocalFormula formula : byMaterial.values()) {
            LocalFormula.Slopes slopes = formula.slopesBetween(least, most, time);
            slopeRange = Math.max(slopeRange, slopes.most() - slopes.least());
            steepest = Math.max(steepest, slopes.steepest());
            curvature = Math.max(curvature, formula.mostCurvature());
        }
    }

    Set<Integer> materials() {
        return byMaterial.keySet();
    }

    /** Whether k may be curved enough to need the integral, on a link with this difference of values. */
    boolean mayBeCurved(double difference, double conductivity) {
        double notable = LEAST_SAG * conductivity;
        return slopeRange * difference > 4 * notable && curvature * difference * difference > 8 * notable;
    }

    double time() {
        return time;
    }

    /** A material's conductivity at a node, until the next call. */
    LocalFormula at(int material, int node) {
        return Objects.requireNonNull(byMaterial.get(material)).moveTo(node, time);
    }

    /** Whether the conductivity is sure to stay within a share of its value at a node, as that node's value changes. */
    boolean staysWithin(double share, int material, int node, double value, double change, double atNode) {
        return steepest * Math.abs(change) <= share * atNode
                || at(material, node).rangeBetween(value, value + change) <= share * atNode;
    }

    /**
     * The conductivity of a node's side of a link: its own where k is nearly linear, and otherwise the mean up to the
     * other end. Both values must be within the range given to {@link #boundOver}.
     */
    double towards(int material, int node, double start, double end, double atNode) {
        if (!mayBeCurved(Math.abs(end - start), atNode)) {
            return atNode;
        }
        LocalFormula k = at(material, node);
        boolean isKnown = k.equals(lastFormula) && k.isSameEverywhere() && start == lastEnd && end == lastStart;
        if (!isKnown && Double.isNaN(mean(k, start, end, PRECISION))) {
            return atNode;
        }
        lastFormula = k;
        lastStart = start;
        lastEnd = end;
        return blend(atNode);
    }

    private double blend(double ofEnds) {
        return weight == 0 ? ofEnds : ofEnds + weight * (integral - ofEnds);
    }

    /** The mean of k between two values; NaN if k is negative or not finite somewhere between them. */
    private double mean(LocalFormula k, double start, double end, double precision) {
        lastFormula = null;
        double atStart = k.at(start);
        double atEnd = k.at(end);
        double halfWay = k.at(0.5 * (start + end));
        double ofEnds = 0.5 * (atStart + atEnd);
        if (!(atStart >= 0 && halfWay >= 0 && atEnd >= 0 && ofEnds + halfWay < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        double sag = Math.abs(halfWay - ofEnds);
        boolean jumps = k.mayJumpBetween(start, end);
        weight = jumps ? 1 : sag == 0 ? 0 : Math.clamp(sag / (LEAST_SAG * ofEnds) - 1, 0, 1);
        piecesLeft = MOST_PIECES;
        integral = weight == 0 ? ofEnds : simpson(k, start, end, atStart, halfWay, atEnd, precision * ofEnds, jumps, 0);
        return integral >= 0 && integral < Double.POSITIVE_INFINITY ? blend(ofEnds) : Double.NaN;
    }

    /** Adaptive Simpson quadrature of the mean over an interval, bisected until converged and any jump is located. */
    private double simpson(
            LocalFormula k,
            double a,
            double b,
            double atA,
            double atMiddle,
            double atB,
            double error,
            boolean jumps,
            int halvings) {
        double middle = 0.5 * (a + b);
        double left = k.at(0.5 * (a + middle));
        double right = k.at(0.5 * (middle + b));
        double coarse = (atA + 4 * atMiddle + atB) / 6;
        double fine = (atA + 4 * left + 2 * atMiddle + 4 * right + atB) / 12;
        boolean isSearching = jumps && halvings < SEARCHING_HALVINGS;
        boolean isRough = Math.abs(fine - coarse) > 15 * error * (jumps ? JUMP_PRECISION : 1);
        if (--piecesLeft <= 0 || middle == a || middle == b || !(isRough || isSearching)) {
            return fine + (fine - coarse) / 15;
        }
        boolean jumpsLeft = jumps && k.mayJumpBetween(a, middle);
        boolean jumpsRight = jumps && (!jumpsLeft || k.mayJumpBetween(middle, b));
        return 0.5
                * (simpson(k, a, middle, atA, left, atMiddle, 2 * error, jumpsLeft, halvings + 1)
                        + simpson(k, middle, b, atMiddle, right, atB, 2 * error, jumpsRight, halvings + 1));
    }

    /**
     * Solves {@code ∫k dφ + linear · Δφ = target} for the change Δφ from a value. It goes only half way to any value at
     * which the conductivity is negative or undefined.
     *
     * @param guess of the target's sign
     * @param longest the largest change to return, unless the guess is larger
     */
    double invert(
            LocalFormula k,
            double start,
            double linear,
            double target,
            double guess,
            double longest,
            double precision) {
        double near = 0;
        double nearShare = 0;
        double far = Double.NaN;
        double farShare = Double.NaN;
        double trial = guess;
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            double mean = k.rangeBetween(start + near, start + trial) >= 0
                    ? mean(k, start, start + trial, Math.max(PRECISION, precision))
                    : Double.NaN;
            double share = (mean + linear) * trial / target;
            if (Math.abs(share - 1) <= precision || (share < 1 && Double.isNaN(far) && Math.abs(trial) >= longest)) {
                return trial;
            } else if (share < 1) {
                near = trial;
                nearShare = share;
            } else {
                far = trial;
                farShare = share;
            }
            if (Double.isNaN(far)) {
                trial = Math.copySign(Math.min(2 * Math.abs(trial), longest), trial);
            } else if (Math.abs(far - near)
                    <= (Double.isNaN(farShare) ? UNDEFINED_BRACKET : ROUND_OFF_BRACKET) * Math.abs(far)) {
                break;
            } else {
                // Alternates with bisection, as secants alone would approach a kink slowly from one side.
                boolean halves = trials % 2 == 1 || Double.isNaN(farShare);
                trial = near + (far - near) * (halves ? 0.5 : (1 - nearShare) / (farShare - nearShare));
            }
        }
        return Double.isNaN(farShare) ? 0.5 * near : near;
    }
}
