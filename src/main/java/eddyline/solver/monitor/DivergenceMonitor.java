package eddyline.solver.monitor;

import eddyline.linear.ParallelLoops;
import eddyline.linear.Vectors;
import eddyline.result.Archive;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.system.EquationSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Detects a diverging solution, and keeps a copy of the last good one. */
public final class DivergenceMonitor {
    /** Large enough for any physical quantity, and small enough to draw. */
    private static final double LARGEST_VALUE = 1e30;
    /**
     * A value has diverged at this multiple of what its boundaries and sources could cause: for a scalar, for a flow.
     */
    private static final double SCALAR_MARGIN = 1e3;

    private static final double FLOW_MARGIN = 1e5;
    /**
     * A diverged field is still shown up to this size, which single precision can hold. Beyond it the copy is restored.
     */
    private static final double LARGEST_SHOWN_VALUE = 1e6 * LARGEST_VALUE;

    private final EquationSet equationSet;
    private final List<double[]> solution;
    private final double[][] lastGood;
    private final double[] start;
    private final double[] limit;

    /** Takes the equations as last evaluated. */
    public DivergenceMonitor(EquationSet equationSet) {
        this.equationSet = equationSet;
        solution = List.copyOf(equationSet.solution().values());
        lastGood = solution.stream().map(double[]::clone).toArray(double[][]::new);
        start = equationSet.equations.stream()
                .mapToDouble(equation -> FieldRange.of(equation.transport()).magnitude())
                .toArray();
        limit = new double[start.length];
    }

    /** The node that has blown up, if any. */
    public @Nullable NodeRef check(double time) {
        for (int e = 0; e < limit.length; e++) {
            Transport transport = equationSet.equations.get(e).transport();
            // The 2-norm is quicker to find than the largest element, and is never less.
            if (Vectors.sharedDot(transport.value, transport.value, transport.volumes.size) < limit[e] * limit[e]) {
                continue;
            }
            double largest = Vectors.largestMagnitude(transport.value, transport.volumes.size);
            if (!(largest <= limit[e])) {
                limit[e] = Math.min(LARGEST_VALUE, Math.max(limit[e], plausibleBound(e, time)));
                if (!(largest <= limit[e])) {
                    return largestNode(e, Double.isFinite(largest) ? transport.value : lastGood[e]);
                }
            }
        }
        return null;
    }

    private double plausibleBound(int e, double time) {
        Transport transport = equationSet.equations.get(e).transport();
        boolean isFlow = e < limit.length - equationSet.scalars.size();
        if (equationSet.numerics.isSteady && !(isFlow && equationSet.scales.speed > 0)) {
            return LARGEST_VALUE;
        }
        double reach =
                Math.max(start[e], Vectors.largestMagnitude(transport.closure.reference, transport.conductedIn.length));
        if (isFlow) {
            double perLength = equationSet.solvesForVelocity() ? 1 : equationSet.scales.inverseCellSize;
            // The estimated speed can be far too low, as where a force drives a thin layer of low viscosity. So a
            // steady flow's scale is at least ν/L.
            double viscous =
                    equationSet.numerics.isSteady ? equationSet.scales.viscosity / equationSet.scales.length : 0;
            reach = Math.max(reach, Math.max(equationSet.scales.speed, viscous) * perLength);
        }
        double growth = 0;
        for (int node = 0; node < transport.source.length; node++) {
            boolean amplifies = isFlow || transport.source[node] * transport.value[node] >= 0;
            growth = Math.max(growth, amplifies ? Math.abs(transport.source[node]) / transport.state.inertia[node] : 0);
        }
        for (int b = 0; b < transport.conductedIn.length; b++) {
            int node = transport.volumes.owner[transport.volumes.interiorFaces + b];
            growth = Math.max(growth, Math.abs(transport.closure.given[b]) / transport.state.inertia[node]);
        }
        double bound = reach + time * growth;
        boolean mayAccumulate = equationSet.report.hasWarned("flow.velocity") || !(bound > 0);
        return mayAccumulate ? LARGEST_VALUE : (isFlow ? FLOW_MARGIN : SCALAR_MARGIN) * bound;
    }

    private NodeRef largestNode(int e, double[] values) {
        TransportEquation equation = equationSet.equations.get(e);
        int largest = 0;
        for (int node = 0; node < equation.transport().volumes.size; node++) {
            largest = Math.abs(values[node]) > Math.abs(values[largest]) ? node : largest;
        }
        return new NodeRef(equation, largest);
    }

    /** Where the last good solution was largest, to locate a failure that leaves no new one. */
    public NodeRef largestOfLastGood() {
        return largestNode(0, lastGood[0]);
    }

    /** Copies the solution. Call it before each step. */
    public void copySolution() {
        for (int a = 0; a < lastGood.length; a++) {
            double[] values = solution.get(a);
            double[] copy = lastGood[a];
            ParallelLoops.share(copy.length, 1, (_, from, to) -> System.arraycopy(values, from, copy, from, to - from));
        }
    }

    public boolean isFinite() {
        return solution.stream()
                .allMatch(values -> Vectors.largestMagnitude(values, values.length) < LARGEST_SHOWN_VALUE);
    }

    public void restore() {
        for (int a = 0; a < lastGood.length; a++) {
            System.arraycopy(lastGood[a], 0, solution.get(a), 0, lastGood[a].length);
        }
    }

    /** By equation: the mean change in the last step, over the range of its values, or for a flow its largest value. */
    public double[] lastRelativeChanges() {
        int flowEquations = limit.length - equationSet.scalars.size();
        double speed = 0;
        for (int e = 0; e < flowEquations; e++) {
            speed = Math.max(
                    speed,
                    FieldRange.of(equationSet.equations.get(e).transport()).magnitude());
        }
        double[] changes = new double[limit.length];
        for (int e = 0; e < changes.length; e++) {
            Transport transport = equationSet.equations.get(e).transport();
            double change = meanDistance(transport.value, lastGood[e], transport.volumes.size);
            double scale = e < flowEquations ? speed : FieldRange.of(transport).range();
            changes[e] = change == 0 ? 0 : change / Math.max(scale, change);
        }
        return changes;
    }

    private static double meanDistance(double[] one, double[] other, int size) {
        double sum = 0;
        for (int node = 0; node < size; node++) {
            sum += Math.abs(one[node] - other[node]);
        }
        return sum / size;
    }

    public void saveOrLoad(Archive archive) {
        archive.saveOrLoad("start", start);
        archive.saveOrLoad("limit", limit);
    }
}
