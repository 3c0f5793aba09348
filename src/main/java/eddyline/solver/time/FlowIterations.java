package eddyline.solver.time;

import eddyline.solver.coupled.Newton;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.flow.vorticity.VorticityFlow;
import eddyline.solver.segregated.FlowIteration;
import eddyline.solver.segregated.Piso;
import eddyline.solver.segregated.PseudoTransient;
import eddyline.solver.segregated.Simple;
import eddyline.solver.segregated.Simplec;
import eddyline.solver.segregated.VorticityIteration;
import eddyline.solver.system.EquationSet;
import org.jspecify.annotations.Nullable;

/** Makes the {@link FlowIteration} for a run's algorithm; null where there is no pressure. */
public final class FlowIterations {
    private FlowIterations() {}

    public static @Nullable FlowIteration forSteadyState(EquationSet equationSet) {
        return equationSet.velocityModel != null && equationSet.numerics.timeScheme != null
                ? new TimeMarching(equationSet, equationSet.velocityModel)
                : forTimeStep(equationSet);
    }

    static @Nullable FlowIteration forTimeStep(EquationSet equationSet) {
        return switch (equationSet.velocityModel) {
            case VorticityFlow flow -> new VorticityIteration(flow, equationSet);
            case NavierStokes flow ->
                switch (equationSet.numerics.algorithm) {
                    case COUPLED -> new Newton(flow, equationSet);
                    case PISO -> new Piso(flow, equationSet);
                    case SIMPLEC -> new Simplec(flow, equationSet);
                    case PSEUDO_TRANSIENT -> new PseudoTransient(flow, equationSet);
                    default -> new Simple(flow, equationSet);
                };
            case null, default -> null;
        };
    }
}
