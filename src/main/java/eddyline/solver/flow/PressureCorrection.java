package eddyline.solver.flow;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The step that all segregated algorithms share: solve for the pressure correction that makes the velocity conserve
 * mass. They differ in each node's response to a unit force, which is 1/aP in SIMPLE and one over the inertia in a
 * projection.
 */
public abstract class PressureCorrection {
    /**
     * Deferred-correction passes for the instantaneous pressure on skewed or cut cells; each costs a pressure solve.
     */
    private static final int INSTANT_PRESSURE_PASSES = 4;

    public static final double[] NOT_YET = new double[0];

    /** By cell: just after a solve, a multiple of the net inflow that it removed. */
    public final double[] inflow;

    private final IncompressibleFlow flow;
    private final SolverKind kind;
    private final Usage usage;
    private final RunReport report;
    /** Made when first needed, as a transform solver may do without the matrix. */
    private @Nullable FaceMatrix matrix;

    private @Nullable LinearSystem system;
    private double[] correction = new double[0];

    /** A node's change in velocity under a unit force, by the index of its component. */
    public interface InverseDiagonal {
        double of(int component, int node);

        /** Whether this is one over the inertia, as in a projection, rather than from a momentum matrix. */
        default boolean isByInertia() {
            return false;
        }
    }

    private record ByInertia(IncompressibleFlow flow) implements InverseDiagonal {
        @Override
        public double of(int component, int node) {
            return 1 / flow.components().get(component).transport().state.inertia[node];
        }

        @Override
        public boolean isByInertia() {
            return true;
        }
    }

    public PressureCorrection(IncompressibleFlow flow, SolverKind kind, Usage usage, RunReport report) {
        this.flow = flow;
        this.kind = kind;
        this.usage = usage;
        this.report = report;
        inflow = flow.imbalance;
    }

    /** A projection: each node responds by its inertia alone, so the correction is a pressure times a time. */
    public static PressureCorrection byInertia(
            IncompressibleFlow flow, SolverKind kind, Usage usage, RunReport report) {
        PressureCorrection projection = flow.newCorrection(kind, usage, report);
        Optional<LinearSolver> direct = kind == SolverKind.AUTO || kind == SolverKind.FFT
                ? projection.solverWithoutMatrix(new ByInertia(flow))
                : Optional.empty();
        direct.ifPresentOrElse(
                solver -> projection.system = new LinearSystem("p", () -> solver, 1, report),
                projection::assembleByInertia);
        return projection;
    }

    /** Also refuses the solver if it does not suit such a matrix. */
    public final void assembleByInertia() {
        assemble(new ByInertia(flow));
        FaceMatrix assembled = Objects.requireNonNull(matrix);
        LinearSystem.checkSolver("the pressure", kind, assembled.matrix, layout(assembled), report);
    }

    private Layout layout(FaceMatrix of) {
        return of.layout(flow.boundary.closedRegions.floating);
    }

    public final void assemble(InverseDiagonal inverseDiagonal) {
        if (matrix == null || system == null) {
            matrix = newMatrix();
            system = new LinearSystem("p", matrix.matrix, layout(matrix), kind, usage, report);
        }
        matrix.clear();
        fill(matrix, inverseDiagonal);
        matrix.isolateIdleNodes();
        system.matrixChanged();
    }

    public abstract FaceMatrix newMatrix();

    /** Adds each face's conductance, and remembers the inverse diagonals for {@link #apply} and {@link #push}. */
    public abstract void fill(FaceMatrix cleared, InverseDiagonal inverseDiagonal);

    /** If there is one, also remembers the inverse diagonals as {@link #fill} does. */
    public Optional<LinearSolver> solverWithoutMatrix(InverseDiagonal inverseDiagonal) {
        return Optional.empty();
    }

    /** Moves the velocity by a correction, and each face's flow by just its conductance times the drop across it. */
    public abstract void apply(double[] found);

