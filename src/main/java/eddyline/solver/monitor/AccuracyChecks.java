package eddyline.solver.monitor;

import eddyline.mesh.BoundaryFace;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.model.Fix;
import eddyline.model.Measure;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Snapshot;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import java.util.stream.IntStream;

/** Warns of what may make an answer wrong although the run goes well. */
public final class AccuracyChecks {
    static final String COARSE_MESH = "resolution";

    private static final String NO_DIFFUSION = "central without diffusion";

    /** Beyond this cell Péclet number, diffusion is negligible. */
    private static final double UNDAMPED_PECLET = 1e4;

    /**
     * Cell Reynolds numbers at which to warn of wiggles under central differences, and of unresolved layers under any
     * scheme. Velocity tolerates far more than a scalar's 2, as the pressure smooths it.
     */
    private static final double WIGGLY_CELL_REYNOLDS = 25;

    private static final double UNRESOLVED_CELL_REYNOLDS = 200;
    /** An outlet that takes in more than this share of what it lets out has a vortex across it. */
    private static final double NOTABLE_BACKFLOW = 1e-3;

    /** A scalar's imbalance over a transient, as a share of its throughput, from which it is warned of. */
    private static final double NOTABLE_IMBALANCE = 0.01;
    /** As a share of U·L: less backflow is the noise of a fluid at rest. */
    private static final double LEAST_BACKFLOW = 1e-6;

    private AccuracyChecks() {}

    public static void beforeRun(EquationSet equationSet) {
        if (equationSet.velocityModel != null) {
            equationSet.velocityModel.check(equationSet.report);
        }
        checkRadialForces(equationSet);
        MeasureChecks.check(equationSet);
        InflowChecks.beforeRun(equationSet);
        CapacityChecks.beforeRun(equationSet);
        ThinConductorChecks.check(equationSet);
        checkResolution(equationSet);
    }

    public static void afterRun(EquationSet equationSet, Snapshot fields) {
        InflowChecks.afterRun(equationSet);
        CapacityChecks.afterRun(equationSet, fields);
        checkResolution(equationSet);
        checkBackflow(equationSet, 0);
    }

    /** At the end of a transient. */
    public static void checkConservation(EquationSet equationSet) {
        for (ScalarEquation scalar : equationSet.scalars) {
            if (scalar.balance.leak() > NOTABLE_IMBALANCE) {
                equationSet.report.warn(Problem.warning(
                        ProblemCode.SCALAR_IMBALANCE,
                        "time.step",
                        "The balance of " + scalar.name() + " is off by "
                                + MessageText.number(
                                        scalar.balance.sinceOpened().imbalance())
                                + ", so its values may be wrong.",
                        "Shorten time.step, or use an implicit scheme with enough iterations."));
            }
        }
    }

    private static void checkRadialForces(EquationSet equationSet) {
        for (Measure measure : equationSet.spec.measures()) {
            if (equationSet.mesh.grid.isAxisymmetric()
                    && measure.quantity() instanceof Measure.ForceOn force
                    && force.direction() == Direction.Y) {
                equationSet.report.warn(Problem.warning(
                        ProblemCode.RADIAL_FORCE,
                        "measures." + measure.name(),
                        "Measure '" + measure.name()
                                + "' is the outward load summed round the axis, and no lift: a body of revolution feels no net force sideways.",
                        "For its drag, use force: x."));
            }
        }
    }

    private static void checkResolution(EquationSet equationSet) {
        for (TransportEquation equation : equationSet.equations) {
            if (equation.transport().convection == null) {
                continue;
            }
            boolean isScalar = equationSet.scalars.contains(equation);
            boolean isMomentum = equationSet.flow != null && !isScalar;
            double peclet =
                    Math.max(equationSet.cellPeclet(equation), isMomentum ? equationSet.scales.cellReynolds() : 0);
            boolean central = equation.transport().scheme() == ConvectionScheme.CENTRAL;
            if (central && peclet > (isMomentum ? WIGGLY_CELL_REYNOLDS : 2 * (1 + 1e-9))) {
                warnOfCentral(equationSet, equation.name(), isScalar, peclet);
            } else if (equationSet.flow != null
                    && isMomentum
                    && peclet > UNRESOLVED_CELL_REYNOLDS
                    && Double.isFinite(peclet)) {
                checkLayers(equationSet, equationSet.flow, peclet);
            }
        }
    }

