package eddyline.solver.system;

import eddyline.linear.SolverKind;
import eddyline.model.Algorithm;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Flow;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.model.Time;
import eddyline.scheme.Choice;
import eddyline.scheme.TimeScheme;
import eddyline.solver.flow.vorticity.VorticityChecks;
import eddyline.solver.setup.Fixes;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Refuses methods that do not go together, or with the case, and names the alternatives. */
public final class MethodChecks {
    private static final String ALGORITHM = "numerics.algorithm";
    private static final String SCHEME = "time.scheme";
    private static final String SOLVER = "numerics.solver";

    private MethodChecks() {}

    public static void check(Case spec, RunReport report) {
        List<Problem> found = new ArrayList<>();
        objection(spec, spec.numerics().algorithm())
                .or(() -> Optional.ofNullable(spec.time()).map(Time::scheme).flatMap(s -> objection(spec, s)))
                .ifPresent(found::add);
        objection(spec, spec.numerics().solver()).ifPresent(found::add);
        found.replaceAll(objection -> objection.fixedBy(Fixes.automatic(objection.key())));
        for (int entry = 0; entry < spec.boundaries().size(); entry++) {
            Optional.ofNullable(toBoundary(spec, entry)).ifPresent(found::add);
        }
        Flow flow = spec.flow();
        for (int s = 0;
                flow != null
                        && flow.model() == Flow.Model.BURGERS
                        && s < spec.shapes().size();
                s++) {
            if (spec.shapes().get(s).role() == Shape.Role.SOLID) {
                found.add(Problem.error(
                        ProblemCode.INCOMPATIBLE_METHOD,
                        "shapes." + s + ".role",
                        "Burgers' equation takes no solids.",
                        "Use the role wall or zone."));
            }
        }
        if (flow != null && flow.model() == Flow.Model.BURGERS && spec.domain().axisymmetric()) {
            found.add(Problem.error(
                    ProblemCode.INCOMPATIBLE_METHOD,
                    "domain.axisymmetric",
                    "Burgers' equation is solved in the plane only.",
                    "Remove this, or use navier-stokes."));
        }
        if (found.stream().anyMatch(Problem::isError)) {
            throw new CaseException(found.stream().filter(Problem::isError).toList());
        }
        found.forEach(report::warn);
    }

    public static Optional<Problem> objection(Case spec, Choice choice) {
        return Optional.ofNullable(
                switch (choice) {
                    case Algorithm algorithm -> toAlgorithm(spec, algorithm);
                    case TimeScheme scheme -> toPair(spec, spec.numerics().algorithm(), scheme, SCHEME);
                    case SolverKind solver -> toSolver(spec, solver);
                    default -> null;
                });
    }

    private static @Nullable Problem toAlgorithm(Case spec, Algorithm algorithm) {
        Time time = spec.time();
        if (algorithm == Algorithm.AUTO) {
            return null;
        }
        if (!ResolvedNumerics.hasPressure(spec)) {
            return Problem.warning(
                    ProblemCode.SETTING_WITHOUT_EFFECT,
                    ALGORITHM,
                    algorithm.label() + " couples pressure and velocity, and this case has no pressure.",
                    "Remove the algorithm; it has no effect.");
        }
        if (algorithm == Algorithm.PSEUDO_TRANSIENT && time != null) {
            return Problem.error(
                    ProblemCode.INCOMPATIBLE_METHOD,
                    ALGORITHM,
                    "Pseudo-transient steps are false ones, good only for finding a steady state.",
                    "Remove time, or use piso, simplec or projection.");
        }
        Problem unsuitable = algorithm == Algorithm.VORTICITY ? VorticityChecks.toCase(spec) : null;
        TimeScheme scheme = time == null ? null : time.scheme();
        return unsuitable != null || scheme == null ? unsuitable : toPair(spec, algorithm, scheme, ALGORITHM);
    }

