package eddyline.solver.flow;

import eddyline.result.field.FieldSet;
import eddyline.result.field.SideSlope;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import java.util.List;

/** Whatever moves the fluid: a formula, or equations of its own. */
public interface VelocityModel extends ScalarEquation.Carrier {
    /** The equations that a time scheme must advance along with the scalars. */
    default List<? extends TransportEquation> equations() {
        return List.of();
    }

    /** Brings the flow up to the present values and the given time, and evaluates the rates of its equations. */
    void evaluate(double time);

    /** After an explicit stage of the given length: makes the flow conserve mass at the stage's end. */
    default void constrain(double time, double span) {}

    /** Adds the flow's fields as last evaluated. */
    void addFields(FieldSet fields);

    /** How its velocity's slope at a side of a grid is found, which the vorticity there must follow. */
    SideSlope sideSlope();
}