    private static void warnOfCentral(EquationSet equationSet, String name, boolean isScalar, double peclet) {
        boolean hasOwnScheme = equationSet.spec.scalars().stream()
                .anyMatch(scalar -> scalar.name().equals(name) && scalar.convection() != null);
        String key = hasOwnScheme ? "scalars." + name + ".convection" : "numerics.convection";
        Fix bounded = Fix.labelled("Use van-leer").set(key, "van-leer");
        if (isScalar && equationSet.numerics.isSteady && peclet > UNDAMPED_PECLET) {
            equationSet.report.warn(
                    NO_DIFFUSION,
                    Problem.warning(
                                    ProblemCode.CENTRAL_WITHOUT_DIFFUSION,
                                    key,
                                    "The cell Péclet number of " + name + " is " + MessageText.number(peclet)
                                            + ". With no diffusion to speak of,"
                                            + " central differences leave each cell out of its own equation, so wiggles grow unchecked and there may be no steady solution.",
                                    "Use a bounded scheme such as van-leer, or give " + name + " more conductivity.")
                            .fixedBy(bounded));
            return;
        }
        equationSet.report.warn(
                "wiggles of " + (isScalar ? name : "the flow"),
                Problem.warning(
                                ProblemCode.CENTRAL_WIGGLES,
                                key,
                                "The cell Péclet number of " + name + " is " + MessageText.number(peclet)
                                        + "; above 2, central differences can wiggle and overshoot.",
                                "Refine the mesh, or use a bounded scheme such as van-leer.")
                        .fixedBy(bounded));
    }

    /** Cells may be long along a duct, as it is their width that must resolve the boundary layers. */
    private static void checkLayers(EquationSet equationSet, IncompressibleFlow flow, double peclet) {
        double widest = IntStream.range(0, equationSet.mesh.cells.size)
                .mapToDouble(equationSet.mesh::size)
                .max()
                .orElse(0);
        double acrossCells = Math.max(
                flow.largestSpeed() * widest / equationSet.scales.viscosity, equationSet.scales.cellReynolds());
        double reynolds = Math.min(peclet, acrossCells);
        if (reynolds > UNRESOLVED_CELL_REYNOLDS && !equationSet.report.hasWarned(TurbulenceMonitor.TOPIC)) {
            equationSet.report.warn(
                    COARSE_MESH,
                    Problem.warning(
                            ProblemCode.COARSE_MESH,
                            "mesh",
                            "The cell Reynolds number is about " + MessageText.number(reynolds)
                                    + ", so thin layers are not resolved.",
                            "Refine the mesh before trusting the numbers."));
        }
    }

    /** Replaces a failure to converge by its cause, if that is central differencing with no diffusion. */
    public static Problem withRealCause(Problem failure, EquationSet equationSet) {
        Problem cause = equationSet.report.warning(NO_DIFFUSION);
        boolean isSymptom = switch (failure.code()) {
            case ITERATION_DIVERGED, RESIDUAL_STALLED, ITERATION_LIMIT -> true;
            default -> false;
        };
        return cause != null && isSymptom ? cause.asError() : failure;
    }

    public static void checkBackflow(EquationSet equationSet, double time) {
        IncompressibleFlow flow = equationSet.flow;
        if (flow == null || equationSet.report.hasWarned("backflow")) {
            return;
        }
        double in = 0;
        double out = 0;
        int worst = -1;
        for (int b = 0; b < flow.mesh.cells.boundary.size(); b++) {
            double outflow = flow.boundary.type(b) == Boundary.Type.OUTLET ? flow.outflow(b) : 0;
            in += Math.max(0, -outflow);
            out += Math.max(0, outflow);
            worst = outflow < 0 && (worst < 0 || outflow < flow.outflow(worst)) ? b : worst;
        }
        if (in > NOTABLE_BACKFLOW * out && in > LEAST_BACKFLOW * equationSet.scales.speed * equationSet.scales.length) {
            BoundaryFace face = flow.mesh.cells.boundary.get(worst);
            equationSet.report.warn(
                    "backflow",
                    Problem.warning(
                                    ProblemCode.BACKFLOW,
                                    flow.boundary.map.flowKey(face),
                                    "Backflow: fluid comes in through the outlet " + flow.boundary.map.describe(face)
                                            + " near " + MessageText.place(face.point(), false)
                                            + (time > 0 ? " at t = " + MessageText.number(time) : "")
                                            + ", so the flow near it is uncertain.",
                                    "Move the outlet downstream of any vortex, or use type: pressure if fluid is meant"
                                            + " to enter.")
                            .at(face.point()));
        }
    }
}
