package eddyline.solver;

import eddyline.model.Decimals;
import eddyline.solver.setup.MessageText;

/**
 * A flow's Reynolds or Rayleigh number as a textbook would quote it, and the value beyond which the real flow is not
 * laminar. It is a property of the flow, and not of the mesh.
 *
 * @param scale the speed, or in natural convection the difference in the scalar
 * @param length the one that the kind names
 */
public record FlowRegime(Kind kind, double number, double scale, double length, double limit) {

    /** Each has the usual rough figure for its transition. */
    public enum Kind {
        PIPE(2300, "a mean speed of %s in a pipe of diameter %s"),
        CHANNEL(1400, "a mean speed of %s in a channel of height %s"),
        JET(2300, "a speed of %s in a jet of width %s"),
        BLUFF_BODY(1000, "a speed of %s past a body of width %s"),
        SLENDER_BODY(3000, "a speed of %s past a slender body of width %s"),
        BOUNDARY_LAYER(5e5, "a speed of %s along a wall of length %s"),
        COUETTE(1500, "a wall's speed of %s across a gap of %s"),
        CAVITY(1e4, "a wall's speed of %s in a cavity of size %s"),
        STIRRED(1e4, "a speed of %s in a domain of size %s"),
        HEATED_FROM_SIDE(1e9, "a difference of %s over a height of %s"),
        HEATED_SLOT(1e5, "a difference of %s across a slot of width %s"),
        HEATED_FROM_BELOW(1e7, "a difference of %s over a depth of %s");

        public final double limit;
        private final String basis;

        Kind(double limit, String basis) {
            this.limit = limit;
            this.basis = basis;
        }

        public boolean isBuoyant() {
            return this == HEATED_FROM_SIDE || this == HEATED_SLOT || this == HEATED_FROM_BELOW;
        }
    }

    public static FlowRegime reynolds(Kind kind, double speed, double length, double kinematicViscosity) {
        return new FlowRegime(kind, speed * length / kinematicViscosity, speed, length, kind.limit);
    }

    public FlowRegime withLimitTimes(double factor) {
        return new FlowRegime(kind, number, scale, length, factor * limit);
    }

    /** The number as a multiple of its limit. */
    public double excess() {
        return number / limit;
    }

    /** A benchmark set at the limit itself counts as laminar, whatever the round-off. */
    public boolean isTurbulent() {
        return excess() > 1.001;
    }

    /** A sentence that gives the number and what it is formed from. */
    public String describe() {
        return "The " + (kind.isBuoyant() ? "Rayleigh" : "Reynolds") + " number is about " + rough(number) + ", from "
                + kind.basis.formatted(MessageText.number(scale), MessageText.number(length)) + ".";
    }

    public static String rough(double value) {
        String text = Decimals.show(value, 2);
        return value >= 100 && value < 1e6 ? Decimals.count(Math.round(Double.parseDouble(text))) : text;
    }
}
