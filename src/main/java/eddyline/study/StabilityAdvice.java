package eddyline.study;

import eddyline.model.Case;
import eddyline.model.Decimals;
import eddyline.model.Point;
import eddyline.model.Time;
import eddyline.result.Snapshot;
import eddyline.result.Stability;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import eddyline.solver.Simulations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What can be said before a run about its stability and false diffusion.
 *
 * @param step the case's own, or about what the solver will choose; NaN if it takes no time steps
 * @param falseDiffusion by equation, as a diffusivity
 */
public record StabilityAdvice(Stability stability, double step, Map<String, Double> falseDiffusion, boolean hasPressure)
        implements Findings {
    /** As in the solver's automatic step: its share of the stability limit, and the fewest steps in a run. */
    private static final double SAFETY = 0.9;

    private static final double FEWEST_STEPS = 200;
    private static final int ANGLES = 60;

    /** A value counts as above its limit only beyond this factor, so that one set at the limit is not flagged. */
    private static final double LIMIT_MARGIN = 1 + 1e-6;

    /** The growth of a wave in one step that is worth a remark. */
    private static final double NOTABLE_GROWTH = 1e-5;

    /** One sentence or two. */
    public record Remark(boolean isWarning, String text) {}

    /** Takes the fields that the case starts with. */
    public static StabilityAdvice of(Case spec, Snapshot start) {
        Stability stability = Simulations.stability(spec);
        Time time = spec.time();
        double limit = tightest(stability).largestStep();
        double automatic = Math.min(
                limit > 0 ? SAFETY * limit : Double.POSITIVE_INFINITY,
                time == null ? Double.POSITIVE_INFINITY : time.end() / FEWEST_STEPS);
        double step = Objects.requireNonNullElse(stability.step(), Double.isFinite(automatic) ? automatic : Double.NaN);
        double size = MeshRefinement.meanCellSize(spec, start);
        double given = Stream.of("u", "v")
                .filter(start.fieldNames()::contains)
                .mapToDouble(component -> Magnitudes.largest(start, component))
                .max()
                .orElse(0);
        Map<String, Double> smearing = new LinkedHashMap<>();
        for (Stability.Equation equation : stability.equations()) {
            double speed = given > 0 ? given : equation.convectionRate() * size;
            // In 2D the time scheme's false diffusion acts only along the flow, not across it, so it is left out.
            double ofTime = spec.domain().isOneDimensional() ? timeBias(stability) * speed * speed * step : 0;
            smearing.put(
                    equation.name(), upwindShare(equation) * speed * size / 2 + (Double.isNaN(ofTime) ? 0 : ofTime));
        }
        return new StabilityAdvice(stability, step, smearing, FormalOrders.hasPressure(spec));
    }

    /** How much of upwind's false diffusion a scheme has: A(Pe) + Pe/2 − 1, over Pe/2. */
    private static double upwindShare(Stability.Equation equation) {
        double peclet = equation.cellPeclet();
        if (equation.scheme().family() != ConvectionScheme.Family.FIRST_ORDER || peclet == 0) {
            return 0;
        }
        return Math.max(0, 1 + 2 * (equation.scheme().effectiveConductance(1 / peclet, 1) - 1 / peclet));
    }

    private static double timeBias(Stability stability) {
        TimeScheme scheme = stability.timeScheme();
        return scheme == null || scheme.order(stability.theta()) > 1
                ? 0
                : scheme.newTimeWeight(stability.theta()) - 0.5;
    }

    private static Stability.Equation tightest(Stability stability) {
        return Collections.min(
                stability.equations(),
                Comparator.comparingDouble(Stability.Equation::largestStep)
                        .thenComparingDouble(equation -> -equation.convectionRate() - equation.diffusionRate()));
    }

    /** The equation that limits the step, or with no limit the one that changes fastest. */
    public Stability.Equation tightest() {
        return tightest(stability);
    }

    /** Infinite if every step is stable, and 0 if none is. */
    public double largestStep() {
        return tightest().largestStep();
    }

    /** Above this a steady solution can wiggle. */
    private static double pecletLimit(ConvectionScheme scheme) {
        return scheme == ConvectionScheme.CENTRAL
                ? 2
                : scheme == ConvectionScheme.QUICK ? 8.0 / 3 : Double.POSITIVE_INFINITY;
    }

    public List<Remark> remarks() {
        List<Remark> remarks = new ArrayList<>(List.of(onTheStep()));
        for (Stability.Equation equation : stability.equations()) {
            double limit = pecletLimit(equation.scheme());
            if (equation.cellPeclet() > limit * LIMIT_MARGIN) {
                boolean isSmoothed = hasPressure && equation.name().matches("[uv]");
                remarks.add(new Remark(
                        !isSmoothed,
                        "The cell Péclet number of " + equation.name() + " is " + number(equation.cellPeclet())
                                + ". Above "
                                + number(limit) + ", the " + equation.scheme().label()
                                + " scheme can wiggle at steep gradients"
                                + (isSmoothed ? ", though the pressure smooths a velocity." : ".")));
            }
            double smearing = falseDiffusion.getOrDefault(equation.name(), 0.0);
            if (smearing != 0) {
                remarks.add(new Remark(
                        false,
                        "False diffusion " + (smearing > 0 ? "adds about " : "takes about ")
                                + number(Math.abs(smearing)) + (smearing > 0 ? " to" : " from") + " the diffusivity of "
                                + equation.name() + "."));
            }
        }
        return remarks;
    }

    private Remark onTheStep() {
        TimeScheme scheme = stability.timeScheme();
        double limit = largestStep();
        if (scheme == null) {
            return new Remark(false, "A steady run takes no time steps, so it has no limit on them.");
        }
        if (limit == 0) {
            return new Remark(
                    true, scheme.label() + " is unstable here at any step; a small one only slows the growth.");
        }
        if (Double.isInfinite(limit)) {
            return new Remark(false, scheme.label() + " is stable at any step, so only accuracy limits it.");
        }
        double growth = amplification(step).stream().mapToDouble(Point::y).max().orElseThrow() - 1;
        String opening = scheme.label() + " is stable up to a step of " + Decimals.show(limit, 4);
        if (stability.step() != null && step > limit * LIMIT_MARGIN) {
            // The limit is conservative, and for a limiter it is only the limit of boundedness.
            boolean isSure = growth > 0 && !isLimited();
            return new Remark(
                    true,
                    opening + share() + (isSure ? ", so expect the run to blow up." : ", so the run may blow up."));
        }
        return new Remark(
                false,
                opening
                        + (stability.step() == null
                                ? " at the start, and the automatic step stays below the limit."
                                : share() + ".")
                        + (growth > NOTABLE_GROWTH
                                ? " Even so, some waves grow by " + number(100 * growth) + "% a step."
                                : ""));
    }

    private String share() {
        return ". The step of " + Decimals.show(step, 4) + " is " + Decimals.show(100 * step / largestStep(), 4)
                + "% of that";
    }

    /** Whether a limiter acts in the tightest equation, which von Neumann's linear analysis can then only bound. */
    public boolean isLimited() {
        return tightest().scheme().family() == ConvectionScheme.Family.LIMITED
                && tightest().convectionRate() > 0;
    }

    private static String number(double value) {
        return Double.isInfinite(value) ? "infinite" : Decimals.show(value, 3);
    }

    /**
     * Von Neumann's |G| for the tightest equation at some step, against the wave's phase angle from cell to cell, from
     * 0 to 180°. In 2D the wave runs along the diagonal of the cells.
     */
    public List<Point> amplification(double atStep) {
        TimeScheme scheme = Objects.requireNonNull(stability.timeScheme());
        Stability.Equation equation = tightest();
        double courant = equation.convectionRate() * atStep;
        return curve(angle -> {
            double[] symbol = equation.scheme().symbol(angle);
            double decay = equation.diffusionRate() * atStep * (1 - Math.cos(angle)) / 2;
            return scheme.amplification(-courant * symbol[0] - decay, -courant * symbol[1], stability.theta());
        });
    }

    /** What the differential equation does to each wave in one step. */
    public List<Point> exactAmplification() {
        return curve(angle -> Math.exp(-tightest().diffusionRate() * step * angle * angle / 4));
    }

    private static List<Point> curve(DoubleUnaryOperator ofAngle) {
        return IntStream.rangeClosed(0, ANGLES)
                .mapToDouble(k -> Math.PI * k / ANGLES)
                .mapToObj(angle -> new Point(Math.toDegrees(angle), ofAngle.applyAsDouble(angle)))
                .toList();
    }

    /** A row for each equation. The Courant and diffusion limits are their values at the largest stable step. */
    @Override
    public ResultTable table() {
        boolean takesTimeSteps = !Double.isNaN(step);
        List<String> headings = new ArrayList<>(List.of("equation"));
        if (takesTimeSteps) {
            headings.addAll(List.of("step", "Courant", "Courant limit", "diffusion number", "diffusion limit"));
        }
        headings.addAll(List.of("convection", "cell Péclet", "Péclet limit", "false diffusion"));
        List<List<Object>> rows = new ArrayList<>();
        for (Stability.Equation equation : stability.equations()) {
            List<Object> row = new ArrayList<>(List.of(equation.name()));
            if (takesTimeSteps) {
                row.add(step);
                for (double rate : new double[] {equation.convectionRate(), equation.diffusionRate() / 4}) {
                    row.addAll(List.of(rate * step, rate == 0 ? Double.NaN : rate * equation.largestStep()));
                }
            }
            boolean moves = equation.convectionRate() > 0;
            row.addAll(List.of(
                    moves ? equation.scheme().key() : "none",
                    equation.cellPeclet(),
                    moves ? pecletLimit(equation.scheme()) : Double.NaN,
                    falseDiffusion.getOrDefault(equation.name(), 0.0)));
            rows.add(row);
        }
        return new ResultTable(headings, rows);
    }
}
