package eddyline.solver;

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
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods of a run: those that the user named, and a choice for each that was left open. */
final class Plan {
    /** However slowly things seem to change, a run has this many steps, so that none jumps over a change in time. */
    static final double FEWEST_STEPS = 200;

    /** How many explicit steps cost as much as one implicit step, roughly. */
    private static final double IMPLICIT_FLOW_COST = 25;

    private static final double IMPLICIT_SCALAR_COST = 4;
    private static final double USUAL_IMPLICIT_STEPS = 300;

    /** {@link Algorithm#AUTO} only if there is no pressure. */
    final Algorithm algorithm;
    /** Null in a steady run that does not march. */
    final @Nullable TimeScheme timeScheme;

    final double theta;
    final boolean isSteady;
    final MemoryEstimate memory;

    private final Case problem;
    private final Numerics numerics;
    private final boolean allowsFastPath;

    /** @param kept the algorithm that this run has had so far, which {@code auto} keeps whatever the memory is now */
    Plan(Case problem, Scales scales, int cells, boolean allowsFastPath, MemoryLimit limit, @Nullable Algorithm kept) {
        this.allowsFastPath = allowsFastPath;
        this.problem = problem;
        numerics = problem.numerics();
        Time time = problem.time();
        isSteady = time == null;
        theta = time == null ? 1 : time.theta();
        Algorithm named = hasPressure(problem) ? numerics.algorithm() : Algorithm.AUTO;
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
        algorithm = named == Algorithm.AUTO && hasPressure(problem)
                ? automaticAlgorithm(scales, cells, limit, kept)
                : named;
        memory = new MemoryEstimate(problem, cells, isExplicit(), algorithm == Algorithm.COUPLED, limit.bytes());
        limit.admission().accept(memory.bytes);
    }

