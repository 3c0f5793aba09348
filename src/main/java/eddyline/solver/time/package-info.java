/** Time schemes, and the choice of the time step. */
package eddyline.solver.time;
