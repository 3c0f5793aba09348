package eddyline.solver.setup;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Numerics;
import eddyline.model.Numerics.GradientMethod;
import eddyline.model.Scalar;
import eddyline.model.Time;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import eddyline.solver.MemoryEstimate;
import eddyline.solver.MemoryLimit;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods of a run: those that the user named, and a choice for each that was left open. */
public final class ResolvedNumerics {
    /** The fewest automatic steps in a run, however slowly it seems to change, so that no step skips an event. */
    public static final double FEWEST_STEPS = 200;

    /** How many explicit steps cost as much as one implicit step, roughly. */
    private static final double IMPLICIT_FLOW_COST = 25;

    private static final double IMPLICIT_SCALAR_COST = 4;
    /** RK3's stability limits on the imaginary axis (√3) and on the real axis (2.51), rounded down. */
    private static final double RK3_CONVECTION_LIMIT = 1.7;

    private static final double RK3_DIFFUSION_LIMIT = 2.5;
    /** The expected peak speed over the characteristic speed: a flow speeds up around obstacles. */
    private static final double SPEED_UP_AT_SHAPES = 2;

    private static final double SPEED_UP = 1.2;
    /** Cells times steps below which an explicit run is so short that an implicit one would save nothing of note. */
    private static final double CHEAP_RUN = 1e7;
    /** The default tolerances, as the manual gives them. */
    private static final double STEADY_FLOW_TOLERANCE = 1e-6;

    private static final double TRANSIENT_FLOW_TOLERANCE = 1e-5;
    private static final double SCALAR_TOLERANCE = 1e-8;
    /** For the choice of scheme: an implicit run takes about this many steps, or more at this Courant number. */
    private static final double USUAL_IMPLICIT_STEPS = 300;

    private static final double USUAL_IMPLICIT_COURANT = 1.5;

    /** {@link Algorithm#AUTO} only if there is no pressure. */
    public final Algorithm algorithm;
    /** Null in a steady run that does not march. */
    public final @Nullable TimeScheme timeScheme;

    public final double theta;
    public final boolean isSteady;
    public final MemoryEstimate memory;

    private final Case spec;
    private final Numerics numerics;
    private final boolean allowsFastPath;

    /** @param storedAlgorithm that of a restored run, which {@code auto} keeps whatever the memory is now */
    public ResolvedNumerics(
            Case spec,
            CharacteristicScales scales,
            int cells,
            boolean allowsFastPath,
            MemoryLimit limit,
            @Nullable Algorithm storedAlgorithm) {
        this.allowsFastPath = allowsFastPath;
        this.spec = spec;
        numerics = spec.numerics();
        Time time = spec.time();
        isSteady = time == null;
        theta = time == null ? 1 : time.theta();
        Algorithm named = hasPressure(spec) ? numerics.algorithm() : Algorithm.AUTO;
        if (time == null) {
            timeScheme = switch (named) {
                case PROJECTION, SMAC, VORTICITY -> TimeScheme.RK3;
                case PISO -> TimeScheme.IMPLICIT;
                default -> null;
            };
        } else {
            timeScheme = Objects.requireNonNullElseGet(time.scheme(), () -> switch (named) {
                case PROJECTION, SMAC -> TimeScheme.RK3;
                case AUTO, VORTICITY -> automaticScheme(time, scales, cells);
                default -> TimeScheme.BDF2;
            });
        }
        algorithm = named == Algorithm.AUTO && hasPressure(spec)
                ? automaticAlgorithm(scales, cells, limit, storedAlgorithm)
                : named;
        memory = new MemoryEstimate(spec, cells, isExplicit(), algorithm == Algorithm.COUPLED, limit.bytes());
        limit.admission().accept(memory.bytes);
    }

    /** Whether the time scheme may be explicit, judged without a mesh. */
    public static boolean mayBeExplicit(Case spec) {
        Time time = spec.time();
        Algorithm named = hasPressure(spec) ? spec.numerics().algorithm() : Algorithm.AUTO;
        if (time != null && time.scheme() != null) {
            return time.scheme().newTimeWeight(time.theta()) == 0;
        }
        return switch (named) {
            case PROJECTION, SMAC, VORTICITY -> true;
            case AUTO -> time != null;
            default -> false;
        };
    }

