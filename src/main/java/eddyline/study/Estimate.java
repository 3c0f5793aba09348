package eddyline.study;

import eddyline.model.Decimals;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * One measure's value and error band. The order, extrapolation and GCI follow Celik et al. (2008) whatever the trend,
 * and are NaN if they cannot be found.
 *
 * @param values coarse, medium and fine; NaN where a run gave none
 * @param gci the grid convergence index, as a fraction of the fine value; at the methods' own order if the observed one
 *     is far above it
 * @param band the half-width of the error bar on the fine value, in its own units
 * @param stepError the part of the band that is due to a fixed time step in a grid study
 * @param doubt why the figures are not to be trusted, or empty
 */
public record Estimate(
        String name,
        List<Double> values,
        Trend trend,
        double order,
        double extrapolated,
        double gci,
        double band,
        double stepError,
        String doubt) {

    /** Roache's factor of safety for an order that is assumed rather than observed. */
    private static final double ASSUMED_ORDER_SAFETY = 3;

    private static final double LEAST_ASSUMED_ORDER = 0.5;
    /** Changes below this share of a measure's magnitude are round-off. */
    private static final double ROUND_OFF = 1e-13;
    /** Changes below this share are iteration error, unless they fall at the expected order. */
    private static final double NOISE = 1e-8;

    /** At a lower observed order the changes do not shrink, and the trend is divergent. */
    private static final double LEAST_MONOTONE_ORDER = 1e-6;

    /** A measure tends to zero if its extrapolation is below this fraction of its fine value. */
    private static final double VANISHING_RATIO = 0.1;

    /** A band that is not trusted must be within this fraction of the goal. */
    private static final double DOUBTFUL_GOAL_SHARE = 0.25;

    /** How the values behave under refinement. */
    public enum Trend {
        MONOTONE,
        OSCILLATORY,
        DIVERGENT,
        /** The same each time, but for round-off and the solver's tolerance. */
        EXACT,
        /** A value is missing. */
        UNKNOWN;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** @param magnitude the size of the terms that make up the measure, which may cancel */
    static Estimate of(String name, Richardson three, FormalOrders expected, double magnitude) {
        List<Double> values = List.of(three.coarse(), three.medium(), three.fine());
        double none = Double.NaN;
        if (!values.stream().allMatch(Double::isFinite)) {
            double band = ASSUMED_ORDER_SAFETY * Math.abs(three.correction(expected.least()));
            String doubt = Double.isFinite(band)
                    ? "The coarsest run gave no value, so the band assumes order " + expected.least() + "."
                    : "Too few runs gave a value.";
            return new Estimate(name, values, Trend.UNKNOWN, none, none, none, band, 0, doubt);
        }
        double spread = Collections.max(values) - Collections.min(values);
        double size = Math.max(magnitude, Math.abs(three.fine()));
        Trend trend = three.oscillates()
                ? Trend.OSCILLATORY
                : three.signedOrder() > LEAST_MONOTONE_ORDER ? Trend.MONOTONE : Trend.DIVERGENT;
        double order = three.order();
        boolean isAsymptotic = trend == Trend.MONOTONE && expected.admits(order);
        if (spread <= (isAsymptotic ? ROUND_OFF : NOISE) * size) {
            return new Estimate(name, values, Trend.EXACT, none, three.fine(), 0, spread, 0, "");
        }
        // An observed order above the formal one is a coincidence, and must not narrow the band.
        double band = isAsymptotic
                ? Richardson.SAFETY * Math.abs(three.correction(Math.min(order, expected.most())))
                : Math.max(cautiousBand(three, expected), trend == Trend.MONOTONE ? 0 : spread);
        String doubt = isAsymptotic ? "" : doubt(trend, order, expected);
        boolean isAboveFormalOrder = three.signedOrder() > expected.most() && !expected.admits(order);
        double gci = three.gci(isAboveFormalOrder ? expected.most() : order);
        return new Estimate(name, values, trend, order, three.extrapolated(), gci, band, 0, doubt);
    }

    /** The two finer values may agree by chance, so the change between the two coarser ones counts too. */
    private static double cautiousBand(Richardson three, FormalOrders expected) {
        double order = Math.clamp(three.signedOrder(), LEAST_ASSUMED_ORDER, expected.most());
        double change = Math.max(
                Math.abs(three.fine() - three.medium()),
                Math.abs(three.medium() - three.coarse()) / Math.pow(three.coarseRatio(), expected.most()));
        return ASSUMED_ORDER_SAFETY * change / (Math.pow(three.fineRatio(), order) - 1);
    }

    private static String doubt(Trend trend, double order, FormalOrders expected) {
        return switch (trend) {
            case OSCILLATORY -> "The values oscillate.";
            case DIVERGENT ->
                "The changes do not shrink: the runs are too coarse to show a trend, or the exact value is infinite.";
            default ->
                "Not asymptotic: the order is " + Decimals.show(order, 2) + ", where the methods have "
                        + expected.text()
                        + (order < expected.least()
                                ? ". Refine further; if it stays low, a corner or a jump limits it."
                                : ". Refine further.");
        };
    }

    /** This estimate with its band widened by the time step's error, which is NaN if it could not be found. */
    Estimate withStepError(double error) {
        if (Double.isNaN(error)) {
            String more =
                    Double.isNaN(band) ? "" : " The time step’s error could not be found, and is not in the band.";
            return new Estimate(name, values, trend, order, extrapolated, gci, band, error, (doubt + more).strip());
        }
        return new Estimate(name, values, trend, order, extrapolated, gci, band + error, error, doubt);
    }

    public double value() {
        return values.getLast();
    }

    Estimate doubted(String reason) {
        return new Estimate(
                name, values, trend, order, extrapolated, gci, band, stepError, (reason + " " + doubt).strip());
    }

    public boolean isTrusted() {
        return doubt.isEmpty();
    }

    /** Whether the measure is itself an error against a known solution, judging by its name. */
    public boolean isTrueError() {
        return name.matches("(?i)(.*[_ -])?error([_ -].*)?");
    }

    /** The size of each value's error: the true one, or else its distance from the extrapolation. */
    public List<Double> errors() {
        return values.stream()
                .map(value -> Math.abs(isTrueError() ? value : value - extrapolated))
                .toList();
    }

    /** Such as "4.5216 ± 0.0013", with only as many figures as the band justifies. */
    public String text() {
        if (!Double.isFinite(value())) {
            return "no value";
        }
        boolean isRounded = band > 0 && Double.isFinite(band) && value() != 0;
        double figures = isRounded ? Math.floor(Math.log10(Math.abs(value()))) - Math.floor(Math.log10(band)) + 2 : 10;
        int shown = (int) Math.clamp(figures, 2, 10);
        String value = Decimals.show(value(), shown);
        // Trailing zeros are figures too.
        if (isRounded && !value.contains("e")) {
            BigDecimal rounded = new BigDecimal(value);
            value = rounded.setScale(Math.max(0, rounded.scale() + shown - rounded.precision()))
                    .toPlainString();
        }
        return value + (Double.isFinite(band) ? " ± " + Decimals.show(band, 2) : "");
    }

    /** Whether the band meets a relative goal. A measure that tends to zero has no relative error, and always does. */
    boolean meets(double goal) {
        boolean tendsToZero = isTrusted() && Math.abs(extrapolated) <= VANISHING_RATIO * Math.abs(value());
        return isTrueError()
                || tendsToZero
                || trend == Trend.EXACT
                || band <= (isTrusted() ? 1 : DOUBTFUL_GOAL_SHARE) * goal * Math.abs(value());
    }
}
