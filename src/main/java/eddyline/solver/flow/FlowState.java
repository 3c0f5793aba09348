package eddyline.solver.flow;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Direction;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.setup.RunReport;
import java.util.List;

/**
 * The present flow as a {@link FlowModel} sees it: by cell, whatever the arrangement. The velocity and its gradient are
 * worked out when first asked for after each change, so a model that needs neither pays for neither.
 */
public final class FlowState {
    private final IncompressibleFlow flow;
    /** By direction; empty until first needed. */
    private List<double[]> velocity = List.of();

    private List<ComponentGradient> gradients = List.of();
    private boolean velocityIsCurrent;
    private boolean gradientIsCurrent;
    private double time;

    /** The gradient of one component of velocity, with the solids' surfaces as walls. */
    private final class ComponentGradient {
        private final Direction direction;
        private final ControlVolumes volumes;
        private final MomentumBoundary boundary;
        private final double[] onBoundary;
        private final CellGradient gradient;

        ComponentGradient(Direction direction, CellMesh mesh) {
            this.direction = direction;
            volumes = mesh.cells;
            boundary = new MomentumBoundary(direction, volumes, flow.boundary.map, new RunReport(), false);
            onBoundary = new double[volumes.boundary.size()];
            gradient = new CellGradient(mesh, new double[onBoundary.length]);
        }

        void update() {
            boundary.evaluate(time);
            double[] own = velocity(direction);
            for (int b = 0; b < onBoundary.length; b++) {
                int cell = volumes.owner[volumes.interiorFaces + b];
                onBoundary[b] = boundary.isDirichlet(b) ? boundary.velocity(b) : own[cell];
                if (boundary.type(b) == Boundary.Type.SYMMETRY) {
                    BoundaryFace face = volumes.boundary.get(b);
                    double through =
                            velocity(Direction.X)[cell] * face.normalX() + velocity(Direction.Y)[cell] * face.normalY();
                    onBoundary[b] -= through * face.normal(direction);
                }
            }
            gradient.update(own, onBoundary);
        }
    }

    FlowState(IncompressibleFlow flow) {
        this.flow = flow;
    }

    /** Says that the solution or the time has changed. */
    void invalidate(double now) {
        time = now;
        velocityIsCurrent = false;
        gradientIsCurrent = false;
    }

    /** The number of cells. A field's array is longer, and its further elements are not the model's to set. */
    public int cells() {
        return flow.mesh.cells.size;
    }

    public double time() {
        return time;
    }

    public double density(int cell) {
        return flow.fluid.densityIn(cell);
    }

    /** At the cells' centres; not to be written to. */
    public double[] velocity(Direction direction) {
        if (velocity.isEmpty()) {
            velocity = Direction.ALL.stream().map(_ -> new double[cells()]).toList();
        }
        if (!velocityIsCurrent) {
            for (Direction each : Direction.ALL) {
                flow.cellVelocity(each, velocity.get(each.index()));
            }
            velocityIsCurrent = true;
        }
        return velocity.get(direction.index());
    }

    /** The derivative of a component along a direction, by cell; not to be written to. */
    public double[] velocityGradient(Direction component, Direction along) {
        if (gradients.isEmpty()) {
            CellMesh wet = flow.mesh.withoutSolids();
            gradients = Direction.ALL.stream()
                    .map(direction -> new ComponentGradient(direction, wet))
                    .toList();
        }
        if (!gradientIsCurrent) {
            gradients.forEach(ComponentGradient::update);
            gradientIsCurrent = true;
        }
        CellGradient gradient = gradients.get(component.index()).gradient;
        return along.select(gradient.x, gradient.y);
    }

    /** √(2 S:S) with S = (∇u + ∇uᵀ)/2, which includes the hoop strain v/r of a flow about an axis. */
    public double strainRate(int cell) {
        double dudx = velocityGradient(Direction.X, Direction.X)[cell];
        double dvdy = velocityGradient(Direction.Y, Direction.Y)[cell];
        double shear =
                velocityGradient(Direction.X, Direction.Y)[cell] + velocityGradient(Direction.Y, Direction.X)[cell];
        double hoop = flow.mesh.grid.isAxisymmetric()
                ? velocity(Direction.Y)[cell] / flow.mesh.cells.y()[cell]
                : 0;
        return Math.sqrt(2 * (dudx * dudx + dvdy * dvdy + hoop * hoop) + shear * shear);
    }
}
