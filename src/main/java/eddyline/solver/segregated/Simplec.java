package eddyline.solver.segregated;

import eddyline.solver.flow.NavierStokes;
import eddyline.solver.system.EquationSet;

/**
 * SIMPLEC (Van Doormaal and Raithby, 1984), in the symbols of {@link Simple}. It takes the neighbours' corrections
 * u′nb to equal the node's own, where SIMPLE takes them to be zero:
 *
 * <pre>
 *   u = u* + d Δp′,   d = A / (aP/αu − Σ anb)
 * </pre>
 *
 * So p′ has the right size, and needs no under-relaxation.
 */
public final class Simplec extends SegregatedFlow {
    /** The usual αu of a steady run; at 1, aP − Σ anb would vanish. */
    private static final double STEADY_ALPHA_U = 0.9;

    /**
     * Not in the textbook: a steady run also takes false time steps of ten times L/U. Where the fluid is slow, αu = 0.9
     * holds too little back, and the gallery's heated cavity on 20 × 20 cells would cycle for ever.
     */
    private static final double FALSE_STEPS_PER_CROSSING = 0.1;

    private final double alphaU;
    private final double alphaP;

    public Simplec(NavierStokes navierStokes, EquationSet equationSet) {
        super(navierStokes, equationSet);
        alphaU = numerics.relaxation("u", numerics.isSteady ? STEADY_ALPHA_U : 1);
        alphaP = numerics.relaxation("p", 1);
        equationSet.report.chose("numerics.relax.u", alphaU);
        equationSet.report.chose("numerics.relax.p", alphaP);
    }

    @Override
    public void iterate(double time) {
        // 1. Solve the momentum equations with p*, for u*.
        solveMomentum(alphaU, numerics.isSteady ? crossingRate() * FALSE_STEPS_PER_CROSSING : 0, 0);
        // 2. Write continuity as an equation for p′, with d = A / (aP − Σ anb).
        pressure.assemble(this::overRowSum);
        // 3. Solve for p′, and correct the velocity: u = u* + d Δp′.
        pressure.correct(numerics.solverTolerance(PRESSURE_TOLERANCE));
        // 4. Correct the pressure: p = p* + αp p′.
        pressure.addToPressure(alphaP);
        navierStokes.velocityChanged();
    }
}
