package eddyline.solver.coupled;

import eddyline.linear.Vectors;
import eddyline.mesh.ControlVolumes;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.fv.FieldRange;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The flow and the scalars that act on it as one vector: u, v, the scalars, and last the pressure. Every element is
 * divided by its quantity's scale, so that norms do not depend on the units.
 */
final class CoupledSystem {
    /** Inflates the pressure's scale so that it counts little in norms, as it has spikes in small cut cells. */
    private static final double PRESSURE_SCALE_FACTOR = 30;

    private static final int MOST_BOUNDARY_PASSES = 20;

    /** Boundary values count as converged below this share of their scale, far below Newton's finite difference. */
    private static final double SETTLED_SHIFT = 1e-12;
    /** The scale of a nearly uniform scalar, as a share of its size. */
    private static final double LEAST_RELATIVE_RANGE = 1e-6;

    final IncompressibleFlow flow;
    final List<TransportEquation> equations = new ArrayList<>();
    final List<ScalarEquation> scalars;
    /** Where each equation's part begins, then the pressure's. */
    final int[] offset;

    final int size;
    /** By equation, then the pressure's. */
    final double[] scale;

    private final NavierStokes navierStokes;
    private final EquationSet equationSet;
    private final List<double[]> values = new ArrayList<>();
    private final double[] divergence;

    CoupledSystem(NavierStokes navierStokes, EquationSet equationSet) {
        this.navierStokes = navierStokes;
        this.equationSet = equationSet;
        flow = navierStokes.flow;
        scalars = equationSet.activeScalars();
        equations.addAll(flow.components());
        equations.addAll(scalars);
        offset = new int[equations.size() + 2];
        for (int e = 0; e < equations.size(); e++) {
            values.add(equations.get(e).transport().value);
            offset[e + 1] = offset[e] + equations.get(e).transport().volumes.size;
        }
        values.add(flow.pressure);
        size = offset[equations.size()] + flow.mesh.cells.size;
        offset[equations.size() + 1] = size;
        scale = new double[equations.size() + 1];
        divergence = flow.imbalance;
    }

    /** The control volumes of an equation, or of the pressure. */
    ControlVolumes volumes(int part) {
        return part < equations.size() ? equations.get(part).transport().volumes : flow.mesh.cells;
    }

    boolean isUnknown(int part, int node) {
        return part < equations.size() ? volumes(part).volume[node] > 0 : flow.mesh.fluid.isOpen(node);
    }

    int pressureOffset() {
        return offset[equations.size()];
    }

    /** The speed of the flow as it is, or as it is likely to become. */
    double speed() {
        CharacteristicScales scales = equationSet.scales;
        double speed = Math.max(flow.largestSpeed(), Math.max(scales.speed, scales.viscosity / scales.length));
        return speed > 0 ? speed : 1;
    }

    /** Takes the scales from the present values. */
    void rescale() {
        double speed = speed();
        for (int e = 0; e < equations.size(); e++) {
            FieldRange extremes = FieldRange.of(equations.get(e).transport());
            double range = Math.max(extremes.range(), LEAST_RELATIVE_RANGE * extremes.magnitude());
            scale[e] = e < flow.components().size() ? speed : range > 0 ? range : 1;
        }
        CharacteristicScales scales = equationSet.scales;
        scale[equations.size()] = PRESSURE_SCALE_FACTOR
                * flow.fluid.uniformDensity
                * speed
                * (speed + scales.viscosity * scales.inverseCellSize);
    }

    /** Overwrites {@code out} with the present values, unscaled. */
    void save(double[] out) {
        for (int part = 0; part < values.size(); part++) {
            System.arraycopy(values.get(part), 0, out, offset[part], offset[part + 1] - offset[part]);
        }
    }