    /** Whether the case's other settings leave {@code auto} free to take the coupled algorithm. */
    public static boolean autoMayCouple(Case spec) {
        SolverKind solver = spec.numerics().solver();
        return hasPressure(spec) && !relaxesFlow(spec) && (solver == SolverKind.AUTO || solver == SolverKind.LU);
    }

    private static boolean relaxesFlow(Case spec) {
        return Stream.of("u", "p").anyMatch(spec.numerics().relax()::containsKey);
    }

    public static boolean hasPressure(Case spec) {
        Flow flow = spec.flow();
        return flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
    }

    /** Avoids BDF2 where a sink cuts off abruptly at zero, as it would extrapolate the scalar below zero. */
    private TimeScheme automaticScheme(Time time, CharacteristicScales scales, int cells) {
        CharacteristicScales.Decay decay = scales.decay(spec.scalars());
        if (isExplicitCheaper(time, scales, cells, decay)) {
            return TimeScheme.RK3;
        }
        return decay.isAbrupt() ? TimeScheme.IMPLICIT : TimeScheme.BDF2;
    }

    private boolean isExplicitCheaper(
            Time time, CharacteristicScales scales, int cells, CharacteristicScales.Decay decay) {
        boolean hasPressure = hasPressure(spec);
        if (!hasPressure && numerics.solver() != SolverKind.AUTO) {
            return false;
        }
        double convection = (hasPressure && !spec.shapes().isEmpty() ? SPEED_UP_AT_SHAPES : SPEED_UP)
                * scales.speed
                * scales.inverseCellSize;
        double decayRate = Math.max(decay.overall(), decay.nearZero());
        double stepsPerTime = convection / RK3_CONVECTION_LIMIT
                + (scales.diffusivity * scales.laplacianBound + decayRate) / RK3_DIFFUSION_LIMIT;
        Double step = time.step();
        if (step != null) {
            return step * stepsPerTime <= 1;
        }
        double steps = time.end() * stepsPerTime;
        return (steps * cells < CHEAP_RUN && !decay.isAbrupt())
                || steps < implicitCost(spec) * implicitSteps(time.end(), convection);
    }

    /** The cost of an implicit step, in explicit steps. */
    public static double implicitCost(Case spec) {
        return hasPressure(spec) ? IMPLICIT_FLOW_COST : IMPLICIT_SCALAR_COST;
    }

    /** Roughly how many steps an implicit scheme takes over a time, given |u|/Δx. */
    public static double implicitSteps(double duration, double convectionRate) {
        return Math.max(USUAL_IMPLICIT_STEPS, duration * convectionRate / USUAL_IMPLICIT_COURANT);
    }

    private Algorithm automaticAlgorithm(
            CharacteristicScales scales, int cells, MemoryLimit limit, @Nullable Algorithm storedAlgorithm) {
        if (isExplicit()) {
            return Algorithm.PROJECTION;
        }
        if (relaxesFlow(spec)) {
            return Algorithm.SIMPLE;
        }
        // Newton's finite-difference Jacobian cannot follow a sink that cuts off abruptly.
        if (scales.decay(spec.scalars().stream()
                        .filter(scalar -> actsOnFlow(spec, scalar))
                        .toList())
                .isAbrupt()) {
            return Algorithm.SIMPLEC;
        }
        boolean couples = storedAlgorithm == null
                ? MemoryEstimate.coupledFits(spec, cells, limit.bytes())
                : storedAlgorithm == Algorithm.COUPLED;
        return couples && autoMayCouple(spec) ? Algorithm.COUPLED : Algorithm.SIMPLEC;
    }

    /** Whether a scalar acts on the flow directly, rather than through another scalar. */
    public static boolean actsOnFlow(Case spec, Scalar scalar) {
        Flow flow = Objects.requireNonNull(spec.flow());
        Flow.Buoyancy buoyancy = flow.buoyancy();
        return (buoyancy != null && buoyancy.scalar().equals(scalar.name()))
                || Stream.of(flow.viscosity(), flow.force().x(), flow.force().y())
                        .anyMatch(formula -> formula.uses(scalar.name()));
    }