    private static @Nullable Problem toPair(Case spec, Algorithm algorithm, TimeScheme scheme, String key) {
        Flow flow = spec.flow();
        if (scheme == TimeScheme.ADI && flow != null && flow.model() != Flow.Model.PRESCRIBED) {
            return Problem.error(
                    ProblemCode.INCOMPATIBLE_METHOD,
                    SCHEME,
                    "ADI advances scalars in a still medium or a prescribed velocity, not the flow itself.",
                    "Use crank-nicolson or bdf2, which are also implicit and second order.");
        }
        if (scheme == TimeScheme.ADI && spec.mesh().fitting() != null) {
            return Problem.error(
                    ProblemCode.INCOMPATIBLE_METHOD,
                    SCHEME,
                    "ADI needs the lines of a Cartesian grid.",
                    "Use crank-nicolson or bdf2 on this mesh.");
        }
        Time time = spec.time();
        boolean explicit = scheme.newTimeWeight(time == null ? 0.5 : time.theta()) == 0;
        if (!ResolvedNumerics.hasPressure(spec) || algorithm == Algorithm.AUTO || algorithm == Algorithm.VORTICITY) {
            return null;
        }
        if (algorithm == Algorithm.PROJECTION || algorithm == Algorithm.SMAC) {
            return explicit
                    ? null
                    : Problem.error(
                            ProblemCode.INCOMPATIBLE_METHOD,
                            key,
                            algorithm.label() + " has an explicit predictor, and " + scheme.label() + " is implicit.",
                            "Use euler, adams-bashforth or rk3 with it, or piso or simplec with this time scheme.");
        }
        return !explicit
                ? null
                : Problem.error(
                        ProblemCode.INCOMPATIBLE_METHOD,
                        key,
                        algorithm.label() + " solves momentum implicitly, and " + scheme.label() + " is explicit.",
                        "Use implicit, crank-nicolson or bdf2 with it, or projection or smac with this time scheme.");
    }

    private static @Nullable Problem toSolver(Case spec, SolverKind solver) {
        Algorithm algorithm = spec.numerics().algorithm();
        Time time = spec.time();
        TimeScheme scheme = time == null ? null : time.scheme();
        if (solver == SolverKind.AUTO) {
            return null;
        }
        if (scheme == TimeScheme.ADI
                || (scheme != null && scheme.isExplicit() && !ResolvedNumerics.hasPressure(spec))) {
            return scheme == TimeScheme.ADI && solver == SolverKind.TDMA
                    ? null
                    : Problem.warning(
                            ProblemCode.SETTING_WITHOUT_EFFECT,
                            SOLVER,
                            scheme.label() + (scheme.isExplicit() ? " solves no linear system" : " always uses TDMA")
                                    + ", so the solver has no effect.",
                            "Remove it, or use an implicit scheme such as crank-nicolson.");
        }
        if (solver == SolverKind.TDMA && !spec.domain().isOneDimensional()) {
            return Problem.error(
                    ProblemCode.UNSUITABLE_SOLVER,
                    SOLVER,
                    "TDMA solves tridiagonal systems, and a 2D mesh gives five diagonals.",
                    "Use line-gauss-seidel, which applies TDMA line by line, or lu or multigrid.");
        }
        if (!ResolvedNumerics.hasPressure(spec)) {
            return null;
        }
        if (algorithm == Algorithm.COUPLED && solver != SolverKind.LU) {
            return Problem.error(
                    ProblemCode.UNSUITABLE_SOLVER,
                    SOLVER,
                    "The coupled algorithm solves velocity and pressure in one system, which needs lu.",
                    "Leave the solver on auto, or use simplec with this solver.");
        }
        boolean hasConstantMatrix = algorithm == Algorithm.PROJECTION
                || algorithm == Algorithm.SMAC
                || algorithm == Algorithm.VORTICITY
                || (algorithm == Algorithm.AUTO && time != null && (scheme == null || scheme.isExplicit()));
        return solver != SolverKind.FFT || hasConstantMatrix
                ? null
                : Problem.error(
                        ProblemCode.UNSUITABLE_SOLVER,
                        SOLVER,
                        "FFT needs a pressure equation that separates, and under an implicit algorithm its"
                                + " coefficients vary with the flow.",
                        "Use multigrid, or FFT with projection, smac or vorticity.");
    }

    private static @Nullable Problem toBoundary(Case spec, int entry) {
        Boundary boundary = spec.boundaries().get(entry);
        Boundary.FlowCondition flow = boundary.flow();
        if (flow == null
                || !ResolvedNumerics.hasPressure(spec)
                || Side.named(boundary.at()).isPresent()) {
            return null;
        }
        String key = "boundaries." + entry;
        boolean isSolid = spec.shapes().stream()
                .anyMatch(shape -> shape.name().equals(boundary.at()) && shape.role() == Shape.Role.SOLID);
        boolean takesAny = spec.mesh().fitting() != null;
        if (flow.type() == Boundary.Type.WALL || (!isSolid && (takesAny || flow.type() == Boundary.Type.INLET))) {
            return null;
        }
        return Problem.error(
                ProblemCode.UNSUPPORTED_BOUNDARY,
                key + ".type",
                isSolid
                        ? "The surface of a solid is a wall."
                        : "On a Cartesian grid, the surface of a shape is a wall or an inlet.",
                "Put this condition on a side, or part of one" + (isSolid ? "." : ", or use a mesh of triangles."));
    }
}
