/** The collocated arrangement, with Rhie-Chow interpolation, on any mesh. */
package eddyline.solver.flow.collocated;
