/** Newton-Krylov on velocity, pressure and buoyant scalars together, and its preconditioners. */
package eddyline.solver.coupled;
