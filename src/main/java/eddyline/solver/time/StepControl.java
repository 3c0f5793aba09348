package eddyline.solver.time;

import eddyline.model.Algorithm;
import eddyline.model.Fix;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Time;
import eddyline.result.Archive;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.StabilityRegion;
import eddyline.scheme.TimeScheme;
import eddyline.solver.fv.StabilityRates;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.system.EquationSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses each time step: for stability under an explicit scheme, and for accuracy under an implicit one. */
public final class StepControl {
    /** The share of the stable step that is taken, and the most that a step may grow over the last. */
    private static final double SAFETY = 0.95;

    private static final double MOST_GROWTH = 1.25;
    /** The first step under error control, as a share of the run. There is no error estimate yet, so it is short. */
    private static final double FIRST_STEP = 1e-5;
    /** The Courant number taken where no step is stable. */
    private static final double SMALL_COURANT = 0.02;
    /** While the flow changes slowly, its stability rates are measured only once in this many steps. */
    private static final int STEPS_BETWEEN_MEASUREMENTS = 8;

    /** A step has gone wrong if it is this many times the stable step of the state that it ends in. */
    private static final double UNSTABLE_EXCESS = 1.5;
    /** The share of such a step that is tried next. */
    private static final double RETRY_SHARE = 0.25;
    /**
     * A flow changes slowly while its convection rate and stable step stay within these factors of the last ones.
     */
    private static final double SLOW_RATE_RISE = 1.03;

    private static final double SLOW_STEP_FALL = 0.98;
    /** Courant numbers of the characteristic speed: for the first step, and while boundaries or forces vary in time. */
    private static final double FIRST_COURANT = 0.5;

    private static final double DRIVEN_EXPLICIT_COURANT = 1.5;
    private static final double DRIVEN_IMPLICIT_COURANT = 10;
    /** The largest Courant numbers of an implicit step. PISO has no outer iteration, and a flow's converges slowly. */
    private static final double PISO_COURANT = 1;

    private static final double FLOW_COURANT = 5;
    private static final double SCALAR_COURANT = 50;
    /** The largest ν·Δt·Σ4/Δ² under PISO, whose correctors are Jacobi sweeps and converge slowly beyond it. */
    private static final double PISO_DIFFUSION = 12;
    /** The factor on the step after one that needed many iterations. */
    private static final double SLOW_CONVERGENCE_CUT = 0.7;
    /** An implicit step is kept while the wanted one is within these factors of it, as a change costs a new matrix. */
    private static final double LEAST_KEPT_RATIO = 0.9;

    private static final double MOST_KEPT_RATIO = 1.2;

    private final EquationSet equationSet;
    private final @Nullable Time time;
    private final TimeScheme scheme;
    private final double theta;
    private final List<StabilityRegion> regions;
    /** RK3 keeps a bounded scheme bounded only up to Euler's step, a little short of its own limit. */
    private final Map<TransportEquation, StabilityRegion> monotoneRegions = new HashMap<>();

    private final float[] workspace;
    private final boolean ratesAreFixed;
    /** Whether a property varies, so that the stable step can fall suddenly while the values change little. */
    private final boolean limitCanJump;

    private final InternalWaves waves;
    private final @Nullable FormulaStepLimit formulaLimit;
    private final @Nullable StepAccuracy accuracy;
    private double step;
    private double stableStep;
    private double boundedStep;
    private double convectionRate;
    private double diffusionRate;
    private double cellPeclet;
    private int untilMeasured;

