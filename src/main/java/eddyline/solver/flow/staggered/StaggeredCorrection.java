package eddyline.solver.flow.staggered;

import eddyline.linear.LinearSolver;
import eddyline.linear.LinearSolvers;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.ParallelLoops;
import eddyline.linear.SolverKind;
import eddyline.mesh.staggered.StaggeredNodes;
import eddyline.model.Direction;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.setup.RunReport;
import java.util.Optional;

/** The pressure correction of a staggered grid, where each face's flow is one node's velocity. */
final class StaggeredCorrection extends PressureCorrection {
    private final StaggeredFlow flow;
    /** By component and node: the change in velocity for a unit drop in pressure, which is Patankar's d. */
    private final double[][] response = new double[Direction.COUNT][];

    StaggeredCorrection(StaggeredFlow flow, SolverKind kind, Usage usage, RunReport report) {
        super(flow, kind, usage, report);
        this.flow = flow;
        flow.components.forEach(
                component -> response[component.direction.index()] = new double[component.pressureArea.length]);
    }

    @Override
    public FaceMatrix newMatrix() {
        int cells = flow.mesh.cells.size;
        int[] low = new int[Direction.COUNT * cells];
        int[] high = new int[low.length];
        int links = 0;
        for (StaggeredMomentum component : flow.components) {
            for (int node = 0; node < component.pressureArea.length; node++) {
                if (isLink(component, node, cells)) {
                    low[links] = component.low[node];
                    high[links++] = component.high[node];
                }
            }
        }
        return new FaceMatrix(flow.mesh.cells, low, high, links);
    }

    private static boolean isLink(StaggeredMomentum component, int node, int cells) {
        int low = component.low[node];
        int high = component.high[node];
        return component.pressureArea[node] > 0 && low != high && Math.max(low, high) < cells;
    }

    private void updateResponse(InverseDiagonal inverseDiagonal) {
        ParallelLoops.each(response.length, response[0].length, d -> {
            double[] area = flow.components.get(d).pressureArea;
            for (int node = 0; node < area.length; node++) {
                response[d][node] = area[node] == 0 ? 0 : area[node] * inverseDiagonal.of(d, node);
            }
        });
    }

    @Override
    public Optional<LinearSolver> solverWithoutMatrix(InverseDiagonal inverseDiagonal) {
        updateResponse(inverseDiagonal);
        return LinearSolvers.withoutMatrix(flow.mesh.cells.lattice(), (d, i, j) -> {
            StaggeredNodes nodes = flow.components.get(d).nodes;
            return nodes.openArea[j * nodes.lattice.nx + i] * response[d][j * nodes.lattice.nx + i];
        });
    }

    @Override
    public void fill(FaceMatrix matrix, InverseDiagonal inverseDiagonal) {
        updateResponse(inverseDiagonal);
        int link = 0;
        for (int d = 0; d < response.length; d++) {
            StaggeredMomentum component = flow.components.get(d);
            double[] responds = response[d];
            for (int node = 0; node < responds.length; node++) {
                double conductance = component.nodes.openArea[node] * responds[node];
                if (isLink(component, node, flow.mesh.cells.size)) {
                    matrix.conduct(link++, component.low[node], component.high[node], conductance);
                } else if (component.low[node] != component.high[node]) {
                    matrix.addDiagonal(Math.min(component.low[node], component.high[node]), conductance);
                }
            }
        }
    }

    @Override
    public void apply(double[] found) {
        push(found, 1);
    }

    @Override
    public void push(double[] pressure, double span) {
        for (int d = 0; d < response.length; d++) {
            StaggeredMomentum component = flow.components.get(d);
            flow.continuity.addPressureDrop(component, pressure, span, response[d], component.velocity);
        }
    }

    @Override
    public void project(double span, double tolerance) {
        flow.report(NOT_YET);
        flow.divergence(-1 / span, inflow);
        solve(flow.pressure, tolerance);
        push(flow.pressure, span);
        flow.report(flow.pressure);
    }

    @Override
    public void findInflowOfAcceleration() {
        divideRatesByInertia();
        flow.continuity.divergence(component -> component.transport().state.rate, -1, inflow);
    }
}
