/** Reads fields, fluxes, forces and stencils off the equations. */
package eddyline.solver.post;
