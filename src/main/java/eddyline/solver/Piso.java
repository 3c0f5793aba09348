package eddyline.solver;

import eddyline.linear.Vectors;

/**
 * PISO (Issa, 1986): one implicit momentum predictor, then correctors that each let every node respond to its
 * neighbours' new values and solve for the pressure again. Issa's two suffice at small steps; more are taken while
 * they still change much.
 */
final class Piso extends SegregatedFlow {
    private static final int FEWEST_CORRECTORS = 2;
    private static final int MOST_CORRECTORS = 12;
    private static final double ENOUGH_REDUCTION = 0.02;

    Piso(NavierStokes motion, Physics physics) {
        super(motion, physics);
    }

    @Override
    public void iterate(double time) {
        double predicted = 0;
        for (ImplicitUpdate component : momentum) {
            component.assemble(1, 0);
            component.solve(plan.solverTolerance(1e-3));
            component.apply(1);
            predicted += Vectors.dot(component.change, component.change, component.change.length);
        }
        flow.updateOtherStates(1, 0);
        pressure.assemble((component, node) -> 1 / matrixOf(component).diagonal(node));
        correctPressure();
        for (int corrector = 2; corrector <= MOST_CORRECTORS; corrector++) {
            double moved = respondToNeighbours(time);
            correctPressure();
            if (corrector >= FEWEST_CORRECTORS && moved <= ENOUGH_REDUCTION * ENOUGH_REDUCTION * predicted) {
                return;
            }
        }
    }

    private void correctPressure() {
        pressure.correct(plan.solverTolerance(0.01));
        pressure.addToPressure(1);
        motion.velocityChanged();
    }

    /** One Jacobi sweep of momentum; returns the squared size of the change. */
    private double respondToNeighbours(double time) {
        motion.evaluate(time);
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
        pressure.correct(plan.solverTolerance(1e-8));
        pressure.addToPressure(1);
        motion.velocityChanged();
    }

    @Override
    public boolean isSinglePass() {
        return true;
    }
}
