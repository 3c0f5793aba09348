package eddyline.solver.flow;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.model.Direction;
import eddyline.result.field.Field;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Velocity and pressure, with the operators that every flow algorithm is built from. The algorithms are written once,
 * over this; the two arrangements differ in where the velocity lives.
 */
public abstract class IncompressibleFlow {
    /** A sliver's pressure is noisy, so it has next to no weight in the mean, unless its region has only slivers. */
    private static final double SLIVER_WEIGHT = 1e-9;

    /** The cells of the pressure, numbered as the scalars' are. */
    public final CellMesh mesh;

    public final Fluid fluid;
    public final FlowBoundary boundary;
    /** By cell, above the boundary's level, with a last element of 0 that stands for outside. */
    public final double[] pressure;

    /** A workspace for the divergence, as long as the pressure. */
    public final double[] imbalance;

    /** Told of each pressure correction twice: before it with an empty array, and after it with what was found. */
    public @Nullable Consumer<double[]> observer;

    private final FlowState state = new FlowState(this);
    private double[] levelWeights = new double[0];
    private double[] shown = new double[0];

    public IncompressibleFlow(CellMesh mesh, Fluid fluid, FlowBoundary boundary) {
        this.mesh = mesh;
        this.fluid = fluid;
        this.boundary = boundary;
        boundary.attach(fluid);
        pressure = new double[mesh.cells.size + 1];
        imbalance = new double[pressure.length];
    }

    /** The momentum equations of u and v. */
    public abstract List<? extends TransportEquation> components();

    /** Whatever else a time scheme must advance, by the name that checkpoints store it under. */
    public Map<String, OdeState> otherStates() {
        return Map.of();
    }

    /** Overwrites {@code out} with a component of the velocity at each cell's centre. */
    public abstract void cellVelocity(Direction direction, double[] out);

    /** Brings the flow models, and so the fluid's coefficients, up to the present values and the given time. */
    public final void updateFluid(double time) {
        state.invalidate(time);
        fluid.update(state);
    }

    /** See {@link FlowModel#afterStep}. */
    public final void afterStep(double time, double step) {
        state.invalidate(time);
        fluid.afterStep(state, step);
    }

    /** The flow as of the last {@link #updateFluid}. */
    public final FlowState state() {
        return state;
    }

    /** Whether each face's terms depend only on the nodes beside it, as the matrix of Newton's method assumes. */
    public boolean hasCompactStencil() {
        return otherStates().isEmpty() && !fluid.hasNamedModels();
    }

    /** Sets the flow through the boundaries where it is given. */
    public abstract void imposeBoundary(double time);

    /** Evaluates the rates, with the pressure on the boundaries but not that inside. */
    public abstract void evaluateWithoutPressure(double time);

    public abstract void addPressureToRates();

    /** After the components have been solved for with these settings, does the same for the other states. */
    public void updateOtherStates(double relaxation, double falseTimeWeight) {}

    /** For Newton's method: makes the other states functions of velocity and pressure, solved at each evaluation. */
    public void eliminateOtherStates(boolean eliminated) {}

    /** Overwrites the start of {@code out} with a multiple of each cell's net volume outflow. */
    public abstract void divergence(double factor, double[] out);

    /**
     * The sum and the largest of the faces' flows, which scale the mass residual. The least speed is added on every
     * face.
     */
    public abstract Throughflow throughflow(double leastSpeed);

    /** The residual is the flow by which the Rhie-Chow term misses its own equation; it counts as a mass imbalance. */
    public record Throughflow(double total, double largest, double residual) {}

    /** The volume flow out through a boundary face of this flow's mesh. */
    public abstract double outflow(int b);

    /** The volume flow through each face of the scalars' mesh, worked out afresh into an array that is reused. */
    public abstract double[] volumeFlux();

    public abstract PressureCorrection newCorrection(SolverKind solver, Usage usage, RunReport report);

    public abstract Field velocityField(Direction direction);

    public abstract Field pressureField();

    public abstract Field streamFunction();

    /** The pressure and viscous force of the fluid, as last evaluated, on some faces. */
    public abstract double force(Direction direction, Predicate<BoundaryFace> on);

    /** The part of the viscous force that {@link #force} leaves out: see {@link SurfaceStress}. */
    public abstract double transposedStressForce(Direction direction, Predicate<BoundaryFace> on);

    /** The shear on some faces of a side, by the coordinate along it. */
    public abstract SortedMap<Double, Double> shear(Predicate<BoundaryFace> on);

    public final void report(double[] found) {
        if (observer != null) {
            observer.accept(found);
        }
    }

    public final double largestSpeed() {
        double largest = 0;
        for (TransportEquation component : components()) {
            double[] velocity = component.transport().value;
            largest = Math.max(largest, Vectors.largestMagnitude(velocity, velocity.length));
        }
        return largest;
    }

    /**
     * The pressure as the user sees it, in which a closed region's has a mean of 0, with room for boundary nodes. The
     * next call overwrites the array.
     */
    public final double[] shownPressure() {
        shown = shown.length == 0 ? new double[mesh.cells.nodes() + 1] : shown;
        for (int cell = 0; cell < mesh.cells.size; cell++) {
            shown[cell] = pressure[cell] + boundary.level;
        }
        Arrays.fill(shown, mesh.cells.size, shown.length, 0);
        if (levelWeights.length == 0 && boundary.closedRegions.count > 0) {
            levelWeights = new double[mesh.cells.size];

            Arrays.setAll(
                    levelWeights,
                    cell -> (mesh.fluid.isBuried(cell) ? SLIVER_WEIGHT : 1)
                            * mesh.fluid.openVolume(cell)
                            * mesh.grid.depth(mesh.cells.point(cell).y()));
        }
        boundary.closedRegions.level(shown, levelWeights, new double[boundary.closedRegions.count]);
        return shown;
    }
}
