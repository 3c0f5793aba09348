package eddyline.solver.time;

import eddyline.model.Direction;
import eddyline.solver.fv.OdeState;
import eddyline.solver.system.EquationSet;
import java.util.List;

/**
 * Peaceman and Rachford's alternating directions: half a step implicit in x and explicit in y, then the reverse. Each
 * direction takes half of the source, and sees its boundary values at its own times.
 */
final class AdiStepper implements Stepper {
    private final EquationSet equationSet;
    private final List<OdeState> states;
    private StepSolver alongX;
    private StepSolver alongY;

    AdiStepper(EquationSet equationSet) {
        this.equationSet = equationSet;
        states = equationSet.steppedStates();
        resetSolvers();
    }

    @Override
    public void resetSolvers() {
        alongX = new StepSolver(equationSet, null, Direction.X);
        alongY = new StepSolver(equationSet, null, Direction.Y);
    }

    @Override
    public void step(double time, double step, boolean clockRuns) {
        double half = 0.5 * step;
        halfStep(Direction.X, alongX, time, time + half, half);
        halfStep(Direction.Y, alongY, time + half, time + step, half);
        equationSet.evaluate(time + step);
    }

    private void halfStep(Direction implicit, StepSolver solver, double start, double end, double span) {
        equationSet.evaluate(start, implicit.other());
        states.forEach(state -> state.beginWeightedStep(span, span));
        solver.solve(end, states);
    }

    @Override
    public void restart() {
        resetSolvers();
    }

    @Override
    public boolean convergedSlowly() {
        return alongX.convergedSlowly() || alongY.convergedSlowly();
    }
}
