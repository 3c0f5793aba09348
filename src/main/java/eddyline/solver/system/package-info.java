/** Builds a case's equations ({@code EquationSet}), checks them and sets their first values. */
package eddyline.solver.system;
