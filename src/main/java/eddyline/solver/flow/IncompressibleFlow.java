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
    /** The cells of the pressure, numbered as the scalars' are. */
    public final CellMesh mesh;

    public final Fluid fluid;
    public final FlowBoundary boundary;
    /** By cell, above the boundary's level, with a last element of 0 that stands for outside. */
    public final double[] pressure;

    /** As long as the pressure, for whoever is working out a divergence. */
    public final double[] imbalance;

    /** Told of each pressure correction twice: before it with an empty array, and after it with what was found. */
    public @Nullable Consumer<double[]> observer;

    private double[] levelWeights = new double[0];
    private double[] shown = new double[0];

    public IncompressibleFlow(CellMesh mesh, Fluid fluid, FlowBoundary boundary) {
        this.mesh = mesh;
        this.fluid = fluid;
        this.boundary = boundary;
        boundary.enclose(fluid);
        pressure = new double[mesh.cells.size + 1];
        imbalance = new double[pressure.length];
    }

    /** The momentum equations of u and v. */
    public abstract List<? extends TransportEquation> components();

    /** Whatever else a time scheme must advance, by the name that checkpoints store it under. */
    public Map<String, OdeState> otherStates() {
        return Map.of();
    }

    /** Sets the flow through the boundaries where it is given. */
    public abstract void imposeBoundary(double time);

    /** Evaluates the rates, with the pressure on the boundaries but not that inside. */
    public abstract void evaluateWithoutPressure(double time);

    public abstract void addPressureToRates();

    /** After the components have been solved for with these settings, does the same for the other states. */
    public void updateOtherStates(double relaxation, double falseTimeWeight) {}

    /** Has the other states follow from velocity and pressure at each evaluation, for Newton's method. */
    public void eliminateOtherStates(boolean eliminated) {}

    /** Overwrites the start of {@code out} with a multiple of each cell's net volume outflow. */
    public abstract void divergence(double factor, double[] out);

    /** The flow through all faces together, and through the largest, with a least speed added everywhere. */
    public abstract Throughflow throughflow(double leastSpeed);

    /** The part of it that the other states have yet to settle counts as an imbalance of mass. */
    public record Throughflow(double total, double largest, double unsettled) {}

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
            // A sliver's pressure is noisy, and must not set the level.
            Arrays.setAll(
                    levelWeights,
                    cell -> (mesh.fluid.isBuried(cell) ? 1e-9 : 1)
                            * mesh.fluid.openVolume(cell)
                            * mesh.grid.depth(mesh.cells.point(cell).y()));
        }
        boundary.closedRegions.level(shown, levelWeights, new double[boundary.closedRegions.count]);
        return shown;
    }
}
