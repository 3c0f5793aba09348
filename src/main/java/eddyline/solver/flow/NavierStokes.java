package eddyline.solver.flow;

import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.model.Algorithm;
import eddyline.model.Direction;
import eddyline.result.field.FieldSet;
import eddyline.result.field.SideSlope;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Incompressible flow in velocity and pressure. */
public final class NavierStokes implements VelocityModel {
    /** The share of a step over which the inlets' rate of change is differenced: truncation against round-off. */
    private static final double INLET_DIFFERENCE_SHARE = 1e-4;

    public final IncompressibleFlow flow;

    /** Set for explicit stepping, in which the pressure acts after each stage and not in its rate. */
    private @Nullable PressureCorrection projection;

    private boolean incremental;
    private boolean solverIsFast;
    private double tolerance;
    private double[] flux = new double[0];
    private boolean fluxIsCurrent;

    public NavierStokes(IncompressibleFlow flow) {
        this.flow = flow;
    }

    /**
     * Switches to the fractional-step method.
     *
     * @param keepsOldPressure true for SMAC, whose predictor has the old pressure and which solves for its change
     */
    public void useProjection(boolean keepsOldPressure, SolverKind solver, double solverTolerance, RunReport report) {
        incremental = keepsOldPressure;
        tolerance = solverTolerance;
        projection = PressureCorrection.byInertia(flow, solver, LinearSolvers.Usage.CONSTANT_MATRIX, report);
        solverIsFast = solver == SolverKind.AUTO || solver == SolverKind.FFT;
    }

    /** A correction by inertia for use outside the algorithm: its own, if that is at hand and fast. */
    public PressureCorrection instantProjection() {
        return projection != null && solverIsFast
                ? projection
                : PressureCorrection.byInertia(flow, SolverKind.AUTO, LinearSolvers.Usage.ONCE, new RunReport());
    }

    @Override
    public List<? extends TransportEquation> equations() {
        return flow.components();
    }

    @Override
    public void evaluate(double time) {
        flow.evaluateWithoutPressure(time);
        if (projection == null) {
            flow.addPressureToRates();
        }
        fluxIsCurrent = false;
    }

    @Override
    public void evaluateWithPressure(double time) {
        evaluate(time);
        if (projection != null) {
            flow.addPressureToRates();
        }
    }

    @Override
    public boolean solvesForPressure() {
        return true;
    }

    /** Makes the velocity conserve mass, and has the pressure balance what it can of the forces. */
    @Override
    public void start(double time, ResolvedNumerics numerics) {
        boolean moves = Vectors.largestMagnitude(flow.boundary.outflow, flow.boundary.outflow.length) > 0
                || flow.largestSpeed() > 0;
        boolean isPushed = flow.fluid.hasForce()
                || Vectors.largestMagnitude(flow.boundary.pressure, flow.boundary.pressure.length) > 0;
        // Newton's method does both in its first step, on a grid where that is cheap.
        boolean isLeftToNewton =
                numerics.isSteady && numerics.algorithm == Algorithm.COUPLED && !moves && flow.hasCompactStencil();
        if ((moves || isPushed) && !isLeftToNewton) {
            PressureCorrection instant = instantProjection();
            instant.correct(LinearSystem.TIGHT_SOLVE);
            if (isPushed || !numerics.isSteady) {
                instant.findInstantPressure(time, 0);
            }
        }
    }

    @Override
    public void finish(double time, double step) {
        instantProjection().findInstantPressure(time, INLET_DIFFERENCE_SHARE * step);
    }

    @Override
    public void constrain(double time, double span) {
        if (projection == null) {
            throw new IllegalStateException("An explicit stage needs the fractional-step method");
        }
        flow.imposeBoundary(time);
        if (incremental) {
            projection.projectIncrementally(span, tolerance);
        } else {
            projection.project(span, tolerance);
        }
        fluxIsCurrent = false;
    }

    /** For an algorithm that has moved the velocity since the last evaluation. */
    public void velocityChanged() {
        fluxIsCurrent = false;
    }

    @Override
    public double[] volumeFlux() {
        if (!fluxIsCurrent) {
            flux = flow.volumeFlux();
            fluxIsCurrent = true;
        }
        return flux;
    }

    @Override
    public boolean isFrozen() {
        return false;
    }

    @Override
    public void addFields(FieldSet fields) {
        fields.add("u", () -> flow.velocityField(Direction.X));
        fields.add("v", () -> flow.velocityField(Direction.Y));
        fields.add("p", flow::pressureField);
        fields.deriveFromVelocity();
    }

    @Override
    public SideSlope sideSlope() {
        return flow.components().getFirst().transport().sideSlope();
    }
}
