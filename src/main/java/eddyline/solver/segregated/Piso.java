package eddyline.solver.segregated;

import eddyline.linear.Vectors;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.ImplicitUpdate;
import eddyline.solver.system.EquationSet;

/**
 * PISO (Issa, 1986), in the symbols of {@link Simple}: an implicit predictor, SIMPLE's correction without relaxation,
 * and further corrections that restore the term which SIMPLE leaves out:
 *
 * <pre>
 *   u** = u* + d Δp′,   d = A / aP
 *   u*** = u** + Σ anb (u**nb − u*nb) / aP + d Δp″
 * </pre>
 *
 * Issa's two correctors suffice at small steps; more are taken while they still change much.
 */
public final class Piso extends SegregatedFlow {
    /** Bounds the work of a step that is too long for the correctors to converge. */
    private static final int MOST_CORRECTORS = 12;

    /** Correctors stop once one moves the velocity by less than this share of what the predictor did. */
    private static final double ENOUGH_REDUCTION = 0.02;

    /** Tighter than SIMPLE's, since no outer iteration follows. */
    private static final double PREDICTOR_TOLERANCE = 1e-3;

    private static final double CORRECTOR_TOLERANCE = 0.01;
    /** For the last correction of a step, whose imbalance of mass stays in the result. */
    private static final double FINAL_TOLERANCE = 1e-8;

    public Piso(NavierStokes navierStokes, EquationSet equationSet) {
        super(navierStokes, equationSet);
    }

    @Override
    public void iterate(double time) {
        // 1. Predictor: solve the momentum equations with p*, for u*.
        double predicted = 0;
        for (ImplicitUpdate component : momentum) {
            component.assemble(1, 0);
            component.solve(numerics.solverTolerance(PREDICTOR_TOLERANCE));
            component.apply(1);
            predicted += Vectors.dot(component.change, component.change, component.change.length);
        }
        flow.updateOtherStates(1, 0);
        // 2. First corrector: u** = u* + d Δp′ and p** = p* + p′.
        pressure.assemble(this::overDiagonal);
        correctPressure();
        for (int corrector = 2; corrector <= MOST_CORRECTORS; corrector++) {
            // 3. Further correctors: add the neighbours' term, and correct again.
            double moved = sweepMomentum(time);
            correctPressure();
            if (moved <= ENOUGH_REDUCTION * ENOUGH_REDUCTION * predicted) {
                return;
            }
        }
    }

    private void correctPressure() {
        pressure.correct(numerics.solverTolerance(CORRECTOR_TOLERANCE));
        pressure.addToPressure(1);
        navierStokes.velocityChanged();
    }

    /** One Jacobi sweep of momentum; returns the squared size of the change. */
    private double sweepMomentum(double time) {
        navierStokes.evaluate(time);
        double moved = 0;
        flow.updateOtherStates(1, 0);
        for (ImplicitUpdate component : momentum) {
            double[] rate = component.equation.transport().state.rate;
            double[] velocity = component.equation.transport().value;
            FaceMatrix matrix = component.matrix;
            for (int node = 0; node < rate.length; node++) {
                double change = rate[node] / matrix.diagonal(node);
                velocity[node] += change;
                moved += change * change;
            }
        }
        return moved;
    }

    @Override
    public void finishStep() {
        pressure.correct(numerics.solverTolerance(FINAL_TOLERANCE));
        pressure.addToPressure(1);
        navierStokes.velocityChanged();
    }

    @Override
    public boolean isSinglePass() {
        return true;
    }
}
