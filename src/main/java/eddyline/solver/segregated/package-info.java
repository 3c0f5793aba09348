/**
 * The textbook algorithms (SIMPLE, SIMPLEC, PISO, false time steps), and the outer iteration over flow and scalars.
 */
package eddyline.solver.segregated;
