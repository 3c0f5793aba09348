/** The stream function-vorticity method, in 2D only. */
package eddyline.solver.flow.vorticity;
