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
 * Rhie and Chow's term: what a face's velocity has beyond the one interpolated from its cells. Here it has a momentum
 * equation of its own,
 *
 * <pre>
 *   d(slip)/dt = − slip/τ − (pressure slope across the face − interpolated gradient)/ρ
 * </pre>
 *
 * where τ is how long convection and diffusion take to erase a cell's velocity. Every algorithm relaxes and steps it as
 * it does the cells, so a steady answer depends on neither the relaxation nor the time step.
 */
public final class RhieChow {
    /** By face. */
    final OdeState state;
    /** False for {@code rhie_chow: false}, when a slip lasts only from a correction to the next update. */
    final boolean isKept;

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
        isKept = spec.numerics().rhieChow();
        leastRate = 1e-3 * Math.max(scales.speed, Double.MIN_NORMAL) / scales.length;
        state = new OdeState(cells.faces, new double[cells.faces]);
        decayRate = new double[cells.faces];
        cellTime = new double[cells.size];
    }

    private boolean acts(int face) {
        return isKept && isFree.test(face);
    }

    /** Takes the faces' interpolated velocities. */
    void findDecayRates(double[] speed) {
        Arrays.fill(cellTime, 0);
        for (int f = 0; f < cells.interiorFaces; f++) {
            double viscosity = 0.5 * (fluid.viscosityIn(cells.owner[f]) + fluid.viscosityIn(cells.neighbour[f]));
            double coefficient =
                    cells.area[f] * (viscosity / (fluid.density * cells.distance[f]) + 0.5 * Math.abs(speed[f]));
            cellTime[cells.owner[f]] += coefficient;
            cellTime[cells.neighbour[f]] += coefficient;
        }
        for (int cell = 0; cell < cells.size; cell++) {
            cellTime[cell] = cells.volume[cell] / (cellTime[cell] + leastRate * cells.volume[cell]);
        }
        for (int f = 0; f < cells.faces; f++) {
            decayRate[f] = 1 / pressureGradient.between(f, cellTime);
        }
    }

    /** How far it moves under a unit of excess pressure slope, when it is in balance. */
    public double pressureCoefficient(int face) {
        return isKept ? 1 / (fluid.density * (decayRate[face] + state.timeWeight)) : 0;
    }

    /** The same within one {@link #update} like the last. */
    double relaxedPressureCoefficient(int face) {
        double diagonal = (decayRate[face] + state.timeWeight) / lastRelaxation + lastFalseTimeWeight;
        return isKept ? 1 / (fluid.density * diagonal) : 0;
    }

    /** Puts it in balance with the pressure whose gradient was last found. */
    void balance() {
        for (int f = 0; f < cells.faces; f++) {
            double carriedOver = state.timeWeight == 0 ? 0 : fluid.density * state.history[f];
            state.value[f] = acts(f) ? pressureCoefficient(f) * (carriedOver - pressureGradient.excess(f)) : 0;
        }
    }

    /** Overwrites the rate with all but the pressure's part. */
    void evaluate() {
        for (int f = 0; f < cells.faces; f++) {
            state.rate[f] = acts(f) ? state.timeTerm(f) - decayRate[f] * state.value[f] : 0;
        }
    }

    /** Adds to its rates or values what the pressure whose gradient was last found does in a span of time. */
    void push(double span, double[] out) {
        double factor = -span / fluid.density;
        for (int f = 0; f < cells.faces; f++) {
            out[f] += acts(f) ? factor * pressureGradient.excess(f) : 0;
        }
    }

    /** Solves its equation as last evaluated, held back as the cells' momentum was. */
    void update(double relaxation, double falseTimeWeight) {
        lastRelaxation = relaxation;
        lastFalseTimeWeight = falseTimeWeight;
        for (int f = 0; f < cells.faces; f++) {
            state.value[f] =
                    acts(f) ? state.value[f] + state.rate[f] * fluid.density * relaxedPressureCoefficient(f) : 0;
        }
    }

    /** The volume flow that it has yet to gain or lose, over all faces. */
    double unsettledFlow() {
        double sum = 0;
        for (int f = 0; f < cells.faces; f++) {
            // Without Rhie-Chow, what a correction left on a face is not part of the solution.
            double lacking = isKept
                    ? state.rate[f] * fluid.density * pressureCoefficient(f)
                    : state.value[f] * Math.sqrt(cells.size);
            sum += cells.area[f] * Math.abs(lacking);
        }
        return sum;
    }
}
