package eddyline.solver.flow;

import eddyline.result.field.FieldSet;
import eddyline.result.field.SideSlope;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.List;
import java.util.Map;

/** What gives the velocity: a formula, or equations of its own. Further physics is added by a {@link FlowModel}. */
public interface VelocityModel extends ScalarEquation.Carrier {
    /** The equations that a time scheme must advance along with the scalars. */
    default List<? extends TransportEquation> equations() {
        return List.of();
    }

    /** Those of its equations that are solved as scalars are, and so are not among {@link #equations}. */
    default List<ScalarEquation> cellEquations() {
        return List.of();
    }

    /** What it holds of the solution besides its equations' values, by the name that checkpoints store it under. */
    default Map<String, double[]> otherArrays() {
        return Map.of();
    }

    /** Whether the pressure is an unknown that each step corrects, and mass therefore has a residual. */
    default boolean solvesForPressure() {
        return false;
    }

    /** False if its equations are for a derivative of the velocity, which has another scale. */
    default boolean solvesForVelocity() {
        return true;
    }

    /** Makes the first values consistent with its constraints, once the boundaries are imposed. */
    default void start(double time, ResolvedNumerics numerics) {}

    /** Warns of what is wrong with the flow as first evaluated. */
    default void check(RunReport report) {}

    /** Brings the flow up to the present values and the given time, and evaluates the rates of its equations. */
    void evaluate(double time);

    /** The same with the pressure in the rates, even if the time scheme applies it separately. */
    default void evaluateWithPressure(double time) {
        evaluate(time);
    }

    /** After a transient's last step, of the given length. */
    default void finish(double time, double step) {}

    /** Works out the pressure and the wall shear, if solving does not, so that forces can be read. */
    default void completeFlow() {}

    /** After an explicit stage of the given length: makes the flow conserve mass at the stage's end. */
    default void constrain(double time, double span) {}

    /** Adds the flow's fields as last evaluated. */
    void addFields(FieldSet fields);

    /** How its velocity's slope at a side of a grid is found, which the vorticity there must follow. */
    SideSlope sideSlope();
}
