package eddyline.solver;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import java.util.Arrays;

/**
 * The step that all segregated algorithms share: find the pressure whose push makes the velocity conserve mass, given
 * how far each node moves under a unit force, its mobility. The algorithms differ in that mobility.
 */
final class PressureCorrection {
    /** By cell, with a last element of 0. It is also the first guess of the next solve. */
    final double[] correction;
    /** By cell: the net inflow that the last solve removed. */
    final double[] inflow;

    private final StaggeredFlow flow;
    private final FaceMatrix matrix;
    private final Layout layout;
    private final SolverKind kind;
    private final LinearSystem system;
    private final Journal journal;
    /** By component and node: the change in velocity for a unit drop in pressure. */
    private final double[][] response = new double[2][];

    /** A node's change in velocity under a unit force. */
    interface Mobility {
        double of(MomentumEquation component, int node);
    }

    PressureCorrection(StaggeredFlow flow, SolverKind kind, LinearSolvers.Usage usage, Journal journal) {
        this.flow = flow;
        this.kind = kind;
        this.journal = journal;
        matrix = new FaceMatrix(flow.mesh.cells);
        layout = matrix.layout(flow.boundary.closedRegions.floating);
        system = new LinearSystem("p", matrix.matrix, layout, kind, usage, journal);
        correction = new double[flow.pressure.length];
        inflow = new double[flow.pressure.length];
        for (MomentumEquation component : flow.components) {
            response[component.direction.index()] = new double[component.pushArea.length];
        }
    }

    /** One in which a node responds by its inertia alone, so that the correction is a pressure times a time. */
    static PressureCorrection byInertia(
            StaggeredFlow flow, SolverKind kind, LinearSolvers.Usage usage, Journal journal) {
        PressureCorrection projection = new PressureCorrection(flow, kind, usage, journal);
        projection.assemble((component, node) -> 1 / component.transport().state.inertia[node]);
        return projection;
    }

    void assemble(Mobility mobility) {
        for (MomentumEquation component : flow.components) {
            double[] responds = response[component.direction.index()];
            for (int node = 0; node < responds.length; node++) {
                double area = component.pushArea[node];
                responds[node] = area == 0 ? 0 : area * mobility.of(component, node);
            }
        }
        ControlVolumes cells = flow.mesh.cells;
        matrix.clear();
        for (int f = 0; f < cells.faces; f++) {
            boolean interior = f < cells.interiorFaces;
            if (interior || flow.boundary.isOpen(f - cells.interiorFaces)) {
                Direction direction = cells.across(f);
                double conductance = flow.mesh.flowArea[f] * response[direction.index()][flow.nodeOf(f)];
                matrix.addDiagonal(cells.owner[f], conductance);
                if (interior) {
                    matrix.addDiagonal(cells.neighbour[f], conductance);
                    matrix.couple(f, conductance, conductance);
                }
            }
        }
        matrix.isolateIdleNodes();
        system.matrixChanged();
    }

    /** Refuses the solver if it does not suit the matrix as last assembled. */
    void vet() {
        LinearSystem.vet("the pressure", kind, matrix.matrix, layout, journal);
    }

    /** Makes the velocity conserve mass, starting from no correction. */
    void correct(double tolerance) {
        Arrays.fill(correction, 0);
        correctFromGuess(tolerance);
    }

    void correctFromGuess(double tolerance) {
        measureInflow();
        solve(tolerance);
        push(correction, 1);
    }

    void measureInflow() {
        flow.divergence(inflow);
        for (int cell = 0; cell < inflow.length; cell++) {
            inflow[cell] = -inflow[cell];
        }
    }

    /** Finds the correction that would remove {@link #inflow}. */
    void solve(double tolerance) {
        for (double excess : inflow) {
            if (excess != 0) {
                system.solve(inflow, correction, tolerance);
                return;
            }
        }
        Arrays.fill(correction, 0);
    }

    /** Moves the velocity as a multiple of a pressure would. */
    void push(double[] pressure, double factor) {
        for (int d = 0; d < response.length; d++) {
            MomentumEquation component = flow.components.get(d);
            double[] responds = response[d];
            for (int node = 0; node < responds.length; node++) {
                component.velocity[node] +=
                        factor * responds[node] * (pressure[component.low[node]] - pressure[component.high[node]]);
            }
        }
    }

    void addToPressure(double share) {
        for (int cell = 0; cell < correction.length; cell++) {
            flow.pressure[cell] += share * correction[cell];
        }
    }
}
