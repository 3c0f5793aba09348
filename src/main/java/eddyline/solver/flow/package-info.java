/**
 * Velocity and pressure, whatever their arrangement on the mesh: the operators that the flow algorithms are built
 * from.
 */
package eddyline.solver.flow;