    /** As far as shows without a mesh. */
    static boolean mayBeExplicit(Case problem) {
        Time time = problem.time();
        Algorithm named = hasPressure(problem) ? problem.numerics().algorithm() : Algorithm.AUTO;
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
    static boolean autoMayCouple(Case problem) {
        SolverKind solver = problem.numerics().solver();
        return hasPressure(problem) && !relaxesFlow(problem) && (solver == SolverKind.AUTO || solver == SolverKind.LU);
    }

    private static boolean relaxesFlow(Case problem) {
        return Stream.of("u", "p").anyMatch(problem.numerics().relax()::containsKey);
    }

    static boolean hasPressure(Case problem) {
        Flow flow = problem.flow();
        return flow != null && flow.model() == Flow.Model.NAVIER_STOKES;
    }

    /** Where a sink stops abruptly as its scalar runs out, BDF2 would carry the fall on below zero. */
    private TimeScheme automaticScheme(Time time, Scales scales, int cells) {
        Scales.Decay decay = scales.decay(problem.scalars());
        if (explicitPays(time, scales, cells, decay)) {
            return TimeScheme.RK3;
        }
        return decay.isAbrupt() ? TimeScheme.IMPLICIT : TimeScheme.BDF2;
    }

    private boolean explicitPays(Time time, Scales scales, int cells, Scales.Decay decay) {
        boolean hasPressure = hasPressure(problem);
        if (!hasPressure && numerics.solver() != SolverKind.AUTO) {
            return false;
        }
        // A flow speeds up around obstacles.
        double convection = (hasPressure && !problem.shapes().isEmpty() ? 2 : 1.2) * scales.speed * scales.perCell;
        double decayRate = Math.max(decay.overall(), decay.nearZero());
        double stepsPerTime = convection / 1.7 + (scales.diffusivity * scales.perCellSquared + decayRate) / 2.5;
        Double step = time.step();
        if (step != null) {
            return step * stepsPerTime <= 1;
        }
        double steps = time.end() * stepsPerTime;
        return (steps * cells < 1e7 && !decay.isAbrupt())
                || steps < implicitCost(problem) * implicitSteps(time.end(), convection);
    }

    /** In explicit steps. */
    static double implicitCost(Case problem) {
        return hasPressure(problem) ? IMPLICIT_FLOW_COST : IMPLICIT_SCALAR_COST;
    }

    /** Roughly how many steps an implicit scheme takes over a time, given |u|/Δx. */
    static double implicitSteps(double duration, double convectionRate) {
        return Math.max(USUAL_IMPLICIT_STEPS, duration * convectionRate / 1.5);
    }

    private Algorithm automaticAlgorithm(Scales scales, int cells, MemoryLimit limit, @Nullable Algorithm kept) {
        if (isExplicit()) {
            return Algorithm.PROJECTION;
        }
        if (relaxesFlow(problem)) {
            return Algorithm.SIMPLE;
        }
        // Differences of the residual cannot follow a sink that stops abruptly.
        if (scales.decay(problem.scalars().stream()
                        .filter(scalar -> actsOnFlow(problem, scalar))
                        .toList())
                .isAbrupt()) {
            return Algorithm.SIMPLEC;
        }
        boolean couples =
                kept == null ? MemoryEstimate.coupledFits(problem, cells, limit.bytes()) : kept == Algorithm.COUPLED;
        return couples && autoMayCouple(problem) ? Algorithm.COUPLED : Algorithm.SIMPLEC;
    }

    /** Directly, as against through another scalar. */
    static boolean actsOnFlow(Case problem, Scalar scalar) {
        Flow flow = Objects.requireNonNull(problem.flow());
        Flow.Buoyancy buoyancy = flow.buoyancy();
        return (buoyancy != null && buoyancy.scalar().equals(scalar.name()))
                || Stream.of(flow.viscosity(), flow.force().x(), flow.force().y())
                        .anyMatch(formula -> formula.uses(scalar.name()));
    }

    /** Whether each step is a sum of rates, with no system to solve but the pressure's. */
    boolean isExplicit() {
        return timeScheme != null && timeScheme.newTimeWeight(theta) == 0;
    }

    /** Whether a step takes any of the old rate, so that a very stiff node would blow up or ring. */
    boolean needsBallast() {
        return timeScheme != null && timeScheme.newTimeWeight(theta) < 1;
    }

    /** Whether momentum is only ever asked for its rate, never for a matrix or a scaled residual. */
    boolean needsOnlyRates() {
        return allowsFastPath && !isSteady && isExplicit();
    }

    GradientMethod gradientMethod() {
        return numerics.gradient();
    }

    /** QUICK is as accurate as central differences, and stays smooth on the coarse meshes that people start with. */
    ConvectionScheme flowConvection() {
        Flow flow = problem.flow();
        boolean hasShocks = flow != null && flow.model() == Flow.Model.BURGERS;
        return Objects.requireNonNullElse(
                numerics.convection(), hasShocks ? ConvectionScheme.VAN_LEER : ConvectionScheme.QUICK);
    }

    /** A scalar's default is bounded, so that nothing gets hotter than its source. */
    ConvectionScheme convection(Scalar scalar) {
        return Objects.requireNonNullElse(
                scalar.convection(), Objects.requireNonNullElse(numerics.convection(), ConvectionScheme.VAN_LEER));
    }

    /** The solver for a transport equation. Beside a pressure, one for symmetric systems serves that alone. */
    SolverKind transportSolver() {
        SolverKind named = numerics.solver();
        boolean symmetricOnly = named == SolverKind.CG || named == SolverKind.FFT;
        return symmetricOnly && hasPressure(problem) ? SolverKind.AUTO : named;
    }

    SolverKind pressureSolver() {
        return numerics.solver();
    }

    /** On scaled residuals: of the steady state, or of each implicit step. */
    double tolerance() {
        return Objects.requireNonNullElse(numerics.tolerance(), hasPressure(problem) ? (isSteady ? 1e-6 : 1e-5) : 1e-8);
    }

    double solverTolerance(double otherwise) {
        return Objects.requireNonNullElse(numerics.solverTolerance(), otherwise);
    }

    /** Whether an iteration is one sweep of a teaching solver, of which a great many are needed. */
    boolean chartsEachSweep() {
        return isSteady
                && !hasPressure(problem)
                && numerics.solver().isStationary()
                && numerics.solverTolerance() == null;
    }

    boolean hasMaxIterations() {
        return numerics.maxIterations() != null;
    }

    int maxIterations(int otherwise) {
        return Objects.requireNonNullElse(numerics.maxIterations(), otherwise);
    }

    boolean hasRelaxation(String of) {
        return numerics.relax().containsKey(of);
    }

    double relaxation(String of, double otherwise) {
        return numerics.relax().getOrDefault(of, otherwise);
    }

    void record(Journal journal) {
        Flow flow = problem.flow();
        if (flow != null && flow.model() != Flow.Model.PRESCRIBED) {
            journal.chose("numerics.convection", flowConvection());
        }
        if (flow != null) {
            problem.scalars()
                    .forEach(scalar -> journal.chose("scalars." + scalar.name() + ".convection", convection(scalar)));
        }
        if (algorithm != Algorithm.AUTO) {
            journal.chose("numerics.algorithm", algorithm);
        }
        if (!isSteady && timeScheme != null) {
            journal.chose("time.scheme", timeScheme);
        }
        if (!isExplicit()) {
            journal.chose("numerics.tolerance", tolerance());
        }
        numerics.relax().forEach((of, factor) -> journal.chose("numerics.relax." + of, factor));
    }
}
