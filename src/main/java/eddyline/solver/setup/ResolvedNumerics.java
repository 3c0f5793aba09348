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
    /** However slowly things seem to change, a run has this many steps, so that none jumps over a change in time. */
    public static final double FEWEST_STEPS = 200;

    /** How many explicit steps cost as much as one implicit step, roughly. */
    private static final double IMPLICIT_FLOW_COST = 25;

    private static final double IMPLICIT_SCALAR_COST = 4;
    private static final double USUAL_IMPLICIT_STEPS = 300;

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

    /** @param kept the algorithm that this run has had so far, which {@code auto} keeps whatever the memory is now */
    public ResolvedNumerics(
            Case spec,
            CharacteristicScales scales,
            int cells,
            boolean allowsFastPath,
            MemoryLimit limit,
            @Nullable Algorithm kept) {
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
        algorithm =
                named == Algorithm.AUTO && hasPressure(spec) ? automaticAlgorithm(scales, cells, limit, kept) : named;
        memory = new MemoryEstimate(spec, cells, isExplicit(), algorithm == Algorithm.COUPLED, limit.bytes());
        limit.admission().accept(memory.bytes);
    }

    /** As far as shows without a mesh. */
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

    /** Where a sink stops abruptly as its scalar runs out, BDF2 would carry the fall on below zero. */
    private TimeScheme automaticScheme(Time time, CharacteristicScales scales, int cells) {
        CharacteristicScales.Decay decay = scales.decay(spec.scalars());
        if (explicitPays(time, scales, cells, decay)) {
            return TimeScheme.RK3;
        }
        return decay.isAbrupt() ? TimeScheme.IMPLICIT : TimeScheme.BDF2;
    }

    private boolean explicitPays(Time time, CharacteristicScales scales, int cells, CharacteristicScales.Decay decay) {
        boolean hasPressure = hasPressure(spec);
        if (!hasPressure && numerics.solver() != SolverKind.AUTO) {
            return false;
        }
        // A flow speeds up around obstacles.
        double convection = (hasPressure && !spec.shapes().isEmpty() ? 2 : 1.2) * scales.speed * scales.perCell;
        double decayRate = Math.max(decay.overall(), decay.nearZero());
        double stepsPerTime = convection / 1.7 + (scales.diffusivity * scales.perCellSquared + decayRate) / 2.5;
        Double step = time.step();
        if (step != null) {
            return step * stepsPerTime <= 1;
        }
        double steps = time.end() * stepsPerTime;
        return (steps * cells < 1e7 && !decay.isAbrupt())
                || steps < implicitCost(spec) * implicitSteps(time.end(), convection);
    }

    /** In explicit steps. */
    public static double implicitCost(Case spec) {
        return hasPressure(spec) ? IMPLICIT_FLOW_COST : IMPLICIT_SCALAR_COST;
    }

    /** Roughly how many steps an implicit scheme takes over a time, given |u|/Δx. */
    public static double implicitSteps(double duration, double convectionRate) {
        return Math.max(USUAL_IMPLICIT_STEPS, duration * convectionRate / 1.5);
    }

    private Algorithm automaticAlgorithm(
            CharacteristicScales scales, int cells, MemoryLimit limit, @Nullable Algorithm kept) {
        if (isExplicit()) {
            return Algorithm.PROJECTION;
        }
        if (relaxesFlow(spec)) {
            return Algorithm.SIMPLE;
        }
        // Differences of the residual cannot follow a sink that stops abruptly.
        if (scales.decay(spec.scalars().stream()
                        .filter(scalar -> actsOnFlow(spec, scalar))
                        .toList())
                .isAbrupt()) {
            return Algorithm.SIMPLEC;
        }
        boolean couples =
                kept == null ? MemoryEstimate.coupledFits(spec, cells, limit.bytes()) : kept == Algorithm.COUPLED;
        return couples && autoMayCouple(spec) ? Algorithm.COUPLED : Algorithm.SIMPLEC;
    }

    /** Directly, as against through another scalar. */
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

    /** Whether a step takes any of the old rate, so that a very stiff node would blow up or ring. */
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

    /** The solver for a transport equation. Beside a pressure, one for symmetric systems serves that alone. */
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
        return Objects.requireNonNullElse(numerics.tolerance(), hasPressure(spec) ? (isSteady ? 1e-6 : 1e-5) : 1e-8);
    }

    public double solverTolerance(double otherwise) {
        return Objects.requireNonNullElse(numerics.solverTolerance(), otherwise);
    }

    /** Whether an iteration is one sweep of a teaching solver, of which a great many are needed. */
    public boolean chartsEachSweep() {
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
