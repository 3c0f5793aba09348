package eddyline.solver.flow;

import eddyline.model.registry.FlowModelType;
import java.util.Map;
import java.util.function.Function;

/**
 * Physics that adds to the momentum equations, such as buoyancy, an eddy viscosity or a porous drag. It sees only
 * values by cell, so it is written once for every algorithm, arrangement and mesh. An instance serves one mesh of one
 * run. Whatever it must remember belongs in its fields, as those are what a checkpoint keeps.
 */
public interface FlowModel {
    /** The class to register for a model that a case can name: see {@link FlowModelType}. */
    interface Factory extends FlowModelType {
        /**
         * Makes the model for one mesh of one run.
         *
         * @param constants all of {@link #constants}, as the case sets them
         * @param fields gives the live array, by cell, of one of the model's fields, a scalar, x or y. A scalar that is
         *     asked for counts as acting on the flow, and is solved together with it
         */
        FlowModel create(Map<String, Double> constants, Function<String, double[]> fields);
    }

    /** Called once, before the equations are built, which take their fast paths for whatever no model adds. */
    void contribute(MomentumTerms terms);

    /**
     * Brings the model's fields up to the present solution, before each evaluation of momentum. Newton's method also
     * calls it for trial solutions, so the result must not depend on earlier calls.
     */
    default void update(FlowState state) {}

    /** After each accepted step of a transient, for what moves on once a step. */
    default void afterStep(FlowState state, double step) {}
}
