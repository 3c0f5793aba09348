/** The finite-volume discretisation of one transport equation, and its implicit solve. Start at {@code Transport}. */
package eddyline.solver.fv;
