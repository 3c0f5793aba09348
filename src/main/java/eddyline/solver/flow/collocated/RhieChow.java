package eddyline.solver.flow.collocated;

import eddyline.mesh.ControlVolumes;
import eddyline.model.Case;
import eddyline.solver.flow.Fluid;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.fv.OdeState;
import eddyline.solver.setup.CharacteristicScales;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Rhie and Chow's term w: a face's normal velocity less the one interpolated from its cells. Here it has a momentum
 * equation of its own,
 *
 * <pre>
 *   dw/dt = − w/τ − (pressure gradient across the face − that interpolated from its cells)/ρ
 * </pre>
 *
 * where τ is how long convection and diffusion take to damp a cell's velocity, ρV/aP. Every algorithm relaxes and
 * steps w as it does the cells, so a steady answer depends on neither the relaxation nor the time step.
 */
public final class RhieChow {
    /** The floor under 1/τ, over U/L. It keeps τ finite in fluid that is at rest and has no viscosity. */
    private static final double LEAST_RATE = 1e-3;

    /** By face. */
    final OdeState state;
    /**
     * False for {@code rhie_chow: false}. Then w holds only what a pressure correction left on the faces, until the
     * next update.
     */
    final boolean isEnabled;

    private final ControlVolumes cells;
    private final Fluid fluid;
    private final CellGradient pressureGradient;
    private final IntPredicate isFree;
    private final double leastRate;
    /** By face: 1/τ. */
    private final double[] decayRate;

    private final double[] cellTime;
    private double lastRelaxation = 1;
    private double lastFalseTimeWeight;

    RhieChow(CollocatedFlow flow, CellGradient pressureGradient, Case spec, CharacteristicScales scales) {
        this.pressureGradient = pressureGradient;
        cells = flow.mesh.cells;
        fluid = flow.fluid;
        isFree = flow::isFree;
        isEnabled = spec.numerics().rhieChow();
        leastRate = LEAST_RATE * Math.max(scales.speed, Double.MIN_NORMAL) / scales.length;
        state = new OdeState(cells.faces, new double[cells.faces]);
        decayRate = new double[cells.faces];
        cellTime = new double[cells.size];
    }

    private boolean acts(int face) {
        return isEnabled && isFree.test(face);
    }

    /** Takes the faces' interpolated velocities. */
    void findDecayRates(double[] speed) {
        Arrays.fill(cellTime, 0);
        for (int f = 0; f < cells.interiorFaces; f++) {
            double viscosity = 0.5 * (fluid.viscosityIn(cells.owner[f]) + fluid.viscosityIn(cells.neighbour[f]));
            double coefficient = cells.area[f]
                    * (viscosity / (fluid.densityOn(cells, f) * cells.distance[f]) + 0.5 * Math.abs(speed[f]));
            cellTime[cells.owner[f]] += coefficient;
            cellTime[cells.neighbour[f]] += coefficient;
        }
        for (int cell = 0; cell < fluid.drag.length; cell++) {
            cellTime[cell] += fluid.drag[cell] * cells.volume[cell] / fluid.densityIn(cell);
        }
        for (int cell = 0; cell < cells.size; cell++) {
            cellTime[cell] = cells.volume[cell] / (cellTime[cell] + leastRate * cells.volume[cell]);
        }
        for (int f = 0; f < cells.faces; f++) {
            decayRate[f] = 1 / pressureGradient.between(f, cellTime);
        }
    }

    /** The change in w for a unit difference between the two pressure gradients: the d of Rhie-Chow interpolation. */
    public double pressureCoefficient(int face) {
        return isEnabled ? 1 / (fluid.densityOn(cells, face) * (decayRate[face] + state.timeWeight)) : 0;
    }

    /** The same with the under-relaxation and false time step of the last {@link #update}. */
    double relaxedPressureCoefficient(int face) {
        double diagonal = (decayRate[face] + state.timeWeight) / lastRelaxation + lastFalseTimeWeight;
        return isEnabled ? 1 / (fluid.densityOn(cells, face) * diagonal) : 0;
    }

    /** Sets w to the solution of its equation, for the pressure whose gradient was last found. */
    void balance() {
        for (int f = 0; f < cells.faces; f++) {
            double carriedOver = state.timeWeight == 0 ? 0 : fluid.densityOn(cells, f) * state.history[f];
            state.value[f] = acts(f) ? pressureCoefficient(f) * (carriedOver - pressureGradient.excess(f)) : 0;
        }
    }

    /** Overwrites the rate with all but the pressure's part. */
    void evaluate() {
        for (int f = 0; f < cells.faces; f++) {
            state.rate[f] = acts(f) ? state.timeTerm(f) - decayRate[f] * state.value[f] : 0;
        }
    }

    /** Adds to its rates or values the effect, over a span of time, of the pressure whose gradient was last found. */
    void push(double span, double[] out) {
        double factor = -span / fluid.uniformDensity;
        for (int f = 0; f < cells.faces; f++) {
            out[f] += acts(f) ? factor * pressureGradient.excess(f) : 0;
        }
    }

    /** Solves its equation as last evaluated, with the same under-relaxation and false time step as momentum had. */
    void update(double relaxation, double falseTimeWeight) {
        lastRelaxation = relaxation;
        lastFalseTimeWeight = falseTimeWeight;
        for (int f = 0; f < cells.faces; f++) {
            state.value[f] = acts(f)
                    ? state.value[f] + state.rate[f] * fluid.densityOn(cells, f) * relaxedPressureCoefficient(f)
                    : 0;
        }
    }

    /** The residual of its equation as a volume flow, summed over all faces. */
    double residualFlow() {
        double sum = 0;
        for (int f = 0; f < cells.faces; f++) {
            // Without Rhie-Chow, what a correction left on a face is not part of the solution.
            double lacking = isEnabled
                    ? state.rate[f] * fluid.densityOn(cells, f) * pressureCoefficient(f)
                    : state.value[f] * Math.sqrt(cells.size);
            sum += cells.area[f] * Math.abs(lacking);
        }
        return sum;
    }
}