    public StepControl(EquationSet equationSet) {
        this.equationSet = equationSet;
        time = equationSet.spec.time();
        scheme = Objects.requireNonNull(equationSet.numerics.timeScheme);
        theta = equationSet.numerics.theta;
        regions = equationSet.equations.stream()
                .map(equation ->
                        new StabilityRegion(scheme, theta, equation.transport().scheme()))
                .toList();
        workspace = new float
                [3
                        * equationSet.equations.stream()
                                .mapToInt(equation -> equation.transport().volumes.size)
                                .max()
                                .orElse(0)];
        for (TransportEquation equation : equationSet.equations) {
            ConvectionScheme convection = equation.transport().scheme();
            if (scheme == TimeScheme.RK3 && convection.isBounded()) {
                monotoneRegions.put(equation, new StabilityRegion(TimeScheme.EULER, 0, convection));
            }
        }
        ratesAreFixed = (equationSet.velocityModel == null || equationSet.velocityModel.isFrozen())
                && equationSet.cellEquations.stream().allMatch(ScalarEquation::hasConstantMatrix);
        limitCanJump = scheme.newTimeWeight(theta) < 0.5
                && ((equationSet.flow != null
                                && (equationSet.flow.fluid.viscosityVaries()
                                        || equationSet.flow.fluid.hasNamedModels()))
                        || equationSet.cellEquations.stream().anyMatch(StepControl::hasVaryingCoefficients));
        waves = new InternalWaves(equationSet);
        formulaLimit = time != null && time.step() == null ? new FormulaStepLimit(equationSet, time.end()) : null;
        // A reaction has time scales of its own, which no stability limit of transport knows about.
        boolean reacts = equationSet.scalars.stream()
                .anyMatch(scalar -> equationSet.scalars.stream()
                        .anyMatch(other -> scalar.properties.source().uses(other.name())));
        accuracy = formulaLimit != null && (reacts || !equationSet.numerics.isExplicit())
                ? new StepAccuracy(equationSet, scheme.order(theta))
                : null;
        measureRates();
    }

    private static boolean hasVaryingCoefficients(ScalarEquation equation) {
        return equation.lagsAtBoundary() || equation.hasNonlinearSource();
    }

    /** Measures the rates of the equations as last evaluated. */
    private void measureRates() {
        double before = stableStep;
        double convectionBefore = convectionRate;
        stableStep = Double.POSITIVE_INFINITY;
        boundedStep = waves.longestStep();
        convectionRate = 0;
        diffusionRate = 0;
        cellPeclet = 0;
        for (int e = 0; e < regions.size(); e++) {
            TransportEquation equation = equationSet.equations.get(e);
            StabilityRates rates = equation.rates(workspace);
            convectionRate = Math.max(convectionRate, rates.convection());
            diffusionRate = Math.max(diffusionRate, rates.diffusion());
            cellPeclet = Math.max(cellPeclet, rates.cellPeclet());
            if (scheme.newTimeWeight(theta) < 0.5) {
                stableStep = Math.min(stableStep, regions.get(e).largestStep(rates.convection(), rates.diffusion()));
                stableStep = Math.min(stableStep, longWaveLimit(equation, rates));
            }
            StabilityRegion monotone = monotoneRegions.get(equation);
            if (monotone != null) {
                boundedStep = Math.min(boundedStep, monotone.largestStep(rates.convection(), rates.diffusion()));
            }
        }
        boolean settled = convectionRate <= SLOW_RATE_RISE * convectionBefore && stableStep >= SLOW_STEP_FALL * before;
        untilMeasured = ratesAreFixed
                ? Integer.MAX_VALUE
                : (time != null && time.step() != null) || (settled && !equationSet.scales.isDriven && !limitCanJump)
                        ? STEPS_BETWEEN_MEASUREMENTS
                        : 1;
    }

    private double longWaveLimit(TransportEquation equation, StabilityRates rates) {
        ConvectionScheme convection = equation.transport().scheme();
        double limit = rates.longWaveLimit(scheme, theta, convection);
        if (limit > 0) {
            return limit;
        }
        equationSet.report.warn(Problem.warning(
                        ProblemCode.UNSTABLE_SCHEME,
                        "time.scheme",
                        "With no diffusion, " + scheme.label() + " with " + convection.label()
                                + " convection is unstable for " + equation.name()
                                + " at any step; a small one only slows the growth.",
                        "Use rk3, an implicit scheme, or upwind.")
                .fixedBy(Fix.labelled("Use rk3").set("time.scheme", "rk3").remove("time.theta")));
        return SMALL_COURANT / rates.convection();
    }

    /** The length of the next step, which lands on the end of the run. */
    public double next(double now, Stepper stepper) {
        if (--untilMeasured <= 0) {
            measureRates();
        }
        Double given = time == null ? null : time.step();
        step = given != null ? given : automatic(stepper);
        step = formulaLimit == null ? step : formulaLimit.limit(now, step);
        if (time == null) {
            return step;
        }
        double left = time.end() - now;
        if (left <= step * (1 + 1e-6)) {
            return left;
        }
        // Two equal steps at the end, rather than a whole one and a very short one.
        return given == null && left < 2 * step ? 0.5 * left : step;
    }

