package eddyline.solver.segregated;

import eddyline.solver.flow.NavierStokes;
import eddyline.solver.system.EquationSet;

/**
 * SIMPLE (Patankar and Spalding, 1972), in the symbols of Versteeg and Malalasekera, An Introduction to Computational
 * Fluid Dynamics, chapter 6. From a guessed pressure p*, with A the area of a face:
 *
 * <pre>
 *   (aP/αu) u* = Σ anb u*nb + A Δp* + b + (1 − αu)(aP/αu) u_old
 *   u = u* + d Δp′,   d = A / (aP/αu)
 *   p = p* + αp p′
 * </pre>
 *
 * The correction leaves out the neighbours' own corrections, Σ anb u′nb. That makes p′ too large, hence αp.
 */
public final class Simple extends SegregatedFlow {
    /** The usual αu of a steady run. A time step needs none, as its time term does the same work. */
    private static final double STEADY_ALPHA_U = 0.7;

    /** Keeps the pressure moving when a user sets αu near 1. */
    private static final double LEAST_ALPHA_P = 0.05;

    /** The floor under aP in a steady run, over ρV·U/L. Only a fluid that is both still and all but inviscid meets it. */
    private static final double LEAST_DIAGONAL = 0.01;

    private final double alphaU;

    public Simple(NavierStokes navierStokes, EquationSet equationSet) {
        super(navierStokes, equationSet);
        alphaU = numerics.relaxation("u", numerics.isSteady ? STEADY_ALPHA_U : 1);
        equationSet.report.chose("numerics.relax.u", alphaU);
        if (numerics.isSteady) {
            equationSet.report.chose("numerics.relax.p", alphaP());
        }
    }

    @Override
    public void iterate(double time) {
        // 1. Solve the momentum equations with p*, for u*. Only a row that would be singular gets a false time term.
        solveMomentum(alphaU, 0, numerics.isSteady ? LEAST_DIAGONAL * crossingRate() : 0);
        // 2. Write continuity as an equation for p′, with d = A / aP.
        pressure.assemble(this::overDiagonal);
        // 3. Solve for p′, and correct the velocity: u = u* + d Δp′.
        pressure.correct(numerics.solverTolerance(PRESSURE_TOLERANCE));
        // 4. Correct the pressure: p = p* + αp p′.
        pressure.addToPressure(alphaP());
        navierStokes.velocityChanged();
    }

    /**
     * Unless the user gives it, the factor by which a smooth p′ is too large: (aP − Σ anb) / aP. In a steady run that is
     * 1 − αu.
     */
    private double alphaP() {
        return numerics.relaxation(
                "p", numerics.isSteady ? Math.max(LEAST_ALPHA_P, 1 - alphaU) : meanRowSumOverDiagonal());
    }

    /** A harmonic mean over all velocity nodes. */
    private double meanRowSumOverDiagonal() {
        double sum = 0;
        double count = 0;
        for (int component = 0; component < momentum.size(); component++) {
            double[] volume = flow.components().get(component).transport().volumes.volume;
            for (int node = 0; node < volume.length; node++) {
                if (volume[node] > 0) {
                    sum += matrixOf(component).diagonal(node) * overRowSum(component, node);
                    count++;
                }
            }
        }
        return count / sum;
    }
}
