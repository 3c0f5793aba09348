/** The transport equation of a scalar such as temperature: its boundaries, storage, sources and balance. */
package eddyline.solver.scalar;