    /** Whether each step is a sum of rates, with no system to solve but the pressure's. */
    public boolean isExplicit() {
        return timeScheme != null && timeScheme.newTimeWeight(theta) == 0;
    }

    /** Whether a step uses any of the old rate, so that a very stiff node would blow up or oscillate. */
    public boolean needsCutCellInertia() {
        return timeScheme != null && timeScheme.newTimeWeight(theta) < 1;
    }

    /** Whether momentum is only ever asked for its rate, never for a matrix or a scaled residual. */
    public boolean needsOnlyRates() {
        return allowsFastPath && !isSteady && isExplicit();
    }

    public GradientMethod gradientMethod() {
        return numerics.gradient();
    }

    /** QUICK is as accurate as central differences, and stays smooth on the coarse meshes that people start with. */
    public ConvectionScheme flowConvection() {
        Flow flow = spec.flow();
        boolean hasShocks = flow != null && flow.model() == Flow.Model.BURGERS;
        return Objects.requireNonNullElse(
                numerics.convection(), hasShocks ? ConvectionScheme.VAN_LEER : ConvectionScheme.QUICK);
    }

    /** A scalar's default is bounded, so that nothing gets hotter than its source. */
    public ConvectionScheme convection(Scalar scalar) {
        return Objects.requireNonNullElse(
                scalar.convection(), Objects.requireNonNullElse(numerics.convection(), ConvectionScheme.VAN_LEER));
    }

    /** The solver for a transport equation. In a flow, CG and FFT are used for the pressure only. */
    public SolverKind transportSolver() {
        SolverKind named = numerics.solver();
        boolean symmetricOnly = named == SolverKind.CG || named == SolverKind.FFT;
        return symmetricOnly && hasPressure(spec) ? SolverKind.AUTO : named;
    }

    public SolverKind pressureSolver() {
        return numerics.solver();
    }

    /** On scaled residuals: of the steady state, or of each implicit step. */
    public double tolerance() {
        double ofFlow = isSteady ? STEADY_FLOW_TOLERANCE : TRANSIENT_FLOW_TOLERANCE;
        return Objects.requireNonNullElse(numerics.tolerance(), hasPressure(spec) ? ofFlow : SCALAR_TOLERANCE);
    }

    public double solverTolerance(double otherwise) {
        return Objects.requireNonNullElse(numerics.solverTolerance(), otherwise);
    }

    /** Whether an outer iteration is one sweep of a stationary solver, so that the residual chart shows each sweep. */
    public boolean iteratesBySweeps() {
        return isSteady && !hasPressure(spec) && numerics.solver().isStationary() && numerics.solverTolerance() == null;
    }

    public boolean hasMaxIterations() {
        return numerics.maxIterations() != null;
    }

    public int maxIterations(int otherwise) {
        return Objects.requireNonNullElse(numerics.maxIterations(), otherwise);
    }

    public boolean hasRelaxation(String of) {
        return numerics.relax().containsKey(of);
    }

    public double relaxation(String of, double otherwise) {
        return numerics.relax().getOrDefault(of, otherwise);
    }

    public void record(RunReport report) {
        Flow flow = spec.flow();
        if (flow != null && flow.model() != Flow.Model.PRESCRIBED) {
            report.chose("numerics.convection", flowConvection());
        }
        if (flow != null) {
            spec.scalars()
                    .forEach(scalar -> report.chose("scalars." + scalar.name() + ".convection", convection(scalar)));
        }
        if (algorithm != Algorithm.AUTO) {
            report.chose("numerics.algorithm", algorithm);
        }
        if (!isSteady && timeScheme != null) {
            report.chose("time.scheme", timeScheme);
        }
        if (!isExplicit()) {
            report.chose("numerics.tolerance", tolerance());
        }
        numerics.relax().forEach((of, factor) -> report.chose("numerics.relax." + of, factor));
    }
}
