package eddyline.solver;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import java.util.Arrays;
import java.util.List;

/** ∇·(μ∇uᵀ) on the cells, which continuity reduces to ∇μ · ∂u/∂s for the component along s. */
final class TransposedStress {
    private final ControlVolumes cells;
    private final Fluid fluid;
    private final List<CollocatedMomentum> components;
    private final CellGradient ofViscosity;
    private final CellGradient ofVelocity;
    private final double[] onBoundary;

    TransposedStress(CellMesh mesh, Fluid fluid, List<CollocatedMomentum> components) {
        cells = mesh.cells;
        this.fluid = fluid;
        this.components = components;
        onBoundary = new double[cells.boundary.size()];
        double[] whole = new double[onBoundary.length];
        Arrays.fill(whole, 1);
        ofViscosity = new CellGradient(mesh, whole);
        ofVelocity = new CellGradient(mesh, new double[onBoundary.length]);
    }

    /** Takes the boundary nodes as last updated. */
    void addToSources() {
        Arrays.fill(onBoundary, 0);
        ofViscosity.update(fluid.viscosity, onBoundary);
        double[] sourceX = components.getFirst().transport().source;
        double[] sourceY = components.getLast().transport().source;
        for (CollocatedMomentum component : components) {
            System.arraycopy(component.velocity, cells.size, onBoundary, 0, onBoundary.length);
            ofVelocity.update(component.velocity, onBoundary);
            double[] slope = component.direction.index() == 0 ? ofViscosity.x : ofViscosity.y;
            for (int cell = 0; cell < cells.size; cell++) {
                sourceX[cell] += cells.volume[cell] * slope[cell] * ofVelocity.x[cell];
                sourceY[cell] += cells.volume[cell] * slope[cell] * ofVelocity.y[cell];
            }
        }
    }
}
