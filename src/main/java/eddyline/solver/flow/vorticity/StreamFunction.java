package eddyline.solver.flow.vorticity;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.staggered.CornerVolumes;
import eddyline.model.Direction;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.staggered.StaggeredMomentum;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;

/** Solves ∇²ψ = −ω with ψ = 0 on the walls, and sets the staggered velocity from it. */
final class StreamFunction {
    final double[] psi;

    private final StaggeredFlow flow;
    private final ControlVolumes volumes;
    private final LinearSystem system;
    private final double tolerance;
    private final double[] circulation;
    /** By component and node, the corners at the two ends of its face. */
    private final int[][] left = new int[2][];

    private final int[][] right = new int[2][];
    /** A periodic ψ cannot hold the mean velocity of a periodic box, which nothing changes. */
    private final double[] meanVelocity = new double[2];

    StreamFunction(StaggeredFlow flow, CornerVolumes corners, SolverKind solver, double tolerance, RunReport report) {
        this.flow = flow;
        this.tolerance = tolerance;
        volumes = corners.volumes;
        psi = new double[volumes.size];
        circulation = new double[volumes.size];
        FaceMatrix laplacian = new FaceMatrix(volumes);
        for (int f = 0; f < volumes.interiorFaces; f++) {
            laplacian.conduct(f, volumes.owner[f], volumes.neighbour[f], volumes.area[f] / volumes.distance[f]);
        }
        laplacian.isolateIdleNodes();
        Layout layout = laplacian.layout(volumes.idle.length == 0 ? new int[volumes.size] : null);
        LinearSystem.checkSolver("the stream function", solver, laplacian.matrix, layout, report);
        system = new LinearSystem("psi", laplacian.matrix, layout, solver, LinearSolvers.Usage.CONSTANT_MATRIX, report);
        for (StaggeredMomentum component : flow.components) {
            Direction direction = component.direction;
            int[] low = new int[component.pressureArea.length];
            int[] high = new int[low.length];
            Arrays.setAll(low, k -> corners.node(direction, component.nodes.along(k), component.nodes.across(k)));
            Arrays.setAll(high, k -> corners.node(direction, component.nodes.along(k), component.nodes.across(k) + 1));
            left[direction.index()] = direction.select(high, low);
            right[direction.index()] = direction.select(low, high);
        }
    }

    void takeMeanVelocity() {
        for (StaggeredMomentum component : flow.components) {
            meanVelocity[component.direction.index()] = volumes.idle.length == 0
                    ? FieldRange.of(component.transport()).mean()
                    : 0;
        }
    }

    void solve(double[] vorticity) {
        for (int node = 0; node < psi.length; node++) {
            circulation[node] = vorticity[node] * volumes.volume[node];
        }
        system.solve(circulation, psi, tolerance);
        for (int d = 0; d < meanVelocity.length; d++) {
            StaggeredMomentum component = flow.components.get(d);
            double[] area = component.pressureArea;
            for (int node = 0; node < area.length; node++) {
                component.velocity[node] =
                        area[node] == 0 ? 0 : meanVelocity[d] + (psi[left[d][node]] - psi[right[d][node]]) / area[node];
            }
        }
    }
}
