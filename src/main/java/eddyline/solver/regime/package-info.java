/** Estimates a case's Reynolds and Rayleigh numbers, to tell whether the real flow is laminar. */
package eddyline.solver.regime;