    /**
     * Whether the step just taken was far beyond the stable step of the state that it led to. Measures the rates
     * early to find out.
     *
     * @param isSuspect whether to check even if no measurement is due
     */
    boolean provesUnstable(double taken, boolean isSuspect) {
        if (ratesAreFixed || scheme.newTimeWeight(theta) >= 0.5 || (untilMeasured > 1 && !isSuspect)) {
            return false;
        }
        measureRates();
        untilMeasured++;
        return taken > UNSTABLE_EXCESS * stableStep;
    }

    /** The step to try in place of one that has been undone. */
    public double shorten(double failed) {
        measureRates();
        untilMeasured = 1;
        step = RETRY_SHARE * failed;
        return step;
    }

    private double automatic(Stepper stepper) {
        CharacteristicScales scales = equationSet.scales;
        double limit = Math.min(
                SAFETY * Math.min(stableStep, boundedStep),
                time == null ? Double.MAX_VALUE : time.end() / ResolvedNumerics.FEWEST_STEPS);
        // A boundary's effect on the flow shows in the measured rates only after the step.
        if (step == 0 || scales.isDriven) {
            double driven = equationSet.numerics.isExplicit() ? DRIVEN_EXPLICIT_COURANT : DRIVEN_IMPLICIT_COURANT;
            limit = Math.min(limit, (step == 0 ? FIRST_COURANT : driven) / (scales.speed * scales.inverseCellSize));
        }
        if (step == 0 && accuracy != null && time != null) {
            limit = Math.min(limit, FIRST_STEP * time.end());
        }
        if (equationSet.numerics.isExplicit()) {
            return step == 0
                    ? finite(limit)
                    : Math.min(limit, step * (accuracy == null ? MOST_GROWTH : accuracy.factor(step)));
        }
        boolean isPiso = equationSet.numerics.algorithm == Algorithm.PISO;
        limit = Math.min(
                limit,
                (isPiso ? PISO_COURANT : equationSet.flow == null ? SCALAR_COURANT : FLOW_COURANT) / convectionRate);
        if (isPiso) {
            limit = Math.min(limit, PISO_DIFFUSION / (scales.viscosity * scales.laplacianBound));
        }
        if (step == 0) {
            return finite(Math.min(limit, 1 / diffusionRate));
        }
        double wanted = Math.min(limit, step * (accuracy == null ? MOST_GROWTH : accuracy.factor(step)));
        wanted = stepper.convergedSlowly() ? Math.min(wanted, SLOW_CONVERGENCE_CUT * step) : wanted;
        return wanted > LEAST_KEPT_RATIO * step && wanted < MOST_KEPT_RATIO * step && wanted < limit
                ? Math.min(step, limit)
                : wanted;
    }

    private static double finite(double step) {
        return step < Double.MAX_VALUE * 0.5 ? step : 1;
    }

    /** Infinite if any step is stable. */
    public double stableStep() {
        return stableStep;
    }

    public double convectionRate() {
        return convectionRate;
    }

    public double diffusionRate() {
        return diffusionRate;
    }

    public double cellPeclet() {
        return cellPeclet;
    }

    /** The step last chosen, or before the first the case's own or a stable one. */
    public double step() {
        Double given = time == null ? null : time.step();
        double end = time == null ? Double.MAX_VALUE : time.end();
        return step > 0
                ? step
                : given != null ? given : Math.min(SAFETY * stableStep, end / ResolvedNumerics.FEWEST_STEPS);
    }

    public void saveOrLoad(Archive archive) {
        step = archive.saveOrLoad("step", step);
        stableStep = archive.saveOrLoad("stable step", stableStep);
        boundedStep = archive.saveOrLoad("bounded step", boundedStep);
        convectionRate = archive.saveOrLoad("convection rate", convectionRate);
        diffusionRate = archive.saveOrLoad("diffusion rate", diffusionRate);
        cellPeclet = archive.saveOrLoad("cell Peclet", cellPeclet);
        untilMeasured = archive.saveOrLoad("until survey", untilMeasured);
        if (accuracy != null) {
            accuracy.saveOrLoad(archive.within("accuracy"));
        }
    }
}