    /** Moves the velocity as a pressure does that acts for a span of time; for a projection. */
    public abstract void push(double[] pressure, double span);

    /** Makes the velocity conserve mass by a correction to the pressure, which is not yet added to it. */
    public final void correct(double tolerance) {
        correction = correction.length == 0 ? new double[inflow.length] : correction;
        Arrays.fill(correction, 0);
        flow.report(NOT_YET);
        flow.divergence(-1, inflow);
        solve(correction, tolerance);
        apply(correction);
        flow.report(correction);
    }

    public final void addToPressure(double share) {
        Vectors.addScaled(flow.pressure, share, correction, correction.length);
    }

    /** Makes the velocity conserve mass by a pressure that acts for a span of time, found as a change to the old. */
    final void projectIncrementally(double span, double tolerance) {
        push(flow.pressure, span);
        correct(tolerance);
        addToPressure(1 / span);
    }

    /** The same by a whole new pressure. It differs only in round-off, where the arrangement allows it at all. */
    public void project(double span, double tolerance) {
        projectIncrementally(span, tolerance);
    }

    /** Overwrites a first guess with the pressure that would remove {@link #inflow}. */
    public void solve(double[] pressure, double tolerance) {
        solve(inflow, pressure, tolerance);
    }

    public final void solve(double[] rhs, double[] pressure, double tolerance) {
        for (double excess : rhs) {
            if (excess != 0) {
                Objects.requireNonNull(system).solve(rhs, pressure, tolerance);
                return;
            }
        }
        Arrays.fill(pressure, 0);
    }

    /**
     * Overwrites the flow's pressure with the one that belongs to its velocity at an instant, which a time step's own
     * does not: that belongs to the middle of the step. Leaves the rates without it. For a projection.
     *
     * @param moment a short time over which to take the change in the inlets, or 0 if they are steady
     */
    public final void findInstantPressure(double time, double moment) {
        correction = correction.length == 0 ? new double[inflow.length] : correction;
        if (time == 0 && findInflowOfForce()) {
            // What the passes would leave of a hydrostatic pressure is enough to set a still fluid moving.
            Arrays.fill(flow.pressure, 0);
            solveInstantCorrection();
        }
        int passes = needsPasses() ? INSTANT_PRESSURE_PASSES : 1;
        for (int pass = 0; pass < passes; pass++) {
            flow.evaluateWithoutPressure(time);
            flow.addPressureToRates();
            findInflowOfAcceleration();
            FlowBoundary boundary = flow.boundary;
            for (int sign = 1; sign >= -1 && moment > 0; sign -= 2) {
                boundary.update(sign > 0 ? time - moment : time);
                for (int b = 0; b < boundary.outflow.length; b++) {
                    inflow[boundary.owner(b)] += sign * boundary.outflow[b] / moment;
                }
            }
            solveInstantCorrection();
        }
        flow.evaluateWithoutPressure(time);
    }

    private void solveInstantCorrection() {
        Arrays.fill(correction, 0);
        solve(correction, LinearSystem.TIGHT_SOLVE);
        addToPressure(1);
    }

    /**
     * For an arrangement in which one solve is not exact: overwrites {@link #inflow} with what the body force alone
     * drives. Returns whether it did.
     */
    public boolean findInflowOfForce() {
        return false;
    }

    /** Whether the matrix omits part of the pressure gradient, so that one solve is not exact. */
    public boolean needsPasses() {
        return false;
    }

    /** Overwrites {@link #inflow} with how fast the rates as last evaluated would raise it; may spoil the rates. */
    public abstract void findInflowOfAcceleration();

    /** Overwrites each component's rate with its acceleration. */
    public final void divideRatesByInertia() {
        for (TransportEquation component : flow.components()) {
            OdeState state = component.transport().state;
            for (int node = 0; node < state.size; node++) {
                state.rate[node] =
                        component.transport().volumes.volume[node] > 0 ? state.rate[node] / state.inertia[node] : 0;
            }
        }
    }
}
