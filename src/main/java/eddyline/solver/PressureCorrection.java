package eddyline.solver;

import eddyline.linear.Layout;
import eddyline.linear.LinearSolvers;
import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.mesh.ControlVolumes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The step that all segregated algorithms share: find the pressure whose push makes the velocity conserve mass, given
 * how far each node moves under a unit force, its mobility. The algorithms differ in that mobility.
 */
final class PressureCorrection {
    private static final double[] NOT_YET = new double[0];

    /** By cell: a multiple of the net inflow that the last solve removed. */
    final double[] inflow;

    private final StaggeredFlow flow;
    private final SolverKind kind;
    private final Journal journal;
    /** By component and node: the change in velocity for a unit drop in pressure. */
    private final double[][] response = new double[2][];

    /** Null once a transform solver has taken over, which needs no matrix. */
    private @Nullable FaceMatrix matrix;

    private LinearSystem system;
    private double[] correction = new double[0];

    /** A node's change in velocity under a unit force. */
    interface Mobility {
        double of(MomentumEquation component, int node);
    }

    PressureCorrection(StaggeredFlow flow, SolverKind kind, Usage usage, Journal journal) {
        this.flow = flow;
        this.kind = kind;
        this.journal = journal;
        ControlVolumes cells = flow.mesh.cells;
        int[] low = new int[2 * cells.size];
        int[] high = new int[low.length];
        int links = 0;
        for (MomentumEquation component : flow.components) {
            response[component.direction.index()] = new double[component.pushArea.length];
            for (int node = 0; node < component.pushArea.length; node++) {
                if (isLink(component, node)) {
                    low[links] = component.low[node];
                    high[links++] = component.high[node];
                }
            }
        }
        matrix = new FaceMatrix(cells, low, high, links);
        system = new LinearSystem("p", matrix.matrix, layout(matrix), kind, usage, journal);
        inflow = new double[flow.pressure.length];
    }

    private boolean isLink(MomentumEquation component, int node) {
        int low = component.low[node];
        int high = component.high[node];
        return component.pushArea[node] > 0 && low != high && Math.max(low, high) < flow.mesh.cells.size;
    }

    private Layout layout(FaceMatrix of) {
        return of.layout(flow.boundary.closedRegions.floating);
    }

    /** One in which a node responds by its inertia alone, so that the correction is a pressure times a time. */
    static PressureCorrection byInertia(StaggeredFlow flow, SolverKind kind, Usage usage, Journal journal) {
        PressureCorrection projection = new PressureCorrection(flow, kind, usage, journal);
        projection.assemble((component, node) -> 1 / component.transport().state.inertia[node]);
        projection.vet();
        projection.dropMatrixIfSeparable();
        return projection;
    }

    private void dropMatrixIfSeparable() {
        FaceMatrix assembled = Objects.requireNonNull(matrix);
        if ((kind == SolverKind.AUTO || kind == SolverKind.FFT)
                && LinearSolvers.objection(SolverKind.FFT, assembled.matrix, layout(assembled))
                        .isEmpty()) {
            system = new LinearSystem(
                    "p", assembled.matrix, layout(assembled), SolverKind.FFT, Usage.CONSTANT_MATRIX, journal);
            system.prepare();
            matrix = null;
        }
    }

    void assemble(Mobility mobility) {
        FaceMatrix filled = Objects.requireNonNull(matrix);
        filled.clear();
        int link = 0;
        for (MomentumEquation component : flow.components) {
            double[] responds = response[component.direction.index()];
            for (int node = 0; node < responds.length; node++) {
                double area = component.pushArea[node];
                responds[node] = area == 0 ? 0 : area * mobility.of(component, node);
                double conductance = component.nodes.openArea[node] * responds[node];
                if (isLink(component, node)) {
                    filled.addDiagonal(component.low[node], conductance);
                    filled.addDiagonal(component.high[node], conductance);
                    filled.couple(link++, conductance, conductance);
                } else if (component.low[node] != component.high[node]) {
                    filled.addDiagonal(Math.min(component.low[node], component.high[node]), conductance);
                }
            }
        }
        filled.isolateIdleNodes();
        system.matrixChanged();
    }

    /** Refuses the solver if it does not suit the matrix as last assembled. */
    void vet() {
        FaceMatrix assembled = Objects.requireNonNull(matrix);
        LinearSystem.vet("the pressure", kind, assembled.matrix, layout(assembled), journal);
    }

    /** Makes the velocity conserve mass by a correction to the pressure, which is not yet added to it. */
    void correct(double tolerance) {
        correction = correction.length == 0 ? new double[inflow.length] : correction;
        Arrays.fill(correction, 0);
        flow.report(NOT_YET);
        flow.divergence(-1, inflow);
        solve(correction, tolerance);
        push(correction, 1);
        flow.report(correction);
    }

    void addToPressure(double share) {
        Vectors.addScaled(flow.pressure, share, correction, correction.length);
    }

    /** Makes the velocity conserve mass by a whole new pressure that acts for a span of time. */
    void project(double span, double tolerance) {
        flow.report(NOT_YET);
        flow.divergence(-1 / span, inflow);
        solve(flow.pressure, tolerance);
        push(flow.pressure, span);
        flow.report(flow.pressure);
    }

    /** Overwrites a first guess with the pressure that would remove {@link #inflow}. */
    void solve(double[] pressure, double tolerance) {
        for (double excess : inflow) {
            if (excess != 0) {
                system.solve(inflow, pressure, tolerance);
                return;
            }
        }
        Arrays.fill(pressure, 0);
    }

    /** Moves the velocity as a multiple of a pressure would. */
    void push(double[] pressure, double factor) {
        for (int d = 0; d < response.length; d++) {
            MomentumEquation component = flow.components.get(d);
            flow.continuity.push(component, pressure, factor, response[d], component.velocity);
        }
    }
}
