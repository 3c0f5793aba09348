/** The staggered (MAC) arrangement on cut Cartesian grids. */
package eddyline.solver.flow.staggered;
