package eddyline.solver.segregated;

import eddyline.solver.flow.NavierStokes;
import eddyline.solver.system.EquationSet;

/**
 * Reaches a steady state by false time steps Δt, in the symbols of {@link Simple}. The term ρV/Δt takes the place of
 * under-relaxation, and the correction is that of {@link Simplec}:
 *
 * <pre>
 *   (aP + ρV/Δt) u* = Σ anb u*nb + A Δp* + b + (ρV/Δt) u_old
 *   u = u* + d Δp′,   d = A / (aP + ρV/Δt − Σ anb)
 *   p = p* + p′ − μ ∇·u*
 * </pre>
 */
public final class PseudoTransient extends SegregatedFlow {
    /** False steps in the time L/U that the flow takes to cross the domain. */
    private static final double STEPS_PER_CROSSING = 10;

    /** False steps in the viscous time L²/ν. */
    private static final double STEPS_PER_VISCOUS_TIME = 100;

    private final double alphaU;
    private final double alphaP;

    public PseudoTransient(NavierStokes navierStokes, EquationSet equationSet) {
        super(navierStokes, equationSet);
        alphaU = numerics.relaxation("u", 1);
        alphaP = numerics.relaxation("p", 1);
        equationSet.report.chose("numerics.relax.u", alphaU);
        equationSet.report.chose("numerics.relax.p", alphaP);
    }

    @Override
    public void iterate(double time) {
        // 1. Solve the momentum equations with p* and the false time term, for u*.
        double overStep = STEPS_PER_CROSSING * crossingRate()
                + STEPS_PER_VISCOUS_TIME * scales.viscosity / (scales.length * scales.length);
        solveMomentum(alphaU, overStep, 0);
        // 2. Write continuity as an equation for p′, with d = A / (aP − Σ anb).
        pressure.assemble(this::overRowSum);
        // 3. Solve for p′, and correct the velocity: u = u* + d Δp′.
        pressure.correct(numerics.solverTolerance(PRESSURE_TOLERANCE));
        // 4. Correct the pressure: p = p* + αp p′ − μ ∇·u*.
        pressure.addToPressure(alphaP);
        addViscousPressure();
        navierStokes.velocityChanged();
    }

    /** Over a long false step, viscosity and not inertia resists a short wave of pressure (Cahouet and Chabard, 1988). */
    private void addViscousPressure() {
        for (int cell = 0; cell < flow.mesh.cells.size; cell++) {
            flow.pressure[cell] += flow.fluid.viscosityIn(cell) * pressure.inflow[cell] / flow.mesh.fullVolume(cell);
        }
    }
}