    /** Divides a change by the scales. */
    void toScaled(double[] change) {
        for (int part = 0; part < scale.length; part++) {
            double perScale = 1 / scale[part];
            for (int k = offset[part]; k < offset[part + 1]; k++) {
                change[k] *= perScale;
            }
        }
    }

    /** Shortens a scaled change from a saved state wherever it would take a scalar past a pole of its source. */
    void confine(double[] saved, double[] change) {
        for (ScalarEquation scalar : scalars) {
            if (scalar.nonlinearSource != null) {
                int part = equations.indexOf(scalar);
                int first = offset[part];
                double[] value = Arrays.copyOfRange(saved, first, offset[part + 1]);
                double[] proposed = new double[value.length];
                Arrays.setAll(proposed, cell -> value[cell] + scale[part] * change[first + cell]);
                double[] confined = proposed.clone();
                scalar.nonlinearSource.confine(value, confined);
                for (int cell = 0; cell < value.length; cell++) {
                    change[first + cell] += (confined[cell] - proposed[cell]) / scale[part];
                }
            }
        }
    }

    /** Sets the values to a saved state plus a multiple of a scaled change, and evaluates their rates. */
    void moveTo(double[] saved, double share, double[] change, double time) {
        for (int part = 0; part < values.size(); part++) {
            double[] value = values.get(part);
            double factor = share * scale[part];
            for (int k = offset[part], node = 0; k < offset[part + 1]; k++, node++) {
                value[node] = share == 0 ? saved[k] : saved[k] + factor * change[k];
            }
        }
        navierStokes.evaluate(time);
        scalars.forEach(scalar -> scalar.evaluate(time));
        convergeBoundaryValues(time);
    }

    /**
     * Evaluates the scalars until their boundary values agree with the coefficients that depend on them. Otherwise a
     * finite difference of residuals would measure that lag rather than the Jacobian.
     */
    void convergeBoundaryValues(double time) {
        double last = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_BOUNDARY_PASSES; pass++) {
            double shift = 0;
            for (ScalarEquation scalar : scalars) {
                shift = Math.max(shift, scalar.lagsAtBoundary() ? shiftOfBoundary(scalar, time) : 0);
            }
            if (!(shift > SETTLED_SHIFT && shift < last)) {
                return;
            }
            last = shift;
        }
    }

    /** How far one more evaluation moves a value on the boundary, as a share of the scale. */
    private double shiftOfBoundary(ScalarEquation scalar, double time) {
        Transport transport = scalar.transport();
        int first = transport.volumes.size;
        double[] shifts = Arrays.copyOfRange(transport.value, first, transport.volumes.nodes());
        scalar.evaluate(time);
        Arrays.setAll(shifts, b -> transport.value[first + b] - shifts[b]);
        return Vectors.largestMagnitude(shifts, shifts.length) / scale[equations.indexOf(scalar)];
    }

    /** Overwrites {@code out} with the rates as last evaluated and each cell's net inflow, unscaled. */
    void residual(double[] out) {
        for (int e = 0; e < equations.size(); e++) {
            System.arraycopy(equations.get(e).transport().state.rate, 0, out, offset[e], offset[e + 1] - offset[e]);
        }
        flow.divergence(1, divergence);
        for (int cell = 0; cell < flow.mesh.cells.size; cell++) {
            out[pressureOffset() + cell] = -divergence[cell];
        }
    }

    /** Adds to a residual a multiple of the inertia times a scaled change. */
    void addInertia(double[] residual, double factor, double[] change) {
        for (int e = 0; e < equations.size() && factor != 0; e++) {
            double[] inertia = equations.get(e).transport().state.inertia;
            double weight = factor * scale[e];
            for (int node = 0; node < inertia.length; node++) {
                residual[offset[e] + node] += weight * inertia[node] * change[offset[e] + node];
            }
        }
    }

    /** The root mean square of a scaled vector. */
    double rms(double[] vector) {
        return Math.sqrt(Vectors.sharedDot(vector, vector, size) / size);
    }
}
