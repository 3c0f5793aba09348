package eddyline.result;

import eddyline.model.Direction;

/** The fluxes and forces that the solver computes on a side, a named part of one, or a shape. */
public interface BoundaryReadings {
    /** The convective and conductive flow of a scalar, or of {@code mass}, into the domain. */
    double flux(String of, String boundary);

    /** The pressure and viscous force of the fluid. */
    double force(Direction direction, String boundary);

    /** The places along a side where the wall shear changes sign, in ascending order. */
    double[] shearReversals(String boundary);
}
