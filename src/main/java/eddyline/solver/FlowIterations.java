package eddyline.solver;

import org.jspecify.annotations.Nullable;

/** Makes the iteration that a plan's algorithm stands for; null where there is no pressure. */
final class FlowIterations {
    private FlowIterations() {}

    static @Nullable FlowIteration forSteadyState(Physics physics) {
        return physics.motion != null && physics.plan.timeScheme != null
                ? new Marching(physics, physics.motion)
                : forTimeStep(physics);
    }

    static @Nullable FlowIteration forTimeStep(Physics physics) {
        return switch (physics.motion) {
            case VorticityFlow flow -> new VorticityIteration(flow, physics);
            case NavierStokes flow ->
                switch (physics.plan.algorithm) {
                    case COUPLED -> new Newton(flow, physics);
                    case PISO -> new Piso(flow, physics);
                    case SIMPLEC -> new Simplec(flow, physics);
                    case PSEUDO_TRANSIENT -> new PseudoTransient(flow, physics);
                    default -> new Simple(flow, physics);
                };
            case null, default -> null;
        };
    }
}
